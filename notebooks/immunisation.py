# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Immunisation: whom to protect, and when?
#
# You have enough vaccine for one person in ten. Who should get it? And if it arrives when the epidemic
# is already under way, does the answer change?
#
# Three of our four papers give advice on this. [May and Lloyd (2001)](../book/bibliography.md#may2001) and
# [Moreno et al. (2002)](../book/bibliography.md#moreno2002) would aim at the hubs, which May and Lloyd note was
# already well known to epidemiologists; [Chapter 2](may_lloyd_2001.ipynb) made a first check of it.
# [Barthélemy et al. (2004)](../book/bibliography.md#barthelemy2004) add a new suggestion, that the aim should change
# as the epidemic goes on. In this chapter you will learn
#
# - how three ways of choosing people change the threshold, the final size and the growth time;
# - how to find hubs without a map of the network;
# - how to track down a gap between the theory and a real network;
# - what a delay costs, and when the hubs stop being the best target.

# %%
QUICK = False  # True runs in seconds, on fewer and smaller networks
PATH = None  # your own network file, as in Chapter 6; None takes the book's example
OPTIONS = {}  # how to read it, such as {"columns": [1, 2]}

# %% tags=["hide-input"]
import warnings

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
from scipy.optimize import brentq

import netepi_core as ne
from netepi_core.reporting import Chapter, data_file, literal, points, say, table
from netepi_core.theory import growth, percolation

chapter = Chapter(7, quick=QUICK)

# %% [markdown]
# ## Three strategies on a small network
#
# An *immune* node can neither catch the infection nor pass it on, so we may as well delete it, with all
# its edges. Each *dose* makes one susceptible node immune, at once and for good. The *coverage* $g$ is the
# number of doses divided by the number of nodes, and a *campaign* hands them out by some rule, its *strategy*. We
# compare three.
#
# - **Random.** Everyone has the same chance. We need to know nothing.
# - **Degree.** The best-connected nodes come first. This is *targeted* immunisation, which
#   [Pastor-Satorras and Vespignani (2002)](../book/bibliography.md#pastorsatorras2002) studied on scale-free
#   networks. We need to know everyone's degree.
# - **Acquaintance.** Ask a random person to name a random contact, and protect the contact, as
#   [Cohen, Havlin and ben-Avraham (2003)](../book/bibliography.md#cohen2003) proposed. A hub is on many
#   people's lists, so it is soon named, although nobody has counted its contacts. It is the
#   primer's friendship paradox ([Feld 1991](../book/bibliography.md#feld1991)) put to work.
#
# Here are all three, with six doses for a Barabási–Albert (BA) network of 60 nodes.

# %%
small = ne.barabasi_albert(60, m=2, rng=chapter.rng("small"))
graph, rng = small.to_networkx(), chapter.rng("six doses")

named = set()
while len(named) < 6:  # someone who is named twice gets only one dose
    asked = rng.choice(60)
    named.add(rng.choice(list(graph[asked])))

protected = {
    "random": rng.choice(60, size=6, replace=False),
    "acquaintance": list(named),
    "degree": sorted(graph, key=graph.degree, reverse=True)[:6],
}

# %% tags=["hide-input"]
rank = np.argsort(np.argsort(-small.degrees, kind="stable"))  # 0 for the largest hub
spiral = np.sqrt(rank + 0.5) * np.exp(2.4j * rank)
places = np.round(np.column_stack([spiral.real, spiral.imag]), 2)
fig, axes = plt.subplots(1, 3, figsize=(7.6, 3))
for series, (strategy, chosen) in enumerate(protected.items()):
    ax, left = axes[series], graph.subgraph(set(graph) - set(chosen))
    nx.draw_networkx_edges(graph, places, ax=ax, edge_color="0.6", style="dotted", width=0.7)
    nx.draw_networkx_edges(left, places, ax=ax, edge_color="0.35", width=0.6)
    colours = ["white" if node in left else f"C{series}" for node in graph]
    ax.scatter(*places.T, s=9 * small.degrees, c=colours, ec="k", lw=0.5, zorder=3)
    ax.set_title(f"{strategy}\n{small.n_edges - len(left.edges)} edges blocked", loc="center")
    ax.set_axis_off()
chapter.figure(
    fig,
    "small-case",
    caption=f"""Six doses, handed out in three ways on a network of {small.n_edges} edges.
    Protected nodes are filled, and the edges that they block are dotted. A node's area is
    proportional to its degree.""",
    alt="""Three drawings of one network. Protecting the six large nodes at the centre
    blocks the most edges.""",
)

# %% [markdown]
# One draw may be lucky, since even a random dose can land on a hub. So we repeat it. The library's `ne.immunise` makes the same three choices, and
# `without` deletes the nodes.

# %%
STRATEGIES = ["random", "acquaintance", "degree"]


def six_doses(rng, strategy):
    chosen = ne.immunise(small, coverage=0.1, strategy=strategy, rng=rng)
    return {"blocked": small.n_edges - small.without(chosen).n_edges}


draws = ne.sweep(six_doses, {"strategy": STRATEGIES}, networks=200, rng=rng)

# %% tags=["remove-input"]
by_chance, by_name, by_degree = draws["blocked"].value
say(f"""On average the six doses block {by_chance:.0f} edges at random, {by_name:.0f} by
acquaintance and {by_degree:.0f} by degree. A dose protects the person who gets it, but it also
protects everyone whom that person would have infected. Strategies differ in this second,
*indirect* protection, and to predict it we need some theory.""")

