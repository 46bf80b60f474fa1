import re
import shutil
import subprocess
from pathlib import Path

import pytest

MAKEFILE = Path(__file__).parents[1] / "Makefile"


@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
@pytest.mark.parametrize("target", ["html", "lab", "browser-test", "bench", "test", "book"])
def test_each_state_of_the_package_has_a_cache_of_its_own(target, tmp_path):
    folder = tmp_path / "with spaces"
    (folder / "netepi_core").mkdir(parents=True)
    shutil.copy(MAKEFILE, folder)
    for name in ("pyproject.toml", "constraints.txt", "benchmarks/requirements.txt"):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).touch()
    for tool in (".venv/bin/python", ".venv/bin/jupyter-book", ".venv-bench/bin/python"):
        (folder / tool).parent.mkdir(parents=True, exist_ok=True)
        (folder / tool).write_text('#!/bin/sh\necho "cache=$NUMBA_CACHE_DIR"\n')
        (folder / tool).chmod(0o755)
        (folder / tool).parents[1].joinpath(".ready").touch()

    def cache_for(source):
        (folder / "netepi_core" / "helper.py").write_text(source)
        output = subprocess.check_output(["make", target], cwd=folder, text=True)
        (cache,) = set(re.findall(r"^cache=(.*)", output, re.M))
        return Path(cache)

    first = cache_for("one")
    assert first.parent == folder / "_build" / "kernels"
    assert cache_for("another") != first == cache_for("one")
