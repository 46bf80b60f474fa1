"""`simulate`: check the arguments, share out the runs, and make the result."""

import math
from collections.abc import Hashable, Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._checks import fits_in_memory, flag, number, numbers, whole_number
from .._parallel.chunks import count_workers, run_chunks
from .._random import Seed, draw_key
from ..networks import Contacts, Network
from ..networks._contacts import network_of
from ..networks._network import as_network
from ._clocks import check_call, check_reach, record_of
from ._factors import ByNode, plan_factors
from ._methods import check_supported, disease_of
from ._models import SIS, DiscreteModel, DiscreteSIS, Model
from ._outbreaks import Outbreaks
from ._seeding import describe, plan_seeding
from ._task import Gathering, Simulation

_ROUNDING = 1e-12  # np.arange(0, 0.31, 0.1) ends just above 0.3


def simulate(
    net: Network | Contacts,
    model: Model,
    runs: int = 1000,
    initial: int | Iterable[Hashable] | Mapping[Hashable, str] = 1,
    immune: Iterable[Hashable] | None = None,
    times: ArrayLike | None = None,
    t_max: float | None = None,
    rng: Seed = None,
    workers: int | None = None,
    executor: Any = None,
    *,
    initial_degree: int | tuple[int, int] | None = None,
    by_degree: bool = False,
    immune_at: ArrayLike | None = None,
    by_node: bool = False,
    history: bool = False,
    susceptibility: ByNode | None = None,
    infectiousness: ByNode | None = None,
    initial_among: Iterable[Hashable] | None = None,
) -> Outbreaks:
    """Run independent outbreaks of `model` on `net`.

    Every model is simulated exactly, and a run costs only the edges that it touches. It ends when
    nothing more can happen, or at `t_max`.

    Parameters
    ----------
    net : Network, Contacts or networkx graph
        Weights and direction are used if it has them; for a graph's, use `Network.from_networkx`.
        Contacts need a model in continuous time. Time 0 is then the first contact, a run ends with
        the record, and a degree counts partners.
    model : DiscreteSI, DiscreteSIS, DiscreteSIR, SI, SIS, SIR or SEIR
    runs : int
    initial : int, list of labels, or dict
        A count of random nodes, drawn anew for each run; the nodes to start from; or a state, such
        as `Outbreaks.state` gives. In a state, periods start afresh and ``"R"`` is immune. A
        state with no case left gives runs of size 0.
    immune : list of labels, optional
        Nodes that can be neither seeds nor infected.
    times : increasing list of numbers, optional
        When to count each compartment. Whole steps, for a discrete model.
    t_max : number, optional
        When to stop. For SIS on a network it defaults to the last of `times`, and one of the two
        is needed.
    rng : int, SeedSequence or Generator, optional
        The result depends on this alone: not on `workers`, `executor` or what is recorded.
    workers : int, optional
        The number of threads; by default, all cores. With `executor`, how many tasks it can
        run at once.
    executor : concurrent.futures.Executor or dask.distributed.Client, optional
        Where to run, in place of local threads.
    initial_degree : int or (int, int), optional
        Draw the random seeds among nodes of this degree, or of this inclusive range of degrees.
    by_degree : bool
        Also count by degree class, at the end and at `times`.
    immune_at : number or list of numbers, optional
        When `immune` takes effect: one time, or one for each of its labels. A node that is still
        susceptible then is protected from then on; before, it can be a seed. For SI, SIR and SEIR
        in continuous time.
    by_node : bool
        Also give each node's `Outbreaks.risk`.
    history : bool
        Also keep every change of state, for `Outbreaks.history` and `Outbreaks.cases`.
    susceptibility, infectiousness : dict, Series or array, optional
        Factors by label, with 1 for a node that is not listed; or one for each of ``net.labels``.
        The weight from a to b is multiplied by ``infectiousness[a] * susceptibility[b]``. They do
        not change who can be a seed.
    initial_among : list of labels, optional
        Draw the random seeds among these nodes.

    Examples
    --------
    >>> import netepi_core as ne
    >>> path = ne.Network.from_edges([("a", "b"), ("b", "c")])
    >>> out = ne.simulate(path, ne.DiscreteSIR(p=1), runs=2, initial=["a"], times=range(4))
    >>> out.sizes.tolist(), out.infected[0].tolist()
    ([3, 3], [1, 1, 1, 0])
    """
    net = net if isinstance(net, Contacts) else as_network(net)
    network = network_of(net)
    factors = plan_factors(network, susceptibility, infectiousness)
    check_supported(net, model, immune_at, factors is not None)
    runs = whole_number("runs", runs, 1)
    seeding = plan_seeding(
        network, model, initial, initial_degree, initial_among, immune, immune_at
    )
    moments, t_max = _checked_times(net, model, times, t_max)
    degrees = None
    if flag("by_degree", by_degree):
        network._check_undirected("by_degree")
        degrees = network.degree_distribution.degrees
    by_node, history = flag("by_node", by_node), flag("history", history)
    workers = count_workers(workers, executor)
    end, record, asked = t_max, None, 0.0
    if isinstance(net, Contacts):
        end, record = min(t_max, net.span), record_of(net)
        asked = check_call(net, disease_of(model), moments, t_max, seeding.dose_times)
    task = Simulation(
        model, seeding, factors, runs, moments, end, degrees, by_node, history, draw_key(rng)
    )
    task.check_fits()

    gathering = Gathering(task, net.n_nodes)
    run_chunks(task, net, runs, gathering.store, unit="run", workers=workers, executor=executor)
    tally, in_time, in_classes = gathering.tally, times is not None, degrees is not None
    n_doses = np.searchsorted(np.sort(seeding.dose_times), tally.times, "right")
    sizes, unfinished = tally.sizes.sum(axis=1, dtype=np.int64), tally.durations > end
    if record is not None:
        if _never_recovers(model):  # so the record's end cuts short any run that could still grow
            unfinished |= (sizes > 0) & (sizes < net.n_nodes - len(seeding.immune))
        check_reach(record, asked, unfinished)
    return Outbreaks(
        model=model,
        n_nodes=net.n_nodes,
        sizes=sizes,
        durations=np.minimum(tally.durations, end),
        unfinished=unfinished,
        times=moments if in_time else None,
        infected=tally.infected.sum(axis=2, dtype=np.int64) if in_time else None,
        ever_infected=tally.ever_infected.astype(np.int64) if in_time else None,
        degrees=degrees,
        nodes_by_degree=network._degree_counts[degrees] if in_classes else None,
        sizes_by_degree=tally.sizes if in_classes else None,
        infected_by_degree=tally.infected if in_time and in_classes else None,
        _onsets=tally.onsets if tally.onsets.size else None,
        _doses=len(seeding.immune) + n_doses if in_time else None,
        _wasted_doses=tally.wasted_doses if tally.wasted_doses.size else None,
        _by_node=tally.by_node if by_node else None,
        _events=gathering.events() if history else None,
        _labels=net.labels if history else None,
        _t_max=t_max,
        _record=None if record is None else tuple(record),
        _seeds=describe(network, seeding, initial),
    )