# %% [markdown]
# ## How many doses stop an epidemic?
#
# We use the one-step SIR model of the [primer](primer.ipynb): a case has one chance $p$ to infect each
# neighbour, and then recovers. That is the same as keeping each edge with chance $p$, and a major outbreak
# is then the giant cluster of kept edges. We follow the usual argument for a randomly wired network
# (Exercise 1.3), as [Callaway et al. (2000)](../book/bibliography.md#callaway2000) extended it: a node of degree $k$
# is left unprotected with a chance $s_k$ that may depend on $k$.
#
# Let $x$ be the chance that following an edge leads into the giant cluster. The edge must be kept, which
# has chance $p$. It ends at a node of degree $k$ with chance $kP(k)/\langle k\rangle$, and that node must be
# unprotected. Lastly, at least one of the node's $k-1$ other edges must lead on. They all fail with chance
# $(1-x)^{k-1}$, so
#
# $$x=p\sum_k\frac{kP(k)}{\langle k\rangle}\,s_k\left[1-(1-x)^{k-1}\right].\tag{7.1}$$
#
# A node is in the outbreak if it is unprotected and any of its $k$ edges leads there. So the *final size*,
# the share of all nodes that a major outbreak infects, is
#
# $$R=\sum_kP(k)\,s_k\left[1-(1-x)^k\right].\tag{7.2}$$
#
# Equation 7.1 always has the solution $x=0$. Its right side bends downwards as $x$ grows, so there is a
# second solution only if it starts with a slope above 1. For small $x$ the bracket is $(k-1)x$, and a major
# outbreak therefore needs
#
# $$p\,\frac{\langle s_k\,k(k-1)\rangle}{\langle k\rangle}>1.\tag{7.3}$$
#
# The left side is the number of new cases that a typical early case causes, and with no doses it is the primer's $R_0$. The coverage that brings
# it down to 1 is the *critical coverage* $g_c$. Beyond it even the unprotected are safe from a major
# outbreak, which is called *herd immunity*.
#
# **At random,** $s_k=1-g$ for every degree. With $\kappa=\langle k^2\rangle/\langle k\rangle$, the left side of
# Eq. 7.3 is $(1-g)\,p(\kappa-1)$, and so
#
# $$g_c=1-\frac{1}{p(\kappa-1)}.\tag{7.4}$$
#
# Hubs make $\kappa$ large, and push $g_c$ towards 1. **By degree,** $s_k$ is 0 above some degree and 1 below it,
# with the class on the border protected in part. A node counts in Eq. 7.3 in proportion to $k(k-1)$, so one
# dose at degree 100 does as much as 4,950 doses at degree 2. We then find $g_c$ numerically, with `brentq`, which finds
# where a function crosses zero. **By acquaintance,** a node's chance depends on its neighbours' degrees as well as its own
# (Exercise 7.3). Cohen et al. work out the threshold for that case too, but we leave it to simulation.

# %%
P = 0.3  # the chance of transmission: our choice


def immune_chances(dist, strategy, g):
    """1 - s_k, for the strategy "random" or "degree"."""
    return g if strategy == "random" else percolation.targeted_immunity(dist, g)


def predicted_size(dist, strategy, g):
    """Eqs. 7.1 and 7.2."""
    return percolation.final_size(dist, P, immune=immune_chances(dist, strategy, g))


def critical_coverage(dist, strategy):
    def excess(g):  # the left side of Eq. 7.3, less 1
        immune = immune_chances(dist, strategy, g)
        return P / percolation.threshold(dist, immune=immune) - 1

    return brentq(excess, 0, 1) if excess(0) > 0 else 0.0


two_kinds = ne.DegreeDistribution(degrees=[2, 20], probabilities=[0.9, 0.1])
for strategy in ["random", "degree"]:
    print(f"{strategy}: {critical_coverage(two_kinds, strategy):.3f}")

# %% [markdown]
# Check that example by hand. Nine nodes in ten have degree 2 and the rest 20, so $\langle k\rangle=3.8$ and
# $\langle k(k-1)\rangle=0.9\times2\times1+0.1\times20\times19=39.8$. Equation 7.3 asks us to cut that sum to $3.8/0.3=12.7$. Random doses must remove 68% of it, and
# so take 68% of the nodes. Each dose for a hub removes $20\times19/N=380/N$, so a coverage of $(39.8-12.7)/380=7.1\%$ does as well.
#
# We now test the theory on two kinds of random network. One is scale-free, with exponent 2.5 and degrees from 2 to
# $\sqrt N$. The other is homogeneous: an Erdős–Rényi network with the same mean degree, so that only the hubs
# differ. Expect the strategies to lie far apart on the first, and closer on the
# second, where degrees differ much less.

# %%
N = chapter.pick(10_000, 3000)
NETWORKS = chapter.pick(10, 3)
COVERAGES = [0.002, 0.005, 0.01, 0.02, 0.03, 0.05, 0.1, 0.15, 0.2, 0.3, 0.45, 0.6, 0.8]


def build(kind, rng):
    degrees = ne.power_law_degrees(N, exponent=2.5, k_min=2, k_max=int(N**0.5), rng=rng)
    if kind == "homogeneous":
        return ne.erdos_renyi(N, mean_degree=degrees.mean(), rng=rng)
    return ne.configuration_model(degrees, rng)


def largest_outbreak(net, rng):
    return ne.percolate(net, P, samples=2, rng=rng).largest.mean()


# %%
def final_sizes(net, coverages, rng):
    """The largest outbreak, as a share of all nodes, for each strategy and coverage."""
    sizes = {strategy: [] for strategy in STRATEGIES}
    for strategy in STRATEGIES:
        for g in coverages:
            rest = net.without(ne.immunise(net, g, strategy, rng))
            sizes[strategy].append(largest_outbreak(rest, rng) / net.n_nodes)
    return sizes


def on_a_random_network(rng, kind):
    return final_sizes(build(kind, rng), COVERAGES, rng)


KINDS = ["scale-free", "homogeneous"]
sizes = ne.sweep(on_a_random_network, {"kind": KINDS}, NETWORKS, chapter.rng("sizes"))

dists = {}  # for the theory: the degrees of several networks of each kind, pooled
for kind in KINDS:
    rng = chapter.rng(f"degrees, {kind}")
    pooled = np.concatenate([build(kind, rng).degrees for _ in range(NETWORKS)])
    dists[kind] = ne.DegreeDistribution(*np.unique(pooled, return_counts=True))


# %% tags=["hide-input"]
def draw_sizes(ax, coverages, found, dist, line):
    fine = np.geomspace(min(coverages), 0.95, 150)
    for series, strategy in enumerate(STRATEGIES):
        points(ax, coverages, found[strategy], series, label=strategy)
        if strategy != "acquaintance":
            theory = [predicted_size(dist, strategy, g) for g in fine]
            ax.plot(fine, theory, f"C{series}{line}", lw=1, label=f"theory, {strategy}")
    ax.set(xscale="log", xlabel="coverage $g$")
    ax.xaxis.set_major_formatter(lambda g, _: f"{100 * g:g}%")
    ax.xaxis.set_minor_formatter("")


