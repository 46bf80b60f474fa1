# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Immunisation: whom, and when?
#
# How many must be immune before an epidemic can no longer start? For a disease with $R_0=2.5$ the
# classical answer is 60%. In the first year of COVID-19,
# [Britton, Ball and Trapman (2020)](../book/bibliography.md#britton2020) showed that in a model of a
# more varied population it could be nearer 43%, if the immunity came from the disease itself. What
# counts is not only how many are immune, but who.
#
# Three of our four papers give advice on that. [May and Lloyd](may_lloyd_2001.ipynb) and
# [Moreno and colleagues](moreno_2002.ipynb) would aim at the hubs.
# [Barthélemy and colleagues](barthelemy_2004.ipynb) add that the aim might change as the epidemic goes
# on. We shall find what aiming saves, see that an epidemic aims at the hubs too, and then race it
# to them.

# %%
PATH = None  # your own network file, as in Chapter 6; None takes the book's example
OPTIONS = {}  # how to read it, such as {"columns": [1, 2]}
QUICK = False  # True runs in seconds, on fewer and smaller networks

# %% tags=["hide-input"]
import warnings

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
from scipy.optimize import brentq

import netepi_core as ne
from netepi_core.reporting import Chapter, data_file, points, primary_school, say, table, typeset
from netepi_core.theory import mean_field, percolation

chapter = Chapter(7, quick=QUICK)

# %% [markdown]
# ## Three strategies on a small network
#
# An *immune* node can neither catch the infection nor pass it on, so we may as well delete it, with all
# its edges. Each *dose* makes one susceptible node immune, at once and for good. The *coverage* $g$ is the
# number of doses divided by the number of nodes. We compare three ways to hand them out.
#
# - **Random.** Everyone has the same chance. We need to know nothing.
# - **Acquaintance.** Ask a random person to name a random contact, and protect the contact, as
#   [Cohen, Havlin and ben-Avraham (2003)](../book/bibliography.md#cohen2003) proposed. A hub is on many
#   people's lists, so it is soon named, although nobody has counted its contacts.
# - **Degree.** The best-connected nodes come first, as in
#   [Pastor-Satorras and Vespignani (2002)](../book/bibliography.md#pastorsatorras2002). We need to know
#   everyone's degree.
#
# Here are all three, with six doses for a Barabási–Albert (BA) network of 60 nodes.

# %%
STRATEGIES = ["random", "acquaintance", "degree"]
small = ne.barabasi_albert(60, m=2, rng=chapter.rng("small"))
graph = small.to_networkx()


def six_doses(strategy, rng):
    if strategy == "random":
        return rng.choice(60, size=6, replace=False)
    if strategy == "degree":
        return sorted(graph, key=graph.degree, reverse=True)[:6]
    named = set()
    while len(named) < 6:  # someone who is named twice gets only one dose
        asked = rng.choice(60)
        named.add(rng.choice(list(graph[asked])))
    return list(named)


# %% tags=["hide-input"]
rank = np.argsort(np.argsort(-small.degrees, kind="stable"))  # 0 for the largest hub
spiral = np.sqrt(rank + 0.5) * np.exp(2.4j * rank)
places = np.round(np.column_stack([spiral.real, spiral.imag]), 2)
rng = chapter.rng("six doses")
fig, axes = plt.subplots(1, 3, figsize=(7.6, 3))
for series, strategy in enumerate(STRATEGIES):
    draws = [six_doses(strategy, rng) for _ in range(101)]
    chosen = sorted(draws, key=lambda nodes: len(graph.edges(nodes)))[50]
    ax, blocked = axes[series], list(graph.edges(chosen))
    nx.draw_networkx_edges(graph, places, ax=ax, edge_color="0.8", width=0.6)
    nx.draw_networkx_edges(graph, places, blocked, ax=ax, edge_color=f"C{series}", width=1.2)
    colours = [f"C{series}" if node in chosen else "white" for node in graph]
    ax.scatter(*places.T, s=9 * small.degrees, c=colours, ec="k", lw=0.5, zorder=3)
    ax.set_title(f"{strategy}\n{len(blocked)} edges blocked", loc="center")
    ax.set_axis_off()
chapter.figure(
    fig,
    "small-case",
    caption="""Six doses (filled) protect others too, by blocking edges (bold). A node's
    area shows its degree. The counts are medians of 101 draws.""",
    alt="""Three drawings of one network. Protecting the six large nodes at the centre
    blocks the most edges.""",
)

