"""With NUMBA_DISABLE_JIT=1 the kernels run as Python, for a debugger, and give the same numbers."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import get_args, get_type_hints

import numpy as np

import netepi_core as ne


def networks():
    grown = ne.barabasi_albert(80, 2, rng=1)
    degrees = ne.power_law_degrees(80, 2.5, 1, 12, rng=1)
    yield from (grown, ne.watts_strogatz(80, 4, 0.3, rng=1), ne.erdos_renyi(80, 3, rng=1))
    yield ne.rewire(grown, rng=1)
    for wiring in get_args(get_type_hints(ne.configuration_model)["wiring"]):
        yield ne.configuration_model(degrees, rng=1, wiring=wiring)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "ties.csv"
        for prefix in ("", "a long name, number "):
            rows = (f'"{prefix}{a}",{b},{(a + b) / 8}' for a, b in grown.edges.tolist())
            path.write_text("source,target,weight\n" + "\n".join(rows))
            yield ne.read_network(path, weight="weight")


def numbers():
    nets, rng = list(networks()), np.random.default_rng(1)
    found = [net.edges for net in nets]
    plain, weighted = nets[0], nets[-2]
    found.append(ne.quasi_stationary(plain, ne.SIS(0.1), 1000, 2, rng=1).fluctuation.value)
    contacts = ne.Contacts.from_rows(
        [(rng.integers(9), *pair) for pair in np.tile(plain.edges, (4, 1)).tolist()]
    )
    spells = ne.Contacts.from_spells(
        np.c_[contacts.times, contacts.times + rng.random(contacts.n_contacts), contacts.pairs],
        directed=True,
    )
    in_time = [ne.SI(0.3), ne.SIS(0.6), ne.SIR(0.8), ne.SEIR(1, 2, shape=2.5)]
    in_steps = [ne.DiscreteSIR(0), ne.DiscreteSIR(0.5), ne.DiscreteSI(0.2), ne.DiscreteSIS(0.4)]
    cases = [(net, model) for net in (plain, weighted) for model in in_time + in_steps]
    cases += [(record, model) for record in (contacts, spells) for model in in_time]
    cases += [(plain, ne.DiscreteSIR(0.5, per_node=True))]
    for net, model in cases:
        options = {"times": range(6), "by_degree": not net.directed, "history": True}
        out = ne.simulate(net, model, 8, 3, rng=1, **options)
        found += [out.sizes, out.infected_by_degree, out.history["source"].fillna(-1).astype(int)]
    for net in (plain, contacts, spells):
        people = {"susceptibility": rng.random(80), "infectiousness": 3 * rng.random(80)}
        cases = ne.simulate(net, ne.SIR(2), 8, 3, history=True, rng=1, **people).cases
        found += [cases[["node", "generation", "offspring"]]]
    for net in (plain, weighted):
        clusters = ne.percolate(net, [0.2, 0.6], 4, rng=1, size_bins=[1, 3, 99], by_degree=True)
        found += [clusters.largest_by_degree, clusters.size_counts]
    return [np.asarray(array).tolist() for array in found]


def test_python_gives_the_numbers_of_the_compiled_kernels():
    command = [sys.executable, "-W", "error::RuntimeWarning", __file__]
    output = subprocess.check_output(command, env=os.environ | {"NUMBA_DISABLE_JIT": "1"})
    assert json.loads(output) == numbers()


if __name__ == "__main__":
    print(json.dumps(numbers()))