fig, axes = plt.subplots(1, 2, figsize=(7.6, 3.8), sharey=True)
for ax, kind in zip(axes, KINDS, strict=True):
    draw_sizes(ax, COVERAGES, sizes.at(kind=kind), dists[kind], line="-")
    ax.set(title=kind, ylabel="final size $R$")
fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=5)
chapter.figure(
    fig,
    "final-size",
    caption="""Final size against coverage, which is on a logarithmic axis. Lines are Eqs. 7.1
    and 7.2, and each meets zero at its critical coverage; the acquaintance strategy has no line. Error bars, between networks, are
    mostly smaller than the points.""",
    alt="""Two panels of final size falling to zero. With hubs, the degree strategy gets
    there at a few per cent and the random one near 70%. Without hubs they lie closer.""",
)

# %% tags=["remove-input"]
hubs, alike = (
    {strategy: critical_coverage(dists[kind], strategy) for strategy in ("random", "degree")}
    for kind in KINDS
)
tenth = {s: sizes.at(kind="scale-free")[s].value[COVERAGES.index(0.1)] for s in STRATEGIES}
by_name = sizes.at(kind="scale-free")["acquaintance"].value
say(rf"""The points follow the theory, except that a finite network rounds off the corner at $g_c$. Both kinds
have a mean degree of about {dists["homogeneous"].mean:.0f}, but $\kappa$ is {dists["scale-free"].kappa:.1f} with hubs and
{dists["homogeneous"].kappa:.1f} without. On the scale-free network, herd immunity takes a coverage of
{hubs["random"]:.0%} at random and only {hubs["degree"]:.1%} by degree. On the homogeneous one it takes
{alike["random"]:.0%} and {alike["degree"]:.1%}. So hubs make a network much harder to
protect at random, but not by degree. (Which network needs fewer targeted doses depends on $p$. Our $p$ gives
$R_0={P * (dists["scale-free"].kappa - 1):.1f}$ with hubs but only {P * (dists["homogeneous"].kappa - 1):.1f} without, so a slightly weaker infection would need no doses on the homogeneous network.) Targeting divides the doses needed by
{hubs["random"] / hubs["degree"]:.0f} with hubs, and by {alike["random"] / alike["degree"]:.0f} without.

The acquaintance strategy gets much of that saving without knowing anyone's degree. On the scale-free network, {COVERAGES[np.argmax(by_name < 0.01)]:.0%} is the
lowest coverage we tried at which it keeps the outbreak below 1% of the nodes. With our one dose for every ten people, the
largest outbreak on the scale-free network is {tenth["random"]:.1%} at random, {tenth["acquaintance"]:.1%} by
acquaintance, and {tenth["degree"]:.1%} by degree. (It is never quite zero, as some cluster is always the largest.)""")

# %% [markdown]
# ## Buying time
#
# Doses that are too few to stop an epidemic may still slow it. To see this we turn to the SI model of
# [Chapter 5](barthelemy_2004.ipynb), in which every edge from a case transmits at the rate $\lambda$, and
# nobody recovers. The *growth time* $\tau$ is the time in which the early outbreak grows by a factor of $e$.
#
# Let $E$ be the number of edges that run from a case to a susceptible node. Transmissions come at the rate $\lambda E$.
# Each uses up one such edge, and the new case brings $\kappa'-1$ more, where $\kappa'$ is the $\kappa$ of the network that
# the campaign leaves. So
#
# $$\frac{dE}{dt}=\lambda E\,[(\kappa'-1)-1],\qquad\text{and}\qquad\tau=\frac1{\lambda(\kappa'-2)}.$$
#
# This is Chapter 5's Eq. 7, corrected for the edge that is used up. New cases come in proportion to $E$, and so grow as
# $e^{t/\tau}$ too. Count them in two successive intervals of length $\Delta t$, and the second count is $e^{\Delta t/\tau}$ times the
# first. That gives a measured $\tau=\Delta t/\ln(\text{second}/\text{first})$. Any short $\Delta t$ would do; we use the predicted
# $\tau$, and set $\lambda=1$.

# %%
LOW_COVERAGES = [0, 0.005, 0.01, 0.02, 0.04]


def early_growth(rng, strategy, g):
    net = build("scale-free", rng)
    rest = net.without(ne.immunise(net, g, strategy, rng))
    tau = 1 / (rest.degree_distribution.kappa - 2)
    times = [0, tau, 2 * tau]
    out = ne.simulate(rest, ne.SI(1), runs=2000, times=times, t_max=2 * tau, rng=rng)
    first, second = np.diff(out.infected.mean(axis=0))
    return {"predicted": tau, "measured": tau / np.log(second / first)}


grid = {"strategy": STRATEGIES, "g": LOW_COVERAGES}
taus = ne.sweep(early_growth, grid, NETWORKS, chapter.rng("growth"))

# %% tags=["hide-input"]
fig, ax = plt.subplots(figsize=(6.4, 3.6))
for series, strategy in enumerate(STRATEGIES):
    found = taus.at(strategy=strategy)
    points(ax, LOW_COVERAGES, found["measured"], series, label=strategy)
    theory = found["predicted"].value
    ax.plot(LOW_COVERAGES, theory, f"C{series}", lw=1, label=f"_theory, {strategy}")
ax.set(xlabel="coverage $g$", ylabel=r"growth time $\tau$", ylim=(0, None))
ax.xaxis.set_major_formatter(lambda g, _: f"{100 * g:g}%")
ax.legend()
chapter.figure(
    fig,
    "growth-time",
    caption=r"""The growth time on the scale-free network, from one seed. Points are measured, and lines join the
    values of $1/(\kappa'-2)$.""",
    alt="""Growth time rises steeply with coverage by degree, less by acquaintance, and
    hardly at all at random.""",
)

# %% tags=["remove-input"]
unprotected = taus.at(g=0)["measured"].value.mean()
slower = taus.at(g=0.02)["measured"].value / unprotected
say(f"""The measurements follow the formula. A coverage of 2% multiplies the growth time by {slower[2]:.1f} if the doses go by degree, by
{slower[1]:.1f} if they go by acquaintance, and by {slower[0]:.1f} at random. Random doses take away a share $g$ of
everyone's neighbours, so $\\kappa'-1=(1-g)(\\kappa-1)$, and 2% barely shows. Doses by degree cut off the tail of the distribution, from which much of
$\\langle k^2\\rangle$ comes. At such a low coverage the acquaintance strategy misses most of the hubs, and only thins that tail.""")