# %% [markdown]
# ## How many doses stop an epidemic?
#
# We use the one-step SIR of the [primer](primer.ipynb): a case has one chance $p$ to infect each
# neighbour, and then recovers. That is the same as keeping each edge with chance $p$, and a major outbreak
# is then the giant cluster of kept edges. We repeat the argument of Exercise 1.3 for a randomly wired
# network, but now a node of degree $k$ is still susceptible only with chance $s_k$
# ([Callaway et al. 2000](../book/bibliography.md#callaway2000)).
#
# Let $x$ be the chance that following an edge leads into the giant cluster. The edge must be kept, which
# has chance $p$. It ends at a node of degree $k$ with chance $kP(k)/\langle k\rangle$, and that node must be
# susceptible. Lastly, at least one of the node's $k-1$ other edges must lead on. They all fail with chance
# $(1-x)^{k-1}$, so
#
# $$x=p\sum_k\frac{kP(k)}{\langle k\rangle}\,s_k\left[1-(1-x)^{k-1}\right].\tag{7.1}$$
#
# A node is in the outbreak if it is susceptible and any of its $k$ edges leads there. So the *final size*,
# the share of all nodes that a major outbreak infects, is
#
# $$r_\infty=\sum_kP(k)\,s_k\left[1-(1-x)^k\right].\tag{7.2}$$
#
# Equation 7.1 always has the solution $x=0$. Its right side bends downwards as $x$ grows, so there is a
# second solution only if it starts with a slope above 1. For small $x$ the bracket is $(k-1)x$, and the
# slope is
#
# $$R=p\,\frac{\langle s_k\,k(k-1)\rangle}{\langle k\rangle}.\tag{7.3}$$
#
# This is the *reproduction number*, the new cases that a typical early case causes. With no doses it is
# $R_0=p(\kappa-1)$. Once $R$ is below 1, even the unprotected are safe from a major outbreak. This is
# *herd immunity*. The coverage that just achieves it is the *critical coverage* $g_c$.
#
# At random, $s_k=1-g$ for every degree. So $R=(1-g)R_0$, and
#
# $$g_c=1-\frac1{R_0}.\tag{7.4}$$
#
# That is the classical answer, and the degrees enter it only through $R_0$.
#
# By degree, $s_k$ is 0 above some degree, 1 below it, and a fraction at that degree. A node counts in Eq. 7.3 in proportion to $k(k-1)$, so one dose at degree 100
# does as much as 4,950 doses at degree 2. We solve $R=1$ numerically.


# %%
def aimed_coverage(dist, p):
    """The critical coverage, when the doses go by degree."""
    k, share = dist.degrees, dist.probabilities

    def excess(g):  # Eq. 7.3, less 1
        susceptible = 1 - percolation.targeted_immunity(dist, g)  # s_k
        return p * np.sum(share * susceptible * k * (k - 1)) / dist.mean - 1

    if excess(0) <= 0:
        return 0.0
    return brentq(excess, 0, 1)  # finds where a function crosses zero


two_kinds = ne.DegreeDistribution(degrees=[2, 20], probabilities=[0.9, 0.1])
print(f"critical coverage: {aimed_coverage(two_kinds, p=0.3):.1%}")

# %% [markdown]
# Check that by hand. Nine nodes in ten have degree 2 and the rest 20, so $\langle k\rangle=3.8$ and
# $\langle k(k-1)\rangle=0.9\times2+0.1\times380=39.8$. For $R=1$ we must cut that to $3.8/0.3=12.7$. A coverage
# $g$ spent on the hubs takes away $380g$, so $g_c=(39.8-12.7)/380=7.1\%$. Random doses would need 68%.
#
# ## With hubs and without
#
# Figure 2.7 compared hubs with none in mean field. Now the edges stay in place, and the tail is heavier. We compare a scale-free network, of exponent 2.5, with an Erdős–Rényi network of the same mean degree.
# It is tempting to give both the same $p$. But then $R_0$ would be far larger with hubs, and we should learn
# only that a stronger infection is harder to stop. A planner starts from an observed $R_0$, so we choose
# each network's $p$ to make $R_0=3$.

# %%
R0 = 3
N = chapter.pick(paper=10_000, quick=3000)
NETWORKS = chapter.pick(paper=10, quick=3)
COVERAGES = [0.003, 0.01, 0.02, 0.03, 0.05, 0.1, 0.15, 0.2, 0.3, 0.45, 0.6, 0.7]


def chance_for(dist):
    """The p that gives R0; or 1, on a network too sparse for that."""
    return R0 / max(dist.kappa - 1, R0)


