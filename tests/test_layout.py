import ast
import pickle
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest

import netepi_core as ne

PACKAGE = Path(ne.__file__).parent
MAY_IMPORT = {
    "reporting": {"estimates"},
    "dynamics": {"networks", "estimates", "_parallel"},
    "reading": {"networks"},
    "networks": {"distributions"},
    "theory": {"distributions", "networks"},
    "distributions": set(),
    "estimates": set(),
    "_parallel": set(),
}


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_run_downwards(layer):
    paths = [*PACKAGE.glob(f"{layer}.py"), *PACKAGE.glob(f"{layer}/**/*.py")]
    used = set()
    for path in paths:
        package = ".".join(path.relative_to(PACKAGE.parent).parent.parts)
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                used.add(
                    resolve_name("." * node.level + (node.module or ""), package).split(".")[1]
                )
    assert paths
    assert used - {layer, "_checks", "_jit", "_random"} <= MAY_IMPORT[layer]


def test_importing_the_package_loads_no_heavy_library():
    code = "import sys, netepi_core; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"matplotlib", "networkx", "pandas", "dask"} & set(loaded)


def test_released_import_paths_and_pickles_work():
    from netepi_core.dynamics import Estimate, estimate
    from netepi_core.networks import read_network

    assert (Estimate, estimate, read_network) == (ne.Estimate, ne.estimate, ne.read_network)
    assert pickle.loads(b"cnetepi_core.dynamics._ensembles\nEstimate\n.") is ne.Estimate