# %% [markdown]
# ## A real network
#
# Real networks are not wired at random, so Eqs. 7.1 and 7.2 can only approximate them. We read the one from
# [Chapter 6](your_network.ipynb), which shows and explains any warnings about the file. The theory here treats all
# edges alike, so if the network has weights we drop them.

# %% tags=["hide-input"]
source = data_file(PATH, OPTIONS)
with warnings.catch_warnings(action="ignore", category=UserWarning):
    as_given = ne.read_network(source.path, **source.network_options)
real = as_given.with_weights(None)

whole_doses = np.unique(np.round(np.array(COVERAGES) * real.n_nodes))
possible = (whole_doses > 0) & (whole_doses < real.n_nodes)
real_coverages = whole_doses[possible] / real.n_nodes


# %%
def on_the_real_network(rng):
    return final_sizes(real, real_coverages, rng)


REPEATS = chapter.pick(10, 5)  # one network, but new choices and new outbreaks
real_sizes = ne.sweep(on_the_real_network, networks=REPEATS, rng=chapter.rng("real"))

# %% tags=["hide-input"]
real_dist = real.degree_distribution
name = "CollegeMsg" if source.is_example else literal(source.path.name)
fig, ax = plt.subplots(figsize=(6.4, 3.8))
draw_sizes(ax, real_coverages, real_sizes, real_dist, line="--")
ax.set(ylabel="final size $R$")
fig.legend(loc="outside right upper")
chapter.figure(
    fig,
    "real-network",
    caption=f"""The three strategies on {name}. Dashed lines are Eqs. 7.1 and 7.2 for its degrees,
    for random doses and for doses by degree.
    Error bars are between repeats on this one network.""",
    alt="Final size against coverage on the real network: three strategies, and two theories.",
)

# %% tags=["remove-input"]
credit = """, the online messages among students that
[Panzarasa et al. (2009)](../book/bibliography.md#panzarasa2009) studied"""
weights = "" if as_given.weights is None else " It came with weights, which we have dropped."
needed = {strategy: critical_coverage(real_dist, strategy) for strategy in ("random", "degree")}
near = np.argmin(abs(real_coverages - 0.1))
G = real_coverages[near]
at_g = {strategy: real_sizes[strategy].value[near] for strategy in STRATEGIES}
if needed["random"] > 0:
    outlook = f"""In theory, herd immunity takes a coverage of {needed["random"]:.0%} at random, and
    {needed["degree"]:.1%} by degree."""
else:
    outlook = f"""In theory it has no major outbreak at $p={P}$ even with no doses, so there is little
    for a campaign to do. Raise `P` to give it more."""
if needed["random"] > 2 * needed["degree"]:
    outlook += f" By that measure, targeting saves {1 - needed['degree'] / needed['random']:.0%} of the doses."
elif needed["random"] > 0:
    outlook += """ By that measure, targeting saves at most half of the doses. It gains little where
    degrees are alike, or where even ordinary nodes have enough contacts to keep an epidemic going."""
say(f"""The network is {name}{credit if source.is_example else ""}. It has {real.n_nodes:,} nodes, with
a mean degree of {real_dist.mean:.1f} and $\\kappa={real_dist.kappa:.1f}$.{weights} {" ".join(outlook.split())}
In the simulations, a coverage of {G:.0%} leaves a largest outbreak of {at_g["random"]:.1%} at random,
{at_g["acquaintance"]:.1%} by acquaintance and {at_g["degree"]:.1%} by degree. For the last of these the theory gives
{predicted_size(real_dist, "degree", G):.1%}.""")

# %% [markdown]
# ### Where does the theory go wrong?
#
# Equation 7.1 makes two assumptions, and we can test them one at a time. The first concerns *what the campaign
# removes*. If the protected nodes hold a share $h$ of all the ends of edges, and ends are paired at random,
# then a share $h^2$ of the edges join two protected nodes, and a share $(1-h)^2$ are left. An edge between two
# protected nodes is blocked twice over. So if hubs are joined to each other less often than this, the same
# doses block more edges; if more often, they block fewer. The second assumption is that *what is left* is
# randomly wired, without the triangles and close-knit groups that hold an outbreak back.
#
# To take away the first assumption, we apply the theory to the degrees that the campaign really leaves. We also repeat
# everything on a *rewired* copy, like the twins of [Chapter 6](your_network.ipynb).


# %%
def after_targeting(rng, wiring):
    net = real if wiring == "real" else ne.rewire(real, rng)
    rest = net.without(ne.immunise(net, G, "degree", rng))  # G is our coverage nearest to 10%
    in_theory = 0.0
    if rest.n_edges > 0:
        in_theory = percolation.final_size(rest.degree_distribution, P) * rest.n_nodes
    return {
        "edges left": rest.n_edges,
        "theory for what is left": in_theory / net.n_nodes,
        "simulated": largest_outbreak(rest, rng) / net.n_nodes,
    }


grid = {"wiring": ["rewired", "real"]}
gap = ne.sweep(after_targeting, grid, networks=REPEATS, rng=chapter.rng("gap"))

# %% tags=["remove-input"]
largest_first = np.sort(real.degrees)[::-1]
h = largest_first[: round(G * real.n_nodes)].sum() / largest_first.sum()
paired = (1 - h) ** 2 * real.n_edges
plain = predicted_size(real_dist, "degree", G)
edges_rewired, edges_real = gap["edges left"].value
mended, simulated = gap["theory for what is left"].value[1], gap["simulated"].value[1]
table(
    {
        "wiring": ["ends paired at random (theory)", "rewired", "real"],
        "edges left": [f"{edges:,.0f}" for edges in (paired, edges_rewired, edges_real)],
        "$R$, in theory": [f"{r:.3f}" for r in (plain, *gap["theory for what is left"].value)],
        "$R$, simulated": ["–", *gap["simulated"]],
    },
    caption=f"""{name}, with {G:.0%} of its nodes protected by degree. In the last two rows the
    theory is given the degrees that are left.""",
)
miss, remaining = simulated - plain, simulated - mended
if abs(miss) < max(0.01, 3 * gap["simulated"].error[1]):
    reading = """Here the miss is under 0.01, or within three standard errors, so at this coverage
    there is little to explain."""
