"""Time graph-tool's SI. Run by the system's Python, the only one that can import it."""

import json
import sys
import time

import graph_tool.all as gt
import numpy as np

gt.openmp_set_num_threads(1)
gt.seed_rng(1)
graph, rng = gt.Graph(directed=False), np.random.default_rng(1)
graph.add_edge_list(np.load(sys.argv[1]))
seconds, early = [], []
for _ in range(40):
    seeds = graph.new_vertex_property("int32_t")
    seeds.a[rng.choice(graph.num_vertices(), 10, replace=False)] = 1
    started = time.perf_counter()
    state = gt.SIState(graph, beta=0.001, s=seeds)
    state.iterate_sync(niter=300)
    early.append(int(state.get_state().a.sum()))
    state.iterate_sync(niter=2700)
    seconds.append(time.perf_counter() - started)
print(json.dumps([min(seconds), early]))
