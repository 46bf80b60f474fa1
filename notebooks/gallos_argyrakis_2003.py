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
import numpy as np

import netepi_core as ne
from netepi_core.reporting import Chapter, above, agrees, below, points, table

chapter = Chapter(4, quick=QUICK)
N = chapter.pick(10**5, 3000)

# %% [markdown]
# ## The model
#
# One random node is infected. In each step, every case infects each susceptible neighbour with
# chance $q$, and then recovers. The *mass* $M$ is the share of nodes ever infected. Degrees follow
# $P(k)\propto k^{-\gamma}$ (the paper's Eq. 1), up to $N/2$, with $N=10^5$.
#
# The paper has no theory, but a short argument predicts most of it. At $\gamma=2$ the hubs hold so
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
# The paper leaves the wiring partly open. We connect the nodes in falling order of degree, each to
# random nodes that still have free edges. **This is our reading, chosen because it matches**; a
# later section shows the alternatives.
#
# ## A small case
#
# Here are twenty outbreaks on one network, at $q=0.3$. Notice that none is near their mean.


# %%
def scale_free(rng, gamma=2.0, method="floor", wiring="hubs_first"):
    degrees = ne.power_law_degrees(N, gamma, 1, N // 2, rng, method=method)
    return ne.configuration_model(degrees, rng, wiring=wiring)


rng = chapter.rng("small")
sizes = ne.simulate(scale_free(rng), ne.DiscreteSIR(0.3), runs=20, rng=rng).sizes
print(*sizes, f"\nmean {sizes.mean():.0f}")

# %% [markdown]
# ## Mean mass
#
# We compare five networks. The paper does not give the small worlds' degree; we choose 4, as on the
# lattice. Nor does it give its number of runs. We use 40 networks of each kind, with a percolation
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
    return mass, [out.durations.mean() for out in outs]


samples = {
    name: ne.ensemble(
        lambda rng, build=build: mass_and_duration(build(rng), rng), 40, chapter.rng(name)
    )
    for name, build in builders.items()
}
curves = {name: ne.estimate(found) for name, found in samples.items()}


# %% tags=["hide-input"]
def show_networks(row, name, ylabel, scale, caption, alt):
    fig, ax = plt.subplots(figsize=(7, 4.4))
    for series, (label, curve) in enumerate(curves.items()):
        points(ax, q, curve[row], series, ls="-", lw=0.6, label=label)
    ax.set(xlabel="infection chance $q$", ylabel=ylabel, yscale=scale)
    fig.legend(loc="outside upper center", ncols=3)
    chapter.figure(fig, name, caption=caption, alt=alt)
    shown = [1, 9, 15, 18, 19]
    table({"$q$": q[shown]} | {label: curve[row, shown] for label, curve in curves.items()})


show_networks(
    0,
    "mass",
    "mean mass $M$",
    "linear",
    "The scale-free network's mean mass rises almost in proportion to $q$; the others "
    "stay at zero and then jump (the paper's Fig. 1).",
    "One nearly diagonal curve and four that rise sharply at different thresholds.",
)

# %% [markdown]
# The lattice's threshold is exactly $\frac12$. The unrewired ring is one-dimensional: any break stops
# the spread, so its jump moves to $q=1$ as $N$ grows.
#
# ## The distribution of mass
#
# Now the whole distribution, pooled over 100 networks (400 at $\gamma=2.9$).
# We plot the chance of each bin, with 20 bins
# to a factor of ten and one bin for each of the smallest sizes. Look for empty space.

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

# %% [markdown]
# The paper calls a distribution bimodal when an *empty* region separates its peaks. That depends on
# the bins and on the number of runs, since more runs fill more bins. Our criterion: among 1,000
# runs, we expect less than one outbreak in some stretch that spans a factor of two in size, and at
# least one beyond it. The inset gives the $\gamma$ at which that gap closes, on a grid of step 0.1
# from 2.4 to 3.8, in eight batches of eight networks. Pooling more networks closes the gap
# sooner, since each has its upper peak in a different place: at $q=0.5$ the gap is still open at
# $\gamma=2.9$ in most batches, but not in the pool of 400.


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
fig, (ax, side) = plt.subplots(1, 2, figsize=(7.6, 4), width_ratios=[2.3, 1])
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
hump = sparse[:, 9, 1:].mean(axis=0)
ax.plot(centres, np.where(hump > 0, hump, np.nan), "k", lw=1.2, label=r"$\gamma=2.9$, $q=0.5$")
ax.set(
    xscale="log",
    yscale="log",
    ylim=(1e-5, 2),
    xlabel="mass $M$",
    ylabel=r"chance of the bin $\Phi(M)$",
)
points(side, q[1:-1:2], crossover, 6, marker="o")
side.set(xlabel="infection chance $q$", ylabel=r"$\gamma$ where the gap closes", title="inset")
fig.legend(loc="outside upper center", ncols=3)
chapter.figure(
    fig,
    "distribution",
    caption=r"At $\gamma=2$ an outbreak is tiny or huge, with nothing between; at $\gamma=2.9$ middling sizes occur "
    "(the paper's Fig. 2, with its inset on the right).",
    alt="Points cluster at both ends of the mass axis, while a line for the sparse network spans the middle.",
)
table(
    {
        "$q$": chosen,
        "chance of one case only": ne.estimate(dense[:, :, 1]),
        "upper peak": peaks,
        r"$-q\ln q/(1-q)$": [-x * np.log(x) / (1 - x) for x in chosen],
    }
)
table({"$q$": q[1::4], r"$\gamma$ where the gap closes": crossover[::2]})

# %% [markdown]
# Move the slider to watch the second peak detach itself on the sparse network.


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
    caption=r"The distribution of mass at $\gamma=2.9$, as $q$ varies.",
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
# ## Are all degrees infected alike?
#
# The paper reports that "sites of different connectivity are infected with the same relative rate".
# The other three papers say that hubs are infected first and most. We measure the share left
# uninfected at $q=0.1$, averaged in both ways.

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
# ## What the paper leaves open
#
# The paper fully wires its largest hub first, and is less definite about the rest. It gives neither
# the least degree (we take 1, as its discussion implies) nor how degrees are drawn. Here are four
# readings, against its peaks of about 0.25 and 0.9.

# %%
readings = [
    (method, wiring) for method in ("discrete", "floor") for wiring in ("random", "hubs_first")
]


def upper_peaks(rng):
    return [
        ne.percolate(scale_free(rng, 2.0, *reading), [0.1, 0.8], 1, rng).largest[0] / N
        for reading in readings
    ]


by_reading = ne.estimate(ne.ensemble(upper_peaks, 30, chapter.rng("readings")))
table(
    {
        "degrees, wiring": [f"`{method}`, `{wiring}`" for method, wiring in readings],
        "peak at $q=0.1$": by_reading[:, 0],
        "peak at $q=0.8$": by_reading[:, 1],
    }
)

# %% [markdown]
# ## Verdicts
#
# Claims that rest on our reading of the network carry that proviso. The paper's claims are mostly in
# words, so each rule says how we took them; a value quoted as "close to" gets 10%, as
# in the other chapters. The [scorecard](../book/scorecard.md) has the rest.

# %% tags=["hide-input"]
READING = "with our reading of the network"
mass, duration = curves["scale-free"][0], curves["scale-free"][1]
deviation = mass[np.abs(mass.value - q).argmax()]
at = q[np.abs(mass.value - q).argmax()]
chapter.claim(
    r"At $\gamma=2$ the mean mass is almost linear in $q$",
    where="Fig. 1",
    paper=r"$M\approx q$",
    ours=f"at worst {deviation}, at $q={at}$",
    proviso=(READING, agrees(deviation, at, 0.1, rule="within 0.1 of $q$ throughout")),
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
        f"The {name} has a threshold",
        where="Fig. 1",
        paper="a sharp transition",
        ours=f"{curve[3]} at $q=0.2$; {curve[-2]} at 0.95",
        check=below(curve[3], 1e-3) & above(curve[-2], 0.9),
    )
long_ring = ne.percolate(ne.watts_strogatz(4 * N, 4, 0), 0.8, 20, chapter.rng("ring"))
ring_growth = ne.estimate(long_ring.mean_size[:, 0] / (4 * N))
chapter.claim(
    "So has the unrewired ring",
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
depth = max(gap_depth(row[1:]) for row in dense.mean(axis=0))
chapter.claim(
    r"At $\gamma=2$ the distribution is bimodal",
    where="Fig. 2",
    paper="an empty gap",
    ours=f"{depth:.2f} of 1,000 runs in the gap",
    check=below(depth, 1),
)
for column, stated in [(0, 0.25), (2, 0.9)]:
    chapter.claim(
        f"The upper peak at $q={chosen[column]}$",
        where="Fig. 2",
        paper=stated,
        ours=peaks[column],
        proviso=(READING, agrees(peaks[column], stated, stated / 10, rule="within 10%")),
    )
lead = ne.estimate(dense[:, -1, 0] - chosen[-1])
chapter.claim(
    "The upper peak lies above $q$",
    where="Fig. 2",
    paper="always",
    ours=f"by {lead} at $q=0.95$",
    proviso=(READING, above(lead, 0) & above(peaks[0], 0.1, rule="likewise at 0.1")),
)
drop = ne.estimate(dense[:, 0, 1] - dense[:, 1, 1])
chapter.claim(
    "The peak at $1/N$ falls as $q$ rises",
    where="Fig. 2",
    paper="falls",
    ours=f"by {drop} from 0.1 to 0.5",
    check=above(drop, 0),
)
depth = gap_depth(hump)
chapter.claim(
    r"At $\gamma=2.9$, $q=0.5$ the gap is gone",
    where="Fig. 2",
    paper="no empty region",
    ours=f"{depth:.0f} of 1,000 runs in the dip",
    proviso=(READING + ", pooling many networks", above(depth, 1)),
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
    "They are much shorter than on the other networks",
    where="Fig. 3",
    paper="much smaller",
    ours=f"{duration[-1]} against {curves['small world, p=1'][1, -1]} or more, at $q=1$",
    check=below(duration[-1], curves["small world, p=1"].value[1, -1] / 2, rule="under half"),
)
for name in ["lattice", "small world, p=1"]:
    steadiness = ne.estimate(samples[name], lambda mean: mean[1, 11] / mean[1, -1])
    chapter.claim(
        f"Above the threshold, duration is practically constant: {name}",
        where="Fig. 3",
        paper="ratio 1",
        ours=f"{steadiness} ($q=0.6$ over $q=1$)",
        check=agrees(steadiness, 1, 0.1),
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
# ### Exercise 4.4: Does the hump survive? (project)
#
# Wire the $\gamma=2.9$ network at random instead. Is the distribution at $q=0.5$ still free of a gap?

# %% [markdown]
# #### Solution
#
# Random wiring lets hubs join one another, which makes a core that the infection fills. A value
# below 1 means a gap.


# %%
def random_wiring(rng):
    net = scale_free(rng, 2.9, wiring="random")
    return ne.percolate(net, 0.5, 2, rng, size_bins=bins).size_counts.mean(axis=(0, 1)) / N


pooled = np.mean(ne.ensemble(random_wiring, 30, chapter.rng("hump")), axis=0)
print(f"runs in the dip: {gap_depth(pooled):.1f} at random, {gap_depth(hump):.1f} hubs first")
