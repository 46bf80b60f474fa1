# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Gallos and Argyrakis: all or nothing
#
# Release the same infection on the same network twice. Once it stops with the first case; the next
# time it reaches half the population. What does the *distribution* of outcomes look like, and what
# does its mean hide?
#
# You will learn why outbreak sizes have two peaks, how a network with giant hubs differs from a
# lattice, and how much a result can depend on details that a paper does not state.
#
# > L. K. Gallos and P. Argyrakis, "Distribution of infected mass in disease spreading in scale-free
# > networks", *Physica A* **330**, 117 (2003).

# %%
QUICK = False  # True runs in seconds, on smaller networks

# %% tags=["hide-input"]
import matplotlib.pyplot as plt
import numba
import numpy as np

import netepi_core as ne
from netepi_core.reporting import Chapter, above, agrees, below, points, say, table, typeset

chapter = Chapter(4, quick=QUICK)
N = chapter.pick(10**5, 3000)

# %% [markdown]
# ## The model
#
# One random node is infected. In each step, every case infects each susceptible neighbour with
# chance $q$, and then recovers. The *mass* $M$ is the share of nodes ever infected. Degrees follow
# $P(k)\propto k^{-\gamma}$ (the paper's Eq. 1), up to $N/2$, with $N=10^5$.
#
# The paper derives no formulas, but a short argument predicts most of its results. At $\gamma=2$ the hubs hold so
# many edges that nearly every neighbour of a node is a hub, or is close to one. Suppose that in a
# major outbreak *all* of a node's neighbours are infected. A node of degree $k$ then escapes with
# chance $(1-q)^k$. For degrees that are a continuous $k^{-2}$ law rounded down,
# $P(k)=1/k(k+1)$, and the sum can be done:
#
# $$M_{\text{major}}\approx1-\sum_{k\ge1}\frac{(1-q)^k}{k(k+1)}=\frac{-q\ln q}{1-q}.$$
#
# By the symmetry of percolation, a random seed starts such an outbreak with that same chance. So
# the mean mass is about $M_{\text{major}}^2$.
#
# The paper first joins its largest hub to random nodes, and then takes the free edges that remain in
# random order. We carry on in falling order of degree instead. **This is our reading, chosen because it
# matches** the paper's results best; a later section shows the literal one, and three others.
#
# ## A small case
#
# Here are twenty outbreaks on one network, at $q=0.3$. Notice that none is near their mean.