def _never_recovers(model: Model) -> bool:
    disease = disease_of(model)
    return disease.latency + disease.period == math.inf


def _checked_times(
    net: Network | Contacts, model: Model, times: ArrayLike | None, t_max: float | None
) -> tuple[NDArray[np.float64], float]:
    moments = np.empty(0)
    if times is not None:
        if isinstance(times, range):
            fits_in_memory(f"recording at {len(times):,} times", 64 * len(times))
        moments = numbers("times", times)
        if moments.ndim != 1 or len(moments) == 0 or (np.diff(moments) < 0).any():
            raise ValueError(f"times must be a list of increasing numbers, not {times!r:.60}")
    if isinstance(t_max, Real) and t_max == math.inf:
        t_max = None
    if t_max is not None:
        t_max = number("t_max", t_max)
        if len(moments) and moments[-1] > t_max * (1 + _ROUNDING):
            raise ValueError(f"times must end by t_max={t_max:g}, not at {moments[-1]:g}")
    elif isinstance(model, SIS | DiscreteSIS) and isinstance(net, Network):
        if times is None:
            raise ValueError(f"{model} may never end; pass a finite t_max or times")
        t_max = float(moments[-1])
    if isinstance(model, DiscreteModel):
        for name, values in [("times", moments), ("t_max", np.array([t_max or 0.0]))]:
            if len(fractional := values[values % 1 != 0]):
                raise ValueError(f"{name} must be whole steps for {model}, not {fractional[0]:g}")
    return moments, math.inf if t_max is None else t_max