elif plain == 0 and mended == 0:
    reading = """Both theories say that there is no major outbreak. What we measured is the largest
    cluster, which in a finite network always holds some share of the nodes."""
elif abs(remaining) < abs(miss) / 2:
    reading = """So most of the miss comes from the first assumption: the theory misjudges what the
    campaign removes. The wiring of what is left matters less."""
else:
    reading = """So mending the first assumption does not remove most of the miss. That points to the
    wiring of what is left or, if the rewired copy misses as much, to the network's small size."""
say(rf"""The protected nodes hold a share $h={h:.3f}$ of the ends. So the theory expects $(1-h)^2$ of the {real.n_edges:,} edges, or
{paired:,.0f}, to be left, and the real network keeps {edges_real:,.0f}. The simulated size is {simulated:.3f}. The theory gives {plain:.3f} from the original degrees, and {mended:.3f} from those that are
left. {" ".join(reading.split())}""")
margin = 3 * (gap["edges left"][0] - gap["edges left"][1]).error
if edges_real + margin < edges_rewired < paired - margin:
    say(f"""Why are fewer edges left? Even the rewired copy keeps only {edges_rewired:,.0f}. Pairing ends
at random would join some hubs to each other several times, or to themselves, and a network with no repeated
edges must send those ends to smaller nodes. That accounts for
{paired - edges_rewired:,.0f} of the {paired - edges_real:,.0f} missing edges. The rest is the real
network's own: its hubs are joined to each other less often than in the rewired copy.""")

# %% [markdown]
# ## A campaign that comes late
#
# So far every dose was given before the first case. Chapter 5 showed why that matters: an epidemic takes the hubs first,
# and then passes down through ever smaller degrees, in a *cascade*. A campaign aimed at the hubs is in a race with
# the infection for the same few people.
#
# We run the race on Barthélemy et al.'s BA networks, with $m=4$, in continuous time. The other settings are our choices.
# There are 2,500 nodes, doses for 5% of them, and ten first cases chosen at random, so that outbreaks seldom die out or linger at
# the start. Beside their SI model we use SIR, because in SI nearly everyone who is not protected is infected in the
# end. Cases recover at the rate 1, so an edge transmits first with chance $\lambda/(\lambda+1)$, and we
# take $\lambda=3/7$ to make that 0.3 again.
#
# The *delay* is the time from the first cases to the campaign. So that we can compare with Chapter 5's cascade, from here on $\tau$ is
# Barthélemy et al.'s time scale for the unprotected network, $1/[\lambda(\kappa-1)-\mu]$, with the misprint mended as in Chapter 5's report. The recovery
# rate $\mu$ is 0 for SI. Real growth is a little slower, partly because edges get used up, so this $\tau$ serves only as a unit of time.

# %%
NODES, DOSES, SEEDS, RATE = 2500, 125, 10, 3 / 7
MODELS = {"SI": ne.SI(RATE), "SIR": ne.SIR(RATE, recovery_rate=1)}
DELAYS = [0, 3, 6, 9, 12, 15]  # in growth times
EPIDEMICS = chapter.pick(20, 3)  # each on a network of its own


def start_epidemic(model, rng):
    """A network, its growth time, and one recorded outbreak with no campaign."""
    net = ne.barabasi_albert(NODES, m=4, rng=rng)
    mu = 1 if model == "SIR" else 0
    tau = growth.time_scale(net.degree_distribution, RATE, recovery_rate=mu)
    out = ne.simulate(net, MODELS[model], runs=1, initial=SEEDS, history=True, rng=rng)
    return net, tau, out


# %% [markdown]
# Our first campaign is *blind*: it does not know who has been infected. It draws up its list in advance, and a dose
# for someone who has already been infected is *wasted*. We tell `simulate` whom to protect with `immune`, and
# when with `immune_at`. Until the doses arrive a campaign makes no difference, so we can count the waste in an outbreak
# that has none. `out.state(time)` gives every node's state in it: `"S"`, `"I"` or `"R"`.


# %%
def late_campaign(rng, strategy):
    net, tau, out = start_epidemic("SIR", rng)
    chosen = ne.immunise(net, DOSES / NODES, strategy, rng)
    setting = {"model": MODELS["SIR"], "runs": 3, "initial": SEEDS, "rng": rng}
    size, wasted = [], []
    for delay in DELAYS:
        late = ne.simulate(net, immune=chosen, immune_at=delay * tau, **setting)
        size.append(late.sizes.mean() / NODES)
        state = out.state(delay * tau)
        wasted.append(np.mean([state[node] != "S" for node in chosen]))
    no_campaign = ne.simulate(net, **setting).sizes.mean() / NODES
    return {"size": size, "wasted": wasted, "no campaign": no_campaign}


race = ne.sweep(late_campaign, {"strategy": STRATEGIES}, EPIDEMICS, chapter.rng("race"))

# %% tags=["hide-input"]
no_campaign = race["no campaign"].value.mean()
fig, (ax, waste) = plt.subplots(1, 2, figsize=(7.6, 3.7))
ax.axhline(no_campaign, color="0.5", ls="-.", lw=1, label="no campaign")
for series, strategy in enumerate(STRATEGIES):
    found = race.at(strategy=strategy)
    points(ax, DELAYS, found["size"], series, ls=":", lw=1, label=strategy)
    points(waste, DELAYS, found["wasted"], series, ls=":", lw=1, label=strategy)
ax.set(ylabel="final size $R$", title="(a) the outcome")
waste.set(ylabel="share of doses wasted", title="(b) the waste", ylim=(-0.03, 1))
for panel in (ax, waste):
    panel.set(xlabel=r"delay / $\tau$", xticks=DELAYS)
fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=4)
chapter.figure(
    fig,
    "delay",
    caption="""A blind campaign for 5% of the nodes, against an SIR epidemic. Dotted lines
    between the points only guide the eye.""",
    alt="""Left: with delay, the final size under each strategy rises towards that with no
    campaign. Right: waste rises soonest for the degree strategy.""",
)

