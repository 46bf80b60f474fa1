import re
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

import netepi_core as ne
from tests.dynamics.tolerances import assert_zero

PAGE = Path(__file__).parents[2] / "book" / "how-to.md"


def test_the_examples_run_in_order_and_each_shows_something(capsys):
    plt.switch_backend("agg")
    text, names = PAGE.read_text("utf-8"), {}
    examples = re.findall(r"^```python\n(.*?)^```", text, re.M | re.S)
    assert len(examples) == text.count("\n## ")
    for example in examples:
        exec(example, names)
        shown = capsys.readouterr().out
        assert re.search(r"\d", shown), example
        assert "nan" not in shown, example
    assert len(plt.get_fignums()) >= 4
    plt.close("all")


def recipe(heading, net, *changes):
    """What the example under this heading leaves behind, when it is run on `net` with changes."""
    section = PAGE.read_text("utf-8").split(f"## {heading}")[1]
    code = re.search(r"```python\n(.*?)```", section, re.S)[1]
    for old, new in changes:
        assert old in code
        code = code.replace(old, new)
    names = {"ne": ne, "np": np, "net": net, "model": ne.SIR(0.5)}
    exec(code, names)
    return names


def test_the_reproduction_number_and_generation_time_of_a_pair_are_exact():
    found = recipe("Measure", ne.Network.from_edges([(0, 1)]), ("runs=500", "runs=50_000"))
    assert_zero(found["cases"].query("generation == 0")["offspring"] - 0.15 / 1.15)
    assert_zero(found["links"]["interval"] - 1 / 1.15)


def test_counts_by_group_are_those_of_the_states():
    found = recipe("Count in time", ne.barabasi_albert(300, 3, rng=1))
    states = [found["out"].state(found["time"], run) for run in range(len(found["out"]))]
    ill = [node for state in states for node in state if state[node] == "I"]
    counted = found["is_infectious"].groupby(found["cases"]["group"]).sum()
    assert counted.to_dict() == found["group"][ill].value_counts().to_dict()


def test_a_leaky_vaccine_lowers_the_rate_to_those_who_have_it():
    pairs = ne.Network.from_edges(np.arange(2000).reshape(-1, 2))
    found = recipe("Give a leaky", pairs, ("initial=10", "initial=1"))
    share = np.isin(found["others"] ^ 1, found["vaccinated"]).mean()  # of the seeds' partners
    assert_zero(found["after"].sizes - 1 - share * 0.15 / 1.15 - (1 - share) * 0.5 / 1.5)


def test_a_lockdown_that_changes_nothing_leaves_the_final_size():
    net = ne.square_lattice(6)
    sizes = recipe("Lock down", net, ("SIR(0.1)", "SIR(0.5)"), ("runs=20", "runs=2000"))["sizes"]
    assert_zero(sizes - ne.simulate(net, ne.SIR(0.5), len(sizes), 10, rng=2).sizes)