def final_sizes(net, rng):
    """The largest outbreak, as a share of all nodes, by strategy and coverage."""
    p = chance_for(net.degree_distribution)
    sizes = {strategy: [] for strategy in STRATEGIES}
    for strategy in STRATEGIES:
        for g in COVERAGES:
            rest = net.without(ne.immunise(net, g, strategy, rng))
            largest = ne.percolate(rest, p, samples=4, rng=rng).largest.mean()
            sizes[strategy].append(largest / net.n_nodes)
    return sizes


def build(kind, rng):
    degrees = ne.power_law_degrees(N, exponent=2.5, k_min=2, k_max=100, rng=rng)
    if kind == "no hubs":
        return ne.erdos_renyi(N, mean_degree=degrees.mean(), rng=rng)
    return ne.configuration_model(degrees, rng)


def on_a_model(rng, kind):
    net = build(kind, rng)
    counts = np.bincount(net.degrees, minlength=101)  # for the theory
    return final_sizes(net, rng) | {"degree counts": counts}


KINDS = ["hubs", "no hubs"]
sizes = ne.sweep(on_a_model, {"kind": KINDS}, NETWORKS, chapter.rng("sizes"))


# %% tags=["hide-input"]
def predicted_size(dist, strategy, g):
    immune = g if strategy == "random" else percolation.targeted_immunity(dist, g)
    return percolation.final_size(dist, chance_for(dist), immune=immune)


def draw_sizes(found, dists, line):
    """A panel for each of `dists`, with the simulations in `found` and the theory."""
    fig, axes = plt.subplots(1, 2, figsize=(7.6, 3.8), sharey=True)
    fine = np.geomspace(COVERAGES[0], 0.9, 120)
    for panel, (name, dist) in enumerate(dists.items()):
        ax = axes[panel]
        above = {"ha": "center", "transform": ax.get_xaxis_transform()}
        for series, strategy in enumerate(STRATEGIES):
            points(ax, COVERAGES, found[strategy][panel], series, label=strategy)
            if strategy != "acquaintance":
                theory = [predicted_size(dist, strategy, g) for g in fine]
                ax.plot(fine, theory, f"C{series}{line}", lw=1, label=f"_theory, {strategy}")
        if (r0 := chance_for(dist) * (dist.kappa - 1)) > 1.01:
            ax.axvline(1 - 1 / r0, ymax=0.88, color="C0", ls=":", lw=1, label=f"_Eq. 7.4, {name}")
            ax.text(1 - 1 / r0, 0.9, f"{1 - 1 / r0:.0%}", color="C0", **above)
            g = aimed_coverage(dist, chance_for(dist))
            if COVERAGES[0] < g < 0.7 * (1 - 1 / r0):
                ax.axvline(g, ymax=0.88, color="C2", ls=":", lw=1, label=f"_aimed, {name}")
                ax.text(
                    g, 0.9, f"{100 * g:.2g}%", color="C2", ha="right", transform=above["transform"]
                )
        ax.set(xscale="log", xlabel="coverage $g$, on a log scale", title=f"({'ab'[panel]}) {name}")
        ax.xaxis.set_major_formatter(lambda g, _: f"{100 * g:g}%")
    axes[0].set_ylabel(r"final size $r_\infty$")
    fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=3, fontsize=11)
    return fig


dists = {
    kind: ne.DegreeDistribution(range(101), sizes.at(kind=kind)["degree counts"].value)
    for kind in KINDS
}
chapter.figure(
    draw_sizes(sizes, dists, line="-"),
    "final-size",
    caption=f"""At $R_0={R0}$, random doses need the same coverage on both networks. Doses by degree need far less, above all with
    hubs. Curves are Eqs. 7.1 and 7.2, which do not cover acquaintances, and dotted lines mark the critical coverages.""",
    alt="""Two panels of final size falling to zero. With hubs, the degree strategy gets
    there at a few per cent, and without hubs at a third. The random one needs two thirds in both.""",
)

# %% tags=["remove-input"]
aimed = {kind: aimed_coverage(dist, chance_for(dist)) for kind, dist in dists.items()}
by_name = sizes.at(kind="hubs")["acquaintance"].value
say(f"""At random both networks need {1 - 1 / R0:.0%}. By degree they need {aimed["hubs"]:.1%} with hubs, and {aimed["no hubs"]:.0%} without.
**With random wiring and a given $R_0$, hubs make random immunisation no harder. Aiming is cheap if a few nodes hold a share $1-1/R_0$ of the sum of $k(k-1)$.**
Asking for acquaintances gets much of that saving with no map: a coverage of
{COVERAGES[np.argmax(by_name < 0.01)]:.0%} keeps the outbreak in panel (a) below 1%.

Equal $R_0$ does not mean equal size. The network with hubs needs only $p={chance_for(dists["hubs"]):.2f}$, against {chance_for(dists["no hubs"]):.2f}, and so most of its small
nodes escape even with no doses. And without random wiring, aiming can fail, since a hub is worth a dose only if the epidemic runs through it (Exercise 7.4).""")

