"""Measure netepi beside its peers, and write the tables and plot of the performance page."""

import base64
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path
from statistics import median

import matplotlib.pyplot as plt
import numpy as np
import psutil

import netepi_core as ne
from benchmarks import by_hand, features, peers, reading
from benchmarks.timing import Result, best, time_runs
from netepi_core.reporting import Chapter
from netepi_core.reporting._figures import encode_png
from netepi_core.reporting._text import markdown_table

BOOK = Path(__file__).parents[1] / "book"
CALLS = {
    "`barabasi_albert`": "ne.barabasi_albert(99, 3)",
    "One-step SIR": "ne.simulate(net, ne.DiscreteSIR(0.3))",
    "Other SI and SIR": "ne.simulate(net, ne.SIR(0.5))",
    "Continuous SIS": "ne.simulate(net, ne.SIS(0.3), t_max=1)",
    "Weights, periods, late immunity": "ne.simulate(net, ne.SEIR(0.5, 1))",
    "Spells": "ne.simulate(ne.Contacts.from_spells([(0, 1, 0, 1)]), ne.SIR(0.5))",
    "`percolate`": "ne.percolate(net, 0.3)",
}


def rows_to_table(headings: list[str], rows: list[list[object]]) -> str:
    return markdown_table(dict(zip(headings, zip(*rows, strict=True), strict=True)))


def checked(work: str, quantity: str, result: Result) -> str:
    ours, theirs = ne.estimate(result.our_samples), ne.estimate(result.their_samples)
    if abs((gap := ours - theirs).value) > 6 * gap.error:
        sys.exit(f"{work}: we find {ours} for the {quantity}, against {theirs}")
    return f"{quantity}: {ours}; {theirs}"


def milliseconds(result: Result) -> list[str]:
    return [f"{1000 * seconds:,.{1 if seconds > 1e-4 else 4}f} ms" for seconds in result[:2]]


def against_peers() -> str:
    rows, ratios = [], {}
    for work, peer, quantity, contest in [*peers.CONTESTS, *by_hand.CONTESTS]:
        if (result := contest()) is None:
            continue
        ratios[f"{work}\n({peer})"] = ratio = result.theirs / result.ours
        rows.append(
            [work, peer, *milliseconds(result), f"{ratio:.1f}×", checked(work, quantity, result)]
        )
    Chapter(0)  # for the book's style
    figure, ax = plt.subplots(figsize=(7, 0.6 + 0.45 * len(ratios)))
    ax.bar_label(ax.barh(list(ratios), list(ratios.values())), fmt=" {:.1f}×")
    ax.set(xscale="log", xlim=(1, 3 * max(ratios.values())), xlabel="the peer's time / ours")
    ax.invert_yaxis()
    (BOOK / "performance.png").write_bytes(base64.b64decode(encode_png(figure)))
    return rows_to_table(
        ["Work", "Peer", "Ours", "Theirs", "Speed-up", "Check (ours; theirs)"], rows
    )


def cost_of_features() -> str:
    rows: list[list[object]] = []
    for feature, plain, contest in features.CONTESTS:
        result = contest()
        cost, check = f"{result.ours / result.theirs:.2f}×", checked(feature, "cases", result)
        rows.append([feature, plain, *milliseconds(result), cost, check])
    return rows_to_table(["Feature", "Against", "With", "Without", "Cost", "Check"], rows)


def on_two_threads() -> str:
    net = ne.barabasi_albert(10**5, 3, 1)
    works = {
        "One-step SIR": lambda n: ne.simulate(net, ne.DiscreteSIR(0.3), 300, 20, workers=n),
        "Continuous SIR": lambda n: ne.simulate(net, ne.SIR(0.5), 80, 20, workers=n),
        "Continuous SIS": lambda n: ne.simulate(net, ne.SIS(0.3), 30, 10**4, t_max=3, workers=n),
        "Percolation": lambda n: ne.percolate(net, np.linspace(0.02, 1, 50), 150, workers=n),
    }

    def gain(work: Callable[[int], object]) -> float:
        one, two = (best(partial(work, threads), 1)[0] for threads in (1, 2))
        return one / two

    gains = [median(gain(work) for _ in range(7)) for work in works.values()]
    return markdown_table({"Work": works, "Two threads against one": [f"{x:.1f}×" for x in gains]})


