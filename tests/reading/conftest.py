import pytest

from netepi_core.reading import _fields


@pytest.fixture(autouse=True, scope="module", params=["interpreted", "compiled"])
def splitter(request):
    """Only large files reach the kernels, so each test runs again as if its file were large."""
    with pytest.MonkeyPatch.context() as patch:
        if request.param == "compiled":
            patch.setattr(_fields, "SMALL", 0)
        yield
