"""The exact law of the continuous models with whole shapes, late doses, instants and spells.

A gamma period of shape n is n exponential stages, so this is a master equation too. A node is "S",
a stage such as "E0" or "I1", "R", "V" (immunised) or "S again" (in SIS).
"""

import math
from functools import cache
from itertools import product

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.linalg import expm_multiply

import netepi_core as ne


def staged_laws(n_nodes, model, seeds, times, *, edges=(), contacts=(), spells=(), doses=None):
    """All links go one way, from a to b. `doses` is {node: time}.

    `edges` are (a, b, weight), `contacts` (time, a, b, duration), and `spells`
    (start, end, a, b, weight).
    """
    stages, doses = _stages(model), doses or {}
    names = [name for name, _ in stages]
    last = "S again" if isinstance(model, ne.SIS) else "R"
    following = dict(zip(names, [*names[1:], last], strict=True))
    states = list(product(["S", *names, last, "V"], repeat=n_nodes))
    index = {state: number for number, state in enumerate(states)}

    def force(state, node, links):
        total = sum(size for a, b, size in links if b == node and state[a][0] == "I")
        return model.rate * total * (state[node][0] == "S")

    @cache
    def flows(links):
        moves = []
        for state, node in product(states, range(n_nodes)):
            rate = dict(stages).get(state[node]) or force(state, node, links)
            if rate:
                after = (*state[:node], following.get(state[node], names[0]), *state[node + 1 :])
                moves += [(rate, index[after], index[state]), (-rate, index[state], index[state])]
        rates, *places = zip(*moves or [(0.0, 0, 0)], strict=True)
        return csr_array((rates, places), shape=(len(states), len(states)))  # repeats add up

    def instant(law, time):
        links = [contact[1:] for contact in contacts if contact[0] == time]
        after = np.zeros_like(law)
        for number in np.flatnonzero(law):
            state = tuple(
                "V" if now == "S" and doses.get(node) == time else now
                for node, now in enumerate(states[number])
            )
            escapes = [math.exp(-force(state, node, links)) for node in range(n_nodes)]
            options = [
                [(now, escape), (names[0], 1 - escape)] if escape < 1 else [(now, 1)]
                for now, escape in zip(state, escapes, strict=True)
            ]
            for outcome in product(*options):
                new, chances = zip(*outcome, strict=True)
                after[index[new]] += law[number] * math.prod(chances)
        return after

    law, now, laws = np.zeros(len(states)), 0, {}
    law[index[tuple(names[0] if node in seeds else "S" for node in range(n_nodes))]] = 1
    changes = [contact[0] for contact in contacts] + [t for spell in spells for t in spell[:2]]
    for time in sorted({0, *times, *doses.values(), *changes}):
        links = (*edges, *(spell[2:] for spell in spells if spell[0] <= now < spell[1]))
        law = instant(expm_multiply(flows(links) * (time - now), law), time)
        now, laws[time] = time, law
    return np.array(states), [laws[time] for time in times]


def _stages(model):
    """The name of each stage of a case, and the rate at which it is left."""
    shape, latent = getattr(model, "shape", 1), getattr(model, "onset_shape", 0)
    exposed = [(f"E{stage}", latent * model.onset_rate) for stage in range(latent)]
    return exposed + [(f"I{stage}", shape * model.recovery_rate) for stage in range(shape)]
