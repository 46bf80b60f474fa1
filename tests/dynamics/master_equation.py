"""The exact law of every model on a small graph: a slow, obvious twin of the kernels."""

import math
from itertools import product

import numpy as np
from scipy.linalg import expm

import netepi_core as ne


def state_laws(graph, model, seeds, immune, times):
    """All states, and their probabilities at each time. A node is S, I, or R (once infected)."""
    states = list(product("SIR", repeat=len(graph)))
    index = {state: number for number, state in enumerate(states)}
    at_risk = "SR" if isinstance(model, ne.SIS | ne.DiscreteSIS) else "S"
    inward = graph.to_directed().pred
    is_discrete = hasattr(model, "p")
    moves = np.zeros((len(states), len(states)))
    for state in states:
        changes = []
        for node, now in enumerate(state):
            sources = sum(
                edge.get("weight", 1) for other, edge in inward[node].items() if state[other] == "I"
            )
            sources *= now in at_risk and node not in immune
            if now == "I":
                changes.append(("R", model.recovery if is_discrete else model.recovery_rate))
            elif is_discrete:
                changes.append(
                    ("I", 1 - (1 - model.p) ** (min(sources, 1) if model.per_node else sources))
                )
            else:
                changes.append(("I", model.rate * sources))
        if is_discrete:
            options = [
                [(now, 1 - c), (new, c)] for now, (new, c) in zip(state, changes, strict=True)
            ]
            for outcome in product(*options):
                after, chances = zip(*outcome, strict=True)
                moves[index[state], index[after]] += math.prod(chances)
        else:
            for node, (new, rate) in enumerate(changes):
                moves[index[state], index[(*state[:node], new, *state[node + 1 :])]] += rate
                moves[index[state], index[state]] -= rate
    start = index[tuple("I" if node in seeds else "S" for node in range(len(graph)))]
    evolve = np.linalg.matrix_power if is_discrete else lambda moves, time: expm(moves * time)
    return np.array(states), [evolve(moves, time)[start] for time in times]
