"""Which kernel runs which model, and what none can run."""

import math
from typing import Any

from .._random import waiting_scale
from ..networks import Contacts, Network
from ..networks._contacts import network_of
from ._kernels.first_passage import run_first_passage
from ._kernels.frontier import run_frontier
from ._kernels.rejection import run_rejection
from ._kernels.search import Disease
from ._kernels.shared import Factors, Plan, Tally, Wiring
from ._kernels.shuffled_queue import run_shuffled_queue
from ._kernels.stepwise import run_stepwise
from ._models import SEIR, SIR, SIS, DiscreteModel, DiscreteSIS, Model
from ._seeding import Seeding


def wiring_of(net: Network | Contacts, factors: Factors | None, inward: bool = False) -> Wiring:
    """A node's row holds those that it can infect; if `inward`, those that can infect it."""
    network, timeline, is_reversed = network_of(net), None, inward and net.directed
    if isinstance(net, Contacts):
        timeline = net._reversed_timeline if is_reversed else net._timeline
    elif is_reversed:
        network = net._reversed
    return Wiring(network._rows, network.n_edges, network._stub_weights, timeline, factors)


def check_supported(net: Network | Contacts, model: Any, immune_at: Any, has_factors: bool) -> None:
    if not isinstance(model, Model):
        raise TypeError(f"model must be a model such as DiscreteSIR(0.1) or SIS(2), not {model!r}")
    if immune_at is not None and isinstance(model, DiscreteModel | SIS):
        raise ValueError(f"immune_at needs SI, SIR or SEIR in continuous time, not {model}")
    if not isinstance(model, DiscreteModel):
        return
    if isinstance(net, Contacts):
        raise ValueError(
            f"Contacts need SI, SIS, SIR or SEIR in continuous time, not {model}; "
            "contacts.aggregate() gives a network"
        )
    if model.per_node and (has_factors or net.weights is not None):
        raise ValueError(
            "per_node=True gives a node one chance whatever its edges, so it cannot use weights, "
            "susceptibility or infectiousness; leave out one or the other"
        )


def disease_of(model: Model) -> Disease:
    if isinstance(model, DiscreteModel):
        delay, period = waiting_scale(float(model.p)), waiting_scale(float(model.recovery))
        is_sis = isinstance(model, DiscreteSIS) and model.recovery > 0
        return Disease(delay, period, step=1.0, is_sis=bool(is_sis))
    is_sis = isinstance(model, SIS) and model.recovery_rate > 0
    disease = Disease(_mean_wait(model.rate), _mean_wait(model.recovery_rate), is_sis=bool(is_sis))
    if isinstance(model, SIR | SEIR):
        period = _mean_wait(model.recovery_rate, model.shape)
        disease = disease._replace(period=period, shape=float(model.shape))
    if isinstance(model, SEIR):
        latency = _mean_wait(model.onset_rate, model.onset_shape)
        disease = disease._replace(latency=latency, onset_shape=float(model.onset_shape))
    return disease


def _mean_wait(rate: float, shape: float = 1) -> float:
    wait = 1 / float(rate) if rate else math.inf
    # A fixed wait can tie with a contact, and 1 / (1 / 49) is just above 49.
    return float(f"{wait:.15g}") if shape == math.inf else wait


def run_kernel(
    net: Network | Contacts,
    model: Model,
    seeding: Seeding,
    factors: Factors | None,
    plan: Plan,
    tally: Tally,
) -> None:
    """The first-passage search can run any per-edge model. The others are faster special cases."""
    wiring, disease = wiring_of(net, factors), disease_of(model)
    rows = wiring.rows
    has_equal_edges = isinstance(net, Network) and net.weights is None and factors is None
    is_memoryless = disease.shape == 1 and not disease.latency and not len(seeding.dosed)
    if not (has_equal_edges and is_memoryless):
        doses = seeding.dosed, seeding.dose_times
        run_first_passage(wiring, plan, tally, disease, doses, seeding.past_latency)
    elif isinstance(model, DiscreteModel) and (disease.is_sis or model.per_node):
        p, recovery = float(model.p), float(model.recovery)
        run_stepwise(rows, plan, tally, p, recovery, bool(model.per_node), disease.is_sis)
    elif isinstance(model, DiscreteModel) and model.recovery == 1:
        run_frontier(rows, plan, tally, float(model.p))
    elif isinstance(model, SIS) and disease.is_sis:
        rates = float(model.rate), float(model.recovery_rate)
        run_rejection(rows, plan, tally, *rates, network_of(net)._degree_counts)
    else:
        waits = bool(disease.step), disease.delay, disease.period
        run_shuffled_queue(rows, wiring.n_edges, plan, tally, *waits)