# %% [markdown]
# ## Two real networks
#
# Which of the two panels is more like life? We take the online messages and the primary school of [Chapter 6](your_network.ipynb),
# and again set $R_0=3$.

# %%
source = data_file(PATH, OPTIONS)
with warnings.catch_warnings(action="ignore"):  # Chapter 6 shows them
    as_given = ne.read_network(source.path, **source.network_options)
spells, _ = primary_school()
NAME = "CollegeMsg" if source.is_example else "your network"
real = {
    NAME: as_given.with_weights(None),
    "the school": ne.Network.from_edges(spells[["one", "other"]].drop_duplicates()),
}


def on_real_data(rng, name):
    return final_sizes(real[name], rng)


grid = {"name": list(real)}
real_sizes = ne.sweep(on_real_data, grid, NETWORKS, chapter.rng("real"))

# %% tags=["hide-input"]
real_dists = {name: net.degree_distribution for name, net in real.items()}
chapter.figure(
    draw_sizes(real_sizes, real_dists, line="--"),
    "real-networks",
    caption="""The same experiment on two real networks. The theory knows only their degrees.""",
    alt="Final size against coverage on two real networks. In the school the three strategies lie close together.",
)

# %% tags=["remove-input"]
needed = {name: aimed_coverage(dist, chance_for(dist)) for name, dist in real_dists.items()}
ours = real_dists[NAME]
our_r0 = chance_for(ours) * (ours.kappa - 1)
misses = real_sizes.at(name=NAME)["degree"].value - [
    predicted_size(ours, "degree", g) for g in COVERAGES
]
if ours.kappa - 1 < R0:
    say(
        f"Your network is too sparse for $R_0={R0}$. We took $p=1$, which gives $R_0={our_r0:.2g}$."
    )
if our_r0 > 1:
    say(f"""For {NAME} the theory asks for {needed[NAME]:.1%} by degree, against {1 - 1 / our_r0:.0%} at random. Its
    curve for aimed doses misses the simulated size by at most {abs(misses).max():.0%} of the nodes.""")
else:
    say("So in theory it has no major outbreak, even with no doses.")
say(f"""The school, where contact is face to face, is like the network without hubs. The theory asks for {needed["the school"]:.0%} by degree, and acquaintances do hardly better than chance. (In so small a network the largest cluster is
never a negligible share, so the points stay above zero.) Before you promise a cheap campaign, count the degrees.""")

# %% [markdown]
# ## The epidemic immunises too
#
# Those who recover are immune, so an epidemic is a campaign of its own. And it aims well, for it finds people by
# following edges, as the acquaintance strategy does. How many must it infect to reach herd immunity?
#
# Suppose that contacts are many and each is weak. Then $k-1\approx k$, and the mean field of
# [Chapter 2](may_lloyd_2001.ipynb) applies. If each edge has so far brought the *exposure* $\alpha$, a node of degree
# $k$ is still susceptible with chance $s_k=e^{-\alpha k}$. So Eq. 7.3 is $R\approx p\langle k^2s_k\rangle/\langle k\rangle$, and $R_0$ is the same with $s_k=1$. Dividing one by the other, and also counting the cases,
#
# $$R=R_0\,\frac{\langle k^2e^{-\alpha k}\rangle}{\langle k^2\rangle},\qquad
# \text{share immune}=1-\langle e^{-\alpha k}\rangle.\tag{7.5}$$
#
# Both hold an average of $s_k$. But $R$ gives most weight to the large degrees, whose $s_k$ is least. So $R$ falls
# faster than the susceptible share does, and reaches 1 before a share $1-1/R_0$ is immune. If all degrees are equal
# the two averages are the same, and nothing is gained.
#
# Britton and colleagues let a quarter of the people be half as active as the norm, and a quarter twice as active. We
# give them 20, 40 and 80 contacts. `herd_immunity` solves Eq. 7.5 for $R=1$, given $R_0=\text{rate}\times\kappa=2.5$.

# %%
POPULATIONS = {  # the degrees of four people, to be repeated
    "many contacts, uneven": [20, 40, 40, 80],
    "many contacts, equal": [45, 45, 45, 45],
    "few contacts, equal": [6, 6, 6, 6],
}
levels = {}
for name, degrees in POPULATIONS.items():
    k, counts = np.unique(degrees, return_counts=True)
    dist = ne.DegreeDistribution(k, probabilities=counts / 4)
    levels[name] = mean_field.herd_immunity(dist, rate=2.5 / dist.kappa)
    print(f"{name}: {levels[name]:.1%}")