# %% tags=["remove-input"]
aimed, unaimed = race.at(strategy="degree"), race.at(strategy="random")
benefit = no_campaign - aimed["size"].value
half_life = np.interp(0.5, np.maximum.accumulate(1 - benefit / benefit[0]), DELAYS)
nine = DELAYS.index(9)
say(f"""With no delay, protecting the hubs cuts the final size from {no_campaign:.0%} to
{aimed["size"].value[0]:.0%}. Half of the benefit has gone after about
{half_life:.0f} growth times. Near $9\\tau$ the three curves meet, and after that the hubs are, by a little, the
*worst* people to choose. Panel b shows one
reason. At $9\\tau$ the infection has reached {unaimed["wasted"].value[nine]:.0%} of a random list, but
{aimed["wasted"].value[nine]:.0%} of the list of hubs. The other reason is that indirect protection shrinks: a
hub that is saved late has fewer neighbours left to shield. The number of growth times is no universal
constant. With more first cases, everything would happen sooner.""")

# %% [markdown]
# ## Should the target follow the cascade?
#
# Barthélemy et al. end their paper with this sentence:
#
# > In particular, targeted immunization strategies that evolve with time might be particularly effective in
# > epidemics control.
#
# It is a suggestion, with no recipe and no number, so the test has to be ours. It follows their account of the cascade,
# and we read it to mean that *as time passes, the best use of a dose moves from the hubs to smaller degrees*.
#
# - **The targets.** A campaign has a *ceiling*, and takes the best-connected nodes whose degree does not exceed it.
#   With no ceiling it is the degree strategy. Ceilings of 20, 12, 8, 6 and 4 aim ever further down the cascade. Every
#   campaign has the same number of doses, and gives them all at once. As a control we also give them at random.
# - **What it knows.** A blind campaign chooses among all nodes. An *informed* one knows who is still susceptible,
#   chooses only among them, and wastes nothing.
# - **The outcome.** We count the cases prevented, divided by the number of doses, both *soon* ($2\tau$ after the
#   campaign) and at the end.
# - **The rule.** The best target has moved if some ceiling beats no ceiling by more than three standard errors of the difference. We
#   ask for three because we make many comparisons.
#
# We fixed the targets and the rule before seeing any result, and afterwards added the ceiling of 20, the control and more runs. The rule favours the
# proposal in one way, since it may pick the best ceiling for each delay with hindsight.
#
# To rank the candidates, `choose` makes the degrees above the ceiling negative. Under a ceiling of 8, the degrees
# 4, 20, 8, 9 and 6 become 4, −20, 8, −9 and 6, and so are taken in the order 8, 6, 4, 9, 20.

# %%
CEILINGS = [np.inf, 20, 12, 8, 6, 4]
TARGETS = [*CEILINGS, "random"]
KNOWLEDGE, OUTCOMES = ["blind", "informed"], ["soon", "at the end"]


def choose(net, candidates, ceiling, rng, doses=DOSES):
    """Highest degrees first, except that those above the ceiling go to the back."""
    assert len(candidates) >= doses, "too few are left to use all the doses"
    shuffled = rng.permutation(candidates)  # so that ties are broken at random
    if ceiling == "random":
        return shuffled[:doses]
    degrees = net.degrees[shuffled]
    priority = np.where(degrees <= ceiling, degrees, -degrees)
    return shuffled[np.argsort(-priority, kind="stable")[:doses]]


def cases_from(net, model, state, immune, tau, rng):
    """Go on from `state`, and count the cases 2 tau later and at the end."""
    setting = {"runs": 8, "times": [2 * tau], "rng": rng}
    out = ne.simulate(net, MODELS[model], initial=state, immune=immune, **setting)
    return np.array([out.ever_infected.mean(), out.sizes.mean()])


# %% [markdown]
# For a fair comparison we freeze one epidemic at each delay, and let every campaign go on from that same state.
# Restarting changes nothing, because with constant rates the future depends only on the present state.


# %%
def every_target(rng, model):
    net, tau, out = start_epidemic(model, rng)
    # For each delay and target, the cases prevented per dose: soon, and at the end.
    shape = (len(DELAYS), len(TARGETS), 2)
    found = {"blind": np.zeros(shape), "informed": np.zeros(shape), "top degree": []}
    for i, delay in enumerate(DELAYS):
        state = out.state(delay * tau)
        susceptible = [node for node in state if state[node] == "S"]
        untreated = cases_from(net, model, state, [], tau, rng)
        for knowledge, candidates in [("blind", net.labels), ("informed", susceptible)]:
            for j, ceiling in enumerate(TARGETS):
                chosen = choose(net, candidates, ceiling, rng)
                immune = np.intersect1d(chosen, susceptible)  # the rest are wasted
                treated = cases_from(net, model, state, immune, tau, rng)
                found[knowledge][i, j] = (untreated - treated) / DOSES
        found["top degree"].append(np.sort(net.degrees[susceptible])[-DOSES:].mean())
    return found


grid = {"model": list(MODELS)}
targets = ne.sweep(every_target, grid, EPIDEMICS, chapter.rng("targets"))

# %% [markdown]
# If the proposal is right, the curve for no ceiling should start on top, and later fall below the others.

# %% tags=["hide-input"]
sir = targets.at(model="SIR")
fig, axes = plt.subplots(2, 2, figsize=(7.6, 6), sharex=True, sharey="row")
for row, outcome in enumerate(OUTCOMES):
    for column, knowledge in enumerate(KNOWLEDGE):
        ax = axes[row, column]
        for j, series in [(0, 2), (1, 1), (3, 3), (6, 0)]:
            label = {0: "no ceiling (hubs first)", 6: "random"}.get(j, f"ceiling {TARGETS[j]}")
            points(ax, DELAYS, sir[knowledge][:, j, row], series, ls=":", lw=1, label=label)
        letter = "abcd"[2 * row + column]
        ax.set(title=f"({letter}) {knowledge}, {outcome}", xticks=DELAYS)
    axes[row, 0].set_ylabel("cases prevented per dose")
    axes[1, row].set_xlabel(r"delay / $\tau$")
axes[1, 0].set_yscale("symlog", linthresh=1, linscale=0.6)
axes[1, 0].set_yticks([0, 0.5, 1, 2, 4, 8], ["0", "0.5", "1", "2", "4", "8"])
axes[1, 0].set_ylim(-0.15, 8)
fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=4)
chapter.figure(
    fig,
    "moving-target",
    caption="""What a dose achieves against an SIR epidemic, by delay and target. In the lower
    panels the axis is linear up to 1, and logarithmic above. Ceilings of 12, 6 and 4 are left out for clarity, but count
    in the table below.""",
    alt="""Four panels. In a blind campaign, hubs first starts far ahead and ends level with
    or behind the lower targets. In an informed campaign it stays ahead.""",
)


