"""Time the reader beside pandas and SciPy on one large list, and measure its peak memory."""

import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

import netepi_core as ne
from netepi_core.reporting._text import markdown_table

PEAK = """
import re, sys, warnings
import netepi_core as ne
warnings.simplefilter("ignore", ne.SimplificationWarning)
ne.read_network(sys.argv[1])
print(1024 * int(re.findall(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[0]))
"""


class Reading(NamedTuple):
    ours: float  # seconds
    theirs: float
    peak_bytes: int  # of a fresh process, with Python and the libraries


def against_pandas(n_edges: int = 10**7, prefix: str = "", repeats: int = 5) -> Reading:
    """Read random pairs among a tenth as many nodes. A `prefix` makes their labels text."""
    pairs = np.random.default_rng(1).integers(n_edges // 10, size=(n_edges, 2))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "edges.csv")
        with path.open("w") as file:
            file.write("source,target\n")
            for block in np.array_split(pairs, 100):
                file.writelines(f"{prefix}{u},{prefix}{v}\n" for u, v in block.tolist())
        seconds = np.empty((repeats, 2))
        for repeat in range(repeats):  # in turn, so that both meet the same load
            counts = set()
            for side, read in enumerate([_ours, _theirs]):
                started = time.perf_counter()
                counts.add(read(path))
                seconds[repeat, side] = time.perf_counter() - started
            if len(counts) > 1:
                sys.exit(f"the two readers find different numbers of nodes: {counts}")
        peak = int(subprocess.check_output([sys.executable, "-c", PEAK, path]))
    ours, theirs = seconds.min(axis=0).tolist()
    return Reading(ours, theirs, peak)


def _ours(path: Path) -> int:
    with warnings.catch_warnings(action="ignore", category=ne.SimplificationWarning):
        return ne.read_network(path).n_nodes


def _theirs(path: Path) -> int:
    """This leaves the matrix one-sided and its self-loops in, which is less than we do."""
    codes, labels = pd.factorize(pd.read_csv(path).to_numpy().ravel())
    entries = np.ones(len(codes) // 2, bool), (codes[::2], codes[1::2])
    return sparse.csr_array(entries, shape=(len(labels), len(labels))).shape[0]


def table() -> str:
    found = {"Integers": against_pandas(), "Text": against_pandas(prefix="n", repeats=2)}
    return markdown_table(
        {
            "Labels": found,
            "Ours": [f"{row.ours:.2f} s" for row in found.values()],
            "pandas and SciPy": [f"{row.theirs:.2f} s" for row in found.values()],
            "Speed-up": [f"{row.theirs / row.ours:.1f}×" for row in found.values()],
            "Our peak memory": [f"{row.peak_bytes / 1e9:.2f} GB" for row in found.values()],
        }
    )


if __name__ == "__main__":
    print(table())