# %% [markdown]
# Uneven contacts alone lower 60% to 46%; the 43% of our opening also allows for age.
#
# To test Eq. 7.5, suppose that a lockdown halts a first epidemic when it has infected a given share. Then the disease comes back, and we measure the *second wave*. For comparison we
# vaccinate as many at random. We run the first epidemic to its end, list its cases in order with `history=True`, and cut the list short. It runs in continuous time, so that cases come one by one. With `shape=np.inf`
# each is infectious for exactly one unit, and an edge transmits with the chance $p=1-e^{-\text{rate}}$.

# %%
SHARES = np.linspace(0, 0.75, 16)  # immune before the second wave
PEOPLE = chapter.pick(paper=6000, quick=2000)


def second_waves(rng, name):
    net = ne.configuration_model(np.tile(POPULATIONS[name], PEOPLE // 4), rng)
    p = 2.5 / (net.degree_distribution.kappa - 1)
    model = ne.SIR(rate=-np.log(1 - p), shape=np.inf)
    first = ne.simulate(net, model, runs=1, initial=10, history=True, rng=rng)
    queues = {
        "by infection": first.cases["node"],  # in order of time
        "by random vaccine": rng.permutation(PEOPLE),
    }
    found = {"first wave": first.sizes[0] / PEOPLE}
    for how, queue in queues.items():
        found[how] = []
        for share in SHARES:
            rest = net.without(queue[: round(share * PEOPLE)])
            largest = ne.percolate(rest, p, samples=4, rng=rng).largest.mean()
            found[how].append(largest / PEOPLE)
    return found


grid = {"name": list(POPULATIONS)}
waves = ne.sweep(second_waves, grid, networks=5, rng=chapter.rng("waves"))

# %% tags=["hide-input"]
fig, axes = plt.subplots(1, 3, figsize=(7.8, 3.5), sharey=True)
for ax, letter, name in zip(axes, "abc", POPULATIONS, strict=True):
    found = waves.at(name=name)
    points(
        ax,
        SHARES,
        found["by random vaccine"],
        0,
        ms=6,
        mfc="none",
        label="immune by random vaccine",
    )
    points(ax, SHARES, found["by infection"], 1, ms=4, label="immune by infection")
    ax.axvline(levels[name], ymax=0.55, color="C1", ls="--", lw=1.2, label=f"_Eq. 7.5, {name}")
    ax.text(levels[name], 0.57, f"Eq. 7.5\n{levels[name]:.0%}", color="C1", ha="center")
    ax.set(title=f"({letter}) {name}", xlabel="share immune", xticks=[0, 0.2, 0.4, 0.6])
    ax.xaxis.set_major_formatter("{x:.0%}")
axes[0].set_ylabel("size of the second wave")
fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=2, fontsize=11)
chapter.figure(
    fig,
    "herd-immunity",
    caption="""Herd immunity is where the second wave vanishes. Infection gets there sooner than a random vaccine
    (a), at nearly the same point (b), or later (c). $R_0=2.5$ in all three.""",
    alt="""Three panels, each with two falling curves. The curve for immunity by infection lies below that
    for a vaccine in the first, on it in the second, and above it in the third.""",
)

# %% tags=["remove-input"]
say(rf"""Panel (a) bears the theory out, and panel (c) breaks it. We took a node's neighbours to be immune independently of it. But an epidemic's cases are each other's neighbours. Each was infected along an edge, which has a case at both ends. So on average
only $k-2$ of a case's $k$ edges can lead to someone who needs shielding. For equal degrees, Exercise 7.3 finds that the susceptible share must fall to $R_0^{{-k/(k-2)}}$. That puts
herd immunity at {1 - 2.5 ** (-45 / 43):.0%} with 45 contacts, and at {1 - 2.5 ** (-6 / 4):.0%} with six.

**With random wiring, an epidemic reaches herd immunity sooner than a random vaccine if contacts are many and vary widely. With equal degrees it gets there later, and much later if contacts are few.**

None of this makes infection a cheap vaccine. When herd immunity is reached many people are still infectious, and they go on to infect others. Left alone, the first epidemic of panel (a) runs on from {levels["many contacts, uneven"]:.0%} to
{waves["first wave"].value[0]:.0%}. That is the overshoot of Exercise 1.5.""")

# %% [markdown]
# ## A campaign that comes late
#
# So the campaign and the epidemic want the same few people. Until now every dose came before the first case. What if the epidemic
# has a head start? Barthélemy and colleagues close with a suggestion: "targeted immunization strategies that evolve with time might be
# particularly effective". They give no recipe, so the test is ours. We try four lists.
#
# - **Hubs:** the best connected.
# - **Middle:** those of degree 8, which is the mean, and then downwards. This moves the aim ahead of the infection.
# - **Random:** anyone.
# - **Susceptible hubs:** the best connected of those who have not yet been infected.
#
# The first three are *blind*. They do not know who has been infected, and a dose for such a person is wasted.
#
# We use the paper's BA networks with $m=4$, and SIR in continuous time. Cases recover at rate 1, so time is counted in infectious periods. An edge
# transmits at rate $3/7$, and so beats recovery with chance 0.3, which makes $R_0$ nearly 6. There are 2,500 nodes, ten first cases, and doses for 5%.

# %%
NODES, DOSES = 2500, 125
MODEL = ne.SIR(rate=3 / 7, recovery_rate=1)
TARGETS = ["hubs", "middle", "random", "susceptible hubs"]


def waiting_list(net, target, state, rng):
    """Who is to get a dose, in order. `state` maps each node to "S", "I" or "R"."""
    shuffled = rng.permutation(NODES)  # so that ties are broken at random
    if target == "random":
        return list(shuffled)
    by_degree = shuffled[np.argsort(-net.degrees[shuffled], kind="stable")]
    if target == "middle":
        return list(by_degree[net.degrees[by_degree] <= 8])
    if target == "susceptible hubs":
        return [node for node in by_degree if state[node] == "S"]
    return list(by_degree)


# %% [markdown]
# To be fair to all four, we freeze one epidemic at each delay, with `state`, and let every campaign go on from that same state. Restarting
# changes nothing, because with constant rates the future depends only on the present.

# %%
DELAYS = [0, 0.3, 0.6, 0.9, 1.2, 1.5, 1.8, 2.1]
EPIDEMICS = chapter.pick(paper=40, quick=4)  # each on a network of its own


def late_campaigns(rng):
    net = ne.barabasi_albert(NODES, m=4, rng=rng)
    epidemic = ne.simulate(net, MODEL, runs=1, initial=10, history=True, rng=rng)
    prevented, so_far = {target: [] for target in TARGETS}, []
    for delay in DELAYS:
        state = epidemic.state(delay)
        so_far.append(1 - list(state.values()).count("S") / NODES)
        no_doses = ne.simulate(net, MODEL, runs=10, initial=state, rng=rng)
        for target in TARGETS:
            chosen = waiting_list(net, target, state, rng)[:DOSES]
            immune = [node for node in chosen if state[node] == "S"]
            out = ne.simulate(net, MODEL, 10, initial=state, immune=immune, rng=rng)
            fewer_cases = no_doses.sizes.mean() - out.sizes.mean()
            prevented[target].append(fewer_cases / DOSES)
    return prevented | {"infected so far": so_far}


race = ne.sweep(late_campaigns, networks=EPIDEMICS, rng=chapter.rng("race"))

# %% tags=["hide-input"]
fig, ax = plt.subplots(figsize=(7, 4.2))
for target, series in zip(TARGETS, [2, 4, 0, 6], strict=True):
    points(ax, DELAYS, race[target], series, ls=":", lw=1, ms=6, label=target)
    ax.text(
        2.16,
        max(race[target].value[-1], 0.035) * {"middle": 1.1, "random": 0.9}.get(target, 1),
        target.replace(" ", "\n"),
        color=f"C{series}",
        va="center",
        fontsize=12,
    )
ax.set(yscale="log", xlabel="delay, in infectious periods", ylabel="cases prevented by each dose")
ax.set_yticks([0.03, 0.1, 0.3, 1, 3, 10], ["0.03", "0.1", "0.3", "1", "3", "10"])
ax.set(xticks=DELAYS, ylim=(0.03, 10), xlim=(-0.1, 2.55))
top = ax.secondary_xaxis("top")
top.set_xticks(DELAYS, [f"{share:.0%}" for share in race["infected so far"].value])
top.set_xlabel("share of the people infected by then")
chapter.figure(
    fig,
    "delay",
    caption="""Every list loses its value with delay, and a blind list of hubs loses it fastest. The upright axis is
    logarithmic.""",
    alt="""Four falling curves. Hubs start far above the middle and random lists, and end below them. Susceptible
    hubs stay on top throughout.""",
)

# %% tags=["remove-input"]
worth = {target: race[target].value for target in TARGETS}
lead = race.derive(lambda mean: mean["middle"] - mean["hubs"])
is_ahead = lead.value > 3 * lead.error
late = np.argmax(is_ahead) if is_ahead.any() else -1
passes = "first clearly beats the hubs" if is_ahead.any() else "does not clearly beat the hubs even"
say(f"""With no delay, a dose for a hub prevents {worth["hubs"][0]:.1f} cases, and a random dose {worth["random"][0]:.1f}. But the infection
soon reaches the hubs, and one that is saved late has few neighbours left to shield. The middle list {passes} at a
delay of {DELAYS[late]}, when {race["infected so far"].value[late]:.0%} have been infected. By then so many doses are wasted that it prevents only {worth["middle"][late]:.1f} cases a dose, little more than a random list.
It is far better to find out who is still susceptible: that list prevents {worth["susceptible hubs"][late]:.1f}.""")

# %% [markdown]
# ## Doses in instalments
#
# A strategy that evolves needs more than one round. Let the same doses arrive in five equal lots, starting early or late. One plan works down the
# list of hubs. Another moves to the middle list after the first lot. The last looks for susceptible hubs each time. We mark those whom a lot
# protects as `"R"`, and let the epidemic go on.

# %%
INTERVAL, LOT = 0.4, DOSES // 5
PLANS = {  # the list for each lot
    "keep to the hubs": ["hubs"] * 5,
    "move to the middle": ["hubs"] + ["middle"] * 4,
    "susceptible hubs": ["susceptible hubs"] * 5,
}


def follow_plan(net, state, plan, rng):
    """The percentage ever infected, if the first lot comes in this `state`."""
    state, dosed, protected = dict(state), set(), 0
    for target in plan:
        queue = waiting_list(net, target, state, rng)
        lot = [node for node in queue if node not in dosed][:LOT]
        dosed.update(lot)
        for node in lot:
            if state[node] == "S":
                state[node] = "R"
                protected += 1
        # Each run starts its clock from 0, and we look only as far as the next lot.
        out = ne.simulate(net, MODEL, runs=1, initial=state, history=True, rng=rng)
        state = out.state(INTERVAL)
    cases_before = list(state.values()).count("R") - protected
    to_the_end = ne.simulate(net, MODEL, runs=1, initial=state, rng=rng)
    return 100 * (cases_before + to_the_end.sizes[0]) / NODES


def instalments(rng, start):
    net = ne.barabasi_albert(NODES, m=4, rng=rng)
    epidemic = ne.simulate(net, MODEL, runs=1, initial=10, history=True, rng=rng)
    infected = {"no doses": 100 * epidemic.sizes[0] / NODES}
    for name, plan in PLANS.items():
        infected[name] = follow_plan(net, epidemic.state(start), plan, rng)
    return infected


STARTS = [0.4, 1.6]
lots = ne.sweep(instalments, {"start": STARTS}, 2 * EPIDEMICS, chapter.rng("lots"))

# %% tags=["remove-input"]
table(
    {"Plan": lots}
    | {f"First lot at {start}": [lots[plan][i] for plan in lots] for i, start in enumerate(STARTS)},
    caption=f"The percentage ever infected, with five lots of doses at intervals of {INTERVAL}.",
)
early, late = lots.derive(lambda mean: mean["move to the middle"] - mean["keep to the hubs"])
say(f"""Run for run, moving after the early start costs {typeset(early)} points, since it passes over hubs that could still be saved. After the late start it gains {typeset(-late)}, but by then no blind plan
achieves much.

We have tried one kind of network, one coverage and a perfect vaccine. There the advice is plain: **aim early, at the best connected who are still
susceptible**. That aim evolves by itself, as the hubs are used up.""")

# %% [markdown]
# ## Summary
#
# - With random wiring, a node counts towards the reproduction number in proportion to $k(k-1)$.
# - Random doses must then cover $1-1/R_0$, with hubs or without. Aiming needs a small fraction of that where hubs dominate, and more than half of it in the school.
# - Protecting the contacts of random people finds hubs without a map, and gets part of the gain.
# - An epidemic takes the hubs first, which brings herd immunity sooner. Its cases also lie together, which brings it later. With random wiring, and many contacts
#   that vary widely, the first effect wins.
# - In our runs, a blind aim below the hubs paid only when late. Knowing who is still susceptible was better, and aiming at the hubs early was best.
#
# [Chapter 8](real_contacts.ipynb) drops an assumption that we have made throughout: that all contacts are equal and permanent.
#
# ## Further reading
#
# - [Hiraoka et al. (2025)](../book/bibliography.md#hiraoka2025) set immunity by infection against a random vaccine on other networks.
# - [Holme et al. (2002)](../book/bibliography.md#holme2002) remove nodes to break a network up, and find that it often helps to
#   recount the degrees as the removal goes on.
#
# ## Exercises

# %% [markdown]
# ### Exercise 7.1: An imperfect vaccine (quick check)
#
# A vaccine fully protects a random 80% of those who get it, and does nothing for the rest. What random coverage gives herd immunity at $R_0=3$? Above what
# $R_0$ can no strategy give it?

# %% [markdown]
# #### Solution
#
# Now $s_k=1-0.8g$, so we need $0.8g=1-1/R_0$. The best that any strategy can do is to vaccinate everyone, which leaves $R=0.2R_0$. Aiming cannot get round this, since
# the hubs in whom the vaccine fails keep the epidemic going.

# %%
print(f"coverage: {(1 - 1 / 3) / 0.8:.3f}; largest R_0: {1 / 0.2:g}")

# %% [markdown]
# ### Exercise 7.2: Who gets named? (derivation)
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
# ### Exercise 7.3: Herd immunity with few contacts (derivation)
#
# In a randomly wired network every degree is $k$. Let $\theta$ be the chance that a given edge has not yet brought a node the infection. What share $s$ of the nodes is susceptible? Show that $R=R_0\theta^{k-2}$, and find the share immune at $R=1$.

# %% [markdown]
# #### Solution
#
# A node is susceptible if none of its edges has brought the infection, so $s=\theta^k$. Follow an edge from a susceptible node. Its far end is susceptible if the other $k-1$ edges there have brought nothing, which has chance $\theta^{k-1}$. That implies that our own
# edge has brought nothing, which has chance $\theta$. We are given this, so the conditional chance is the ratio. A new case thus has $(k-1)\theta^{k-2}$ susceptible neighbours, and $R=R_0\theta^{k-2}$. At $R=1$, $s=R_0^{-k/(k-2)}$. The code takes $R_0=2.5$.

# %%
for k in (4, 6, 45):
    print(f"k = {k}: {1 - 2.5 ** (-k / (k - 2)):.1%}")

# %% [markdown]
# ### Exercise 7.4: The wrong hubs (project)
#
# Take an Erdős–Rényi network of 4,000 nodes and mean degree 6. Add 50 clubs of 20, whose members all meet, each tied to the rest by a single edge. At $p=0.25$, give
# doses to a fifth of the 5,000 people, by degree and at random. Which leaves the smaller outbreak, and why?

# %% [markdown]
# #### Solution
#
# The club members have the largest degrees, and take all the doses. But a club is a dead end. The epidemic lives among the ordinary people, whom only the random doses reach.


# %%
def with_clubs(rng, strategy):
    ordinary = ne.erdos_renyi(4000, mean_degree=6, rng=rng).to_networkx()
    both = nx.disjoint_union(ordinary, nx.caveman_graph(50, 20))
    both.add_edges_from((club, 4000 + 20 * club) for club in range(50))
    net = ne.Network.from_networkx(both)
    rest = net.without(ne.immunise(net, 0.2, strategy, rng))
    largest = ne.percolate(rest, p=0.25, samples=10, rng=rng).largest
    return {"size": largest.mean() / 5000}


grid = {"strategy": ["degree", "random"]}
clubs = ne.sweep(with_clubs, grid, networks=5, rng=chapter.rng("clubs"))
print(f"by degree: {clubs['size'][0]}; at random: {clubs['size'][1]}")

# %% [markdown]
# ### Exercise 7.5: An old survey (project)
#
# Your list of degrees is out of date. Multiply each degree of the network with hubs by $e^{\sigma z}$, with $z$ a standard
# normal number, and protect the 5% that then seem highest. How much of the advantage over random doses survives at $\sigma=1$,
# when degrees are typically wrong by a factor of two or three?

# %% [markdown]
# #### Solution
#
# A very large $\sigma$ amounts to choosing at random, so it gives us the other end of the scale. We rank by the logarithm of
# the guess, which gives the same order and cannot overflow.


# %%
def old_survey(rng, sigma):
    net = build("hubs", rng)
    guess = np.log(np.maximum(net.degrees, 1)) + sigma * rng.normal(size=N)
    rest = net.without(np.argsort(-guess, kind="stable")[: N // 20])
    p = chance_for(net.degree_distribution)
    return {"size": ne.percolate(rest, p, samples=4, rng=rng).largest.mean() / N}


survey = ne.sweep(old_survey, {"sigma": [0, 1, 100]}, NETWORKS, chapter.rng("survey"))

# %% tags=["remove-input"]
exact, noisy, useless = survey["size"].value
say(f"""The final size is {exact:.1%} with true degrees, {noisy:.1%} at $\\sigma=1$, and
{useless:.1%} at random, so {(useless - noisy) / (useless - exact):.0%} of the advantage
survives. Noise seldom hides the largest hubs, but it hides many middling ones.""")