# %%
def scale_free(rng, gamma=2.0, method="floor", wiring="hubs_first", k_min=1):
    degrees = ne.power_law_degrees(N, gamma, k_min, N // 2, rng, method=method)
    return ne.configuration_model(degrees, rng, wiring=wiring)


rng = chapter.rng("small")
sizes = ne.simulate(scale_free(rng), ne.DiscreteSIR(0.3), runs=20, rng=rng).sizes
print(*sizes, f"\nmean {sizes.mean():.0f}")

# %% [markdown]
# ## Mean mass
#
# We compare five networks. The paper does not give the small worlds' degree; we choose 4, as on the
# lattice. Nor does it give its number of runs. We use 20 networks of each kind, with a percolation
# sweep that covers every seed, and 10 timed outbreaks on each at every $q$. Look for which curves
# have a threshold.

# %%
builders = {
    "scale-free": scale_free,
    "lattice": lambda rng: ne.square_lattice(round(N**0.5)),
    **{
        f"small world, p={p:g}": lambda rng, p=p: ne.watts_strogatz(N, 4, p, rng)
        for p in (0, 0.01, 1)
    },
}
q = np.linspace(0.05, 1, 20).round(2)


def mass_and_duration(net, rng):
    mass = ne.percolate(net, q, 4, rng).mean_size.mean(axis=0) / net.n_nodes
    outs = [ne.simulate(net, ne.DiscreteSIR(chance), 10, rng=rng) for chance in q]
    majors = [out.major(N // 100).durations for out in outs]
    durations = [out.durations.mean() for out in outs]
    return mass, durations, [major.sum() for major in majors], [len(major) for major in majors]


samples = {
    name: ne.ensemble(
        lambda rng, build=build: mass_and_duration(build(rng), rng), 20, chapter.rng(name)
    )
    for name, build in builders.items()
}
curves = {name: ne.estimate(found) for name, found in samples.items()}


# %% tags=["hide-input"]
def show_networks(row, name, ylabel, scale, caption, alt, cell=typeset):
    fig, ax = plt.subplots(figsize=(7, 4.4))
    for series, (label, curve) in enumerate(curves.items()):
        points(ax, q, curve[row], series, ls="-", lw=0.6, label=label)
    ax.set(xlabel="infection chance $q$", ylabel=ylabel, yscale=scale)
    fig.legend(loc="outside upper center", ncols=3)
    chapter.figure(fig, name, caption=caption, alt=alt)
    shown = [1, 9, 15, 18, 19]
    columns = {label: map(cell, curve[row, shown]) for label, curve in curves.items()}
    table({"$q$": q[shown]} | columns)


show_networks(
    0,
    "mass",
    "mean mass $M$",
    "linear",
    "The scale-free network's mean mass rises almost in proportion to $q$; the others "
    "stay near zero and then rise steeply (the paper's Fig. 1).",
    "One nearly diagonal curve and four that rise sharply at different thresholds.",
    cell=lambda mass: (
        f"{mass.value:.3f} ± {mass.error:.3f}" if mass.error > 5e-4 else f"{mass.value:.3f}"
    ),
)

# %% [markdown]
# The lattice's threshold is exactly $\frac12$. The unrewired ring is one-dimensional: any break stops
# the spread, so its rise moves to $q=1$ as $N$ grows.
#
# ## The distribution of mass
#
# Now the whole distribution, pooled over 100 networks (400 at $\gamma=2.9$). We plot the chance of
# each bin, with 20 bins to a factor of ten and one bin for each of the smallest sizes. Look for empty
# space. The upper peaks are narrower than a bin, so we also sample them on their own, to see their shape.

# %%
bins = np.unique(np.geomspace(1, N + 1, 101).round())
centres = np.sqrt(bins[:-1] * (bins[1:] - 1)) / N


def distribution(rng, gamma, chances):
    clusters = ne.percolate(scale_free(rng, gamma), chances, 2, rng, size_bins=bins)
    return np.column_stack([clusters.largest.mean(axis=0), clusters.size_counts.mean(axis=0)]) / N


chosen = [0.1, 0.5, 0.8, 0.95]
dense = np.array(ne.ensemble(lambda rng: distribution(rng, 2.0, chosen), 100, chapter.rng("dense")))
sparse = np.array(ne.ensemble(lambda rng: distribution(rng, 2.9, q), 400, chapter.rng("sparse")))
peaks = ne.estimate(dense[:, :, 0])


def upper_masses(rng):
    return ne.percolate(scale_free(rng), chosen, 10, rng).largest / N


upper = np.array(ne.ensemble(upper_masses, 100, chapter.rng("upper")))
standardised = (upper - upper.mean(axis=(0, 1))) / upper.std(axis=(0, 1))

# %% [markdown]
# The paper calls a distribution bimodal when an *empty* region separates its peaks. That depends on
# the bins and on the number of runs, since more runs fill more bins. Our criterion: among 1,000
# runs, we expect less than one outbreak in some stretch that spans a factor of two in size, and at
# least one beyond it. Like the paper's inset, we find the $\gamma$ at which the gap closes, on a grid of step 0.1
# from 2.4 to 3.8, in eight batches of eight networks.


# %%
def gap_depth(chances):
    """The fewest of 1,000 runs expected in a factor of two of size that has a peak beyond it."""
    beyond = 1000 * np.append(np.cumsum(chances[::-1])[::-1], 0)
    doubled = np.minimum(np.searchsorted(bins, 2 * bins[:-1]), len(chances))
    return np.min(beyond[:-1] - beyond[doubled], where=beyond[doubled] >= 1, initial=1000)


def crossover_of_batch(rng):
    """For each q, the gamma at which the gap closes, found by counting the grid points below it."""
    pooled = [
        np.mean([distribution(rng, gamma, q[1:-1:2]) for _ in range(8)], axis=0) for gamma in gammas
    ]
    has_gap = [[gap_depth(row[1:]) < 1 for row in by_q] for by_q in pooled]
    return 2.35 + 0.1 * np.sum(has_gap, axis=0)


gammas = np.linspace(2.4, 3.8, 15)
crossovers = ne.ensemble(crossover_of_batch, 8, chapter.rng("crossover"))
crossover = ne.estimate(crossovers)

# %% tags=["hide-input"]
fig, panels = plt.subplot_mosaic("aa;bc", figsize=(7, 6.4), height_ratios=[1.35, 1])
ax, zoom, side = panels.values()
deviations = np.arange(-3.5, 3.6, 0.5)
for series, chance in enumerate(chosen):
    found = ne.estimate(dense[:, series, 1:])
    points(
        ax,
        centres[found.value > 0],
        found[found.value > 0],
        series,
        ms=3.5,
        label=rf"$\gamma=2$, $q={chance}$",
    )
    density = [np.histogram(x, deviations)[0] / (0.5 * len(x)) for x in standardised[..., series]]
    points(zoom, deviations[1:] - 0.25, ne.estimate(density), series, ms=3)
x = np.linspace(-3.5, 3.5, 71)
zoom.plot(x, np.exp(-(x**2) / 2) / np.sqrt(2 * np.pi), "k--", lw=1)
zoom.set(xlabel="standard deviations from the peak", ylabel="density", title="(b) upper peaks")
hump = sparse[:, 9, 1:].mean(axis=0)
ax.plot(centres, np.where(hump > 0, hump, np.nan), "k", lw=1.2, label=r"$\gamma=2.9$, $q=0.5$")
ax.set(
    xscale="log",
    yscale="log",
    ylim=(1e-5, 2),
    xlabel="mass $M$",
    ylabel=r"chance of the bin $\Phi(M)$",
    title="(a) all outbreaks",
)
points(side, q[1:-1:2], crossover, 6, marker="o")
side.set(
    xlabel="infection chance $q$",
    ylabel=r"$\gamma$ where the gap closes",
    title="(c) the crossover",
)
fig.legend(loc="outside upper center", ncols=3)
chapter.figure(
    fig,
    "distribution",
    caption=r"At $\gamma=2$ an outbreak is tiny or huge, with nothing between; at $\gamma=2.9$ middling sizes occur "
    "(the paper's Fig. 2; the line is simulated too). Panel b magnifies the upper peaks, against a "
    "dashed Gaussian. Panel c is the paper's inset.",
    alt="Points cluster at both ends of the mass axis, while a line for the sparse network spans the middle.",
)
table(
    {
        "$q$": chosen,
        "chance of one case only": ne.estimate(dense[:, :, 1]),
        "upper peak": peaks,
        "its width": upper.std(axis=(0, 1)).round(4),
        r"$-q\ln q/(1-q)$": [-x * np.log(x) / (1 - x) for x in chosen],
    }
)
table({"$q$": q[1::4], r"$\gamma$ where the gap closes": crossover[::2]})
dip = ne.estimate(sparse[:, 9, 1:], gap_depth)
say(rf"""Pooling more networks closes the gap sooner, since each has its upper peak in a different place.
At $q=0.5$ it closes at $\gamma$ = {crossover[4]} in batches of eight. Yet in the pool of 400 at
$\gamma=2.9$, the emptiest stretch already holds {dip} of 1,000 runs.""")

# %% [markdown]
# On the site or in Jupyter, move the slider to watch the second peak detach itself on the sparse network.


# %% tags=["hide-input"]
def draw_distribution(ax, chance):
    found = sparse[:, list(q).index(chance), 1:].mean(axis=0)
    ax.plot(centres, np.where(found > 0, found, np.nan), "o", ms=3.5, label="γ = 2.9")
    ax.set(
        xscale="log",
        yscale="log",
        xlim=(0.7 / N, 1),
        ylim=(1e-5, 1.5),
        xlabel="mass M",
        ylabel="chance of the bin",
    )


chapter.slider(
    draw_distribution,
    "slider",
    values=list(q),
    label="q",
    start=9,
    caption=r"At $\gamma=2.9$ the tail grows into a hump near $q=0.5$, and then breaks away.",
    alt="A falling distribution with a hump at large mass.",
)

# %% [markdown]
# ## Duration
#
# An outbreak lasts as many steps as its longest chain of infection, counting the seed's own step.
# Hubs make every chain short.

# %% tags=["hide-input"]
show_networks(
    1,
    "duration",
    "mean duration (steps)",
    "log",
    "On the scale-free network an outbreak is over in a few steps, whatever $q$ (the paper's Fig. 3).",
    "The scale-free curve stays below ten steps while the others climb to hundreds or more.",
)

# %% [markdown]
# Above their thresholds the lattice and the rewired rings look level on this scale. The lattice is,
# but outbreaks on the rings take two or three times as long just above the threshold as at $q=1$, where an
# outbreak's duration simply measures the network's longest shortest path from the seed.
#
# ## Are all degrees infected alike?
#
# The paper reports that "sites of different connectivity are infected with the same relative rate",
# at all times. The other three papers say that hubs are infected first and most. We measure the share
# left uninfected at the end, at $q=0.1$, over all runs and over the major outbreaks.

# %%
degree_bins = np.array([1, 2, 4, 10, 30, 100, 1000, N])


def uninfected(rng):
    out = ne.simulate(scale_free(rng), ne.DiscreteSIR(0.1), 200, by_degree=True, rng=rng)
    rows = []
    for runs in (out, out.major(N // 100)):
        nodes = len(runs) * out.nodes_by_degree
        rows.append(
            [
                np.histogram(out.degrees, degree_bins, weights=w)[0]
                for w in (nodes - runs.sizes_by_degree.sum(axis=0), nodes)
            ]
        )
    return rows


left = ne.ensemble(uninfected, 40, chapter.rng("uninfected"))
share_left = ne.estimate(left, lambda mean: (mean[:, 0] / mean[:, 1]).round(12))
table(
    {
        "degree from": degree_bins[:-1],
        "uninfected, all runs": share_left[0],
        "uninfected, major outbreaks": [f"{x:.3f}" for x in share_left.value[1]],
    }
)

# %% [markdown]
# Both sides have a point. Over all runs the share is flat for large degrees, so on logarithmic axes
# the uninfected follow the original power law, scaled down. But that constant is simply the share of
# runs that died at once. In the runs that spread, no hub escapes.
#
# ## Does the starting point matter?
#
# The paper's main conclusion is that it does. It also says that Moreno and colleagues found no second
# peak at $\gamma=3$, though their Fig. 4 (our [Figure 3.5](moreno_2002.ipynb)) is offered as evidence of a gap. We test
# both, the second on their network and at their $q=0.09$.


# %%
def taking_off(rng):
    net, model = scale_free(rng), ne.DiscreteSIR(0.1)
    outs = [ne.simulate(net, model, 50, initial_degree=k, rng=rng) for k in (1, (100, N))]
    return [np.mean(out.sizes >= N // 100) for out in outs]


def size_chances(net, chance, rng):
    return (
        ne.percolate(net, chance, 2, rng, size_bins=bins).size_counts.mean(axis=(0, 1))
        / net.n_nodes
    )


from_leaf, from_hub = ne.estimate(ne.ensemble(taking_off, 20, chapter.rng("starts")))
grown = ne.ensemble(
    lambda rng: size_chances(ne.barabasi_albert(N, 3, rng), 0.09, rng), 40, chapter.rng("grown")
)
grown_depth = ne.estimate(grown, gap_depth)

# %% tags=["remove-input"]
say(rf"""At $q=0.1$ an outbreak takes off with chance {from_leaf} from a node of degree 1, and
{from_hub} from one of degree 100 or more. On the network of Moreno and colleagues the
emptiest stretch holds {grown_depth.value:.1f} of 1,000 runs, so it does have a gap. The
exponent alone does not decide: their least degree is 3, where here it is 1 (see Exercise 4.4).""")

# %% [markdown]
# ## What the paper leaves open
#
# The paper gives neither the least degree (we take 1, as its discussion implies) nor how degrees are
# drawn: from a discrete power law, or from a continuous one rounded down. And its wiring can be taken
# literally, which the notebook also implements: after the largest hub, free edges go in random order to random nodes.
# We compare five readings with what the paper describes: peaks near 0.25 and 0.9, no outbreaks of two
# cases at $q=0.5$, and middling outbreaks (0.1% to 3% of the nodes) at $\gamma=2.9$.


# %% tags=["hide-input"]
@numba.njit(nogil=True)
def literal_edges(free, order, rng):
    """Join each node of `order` to a random open node; give a node up after 100 failures in a row."""
    n = n_open = len(free)
    open_nodes, edges, taken, count = np.arange(n), np.empty((len(order), 2), np.int64), {-1}, 0
    for node in order:
        failures = 0
        while free[node]:
            place = int(rng.random() * n_open)
            other = open_nodes[place]
            key = min(node, other) * n + max(node, other)
            if not free[other]:
                n_open -= 1
                open_nodes[place] = open_nodes[n_open]
            elif other != node and key not in taken:
                taken.add(key)
                edges[count, 0], edges[count, 1] = node, other
                free[node], free[other], count = free[node] - 1, free[other] - 1, count + 1
                break
            elif (failures := failures + 1) == 100:
                free[node] = 0
    return edges[:count]


def literal(rng, gamma):
    degrees = ne.power_law_degrees(N, gamma, 1, N // 2, rng, method="floor")
    stubs = rng.permutation(np.repeat(np.arange(N), degrees))
    order = np.append(np.full(degrees.max(), degrees.argmax()), stubs)
    return ne.Network.from_edges(literal_edges(degrees, order, rng))


# %%
readings = {
    "discrete, random pairs": lambda rng, gamma: scale_free(rng, gamma, "discrete", "random"),
    "discrete, hubs first": lambda rng, gamma: scale_free(rng, gamma, "discrete"),
    "rounded, random pairs": lambda rng, gamma: scale_free(rng, gamma, "floor", "random"),
    "rounded, literal": literal,
    "**rounded, hubs first**": scale_free,
}


def features(build, rng):
    at_2 = ne.percolate(build(rng, 2.0), [0.1, 0.8, 0.5], 1, rng, size_bins=[2, 3])
    at_29 = ne.percolate(build(rng, 2.9), 0.5, 1, rng, size_bins=[N // 1000, 3 * N // 100])
    return (
        np.array([*at_2.largest[0, :2], *at_2.size_counts[0, ::2, 0], at_29.size_counts.sum()]) / N
    )


by_reading = ne.estimate(
    ne.ensemble(
        lambda rng: [features(b, rng) for b in readings.values()], 20, chapter.rng("readings")
    )
)
table(
    {
        "degrees, wiring": readings,
        "peak, $q=0.1$": by_reading[:, 0],
        "peak, $q=0.8$": by_reading[:, 1],
        "two cases, $q=0.5$": by_reading[:, 3],
        r"middling, $\gamma=2.9$": by_reading[:, 4],
    }
)

# %% [markdown]
# No reading gives everything. Ours misses one detail, the outbreaks of two cases that the paper sees at
# $q=0.1$. The literal one has those at $q=0.5$ too, and keeps a gap at $\gamma=2.9$.

# %% [markdown]
# ## Verdicts
#
# Claims that rest on our reading of the network carry that proviso. The paper's claims are mostly in
# words, so each rule says how we took them; a value quoted as "close to" gets 10%, as
# in the other chapters. The [scorecard](../book/scorecard.md) has the rest. One remark has no verdict:
# that the crossover "does not directly correspond" to the threshold, which no measurement could refute.

# %% tags=["hide-input"]
READING = "with our reading of the network"
mass, duration = curves["scale-free"][0], curves["scale-free"][1]
shortfall = ne.estimate(samples["scale-free"], lambda mean: q - mean[0])
chapter.claim(
    r"At $\gamma=2$ the mean mass is almost linear in $q$",
    where="Fig. 1",
    paper=r"$M\approx q$",
    ours=f"$q-M$ is at most {shortfall.value.max():.3f}",
    proviso=(READING, agrees(shortfall, 0, 0.1, rule="within 0.1 of $q$ throughout")),
)
chapter.claim(
    "The scale-free network shows no threshold",
    where="Fig. 1",
    paper="$M>0$",
    ours=f"{mass[0]} at $q=0.05$",
    check=above(mass[0], N**-0.5, rule=r"above $1/\sqrt N$"),
)
for name in ["lattice", "small world, p=0.01", "small world, p=1"]:
    curve = curves[name][0]
    chapter.claim(
        f"There is a threshold: {name}",
        where="Fig. 1",
        paper="a sharp transition",
        ours=f"{curve.value[3]:.5f} at $q=0.2$; {curve.value[-2]:.3f} at 0.95",
        check=below(curve[3], 1e-3) & above(curve[-2], 0.9),
    )
long_ring = ne.percolate(ne.watts_strogatz(4 * N, 4, 0), 0.8, 20, chapter.rng("ring"))
ring_growth = ne.estimate(long_ring.mean_size[:, 0] / (4 * N))
chapter.claim(
    "There is a threshold: small world, p=0",
    where="Fig. 1",
    paper="a critical point",
    ours=f"{curves['small world, p=0'][0, 15]} at $q=0.8$; {ring_growth} with $4N$ nodes",
    check=agrees(
        ring_growth,
        curves["small world, p=0"].value[0, 15],
        0.1 * curves["small world, p=0"].value[0, 15],
        rule="mass independent of $N$, to 10%",
    ),
    proviso=(
        "in a finite ring; the critical point of an infinite one is $q=1$",
        below(curves["small world, p=0"][0, 9], 1e-3, rule="under 0.001 at $q=0.5$")
        & above(curves["small world, p=0"][0, -1], 0.9, rule="over 0.9 at 1"),
    ),
)
depths = ne.estimate(dense, lambda mean: [gap_depth(row[1:]) for row in mean])
chapter.claim(
    r"At $\gamma=2$ the distribution is bimodal",
    where="Fig. 2",
    paper="an empty gap",
    ours=f"{depths.value.max():.2f} of 1,000 runs in the gap",
    check=below(depths, 1, rule="below 1 at each $q$"),
)
few_cases = ne.estimate(1000 * dense[:, :, 2:][..., centres[1:] < 0.01].sum(axis=2))
chapter.claim(
    r"For $q\ge0.5$ the lower peak is a single point, at $1/N$",
    where="Fig. 2",
    paper="one point",
    ours=f"{few_cases.value[1:].max():.2f} of 1,000 runs are minor but larger",
    proviso=(READING, below(few_cases[1:], 1)),
)
chapter.claim(
    "At $q=0.1$ there is a second point, at $2/N$",
    where="Fig. 2",
    paper="two points",
    ours=f"chance {typeset(ne.estimate(dense[:, 0, 2]))}; with literal wiring {by_reading[3, 2]}",
    check=above(ne.estimate(dense[:, 0, 2]), 0.001, rule="above 1 run in 1,000"),
    proviso=(
        "with literal wiring, which has it at $q=0.5$ too",
        above(by_reading[3, 2], 0.001, rule="above 1 run in 1,000"),
    ),
)


def skewness_and_kurtosis(raw):
    mean, second, third, fourth = raw
    variance = second - mean**2
    skewness = (third - 3 * mean * variance - mean**3) / variance**1.5
    return skewness, (fourth - 4 * mean * third + 6 * mean**2 * second - 3 * mean**4) / variance**2


moments = np.stack([np.mean(standardised**power, axis=1) for power in (1, 2, 3, 4)], axis=1)
shape = ne.estimate(moments, skewness_and_kurtosis)
chapter.claim(
    "The upper peak is Gaussian",
    where="Fig. 2",
    paper="skewness 0, kurtosis 3",
    ours=f"{typeset(shape[0, 1])} and {shape[1, 1]}, at $q=0.5$",
    check=agrees(shape[0], 0, 0.5, rule="skewness within 0.5 of 0 at each $q$")
    & agrees(shape[1], 3, 1, rule="kurtosis within 1 of 3"),
)
for column, stated in [(0, 0.25), (2, 0.9)]:
    chapter.claim(
        f"The upper peak at $q={chosen[column]}$",
        where="Fig. 2",
        paper=stated,
        ours=peaks[column],
        proviso=(READING, agrees(peaks[column], stated, stated / 10, rule="within 10%")),
    )
lead = ne.estimate(dense[:, :, 0] - chosen)
chapter.claim(
    "The upper peak lies between $q$ and 1",
    where="Fig. 2",
    paper="always",
    ours=f"above $q$ by {lead[-1]} at $q=0.95$",
    proviso=(READING, above(lead, 0, rule="above $q$ at each $q$") & below(peaks, 1)),
)
drop = ne.estimate(dense[:, 0, 1] - dense[:, 1, 1])
chapter.claim(
    "The peak at $1/N$ falls as $q$ rises",
    where="Fig. 2",
    paper="falls",
    ours=f"by {drop} from 0.1 to 0.5",
    check=above(drop, 0),
)
chapter.claim(
    "The starting point decides whether an outbreak takes off",
    where="abstract",
    paper="very important",
    ours=f"chance {from_leaf} from degree 1; {from_hub} from a hub",
    check=below(from_leaf, 0.5, rule="under half from degree 1")
    & above(from_hub, 0.5, rule="over half from a hub"),
)
lattice = ne.percolate(
    builders["lattice"](None),
    [0.1, 0.8],
    10,
    chapter.rng("lattice"),
    size_bins=[1, N / 1000, 0.9 * N, 2 * N],
)
one_peak = ne.estimate(lattice.size_counts[:, [0, 1], [0, 2]] / lattice.n_nodes)
chapter.claim(
    "A lattice has one peak, near 0 or near 1",
    where="after Fig. 2",
    paper="one or the other",
    ours=f"{one_peak.value[0]:.1%} under 0.001 at $q=0.1$; {one_peak.value[1]:.1%} over 0.9 at 0.8",
    check=above(one_peak, 0.9, rule="each above 90%"),
)
chapter.claim(
    r"At $\gamma=2.9$, $q=0.5$ the gap is gone",
    where="Fig. 2",
    paper="no empty region",
    ours=f"{dip} of 1,000 runs in the dip",
    proviso=(READING + ", pooling many networks", above(dip, 1)),
)
# Half of the networks locate the hump and the dip before it; the other half measure them.
by_octave = np.add.reduceat(sparse[:, 9, 1:], np.arange(0, len(centres), 6), axis=1)
guide, rest = by_octave[::2].mean(axis=0), by_octave[1::2]
top = np.argmax(guide - np.minimum.accumulate(guide))
hump_height = ne.estimate(rest[:, top] - rest[:, guide[: top + 1].argmin()])
chapter.claim(
    "A secondary hump remains, and is not noise",
    where="Fig. 2",
    paper="a hump",
    ours=f"its chance exceeds the dip's by {hump_height}",
    proviso=(READING, above(hump_height, 0)),
)
chapter.claim(
    r"Moreno and colleagues' network, with $\gamma=3$, shows no bimodality",
    where="after Fig. 2",
    paper="no gap",
    ours=f"a gap that holds {grown_depth.value:.1f} of 1,000 runs",
    check=above(grown_depth, 1),
)
shift = ne.estimate(crossovers, lambda mean: mean[-1] - mean[0])
chapter.claim(
    r"The gap closes at a $\gamma$ that depends on $q$",
    where="Fig. 2, inset",
    paper="a function of $q$",
    ours=f"{crossover[0]} at 0.1; {crossover[-1]} at 0.9",
    proviso=("with our criterion for a gap", above(shift, 0, rule="the two differ")),
)
rise = ne.estimate(samples["scale-free"], lambda mean: mean[1, -1] / mean[1, 1])
chapter.claim(
    "Scale-free outbreaks lengthen slowly with $q$",
    where="Fig. 3",
    paper="a slow increase",
    ours=f"× {rise} from 0.1 to 1",
    check=above(rise, 1) & below(rise, 10, rule="below the tenfold rise in $q$"),
)
chapter.claim(
    "Scale-free outbreaks are much shorter than on the other networks",
    where="Fig. 3",
    paper="much smaller",
    ours=f"{duration[-1]} against {curves['small world, p=1'][1, -1]} or more, at $q=1$",
    check=below(duration[-1], curves["small world, p=1"].value[1, -1] / 2, rule="under half"),
)


def lengthening(name, start):
    """The duration of major outbreaks at q[start], over that at q = 1."""
    return ne.estimate(
        samples[name], lambda mean: np.divide(*(mean[2, [start, -1]] / mean[3, [start, -1]]))
    )


on_lattice = lengthening("lattice", 11)
chapter.claim(
    "Above its threshold, an epidemic on the lattice has a practically constant duration",
    where="Fig. 3",
    paper="ratio 1",
    ours=f"against $q=1$, {on_lattice} times as long at $q=0.6$",
    check=agrees(on_lattice, 1, 0.1),
)
rewired, barely = lengthening("small world, p=1", 11), lengthening("small world, p=0.01", 15)
chapter.claim(
    "Above its threshold, an epidemic on a small world has a practically constant duration",
    where="Fig. 3",
    paper="ratio 1",
    ours=f"against $q=1$, {rewired} times as long at $q=0.6$, $p=1$, and {barely} at $q=0.8$, $p=0.01$",
    check=agrees(rewired, 1, 0.1) & agrees(barely, 1, 0.1),
)
flat = ne.estimate(
    left,
    lambda mean: [
        mean[0, 0, -1] / mean[0, 1, -1] / (mean[0, 0, -3] / mean[0, 1, -3]),
        mean[1, 0, -1] / mean[1, 1, -1] / (mean[1, 0, 0] / mean[1, 1, 0]),
    ],
)
chapter.claim(
    "All degrees are infected at the same relative rate",
    where="after Fig. 3",
    paper="ratio 1",
    ours=f"hubs / degree 1 in major outbreaks: {flat[1]}; hubs / degrees 30–99 in all runs: {flat[0]}",
    check=agrees(flat[1], 1, 0.1),
    proviso=("only for large degrees, averaged with the runs that died", agrees(flat[0], 1, 0.1)),
)
chapter.verdicts()

# %% [markdown]
# ## Exercises

# %% [markdown]
# ### Exercise 4.1: The first peak (quick check)
#
# What is the chance that an outbreak stops at its seed? Compare with the table at $q=0.5$.

# %% [markdown]
# #### Solution
#
# It is $\sum_kP(k)(1-q)^k$, which is exactly the sum that gave $1-M_{\text{major}}$.

# %%
k = np.arange(1, 200)
print(f"{np.sum(0.5**k / (k * (k + 1))):.3f} against {ne.estimate(dense[:, 1, 1])}")

# %% [markdown]
# ### Exercise 4.2: Do the sum (derivation)
#
# Show that $\sum_{k\ge1}x^k/k(k+1)=1+(1-x)\ln(1-x)/x$.

# %% [markdown]
# #### Solution
#
# Split $1/k(k+1)=1/k-1/(k+1)$. The first sum is $-\ln(1-x)$, and the second is
# $(-\ln(1-x)-x)/x$. Subtract.

# %%
x = 0.7
print(f"{np.sum(x**k / (k * (k + 1))):.6f} {1 + (1 - x) * np.log(1 - x) / x:.6f}")

# %% [markdown]
# ### Exercise 4.3: Is it really a line? (derivation)
#
# Use $M\approx M_{\text{major}}^2$ to find how $M/q$ behaves as $q\to0$.

# %% [markdown]
# #### Solution
#
# $M/q\approx q\ln^2q\to0$. The "linear" law is a good description of the middle range only.

# %%
table(
    {
        "$q$": q[:3],
        "predicted $M/q$": q[:3] * (np.log(q[:3]) / (1 - q[:3])) ** 2,
        "measured": (mass.value / q)[:3].round(2),
    }
)

# %% [markdown]
# ### Exercise 4.4: Open the gap (project)
#
# Raise the least degree of the $\gamma=2.9$ network from 1 to 2. Is the distribution at $q=0.5$ still
# free of a gap?

# %% [markdown]
# #### Solution
#
# With no dead ends, the clusters round the hubs join into one. A value below 1 means a gap.


# %%
def no_dead_ends(rng):
    return size_chances(scale_free(rng, 2.9, k_min=2), 0.5, rng)


pooled = np.mean(ne.ensemble(no_dead_ends, 30, chapter.rng("hump")), axis=0)
print(f"runs in the dip: {gap_depth(pooled):.1f}, against {gap_depth(hump):.1f} before")