def growth() -> str:
    rows = []
    for n in [10**5, 10**6, 10**7] + [10**8] * (psutil.virtual_memory().available > 8e9):
        output = subprocess.check_output([sys.executable, "-m", "benchmarks.growth", str(n)])
        generate, major, minor, peak = json.loads(output)
        per_edge = [
            f"{seconds:.3g} s ({seconds / (3 * n) * 1e9:.0f} ns an edge)"
            for seconds in (generate, major)
        ]
        rows.append([n, *per_edge, f"{minor * 1e6:.2f} µs", f"{peak / 1e9:.2f} GB"])
    return rows_to_table(
        ["Nodes", "Generate", "Major outbreak", "Small outbreak", "Peak memory"], rows
    )


def growth_in_continuous_time() -> str:
    rows = []
    for n in [10**5, 10**6]:
        net, runs = ne.barabasi_albert(n, 3, 1), 10**6 // n
        sir, out = time_runs(net, ne.SIR(0.5), runs, initial=20)
        sis, _ = time_runs(net, ne.SIS(0.3), runs, initial=n // 10, t_max=3)
        events = len(ne.simulate(net, ne.SIS(0.3), 1, n // 10, t_max=3, history=True).history)
        rows.append([n, f"{sir / out.sizes.mean() * 1e9:.0f} ns", f"{sis / events * 1e9:.0f} ns"])
    return rows_to_table(["Nodes", "Continuous SIR, an infection", "SIS, an event"], rows)


def contact_growth() -> str:
    rows = []
    for kind, n in product(["instants", "spells"], [10**5, 10**6, 10**7]):
        command = [sys.executable, "-m", "benchmarks.contact_growth", str(n), kind]
        prepare, major, minor, peak = json.loads(subprocess.check_output(command))
        each = [
            f"{seconds:.3g} s ({seconds / n * 1e9:.3g} ns each)" for seconds in (prepare, major)
        ]
        rows.append([f"{n:,} {kind}", *each, f"{minor * 1e6:.2f} µs", f"{peak / 1e9:.2f} GB"])
    return rows_to_table(
        ["Contacts", "Prepare", "Major outbreak", "Small outbreak", "Peak memory"], rows
    )


def compilation() -> str:
    def first_call(call: str) -> str:
        code = (
            "import time, netepi_core as ne; net = ne.square_lattice(9); t = time.perf_counter(); "
            f"{call}; print(time.perf_counter() - t)"
        )
        with tempfile.TemporaryDirectory() as cache:
            environment = os.environ | {"NUMBA_CACHE_DIR": cache}
            seconds = subprocess.check_output([sys.executable, "-c", code], env=environment)
        return f"{float(seconds):.1f} s"

    return markdown_table({"Kernel": CALLS, "First call": map(first_call, CALLS.values())})


def cold_start() -> str:
    code = "import netepi_core as ne; ne.simulate(ne.barabasi_albert(1000, 3), ne.SIR(0.5), 10)"
    with tempfile.TemporaryDirectory() as cache:
        command, environment = [sys.executable, "-c", code], os.environ | {"NUMBA_CACHE_DIR": cache}
        first, later = (
            best(lambda: subprocess.check_call(command, env=environment), repeats)[0]
            for repeats in (1, 3)
        )
    return (
        "A whole script that imports the package, builds a small network and runs SIR on it takes "
        f"{first:.1f} s the first time, and {later:.1f} s after that."
    )


if __name__ == "__main__":
    processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) or ["unnamed"]
    sections = [
        f"Measured on {os.cpu_count()} cores ({processor[0]}), Python {sys.version.split()[0]}.",
        f"## Against the peers\n\n{against_peers()}",
        "![Bars showing how many times faster netepi is than each peer.](performance.png)",
        f"## The cost of features\n\n{cost_of_features()}",
        f"## Threads\n\n{on_two_threads()}",
        f"## Growth\n\n{growth()}\n\n{growth_in_continuous_time()}\n\n{contact_growth()}",
        f"## Reading\n\n{reading.table()}",
        f"## Cold start\n\n{cold_start()}\n\n{compilation()}",
    ]
    page, marker = BOOK / "performance.md", "<!-- `make bench` writes everything below. -->"
    method = page.read_text(encoding="utf-8").split(marker)[0]
    page.write_text(method + "\n\n".join([marker, *sections]) + "\n", encoding="utf-8")
    print(*sections, sep="\n\n")
