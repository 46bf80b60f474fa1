"""The leading eigenvalues of the adjacency matrix and of the non-backtracking matrix."""

from typing import Any

import numpy as np

from ._network import Network, as_undirected

_DENSE_BELOW = 300
_RESTARTS = 50


def adjacency_eigenvalue(net: Network) -> float:
    """The largest eigenvalue of the adjacency matrix, with any weights as its entries.

    Its inverse is the threshold of `theory.sis.prevalence_by_node`. Without weights it is at least
    the mean degree, and at least the square root of the largest, so one hub can decide it.

    Examples
    --------
    >>> star = Network.from_edges([("hub", leaf) for leaf in range(100)])
    >>> round(adjacency_eigenvalue(star), 6)
    10.0
    """
    from scipy.sparse.linalg import ArpackNoConvergence, eigsh

    matrix = as_undirected(net, "adjacency_eigenvalue").to_scipy()
    unit = float(matrix.data.max(initial=0)) or 1.0
    matrix.data /= unit  # lest very large or small weights upset the tolerances
    strengths = matrix.sum(axis=1)
    if np.ptp(strengths) == 0:
        return unit * float(strengths[0])
    if len(strengths) < _DENSE_BELOW:
        return unit * float(np.linalg.eigvalsh(matrix.toarray())[-1])
    try:
        values, _ = eigsh(matrix, 1, which="LA", v0=strengths, maxiter=10, tol=1e-7)
    except ArpackNoConvergence:
        return unit * _by_lanczos(matrix, strengths)
    return unit * float(values[0])


def _by_lanczos(matrix: Any, start: np.ndarray) -> float:
    """Along chains the top eigenvalues crowd together, so a value settles before its vector."""
    from scipy.linalg import eigvalsh_tridiagonal

    vector, before = start / np.linalg.norm(start), np.zeros(len(start))
    diagonal, beside, found, n_steps = [], [0.0], 0.0, 500
    while True:
        following = matrix @ vector - beside[-1] * before
        diagonal.append(np.sum(vector * following))
        following -= diagonal[-1] * vector
        length = float(np.sum(following**2)) ** 0.5
        if len(diagonal) == n_steps or length < 1e-12:
            top = (len(diagonal) - 1,) * 2
            last, (found,) = found, eigvalsh_tridiagonal(diagonal, beside[1:], "i", top)
            if found - last < 1e-9 * found or length < 1e-12:
                return float(found)
            n_steps *= 2
        before, vector = vector, following / length
        beside.append(length)


def non_backtracking_eigenvalue(net: Network) -> float:
    """The factor by which the number of walks that never turn straight back grows with each step.

    Its inverse is a lower bound on the percolation threshold, and is close to it when short loops
    are rare (Karrer, Newman and Zdeborová 2014). The eigenvalue is κ - 1 for random wiring, and 0
    for a forest. We use the matrix [[A, I - D], [I, 0]] of the network's 2-core, which has the same
    leading eigenvalue. Weights play no part, so the bound is for the unweighted network only.

    Examples
    --------
    >>> from netepi_core import watts_strogatz
    >>> round(non_backtracking_eigenvalue(watts_strogatz(20, 4, 0)), 6)
    3.0
    """
    from scipy import sparse
    from scipy.sparse.linalg import ArpackNoConvergence, eigs

    net = as_undirected(net, "non_backtracking_eigenvalue")
    core, degrees = _two_core(net), np.zeros(0)
    if len(core):
        adjacency = net.with_weights(None).to_scipy()[core][:, core]
        degrees = adjacency.sum(axis=1)
    if len(set(degrees)) < 2:
        return float(degrees.max(initial=1) - 1)
    blocks = [[adjacency, sparse.diags_array(1 - degrees)], [sparse.eye_array(len(core)), None]]
    matrix = sparse.block_array(blocks, format="csr")
    if len(core) < _DENSE_BELOW:
        return float(np.linalg.eigvals(matrix.toarray()).real.max())
    start = np.concatenate([degrees, np.ones(len(core))])
    try:
        values, _ = eigs(matrix, 1, which="LR", v0=start, ncv=40, maxiter=_RESTARTS, tol=1e-9)
    except ArpackNoConvergence:
        return _by_bisection(adjacency, degrees)
    return float(values.real[0])


def _by_bisection(adjacency: Any, degrees: np.ndarray) -> float:
    """For rings, chains and lattices, whose eigenvalues crowd together but which factorise cheaply.

    Above the eigenvalue, and only there, H = x²I - xA + D - I is positive definite. H has no
    positive entry off its diagonal, so that is when Hy = 1 has a positive solution.
    """
    from scipy import sparse
    from scipy.sparse.linalg import splu

    low, high = float(degrees.min() - 1), float(degrees.max() - 1)
    while high - low > 1e-10 * high:
        x = (low + high) / 2
        matrix = sparse.csc_array(sparse.diags_array(x**2 + degrees - 1) - x * adjacency)
        try:
            factors = splu(matrix, "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True})
        except RuntimeError:  # singular
            low = x
            continue
        low, high = (low, x) if (factors.solve(np.ones(len(degrees))) > 0).all() else (x, high)
    return high


def _two_core(net: Network) -> np.ndarray:
    """The positions left when nodes of degree under 2 are peeled away, again and again."""
    offsets, neighbours = net._rows
    degrees = net.degrees.copy()
    leaves = np.flatnonzero(degrees == 1).tolist()
    for leaf in leaves:
        for other in neighbours[offsets[leaf] : offsets[leaf + 1]].tolist():
            degrees[other] -= 1
            if degrees[other] == 1:
                leaves.append(other)
    return np.flatnonzero(degrees >= 2)