# %% tags=["hide-input"]
def first_move(model, knowledge, outcome):
    """The first delay at which the rule is met, with the best ceiling and its gain."""
    prevented = targets.at(model=model).samples[knowledge][..., OUTCOMES.index(outcome)]
    gain = ne.estimate(prevented[:, :, 1:-1] - prevented[:, :, :1])  # network by network
    for i, delay in enumerate(DELAYS):
        clear = gain.value[i] > 3 * gain.error[i]
        if clear.any():
            best = np.argmax(np.where(clear, gain.value[i], 0))
            return rf"at ${delay}\tau$: ceiling {CEILINGS[best + 1]} gains {gain[i, best]}"
    return "not seen"


rows = [(model, knowledge) for knowledge in KNOWLEDGE for model in MODELS]
moves = {outcome: [first_move(*row, outcome) for row in rows] for outcome in OUTCOMES}
table(
    {"campaign": [f"{knowledge}, {model}" for model, knowledge in rows]}
    | {f"judged {outcome}": moves[outcome] for outcome in OUTCOMES},
    caption="""The first delay at which a lower target beats the hubs by our rule, and its
    gain in cases prevented per dose. The rule is applied before rounding, and a gain of about three
    errors only just meets it.""",
)

# %% tags=["remove-input"]
blind, informed = sir["blind"].value[..., 1], sir["informed"].value[..., 1]
top = sir["top degree"].value
met = {
    knowledge: sum(first_move(m, knowledge, o) != "not seen" for m in MODELS for o in OUTCOMES)
    for knowledge in KNOWLEDGE
}
in_words = ["none", "one", "two", "three", "all"]
caution = """ With so few networks at the quick scale, the rule can miss a real move, or be met by chance."""
say(f"""**A late blind campaign should stop aiming at the hubs.** Two models, each judged both soon and at the end, make four tests, and
the rule is met in {in_words[met["blind"]]} of them.{caution * chapter.quick} In panel c, a dose for the hubs prevents {blind[0, 0]:.1f} cases with
no delay, against {blind[0, 3]:.1f} under a ceiling of 8. One of those cases, at most, is the person who gets the dose, and the rest is
indirect protection. At $15\\tau$ a dose for the hubs prevents only {blind[-1, 0]:.2f} cases, against {blind[-1, 3]:.2f} under that ceiling, because by then most doses for hubs are wasted.
But random doses prevent {blind[-1, -1]:.2f}, so much of the gain comes merely from no longer aiming at the hubs.
In SI the table shows the move paying sooner. With no recovery, a dose saves in the end little more than the person who
gets it, so all that counts is to find someone who is still susceptible.

**An informed campaign should keep to the best-connected people it can find.** In panels b and d a lower target has little or nothing
to gain, and the rule is met in {in_words[met["informed"]]} of the four tests. (One of these could hardly meet it: in SI, judged at the end, every informed dose saves about one
case.) Yet this campaign follows the cascade without being told to. As the hubs are infected they drop off its list, and in SIR the
mean degree of those it protects falls from {top[0]:.0f} with no delay to {top[-1]:.0f} at $15\\tau$. It then still prevents
{informed[-1, 0]:.1f} cases a dose, where the best blind campaign prevents {blind[-1].max():.1f}. An unwasted dose can prevent less than one
case, as for late random doses, because some of those who get it would have escaped anyway.

**Soon is not the same as at the end.** In panels a and b a campaign with no delay seems to do little, since there are few cases
to prevent in the next $2\\tau$. Yet panels c and d show that the hubs are worth most with no delay. Judged by its first results, a campaign looks
best once the epidemic is growing fast, when part of its value has already been lost.""")

# %% [markdown]
# So on our reading the suggestion holds for a blind campaign. In SI the move pays early; in SIR, by the time that it pays, little is left to gain. The reason for moving is the one that the
# authors give: the hubs are soon used up. An informed campaign moves down the degrees only because it runs out of hubs. Their sentence does not ask us to pass over a hub who is
# still susceptible, and we found no reason to. Nor does any change of target make up for a long delay.
#
# We have tested one family of networks, one coverage, and targets chosen by degree alone. Each campaign gave all its doses
# at once (Exercise 7.5 spreads them out), and the vaccine was instant and perfect. A campaign that traced the contacts of
# known cases would use information that none of ours had.
#
# ## Summary
#
# - A node counts towards the threshold in proportion to $k(k-1)$. Where there are hubs, random immunisation needs most of the
#   population, and immunisation by degree needs a small part of it. Too few doses to stop an epidemic can still slow it.
# - Protecting the contacts of random people finds hubs without a map, and gets part of the gain.
# - On a real network the theory can misjudge both what a campaign removes and how the rest is wired. Giving it the degrees that are
#   left tells the two apart.
# - In a blind campaign the advantage of targeting is lost over several growth times, because the infection seeks the same people.
# - The best target moves down the degrees with time, which is how we read Barthélemy et al.'s suggestion. But in SIR a late blind campaign did little better than
#   random doses. Knowing who is still susceptible is better, and being early is best.
#
# [Chapter 8](real_contacts.ipynb) drops an assumption that we have made throughout: that all contacts are equal and permanent.
#
# ## Further reading
#
# - [Pastor-Satorras and Vespignani (2002)](../book/bibliography.md#pastorsatorras2002) show why random immunisation fails on
#   scale-free networks, and why targeting works.
# - [Cohen et al. (2003)](../book/bibliography.md#cohen2003) introduce the acquaintance strategy.
# - [Holme et al. (2002)](../book/bibliography.md#holme2002) remove nodes to break a network up, and find that it often helps to
#   recount the degrees as the removal goes on.
#
# ## Exercises

# %% [markdown]
# ### Exercise 7.1: Herd immunity (quick check)
#
# An Erdős–Rényi network has Poisson degrees, for which $\kappa-1=\langle k\rangle$. What random coverage stops the epidemic
# if the mean degree is 6 and $p=0.3$? What if $p$ is doubled?

