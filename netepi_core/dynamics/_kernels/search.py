"""What the first-passage search works on, and what it knows of each node."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._jit import helper
from ...networks._rows import Positions, Rows
from .agenda import Agenda
from .shared import Factors, NodeSet, has

BATCH = 64  # stubs that are drawn for before any is scheduled


class Disease(NamedTuple):
    """Mean waits, with the shapes of their gamma laws. In discrete time, scales of `failures`."""

    delay: float  # until an edge of weight 1 transmits
    period: float
    shape: float = 1.0
    latency: float = 0.0
    onset_shape: float = 1.0
    step: float = 0.0  # 1 in discrete time
    is_sis: bool = False


class Nodes(NamedTuple):
    closed: NodeSet  # can never be infected from now on
    ever: NodeSet
    past_latency: NodeSet  # seeds that start infectious
    reached: Positions
    ends: NDArray[np.float64]  # a case infects only before this, and is infected only from then
    dose_at: NDArray[np.float64]  # 0 for no dose; empty if nobody gets one


class Search(NamedTuple):
    rows: Rows
    weights: NDArray[np.float64]
    factors: Factors | None
    disease: Disease
    nodes: Nodes
    agenda: Agenda
    batch_times: NDArray[np.float64]
    batch_places: Positions


class Course(NamedTuple):
    """When a case is infected, becomes infectious and recovers."""

    infected: float
    onset: float
    recovery: float


@helper
def is_open(search: Search, node: int, time: float) -> bool:
    nodes = search.nodes
    if len(nodes.dose_at) and 0 < nodes.dose_at[node] <= time:
        return False
    return not has(nodes.closed, node) and not (search.disease.is_sis and time < nodes.ends[node])