# %% [markdown]
# #### Solution
#
# By Eq. 7.4, $g_c=1-1/(0.3\times6)=0.44$. Doubling $p$ halves the share that may be left unprotected, so $g_c=0.72$.
# A network that we build agrees:

# %%
kappa = ne.erdos_renyi(N, mean_degree=6, rng=chapter.rng("herd")).degree_distribution.kappa
for p in (0.3, 0.6):
    print(f"p = {p}: {1 - 1 / (p * (kappa - 1)):.2f}")

# %% [markdown]
# ### Exercise 7.2: An imperfect vaccine (derivation)
#
# A vaccine fully protects a random share $\varepsilon$ of those who get it, and does nothing for the rest. Show that if
# its *efficacy* $\varepsilon$ is too low, no strategy can stop the epidemic. How low is that on our scale-free network?

# %% [markdown]
# #### Solution
#
# The best that any strategy can do is to vaccinate everyone, which gives $s_k=1-\varepsilon$. That is random immunisation
# at $g=\varepsilon$, so $\varepsilon$ must reach the $g_c$ of Eq. 7.4. Targeting cannot get round this, since the hubs in whom
# the vaccine fails keep the epidemic going.

# %%
print(f"least efficacy: {critical_coverage(dists['scale-free'], 'random'):.2f}")

# %% [markdown]
# ### Exercise 7.3: Who gets named? (derivation)
#
# Show that asking one random person to name a contact picks a given node with chance $N^{-1}\sum_j1/k_j$, summed
# over its neighbours $j$. What is that for the hub of a star with nine leaves? On what networks is the strategy no better than random?

# %% [markdown]
# #### Solution
#
# Neighbour $j$ is asked with chance $1/N$, and then names our node with chance $1/k_j$. The hub has nine neighbours of degree
# 1, so it gets 9/10. If every node has the same degree as its neighbours, the sum is 1, and each is picked with chance $1/N$.

# %%
star = ne.Network.from_edges([(0, leaf) for leaf in range(1, 10)])
rng = chapter.rng("star")
picked = [ne.immunise(star, 0.1, "acquaintance", rng)[0] for _ in range(2000)]
print(ne.estimate(np.array(picked) == 0))

# %% [markdown]
# ### Exercise 7.4: An old survey (project)
#
# Your list of degrees is out of date. Multiply each degree of the scale-free network by $e^{\sigma z}$, with $z$ a standard
# normal number, and protect the 5% that then seem highest. How much of the advantage over random doses survives at $\sigma=1$,
# when degrees are typically wrong by a factor of two or three?

# %% [markdown]
# #### Solution
#
# A very large $\sigma$ amounts to choosing at random, so it gives us the other end of the scale. We rank by the logarithm of
# the guess, which gives the same order and cannot overflow.


# %%
def old_survey(rng, sigma):
    net = build("scale-free", rng)
    guess = np.log(np.maximum(net.degrees, 1)) + sigma * rng.normal(size=N)
    rest = net.without(np.argsort(-guess, kind="stable")[: N // 20])
    return {"size": largest_outbreak(rest, rng) / N}


survey = ne.sweep(old_survey, {"sigma": [0, 1, 100]}, NETWORKS, chapter.rng("survey"))
exact, noisy, useless = survey["size"].value
say(f"""The final size is {exact:.1%} with true degrees, {noisy:.1%} at $\\sigma=1$, and
{useless:.1%} at random, so {(useless - noisy) / (useless - exact):.0%} of the advantage
survives. Noise seldom hides the largest hubs, but it hides many middling ones.""")

# %% [markdown]
# ### Exercise 7.5: Doses in instalments (project)
#
# The doses arrive in five equal lots, at $3\tau,6\tau,\dots,15\tau$. Against the SIR epidemic, compare four campaigns. Three are blind: one works
# down a fixed list of hubs, one lowers its ceiling from the second lot on, and one only for the last two lots. The fourth is informed, and
# draws up a new list each time. (Hint: `simulate` can start from a state, and its clock then starts again from 0.)

# %% [markdown]
# #### Solution
#
# We advance the epidemic by $3\tau$ at a time, and mark those whom a lot protects as `"R"`. The cases are then all the nodes that are
# no longer susceptible, less those protected.


# %%
PLANS = {  # the ceiling for each lot
    "fixed": [np.inf] * 5,
    "moves early": [np.inf, 12, 8, 6, 4],
    "moves late": [np.inf, np.inf, np.inf, 12, 8],
    "informed": [np.inf] * 5,
}


def instalments(rng, plan):
    net, tau, out = start_epidemic("SIR", rng)
    model, waiting, saved = MODELS["SIR"], set(range(NODES)), 0
    for ceiling in PLANS[plan]:
        state = out.state(3 * tau)  # 3 tau after the last restart
        susceptible = {node for node in state if state[node] == "S"}
        candidates = susceptible if plan == "informed" else waiting
        lot = set(choose(net, sorted(candidates), ceiling, rng, doses=DOSES // 5))
        waiting -= lot
        saved += len(lot & susceptible)
        for node in lot & susceptible:
            state[node] = "R"
        if "I" not in state.values():  # the epidemic is over
            break
        out = ne.simulate(net, model, runs=1, initial=state, history=True, rng=rng)
        state = out.state(out.durations[0])  # the end, if no more doses come
    cases = sum(status != "S" for status in state.values()) - saved
    return {"size": cases / NODES, "wasted": 1 - saved / (NODES - len(waiting))}


plans = list(PLANS)
lots = ne.sweep(instalments, {"plan": plans}, 3 * EPIDEMICS, chapter.rng("lots"))
table(
    {"campaign": plans, "final size": lots["size"], "share of doses wasted": lots["wasted"]},
    caption="Five lots of doses against the SIR epidemic.",
)

# %% tags=["remove-input"]
at_once = no_campaign - informed[1, 0] * DOSES / NODES
say(f"""With no campaign the final size is {no_campaign:.2f}. Moving early wastes fewer doses than the fixed list, but gives
them to people who matter less, and ends with more cases. Moving late differs little from not moving, since the last lots do little whoever gets them, and a fixed list
steps down the degrees by itself. The informed campaign wastes nothing and does best. Even so, its final size is above the {at_once:.2f} that it achieves with all the doses at $3\\tau$.""")
