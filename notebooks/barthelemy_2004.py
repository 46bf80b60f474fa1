# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Barthélemy, Barrat, Pastor-Satorras and Vespignani: how fast, and who first?
#
# A new epidemic is supposed to grow exponentially. Yet in 1989 the total of AIDS cases in the
# United States had been growing only as the cube of time, so that each doubling took longer than
# the last. Had people changed their behaviour?
# [Colgate et al. (1989)](../book/bibliography.md#colgate1989) offered another explanation. In
# their model a wave of infection fills the groups at highest risk, and then moves on to those at
# lower risk, slowing as it goes.
#
# Anyone who has to stop an epidemic needs to know about such things. Who is infected first? How
# much time is there to act? And does a fast start mean a fast epidemic?
# [Barthélemy et al. (2004)](../book/bibliography.md#barthelemy2004) put these questions to a
# scale-free network. They find that the infection takes the hubs first, and then runs down through
# ever smaller degrees, in what they call a *cascade*. We shall watch the cascade, derive the speed
# of its start, and see why that speed does not last.
#
# > M. Barthélemy, A. Barrat, R. Pastor-Satorras and A. Vespignani, "Velocity and hierarchical spread
# > of epidemic outbreaks in scale-free networks", *Physical Review Letters* **92**, 178701 (2004).
# > Equation numbers are the paper's.

# %%
QUICK = False  # True runs in seconds, with fewer networks and runs

# %% tags=["hide-input"]
from itertools import pairwise

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
from scipy.interpolate import CubicSpline
from scipy.optimize import curve_fit

import netepi_core as ne
from netepi_core.reporting import Chapter, above, agrees, below, points, say, table, unanimous
from netepi_core.theory import growth  # the paper's equations, as functions

chapter = Chapter(5, quick=QUICK)
SERIES = {2: 1, 4: 0, 6: 5, 8: 2, 10: 4, 12: 3, 14: 1, 20: 6}  # the colour and marker of each m

# %% [markdown]
# ## A small case
#
# The paper uses the simplest model of the [primer](primer.ipynb), SI. In each step, every case
# infects each susceptible neighbour with chance $\lambda$ (the primer's $p$), and nobody recovers.
# That suits a lifelong infection such as HIV, and the first days of many others. On a connected
# network everyone is infected in the end, so all the interest lies in *when*. Here is the whole
# model, written to record just that.


# %%
def infection_steps(graph, seed, chance, rng):
    """Run SI to its end, and return the step at which each node was infected."""
    caught_at, step = {seed: 0}, 0
    while len(caught_at) < len(graph):
        step += 1
        for node in list(caught_at):  # a copy, so that new cases wait a step
            for neighbour in graph[node]:
                if neighbour not in caught_at and rng.random() < chance:
                    caught_at[neighbour] = step
    return caught_at


# %% [markdown]
# The paper's networks are those of Barabási and Albert (BA), in which each newcomer joins $m$ older
# nodes. So $m$ is the least degree, and $2m$ is the mean. We grow one of 80 nodes, and seed the
# last to arrive, which has only two contacts.

# %%
small = ne.barabasi_albert(80, m=2, rng=chapter.rng("small"))
graph, newest = small.to_networkx(), 79
rng = chapter.rng("one outbreak")
caught_at = infection_steps(graph, seed=newest, chance=0.05, rng=rng)

# %% tags=["hide-input"]
in_order = list(caught_at)  # a dict remembers the order in which it was filled
rank = np.argsort(np.argsort(-small.degrees, kind="stable"))  # 0 for the largest hub
spiral = np.sqrt(rank + 0.5) * np.exp(2.4j * rank)  # evenly spaced, like a sunflower's seeds
places = np.round(np.column_stack([spiral.real, spiral.imag]), 2)
fig, axes = plt.subplots(1, 3, figsize=(7.6, 2.8))
for ax, cases in zip(axes, [15, 40, 65], strict=True):
    nx.draw_networkx_edges(graph, places, ax=ax, edge_color="0.86", width=0.5)
    colours = ["C1" if node in in_order[:cases] else "white" for node in range(len(graph))]
    ax.scatter(*places.T, s=9 * small.degrees, c=colours, edgecolors="k", linewidths=0.5, zorder=3)
    ax.scatter(*places[newest], s=110, marker="*", c="k", zorder=4)
    ax.set_title(f"{cases} cases, step {caught_at[in_order[cases - 1]]}", loc="center")
    ax.set_axis_off()
chapter.figure(
    fig,
    "small-case",
    caption="""The hubs, drawn large and at the centre, fill first. This is one SI outbreak on 80
    nodes, from the seed marked with a star.""",
    alt="""Three drawings of one network as infection spreads. The large nodes fill early, and those
    left at the end are small.""",
)

rng = chapter.rng("many outbreaks")
orders = np.array([list(infection_steps(graph, newest, 0.05, rng)) for _ in range(100)])
first_ten, last_ten = small.degrees[orders[:, 1:11]], small.degrees[orders[:, -10:]]
say(f"""One outbreak is an anecdote, so we repeat it a hundred times. The mean degree of this network
is {small.degrees.mean():.1f}. But the first ten nodes to catch the infection have, on average,
{first_ten.mean():.1f} contacts, and the last ten only {last_ten.mean():.1f}. The whole chapter grows
from this observation. The early cases are well connected, so they pass the infection on quickly; and
they are soon used up, so it must move on to smaller degrees.""")

# %% [markdown]
# ## The cascade
#
# When $\lambda$ is small, little changes in one step, and we may treat time as continuous and
# $\lambda$ as a rate. Write $I$ for the number of cases among the $N$ nodes, and $i=I/N$ for the
# prevalence. If everyone had $\langle k\rangle$ contacts, each infected with chance $i$, the
# susceptible share $1-i$ would be infected at the rate $\lambda\langle k\rangle i$:
#
# $$\frac{di}{dt}=\lambda\langle k\rangle\,i\,(1-i).\tag{1}$$
#
# To ask who is first we must tell the nodes apart, so we sort them into classes by degree, as in
# the primer. Let $i_k$ be the share of class $k$ that is infected, and let $\Theta$ be the chance
# that an edge of a susceptible node leads to a case. A node with $k$ edges is infected at the rate
# $\lambda k\Theta$, so
#
# $$\frac{di_k}{dt}=\lambda k\,(1-i_k)\,\Theta.\tag{2}$$
#
# The paper learns much from this without knowing $\Theta$. The share $s_k=1-i_k$ that is still
# susceptible obeys $ds_k/dt=-\lambda k\Theta s_k$, or $d\ln s_k/dt=-\lambda k\Theta$, and so
#
# $$s_k(t)=s_k(0)\,e^{-\lambda k\Phi(t)},\qquad\Phi(t)=\int_0^t\Theta(t')\,dt'.$$
#
# Here $\Phi$ is the time for which a typical edge has been exposed to infection so far. It is the
# same for every class, and it only increases. With few seeds, a class is half infected when
# $\lambda k\Phi=\ln2$, so one with twice the degree gets there on half the exposure. The classes
# must fall in order, from the top down.
#
# Let us watch them, on networks of the paper's size. Large degrees are rare, so we gather the
# classes into bands. The paper states neither $\lambda$ nor the number of seeds. We choose a
# $\lambda$ so small that time is as good as continuous, and here we take ten random seeds. With
# `by_degree=True`, `ne.simulate` counts the cases of each class apart.

# %%
N, SEEDS = 10**4, 10
RATE = 1e-4  # lambda, the chance of transmission along an edge in one step
SI = ne.DiscreteSI(RATE)
NETWORKS = chapter.pick(paper=40, quick=3)
FEW = chapter.pick(paper=10, quick=3)  # networks, where the result is less noisy
RUNS = chapter.pick(paper=25, quick=5)  # on each network
steps = np.arange(0, 12_001, 100)


def share_infected(out, lowest, limit=np.inf):
    """The mean share infected at each time, where lowest <= degree < limit."""
    chosen = (out.degrees >= lowest) & (out.degrees < limit)
    cases = out.infected_by_degree.mean(axis=0)  # rows: times; columns: degrees
    return cases[:, chosen].sum(axis=1) / out.nodes_by_degree[chosen].sum()


def by_band(rng, bands=((4, 10), (10, 30), (30, 100), (100, np.inf))):
    net = ne.barabasi_albert(N, m=4, rng=rng)
    out = ne.simulate(net, SI, RUNS, SEEDS, times=steps, by_degree=True, rng=rng)
    shares = [share_infected(out, lowest, limit) for lowest, limit in bands]
    return {"shares": shares, "prevalence": out.infected.mean(axis=0) / N}


wave = ne.sweep(by_band, networks=FEW, rng=chapter.rng("wave"))

# %% tags=["hide-input"]
labels = {
    "degree 4 to 9": (7100, 0.5, "left"),
    "10 to 29": (6600, 0.725, "left"),
    "30 to 99": (5480, 0.85, "left"),
    "degree 100\nor more": (2700, 0.72, "right"),
}
fig, ax = plt.subplots(figsize=(7, 3.8))
for series, (name, (x, y, side)) in enumerate(labels.items()):
    share = wave["shares"][series]
    points(ax, steps[::2], share[::2], series, ls="-", lw=0.7, label=name.replace("\n", " "))
    ax.text(x, y, name, color=f"C{series}", ha=side, va="center", fontsize=12)
ax.set(xlabel="step $t$", ylabel="share of the band infected", xlim=(-200, 10_100))
chapter.figure(
    fig,
    "bands",
    caption="""The cascade, on BA networks of $10^4$ nodes with $m=4$. Each band of degrees is
    infected before the one below it.""",
    alt="Four S-shaped curves side by side, in order of degree, with the highest degrees first.",
)


def lead_of_the_top(rng):
    """The prevalence at which half of the best-connected 1% have been infected."""
    nets = {"BA": ne.barabasi_albert(N, 4, rng), "ER": ne.erdos_renyi(N, mean_degree=8, rng=rng)}
    leads = {}
    for name, net in nets.items():
        out = ne.simulate(net, SI, runs=RUNS, initial=SEEDS, times=steps, by_degree=True, rng=rng)
        top = share_infected(out, lowest=np.quantile(net.degrees, 0.99))
        leads[name] = np.interp(0.5, top, share_infected(out, lowest=0))
    return leads


lead = ne.sweep(lead_of_the_top, networks=FEW, rng=chapter.rng("lead"))
say(rf"""**With random wiring, the best-connected classes fill first, and the least connected
last.** A BA network is not wired quite at random, but it keeps the order. Half of its best-connected
1% are infected by the time that the prevalence reaches {lead["BA"].value:.0%}, while the epidemic
still looks small.

The wiring matters because we gave every class the same $\Theta$. Hubs that keep to themselves can
be the last to fall, as Exercise 5.6 shows. On the site or in Jupyter, move the slider to watch the
wave pass down the degrees.""")

# %% tags=["hide-input"]
LOWER_ENDS = [4, 8, 16, 32, 64, 128]
fine_bands = list(pairwise([*LOWER_ENDS, np.inf]))
fine = ne.sweep(lambda rng: by_band(rng, fine_bands), networks=FEW, rng=chapter.rng("fine bands"))


def draw_cascade(ax, step):
    shares = [np.interp(step, steps, share) for share in fine["shares"].value]
    prevalence = np.interp(step, steps, fine["prevalence"].value)
    ax.plot(LOWER_ENDS, shares, "o-", lw=0.7, ms=7, label="each band")
    ax.plot([3, 200], [prevalence, prevalence], ":", color="0.3", label="all nodes")
    ax.set(xscale="log", xlim=(3, 200), xlabel="least degree in the band")
    ax.set(ylim=(0, 1.05), ylabel="share infected")
    ax.set_xticks(LOWER_ENDS, map(str, LOWER_ENDS))
    ax.minorticks_off()


chapter.slider(
    draw_cascade,
    "slider",
    values=[*range(0, 6001, 500), 8000, 10_000, 12_000],
    label="step",
    start=7,
    caption="At any one moment, the higher the degree, the further the epidemic has gone.",
    alt="The infected share rises with degree, to far above that of the whole network.",
)

# %% [markdown]
# ## The growth time
#
# Now we ask how fast. While $i$ is small, Eq. 1 has the solution $i=i_0e^{t/\tau_H}$, where $i_0$
# is the share of seeds and $\tau_H=1/(\lambda\langle k\rangle)$. The H stands for homogeneous. We
# call the time in which an exponential grows by a factor of $e$ its *growth time*; the doubling
# time is $\ln2\approx0.69$ of it.
#
# To do the same for Eq. 2 we need $\Theta$, so we count the ends of edges. There are
# $N\langle k\rangle$ in all. Class $k$ holds $NP(k)i_k$ cases, each with $k$ ends. But one of these
# leads back to the node that infected it, and cannot belong to an edge of a susceptible node. That
# leaves $k-1$, and so, while cases are few,
#
# $$\Theta=\frac{1}{\langle k\rangle}\sum_k(k-1)P(k)\,i_k.\tag{3}$$
#
# Early on every $i_k$ is small, and we drop it from the bracket in Eq. 2:
#
# $$\frac{di_k}{dt}=\lambda k\,\Theta.\tag{4}$$
#
# There is still one equation for every degree, but they all depend on the one quantity $\Theta$. So
# differentiate Eq. 3, and put Eq. 4 into the sum:
#
# $$\frac{d\Theta}{dt}=\frac{1}{\langle k\rangle}\sum_k(k-1)P(k)\,\lambda k\,\Theta
# =\lambda\,\frac{\langle k^2\rangle-\langle k\rangle}{\langle k\rangle}\,\Theta
# =\lambda(\kappa-1)\,\Theta.\tag{5}$$
#
# Here $\kappa=\langle k^2\rangle/\langle k\rangle$ is the primer's mean degree at the end of an
# edge. Thus $\Theta=\Theta(0)\,e^{t/\tau}$, with $1/\tau=\lambda(\kappa-1)$. If the seeds are drawn
# at random, every class starts at $i_0$, and Eq. 3 gives
# $\Theta(0)=i_0(\langle k\rangle-1)/\langle k\rangle$. (A seed has no source, so this is a little
# low. That changes the constant in Eq. 6, and not $\tau$.)
#
# What we can count is not $\Theta$ but the prevalence, $i=\sum_kP(k)i_k$. Averaging Eq. 4 over the
# classes gives $di/dt=\lambda\langle k\rangle\Theta$, whose integral is
# $i=i_0+\lambda\langle k\rangle\Theta(0)\,\tau\,(e^{t/\tau}-1)$. Putting in $\Theta(0)$ and $\tau$,
# we have the paper's two central equations:
#
# $$i(t)=i_0\left[1+\frac{\langle k\rangle^2-\langle k\rangle}{\langle k^2\rangle-\langle k\rangle}
# \left(e^{t/\tau}-1\right)\right],\tag{6}$$
#
# $$\tau=\frac{\langle k\rangle}{\lambda\,(\langle k^2\rangle-\langle k\rangle)}
# =\frac1{\lambda(\kappa-1)}.\tag{7}$$
#
# Equation 7 says something simple. A new case was reached along an edge, so it has on average
# $\kappa-1$ other edges, and each transmits at the rate $\lambda$. Where $\tau_H$ has the degree of
# a typical *node*, $\tau$ has the degree of a typical *case*. Since $\kappa$ is the mean degree plus
# the variance over the mean, **with random wiring and a given mean degree, the more the degrees
# vary, the faster the early growth**.
#
# ## Measuring the growth time
#
# Equation 6 is a constant plus an exponential, and it holds only until the hubs begin to run out.
# So we choose to start from one seed, and to stop after two growth times. To the mean number of
# cases we fit $I=1+A\,(e^{t/\tau_\text{fit}}-1)$, with $A$ and $\tau_\text{fit}$ free. SciPy's
# `curve_fit` finds both by least squares, from the first guess `p0`. Each run has
# only a few cases, so we need a great many runs. Like the paper, we vary both $m$ and $N$.

# %%
SIZES = chapter.pick(paper=[10**3, 10**4, 10**5], quick=[10**3, 10**4, 2 * 10**4])
SHORT_RUNS = chapter.pick(paper=10_000, quick=3000)


def early_growth(net, rng, span=2, runs=SHORT_RUNS):
    """The mean number of cases from one seed, over `span` growth times."""
    tau = 1 / (RATE * (net.degree_distribution.kappa - 1))  # Eq. 7
    times = np.round(np.linspace(0, span, 10 * span + 1) * tau)
    out = ne.simulate(net, SI, runs, initial=1, times=times, t_max=times[-1], rng=rng)
    return {"tau": tau, "t/tau": times / tau, "cases": out.infected.mean(axis=0)}


def rising(t, a, growth_time):
    return 1 + a * (np.exp(t / growth_time) - 1)


def fitted_tau(mean):
    best, _ = curve_fit(rising, mean["t/tau"], mean["cases"], p0=[0.4, 1])
    growth_time = best[1]  # best[0] is A
    return growth_time * mean["tau"]  # from units of tau back to steps


def fitted_over_predicted(mean):
    return fitted_tau(mean) / mean["tau"]


def ba_start(rng, n, m):
    return early_growth(ne.barabasi_albert(n, m, rng), rng)


ALL_M = [2, 4, 8, 12, 20]
early = ne.sweep(ba_start, {"n": SIZES, "m": ALL_M}, NETWORKS, rng=chapter.rng("early"))

# %% tags=["hide-input"]
long_steps = np.arange(0, 50_001, 500)


def whole_epidemic(rng):
    net = ne.barabasi_albert(N, m=2, rng=rng)
    out = ne.simulate(net, SI, runs=RUNS, initial=1, times=long_steps, rng=rng)
    return {"mean": out.infected.mean(axis=0) / N, "one run": out.infected[0] / N}


def five_growth_times(rng, m):
    return early_growth(ne.barabasi_albert(N, m, rng), rng, span=5, runs=20 * RUNS)


INSET_M = ALL_M[1:]
course = ne.sweep(whole_epidemic, networks=NETWORKS, rng=chapter.rng("whole epidemic"))
rise = ne.sweep(five_growth_times, {"m": INSET_M}, 2 * FEW, rng=chapter.rng("rise"))

fig, (left, right) = plt.subplots(1, 2, figsize=(8, 3.8))
for number, run in enumerate(course.samples["one run"][:6], start=1):
    left.plot(long_steps, run, color="0.75", lw=0.8, label=f"single run {number}")
points(left, long_steps[::4], course["mean"][::4], SERIES[2], label="mean of all runs")
left.text(50_000, 0.2, "points: the mean", color="C1", ha="right")
left.text(50_000, 0.1, "grey: single runs", color="0.4", ha="right")
left.set(xlabel="step $t$", ylabel="prevalence $i$", title="(a) The whole epidemic, $m=2$")
left.set_xticks([0, 20_000, 40_000], ["0", "20,000", "40,000"])
for m in INSET_M:
    found, start, series = rise.at(m=m), early.at(n=N, m=m), SERIES[m]
    scaled, times = found["t/tau"].value, found["t/tau"].value * found["tau"].value
    prevalence = found.derive(lambda mean: mean["cases"] / N)
    best, _ = curve_fit(rising, start["t/tau"].value, start["cases"].value, p0=[0.4, 1])
    fit = rising(scaled, *best) / N
    points(right, times[::5], prevalence[::5], series, label=f"m = {m}")
    right.plot(times, fit, f"C{series}--", lw=1.2, label=f"fit for m = {m}")
    side = {20: "right", 12: "center", 8: "left", 4: "center"}[m]
    right.text(times[-1], 1.15 * fit[-1], f"$m={m}$", color=f"C{series}", ha=side)
right.set(yscale="log", xlabel="step $t$", ylabel="prevalence $i$", title="(b) The start")
right.set(xlim=(-120, 2550), ylim=(8e-5, 1e-2))
chapter.figure(
    fig,
    "growth",
    caption="""The start is exponential, but not for long (the paper's Fig. 1a, with its inset as
    panel b). The dashed lines are fitted to the first two growth times, and end at five.""",
    alt="""Left: S-shaped rises to full infection, alike but for their delays. Right: four rises
    that become straight on a logarithmic axis, steeper for larger m.""",
)

# %% [markdown]
# In panel (a) the single runs have nearly the same shape, but each starts after its own random
# delay, while the infection waits on the few edges of the first cases. Panel (b) shows the start on
# a logarithmic axis, where exponential growth is a straight line. Each curve begins slowly, because
# the seed is an ordinary node, and steepens once hubs are among the cases. By five growth times the
# points are slipping below the lines, although fewer than one node in a hundred is infected.
#
# Does Eq. 7 predict these growth times?

# %% tags=["hide-input"]
fig, ax = plt.subplots(figsize=(7, 4.2))
ends = np.array([70, 1400])
ax.fill_between(ends, 0.9 * ends, 1.1 * ends, color="0.92", label="within 10%")
ax.plot(ends, ends, "k--", lw=1.2, label="Eq. 7")
ax.text(930, 720, "Eq. 7, ±10%", fontsize=12)
ax.annotate("", (330, 230), (600, 420), arrowprops={"arrowstyle": "->", "color": "0.3"})
ax.text(470, 275, "larger $N$", color="0.3", fontsize=12)
for m in ALL_M:
    predicted, series = early.at(m=m)["tau"].value, SERIES[m]
    fits = [early.at(n=n, m=m).derive(fitted_tau) for n in SIZES]
    points(ax, predicted, fits, series, ms=7, label=f"m = {m}")
    x, y = (1.05, 0.78) if m == 12 else (0.93, 1.15)
    style = {"color": f"C{series}", "fontsize": 12, "ha": "left" if m == 12 else "right"}
    ax.text(x * predicted[1], y * fits[1].value, f"$m={m}$", **style)
ax.set(xscale="log", xlabel=r"predicted growth time $\tau$, in steps", xlim=(70, 1600))
ax.set(yscale="log", ylabel="fitted growth time, in steps", ylim=(70, 1600))
for axis in (ax.xaxis, ax.yaxis):
    axis.set_ticks([100, 200, 500, 1000], ["100", "200", "500", "1,000"])
chapter.figure(
    fig,
    "time-scale",
    caption=f"""Equation 7 is close, and closest on dense networks (the paper's Fig. 1b). For each
    $m$ the points have, from right to left, {SIZES[0]:,}, {SIZES[1]:,} and {SIZES[2]:,} nodes.""",
    alt="""On logarithmic axes the points follow the diagonal over a factor of ten. Those for m = 4
    and m = 2 lie above a band of 10% around it.""",
)

tau_ratio = {m: early.at(n=N, m=m).derive(fitted_over_predicted) for m in ALL_M}
excess = {m: f"{ratio.value - 1:.0%}" for m, ratio in tau_ratio.items()}
tau_at_size = [early.at(n=n, m=4).derive(fitted_tau).value for n in SIZES]
say(rf"""One formula brings very different networks close to one line. Now follow one colour from
right to left. At $m=4$ the mean degree stays at 8, so $\tau_H$ stays at
{1 / (RATE * 8):,.0f} steps. Yet the growth time falls from {tau_at_size[0]:.0f} steps to
{tau_at_size[-1]:.0f}, because a larger network has larger hubs. The primer showed that $\kappa$
grows like $\ln N$, without limit, so $\tau$ tends to zero, and the paper calls the rise "virtually
instantaneous". A logarithm grows too slowly for any real population to come near that limit, but
heavier tails make the effect much stronger (Exercise 5.5).

The points all lie above the line, so the real growth is slower. At $N=10^4$ the fitted time exceeds
that of Eq. 7 by {excess[20]} at $m=20$, by {excess[4]} at $m=4$, and by {excess[2]} at $m=2$.""")

# %% [markdown]
# ### Three ways to count the edges
#
# One cause of the slowness is the count of edges. [Chapter 2](may_lloyd_2001.ipynb) had $\kappa$
# where we have $\kappa-1$, and found $\kappa-2$ in the threshold of a fixed network. To see why,
# let $E$ be the number of edges that lead from a case to a susceptible node. Transmissions happen
# at the total rate $\lambda E$, and each makes a new case with $\kappa$ edges on average. The three
# theories differ in what this adds to $E$.
#
# - If contacts are redrawn all the time, as in Chapter 2, all the new edges lead to fresh people,
#   and the source loses none. So $dE/dt=\lambda\kappa E$.
# - On a fixed network, one of the new edges leads back to the source. Leaving it out gives the
#   paper's $\lambda(\kappa-1)E$.
# - The source has lost that edge too, for an edge that has transmitted is *spent*. Leaving it out at
#   both ends gives $\lambda(\kappa-2)E$.
#
# The last is right for a large, randomly wired network with fixed edges, in continuous time
# (Exercise 5.2). With large hubs $\kappa$ is large, and the three hardly differ. Spent edges explain
# only about a third of the miss at $m=4$. Besides, a BA network is not wired quite at random,
# which also slows the growth.
#
# ## The cascade in two numbers
#
# With $\tau$ as a clock, the paper returns to the cascade, and condenses it into two numbers. Let
# $I_k$ be the number of cases of degree $k$. The first number is the mean degree of those who have
# just been infected,
#
# $$\bar k_\text{inf}(t)=\frac{\sum_kk\,[I_k(t)-I_k(t-1)]}{I(t)-I(t-1)}.\tag{8}$$
#
# At first the infection follows edges to fresh nodes, so we expect $\kappa$. At the very end only
# nodes of the least degree should be left, so we expect $m$. Most of our steps have no new case, so
# we pool the new cases over longer intervals, and over the runs.
#
# The second number asks how widely the cases are spread over the classes. With $w_k=I_k/I$, the
# *inverse participation ratio*, which the paper takes from
# [Derrida and Flyvbjerg (1987)](../book/bibliography.md#derrida1987), is
#
# $$Y_2=\sum_kw_k^2.\tag{9}$$
#
# It is the chance that two cases, drawn independently, have the same degree. If all the cases are
# in one class it is 1, and if they are spread evenly over three it is $3\times(1/3)^2=1/3$. So
# $1/Y_2$ counts the classes that really take part. We work out $Y_2$ in each run, and then average.
#
# We expect a dip as the wave passes. The first few cases are in few classes. Then the infection
# spreads over the many classes of large degree. At last the crowded, low classes fill, and outweigh
# all the others.

# %%
scaled_times = np.append(0, np.geomspace(0.5, 64, 29))  # t/tau


def inverse_participation(cases):
    """Y2, from the number of cases in each class (the last axis)."""
    weights = cases / cases.sum(axis=-1, keepdims=True)
    return np.sum(weights**2, axis=-1)


def two_numbers(rng, m):
    net = ne.barabasi_albert(N, m, rng)
    kappa = net.degree_distribution.kappa
    times = np.round(scaled_times / (RATE * (kappa - 1)))
    runs = RUNS if m in (4, 14) else RUNS // 3  # more for the two that panel (a) shows
    out = ne.simulate(net, SI, runs, initial=SEEDS, times=times, by_degree=True, rng=rng)
    cases = out.infected_by_degree.mean(axis=0)
    return {
        "kappa": kappa,
        "cases": cases.sum(axis=1),
        "their degrees": cases @ out.degrees,  # Eq. 8 is its rise over that of "cases"
        "Y2": inverse_participation(out.infected_by_degree).mean(axis=0),
    }


CASCADE_M = [4, 6, 8, 10, 12, 14, 20]
cascades = ne.sweep(two_numbers, {"m": CASCADE_M}, NETWORKS, rng=chapter.rng("cascade"))

# %% tags=["hide-input"]
cuts = [0, 1, 5, *range(9, 30, 2)]  # places in scaled_times; the early intervals have few cases
middles = (scaled_times[cuts][:-1] + scaled_times[cuts][1:]) / 2


def degree_of_new_cases(mean):
    """Eq. 8, in each interval between the cuts."""
    return np.diff(mean["their degrees"][cuts]) / np.diff(mean["cases"][cuts])


fig, (left, right) = plt.subplots(1, 2, figsize=(8, 4))
for m, place in {4: (0.9, 12), 14: (7, 50)}.items():
    found, series, colour = cascades.at(m=m), SERIES[m], f"C{SERIES[m]}"
    kappa = found["kappa"].value
    points(left, middles, found.derive(degree_of_new_cases), series, label=f"m = {m}")
    left.plot([0.2, 2.5], [kappa, kappa], "--", color=colour, lw=1.2, label=f"kappa for m = {m}")
    left.plot([12, 70], [m, m], "--", color=colour, lw=1.2, label=f"least degree for m = {m}")
    left.text(2.8, kappa, r"$\kappa$", color=colour, va="center", fontsize=12)
    left.text(76, m, "$m$", color=colour, va="center", fontsize=12)
    left.text(*place, f"$m={m}$", color=colour, fontsize=12)
left.set(ylim=(0, 72), yticks=[0, 20, 40, 60], ylabel=r"$\bar k_\mathrm{inf}$")
left.set(title="(a) The mean degree of new cases", xscale="log", xlim=(0.18, 110))
for m in CASCADE_M:
    y2, series = cascades.at(m=m)["Y2"], SERIES[m]
    points(right, scaled_times[1:], y2[1:], series, ms=3, ls="-", lw=0.7, label=f"m = {m}")
    height = y2.value[-1] - 0.002 * (m == 14)
    right.text(72, height, "$m=4$" if m == 4 else str(m), color=f"C{series}", va="center")
right.axvline(6.5, color="0.3", ls=":", label="the paper's minimum")
right.text(7, 0.225, "6.5")
right.set(ylim=(0, 0.24), yticks=[0, 0.1, 0.2], ylabel="$Y_2$")
right.set(title="(b) The inverse participation ratio", xscale="log", xlim=(0.4, 190))
for ax in (left, right):
    ax.set_xlabel(r"time $t/\tau$")
    ax.set_xticks([1, 2, 5, 10, 20, 50], ["1", "2", "5", "10", "20", "50"])
chapter.figure(
    fig,
    "cascade",
    caption=r"""The paper's Fig. 2. (a) The degree of the new cases falls from $\kappa$ towards $m$.
    (b) The cases spread over more and more classes, and then gather in the lowest. We chose
    ten seeds to put the dip where the paper has it, at the dotted line.""",
    alt="""Left: two series fall from an upper to a lower reference line. Right: seven curves dip at
    about the same time, and rise to different levels.""",
)

sparse = cascades.at(m=4)
reached = np.interp(middles, scaled_times, sparse["cases"].value) / N
new_degrees = sparse.derive(degree_of_new_cases).value
at_a_tenth = np.interp(0.1, reached, new_degrees)
say(rf"""Panel (b) has the dip, and ends at $\sum_kP(k)^2$, when everyone is a case.

Panel (a) shows why the growth must slow. At $m=4$ the first new cases have about
{new_degrees[0]:.0f} contacts each. By the time that a tenth of the nodes are infected,
the new cases have only about {at_a_tenth:.0f}, and so each opens far fewer edges to the infection.
Nobody has changed their behaviour, and nine in ten are still susceptible. This is the kind of
slowing that Colgate and his colleagues proposed for AIDS, though in their model people also prefer
partners of like risk.""")

# %% [markdown]
# ## The start and the bulk
#
# The curves of $Y_2$ for different $m$ look alike when time is counted in units of $\tau$. From
# this the paper infers that "the whole spreading process is dominated by the time scale defined in
# the early exponential regime". If so, the first few cases would tell us how fast all the rest will
# come.
#
# But raising $m$ raises every degree, and would speed up every stage whatever set its pace. A
# sharper test is to raise $N$, which adds larger hubs and leaves the other degrees as they were. We
# time the *bulk* of each epidemic, its rise from 10% to 90% infected. To remove the random delay, we
# start each run's clock when it reaches 10%.

# %%
since_a_tenth = np.arange(-2000, 20_001, 500)  # steps


def time_the_bulk(net, rng):
    times = np.arange(0, 100_000, 50)
    out = ne.simulate(net, SI, runs=5, initial=1, times=times, rng=rng)
    waits, durations, curves = [], [], []
    for prevalence in out.infected / net.n_nodes:
        start, end = np.interp([0.1, 0.9], prevalence, times)  # when it passes each level
        waits.append(start)
        durations.append(end - start)
        curves.append(np.interp(start + since_a_tenth, times, prevalence))
    whole = {
        "wait": np.mean(waits),
        "bulk": np.mean(durations),
        "curve": np.mean(curves, axis=0),
    }
    return whole | early_growth(net, rng)  # | merges two dicts


def ba_bulk(rng, n):
    return time_the_bulk(ne.barabasi_albert(n, m=4, rng=rng), rng)


bulk = ne.sweep(ba_bulk, {"n": SIZES}, networks=FEW, rng=chapter.rng("bulk"))

# %% tags=["hide-input"]
shown = since_a_tenth <= 10_000
fig, (left, right) = plt.subplots(1, 2, figsize=(8, 3.7), sharey=True)
for series, (n, place) in enumerate(zip(SIZES, [(-3.3, 0.86), (13, 1.02), (10, 0.6)], strict=True)):
    curve, tau = bulk.at(n=n)["curve"][shown], bulk.at(n=n).derive(fitted_tau).value
    style = {"ms": 7 - 2 * series, "ls": "-", "lw": 0.7, "label": f"N = {n:,}"}
    points(left, since_a_tenth[shown], curve, series, **style)
    points(right, since_a_tenth[shown] / tau, curve, series, **style)
    right.text(*place, f"$N$ = {n:,}", color=f"C{series}", fontsize=12)
left.text(4300, 0.55, "all three sizes", fontsize=12)
left.set(xlabel="steps since 10% were infected", ylabel="prevalence $i$", title="(a) In steps")
left.set_xticks([0, 5000, 10_000], ["0", "5,000", "10,000"])
right.set(xlabel="growth times since 10% were infected", ylabel="prevalence $i$")
right.set(title="(b) In fitted growth times", ylim=(-0.04, 1.1))
chapter.figure(
    fig,
    "bulk",
    caption="""The bulk of the epidemic on BA networks of three sizes, with $m=4$. If the growth time
    set the pace, the curves would coincide in panel (b). They coincide in panel (a) instead.""",
    alt="""Left: three S-shaped curves lie on top of one another. Right: they fan out, with the
    largest network last.""",
)


def bulk_over_tau(mean):
    return mean["bulk"] / fitted_tau(mean)


in_tau = [bulk.at(n=n).derive(bulk_over_tau).value for n in SIZES]
waits = bulk["wait"].value.round(-2)
say(f"""**Faster early growth need not mean a faster epidemic.** The bulk takes about
{round(bulk["bulk"].value.mean(), -2):,.0f} steps at every size, which is {in_tau[0]:.0f} growth times
on the smallest network and {in_tau[-1]:.0f} on the largest. The cascade tells us why. A larger
network owes its quick growth to a few larger hubs, and they are used up before the bulk begins. The
bulk does not even begin sooner, since there are more people to infect: from one seed it takes
{waits[0]:,.0f} steps to reach 10% of the smallest network, and {waits[-1]:,.0f} of the largest.""")

# %% [markdown]
# ### Who sets the pace at the end?
#
# It is tempting to answer that the mean degree takes over. But BA networks cannot tell us, since
# their least degree is always half their mean. So we build networks that part the two, by wiring
# chosen degrees at random.

# %%
MIXTURES = {  # the share of nodes with each degree
    "all 8": {8: 1},
    "half 2, half 14": {2: 0.5, 14: 0.5},
    "half 2, half 30": {2: 0.5, 30: 0.5},
    "2% have 2, the rest 8": {2: 0.02, 8: 0.98},
}


def mixed_bulk(rng, name):
    degrees = []
    for degree, share in MIXTURES[name].items():
        degrees += [degree] * round(share * N)
    return time_the_bulk(ne.configuration_model(degrees, rng), rng)


rng = chapter.rng("mixtures")
mixed = ne.sweep(mixed_bulk, {"name": list(MIXTURES)}, networks=FEW, rng=rng)

# %% tags=["hide-input"]
kinds = {"BA": bulk.at(n=N)} | {name: mixed.at(name=name) for name in MIXTURES}
series_of = {name: series for series, name in enumerate(kinds)}
same_mean = {"all 8": (3900, 0.4), "half 2, half 14": (6300, 0.66)}
same_least = {
    "half 2, half 14": (9000, 0.17),
    "half 2,\nhalf 30": (12_000, 0.0105),
    "2% have 2,\nthe rest 8": (2200, 0.004),
}
fig, (left, right) = plt.subplots(1, 2, figsize=(8, 3.9))
for name, place in same_mean.items():
    shown, series = since_a_tenth <= 14_000, series_of[name]
    curve = kinds[name]["curve"][shown]
    points(left, since_a_tenth[shown], curve, series, ls="-", lw=0.7, label=name)
    left.text(*place, name, color=f"C{series}", fontsize=12)
for label, place in same_least.items():
    name = label.replace("\n", " ")
    susceptible, series = kinds[name].derive(lambda mean: 1 - mean["curve"]), series_of[name]
    points(right, since_a_tenth[::2], susceptible[::2], series, ls="-", lw=0.7, label=name)
    right.text(*place, label, color=f"C{series}", fontsize=12)
late = np.array([14_000, 20_000])
right.plot(late, 0.075 * np.exp(-2 * RATE * late), "k--", lw=1.2, label="slope of exp(-2 lambda t)")
right.text(17_300, 0.0029, r"$e^{-2\lambda t}$", fontsize=12)
left.set(ylabel="prevalence $i$", title="(a) The same mean degree, 8", ylim=(-0.04, 1.06))
right.set(yscale="log", ylabel="share still susceptible", title="(b) The same least degree, 2")
left.set_xticks([0, 5000, 10_000], ["0", "5,000", "10,000"])
right.set_xticks([0, 10_000, 20_000], ["0", "10,000", "20,000"])
for ax in (left, right):
    ax.set_xlabel("steps since 10% were infected")
chapter.figure(
    fig,
    "poorly-connected",
    caption="""The poorly connected hold back the end. (a) Networks of one mean degree can take very
    different times. (b) With one least degree, the last susceptible nodes dwindle at the same rate,
    which on this logarithmic axis means the same slope.""",
    alt="""Left: the curve for mixed degrees rises first, but is overtaken by that for equal degrees.
    Right: three curves end as parallel straight lines, one far below the others.""",
)

lasts = {name: f"{round(found['bulk'].value, -2):,.0f}" for name, found in kinds.items()}
starts = {name: f"{round(kinds[name].derive(fitted_tau).value, -1):,.0f}" for name in same_mean}
say(rf"""Panel (a) rules out the mean degree. The bulk takes {lasts["all 8"]} steps when everyone has
eight contacts, about as long as on our BA network. But it takes {lasts["half 2, half 14"]} when half
have two and half have fourteen. And yet that uneven network *starts* faster. Its fitted growth time
is {starts["half 2, half 14"]} steps against {starts["all 8"]}, as the count with $\kappa-2$ predicts.

The cascade explains the slow end. Late in the epidemic nearly every edge of a susceptible node leads to
a case, so $\Theta\approx1$, and Eq. 2 gives $s_k\propto e^{{-\lambda kt}}$. A node with two edges
must wait for one of those two to transmit, however busy its neighbours are. Panel (b) bears this
out. Giving the busy half thirty contacts doubles the mean degree, but leaves the final slope as it
was, and the bulk still takes {lasts["half 2, half 30"]} steps.

The least degree is not the whole answer, though. If only 2% have two contacts, the bulk is over in
{lasts["2% have 2, the rest 8"]} steps, and the slow stage concerns just the last few nodes. So, with
random wiring, **the well connected set the pace of the start, and the poorly connected that of the
end**. Whether they also slow the bulk depends on how many they are.""")

# %% [markdown]
# ## What has stood
#
# The paper's main results stand. On BA networks the infection cascades from the hubs to the least
# connected, and the growth time falls as $1/\kappa$, so that it is shorter on larger networks. With
# our fit, Eq. 7 is good to 10% on dense networks, and too fast on sparse ones. The remark that the
# growth time governs the whole epidemic does not stand. The evidence is in
# [the replication report](#Replication-report).
#
# ## Summary
#
# These statements are about SI on networks whose wiring is random, or nearly so.
#
# - The best-connected classes fill first, and the infection passes down in a cascade. The mean
#   degree of the new cases falls from $\kappa$ towards the least degree.
# - The start is exponential. On a dense network whose hubs are not too large to be wired at random,
#   the growth time is near $\tau=1/[\lambda(\kappa-1)]$. At a given mean degree, more variance
#   means faster early growth.
# - Contacts that are redrawn put $\kappa$ in place of $\kappa-1$. Fixed edges, which are spent once
#   they have transmitted, put $\kappa-2$. The difference matters when $\kappa$ is small.
# - The growth slows as the hubs are used up, with no change in anyone's behaviour.
# - Neither the growth time nor the mean degree tells us how long the bulk will take. The poorly
#   connected set the pace of the end, and they slow the bulk if they are many.
#
# The authors close with a practical thought: since those most at risk change as the epidemic goes
# on, a campaign of immunisation might change with them. [Chapter 7](immunisation.ipynb) tries it.
#
# ## Further reading
#
# - [Pastor-Satorras and Vespignani (2001)](../book/bibliography.md#pastorsatorras2001) is the
#   paper's source for its equations by degree class.
# - [Volz (2008)](../book/bibliography.md#volz2008) and, more simply,
#   [Miller (2011)](../book/bibliography.md#miller2011) keep track of spent edges through a whole
#   epidemic. Turn to them when Eqs. 2 and 3 are too rough.
# - [Pastor-Satorras et al. (2015)](../book/bibliography.md#pastorsatorras2015) review the field,
#   with the assumptions and limits of each theory.
#
# ## Exercises

# %% [markdown]
# ### Exercise 5.1: A few busy people (quick check)
#
# In one town everyone has 6 contacts. In another, 99% have 5 contacts and 1% have 105. Each contact
# transmits at the rate 0.02 a day. Find the mean degree of each town, and its doubling time by Eq. 7.

# %% [markdown]
# #### Solution
#
# Both towns have $\langle k\rangle=6$. In the first, $\kappa=6$, so $\tau=1/(0.02\times5)=10$ days,
# and the cases double in $10\ln2\approx7$ days. In the second,
# $\langle k^2\rangle=0.99\times25+0.01\times105^2=135$, so $\kappa=22.5$ and $\tau\approx2.3$ days.
# One person in a hundred has cut the doubling time from a week to under two days.

# %% [markdown]
# ### Exercise 5.2: Spent edges (derivation)
#
# 1. An Erdős–Rényi network has Poisson degrees, whose variance equals their mean. Show that Eq. 7
#    then gives back $\tau_H$.
# 2. What does each of the other two ways to count the edges predict for the growth time over $\tau_H$?
# 3. Decide among the three with `early_growth` and `fitted_over_predicted`, at mean degrees 6, 10
#    and 40.

# %% [markdown]
# #### Solution
#
# Since $\kappa=\langle k\rangle+1$, Eq. 7 gives $\tau=1/(\lambda\langle k\rangle)=\tau_H$. With
# $\kappa$ the ratio is $\langle k\rangle/(\langle k\rangle+1)$, and with $\kappa-2$ it is
# $\langle k\rangle/(\langle k\rangle-1)$.


# %%
def poisson_start(rng, mean_degree):
    return early_growth(ne.erdos_renyi(N, mean_degree, rng), rng)


means = [6, 10, 40]
poisson = ne.sweep(poisson_start, {"mean_degree": means}, FEW, rng=chapter.rng("poisson"))
table(
    {
        "mean degree": means,
        r"with $\kappa$": [f"{k / (k + 1):.3f}" for k in means],
        r"with $\kappa-2$": [f"{k / (k - 1):.3f}" for k in means],
        "measured": [poisson.at(mean_degree=k).derive(fitted_over_predicted) for k in means],
    },
    caption=r"The growth time of an Erdős–Rényi network, divided by $\tau_H$.",
)

# %% [markdown]
# This network is randomly wired, and here spent edges explain the whole excess over Eq. 7.

# %% [markdown]
# ### Exercise 5.3: Where the inverse participation ratio starts (derivation)
#
# Show that with $n$ seeds, drawn at random from a large network, the mean of $Y_2$ at $t=0$ is
# $Y_\infty+(1-Y_\infty)/n$, where $Y_\infty=\sum_kP(k)^2$. (Hint: two draws may pick the same seed.)
# The paper puts the high early value of $Y_2$ down to hubs. Why is it no evidence for them?

# %% [markdown]
# #### Solution
#
# $Y_2$ is the chance that two independent draws from the cases have the same degree. With chance
# $1/n$ we draw the same seed twice, and the degrees are sure to match. Otherwise we have two random
# nodes, which match with chance $Y_\infty$. The total is $1/n+(1-1/n)Y_\infty$, as required. We
# assumed nothing about $P(k)$, so $Y_2$ starts above its final value on every network whose degrees
# differ, with hubs or without.

# %% [markdown]
# ### Exercise 5.4: A head start (project)
#
# Equation 7 does not mention the seed. What does the seed's degree change?
#
# 1. On BA networks with $m=4$, start from degree 4, from 16 to 31, and from 128 or more, by giving
#    `ne.simulate` the option `initial_degree=(lowest, highest)`. Record 50,000 steps.
# 2. Measure the time to reach 1% of the nodes, and its standard deviation between runs.
# 3. Measure the time from 1% to 10%, and explain what you find.

# %% [markdown]
# #### Solution
#
# We record each run on a fine grid of times, and read off when it first passes each level.


# %%
def head_start(rng, seed_degrees):
    net, times = ne.barabasi_albert(N, m=4, rng=rng), np.arange(0, 50_000, 50)
    out = ne.simulate(net, SI, runs=RUNS, initial_degree=seed_degrees, times=times, rng=rng)
    to_1_per_cent = times[np.argmax(out.infected >= N / 100, axis=1)]
    to_10_per_cent = times[np.argmax(out.infected >= N / 10, axis=1)]
    return {
        "time to 1%": to_1_per_cent.mean(),
        "its standard deviation": to_1_per_cent.std(ddof=1),
        "from 1% to 10%": np.mean(to_10_per_cent - to_1_per_cent),
    }


seed_bands = {"4": (4, 4), "16 to 31": (16, 31), "128 or more": (128, N)}
settings = {"seed_degrees": list(seed_bands.values())}
seeded = ne.sweep(head_start, settings, FEW, rng=chapter.rng("head start"))
columns = {name: seeded[name] for name in seeded}
table({"degree of the seed": seed_bands} | columns, caption="Times in steps.")

# %% [markdown]
# From a hub the outbreak reaches 1% much sooner, and its timing is more predictable. It skips the
# wait on the first few edges, where the luck lies. The climb from 1% to 10% takes much the same time
# from any seed, since by then the outbreak has forgotten where it began.

# %% [markdown]
# ### Exercise 5.5: Heavier tails (project)
#
# Take $P(k)\propto k^{-2.3}$, with degrees from 4 up to $\sqrt N$.
#
# 1. Predict how $\tau$ depends on $N$, from the primer's integral for $\langle k^2\rangle$.
# 2. Build such networks with `ne.power_law_degrees` and `ne.configuration_model`, and fit their
#    growth times at each of `SIZES`.
# 3. Does Eq. 7 still hold? How does the fall in $\tau$ compare with that of a BA network?

# %% [markdown]
# #### Solution
#
# The mean degree tends to a constant, while $\langle k^2\rangle$ grows as $k_\text{max}^{3-2.3}$.
# With $k_\text{max}=\sqrt N$ this gives $\tau\propto N^{-0.35}$ for large $N$: a power, where the BA
# network had a logarithm.


# %%
def heavy_tail(rng, n):
    degrees = ne.power_law_degrees(n, exponent=2.3, k_min=4, k_max=int(n**0.5), rng=rng)
    return early_growth(ne.configuration_model(degrees, rng), rng)


heavy = ne.sweep(heavy_tail, {"n": SIZES}, FEW, rng=chapter.rng("heavy"))
fitted = [heavy.at(n=n).derive(fitted_tau) for n in SIZES]
table({"$N$": SIZES, "Eq. 7": heavy["tau"], "fitted": fitted}, caption="Growth times in steps.")

# %% tags=["remove-input"]
fall = fitted[-1].value / fitted[0].value
say(rf"""Over this range of sizes the growth time is multiplied by {fall:.2f}, which is a
power ${np.log(fall) / np.log(SIZES[-1] / SIZES[0]):.2f}$ of $N$, near the limiting $-0.35$. For the BA
network with $m=4$ the factor was {tau_at_size[-1] / tau_at_size[0]:.2f}. Equation 7
holds well here thanks to the cap at $\sqrt N$. Far larger hubs cannot be wired at random, since they
would be joined to each other many times over, and with them Eq. 7 makes the growth too fast.""")

# %% [markdown]
# ### Exercise 5.6: Hubs that come last (project)
#
# 1. Wire a town of 9,900 nodes of degree 8 at random, and apart from it a club of 100 nodes of
#    degree 40. Add 9,900 to the club's `.edges`, and join the two by one edge, using
#    `ne.Network.from_edges`.
# 2. Start SI in the town, and find the prevalence at which half of the club has been infected. Use
#    `share_infected` with `lowest=10`, and record 150,000 steps.
# 3. Repeat after `ne.rewire`, which keeps every degree. Which assumption of Eq. 2 had failed?

# %% [markdown]
# #### Solution
#
# Only the club has degrees of 10 or more.


# %%
def club_in_town(rng, rewired):
    town = ne.configuration_model(np.full(9900, 8), rng).edges
    club = ne.configuration_model(np.full(100, 40), rng).edges + 9900
    net = ne.Network.from_edges(np.vstack([town, club, [(0, 9900)]]))
    if rewired:
        net = ne.rewire(net, rng, swaps_per_edge=3)
    times = np.arange(0, 150_000, 100)
    out = ne.simulate(net, SI, runs=1, initial_degree=8, times=times, by_degree=True, rng=rng)
    half_of_club = np.argmax(share_infected(out, lowest=10) >= 0.5)
    return {"prevalence": out.infected[0, half_of_club] / N}


clubs = ne.sweep(club_in_town, {"rewired": [False, True]}, FEW, rng=chapter.rng("club"))
print("with one edge between them:", clubs.at(rewired=False)["prevalence"])
print("rewired:", clubs.at(rewired=True)["prevalence"])

# %% [markdown]
# With the same degrees, the hubs come late in one network and early in the other. Equation 2 gives
# every class the same $\Theta$. But all the club's edges except one lead back into the club, so its
# $\Theta$ stays near zero until that one edge transmits.

# %% [markdown]
# # Replication report
#
# We test the claims of [Barthélemy et al. (2004)](../book/bibliography.md#barthelemy2004) on
# discrete-time SI, in which each infected neighbour transmits independently with chance $\lambda$.
# The networks are Barabási–Albert (BA), of least degree $m$, with $N=10^4$ nodes unless we say
# otherwise. We had the paper's text, its captions and some of its axes, but not its plotted points.
#
# The paper states neither $\lambda$, nor the number of seeds, nor how it fits. We take
# $\lambda=10^{-4}$, so that the half step which discrete time adds to a growth time is negligible.
# (The axes of its Fig. 1b, from 10 to 100, suggest a larger $\lambda$.) Growth is measured from one
# random seed, and the cascade from ten. Like the paper, we average at least 1,000 runs for each of
# its curves, except for five of the seven in its Fig. 2b, which have 320. Our own studies of bands
# use 250 runs, and those of the bulk 50. Throughout, $\kappa=\langle k^2\rangle/\langle k\rangle$,
# and $\tau=1/[\lambda(\kappa-1)]$ is the growth time of Eq. 7.

# %% [markdown]
# ## The accuracy of Equation 7
#
# We fit $1+A\,(e^{t/\tau_\text{fit}}-1)$ to the mean number of cases from 0 to $2\tau$, by least
# squares. Since the paper says only "exponential fitting", the table also gives a shorter window,
# and a straight line through the logarithm from $2\tau$ to $5\tau$.
#
# We score the four values of $m$ for which the paper shows fits, at the one size that it states.
# The dense networks pass with our fit, but not with the straight line, so they have a proviso. At
# $m=4$ our fit misses by over 10%, but the shorter window may not, so the verdict is inconclusive.
# The last column is $(\kappa-1)/(\kappa-2)$.


# %% tags=["hide-input"]
def half_a_growth_time(mean):
    return fitted_over_predicted(mean | {name: mean[name][:6] for name in ("t/tau", "cases")})


def straight_line(mean):
    slope, _ = np.polyfit(mean["t/tau"][20:], np.log(mean["cases"][20:]), deg=1)
    return 1 / slope


def kappa_of(mean):
    return 1 + 1 / (RATE * mean["tau"])


shorter = {m: early.at(n=N, m=m).derive(half_a_growth_time) for m in INSET_M}
line = {m: rise.at(m=m).derive(straight_line) for m in INSET_M}
kappas = [early.at(n=N, m=m).derive(kappa_of).value for m in INSET_M]
at_size = {
    n: [early.at(n=n, m=m).derive(fitted_over_predicted) for m in INSET_M] for n in SIZES[::2]
}
table(
    {"$m$": INSET_M, r"to $2\tau$": [tau_ratio[m] for m in INSET_M]}
    | {r"to $\tau/2$": shorter.values(), "straight line": line.values()}
    | {rf"to $2\tau$, $N$ = {n:,}": ratios for n, ratios in at_size.items()}
    | {"spent edges alone": [f"{(kappa - 1) / (kappa - 2):.2f}" for kappa in kappas]},
    caption="The fitted growth time, divided by that of Eq. 7.",
)

within = r"$\tau_\mathrm{fit}$ within 10% of Eq. 7"
at_8, at_12, at_20 = (agrees(tau_ratio[m], 1, 0.1, rule=within) for m in (8, 12, 20))
chapter.claim(
    "Eq. 7 predicts the growth time accurately on dense BA networks",
    where="Fig. 1",
    paper='"with great accuracy"',
    ours=f"Fitted / Eq. 7 is {tau_ratio[8]}, {tau_ratio[12]} and {tau_ratio[20]} at $m$ = 8, 12 and 20",
    check=at_8 & at_12 & at_20,
    kind="simulation",
    evidence="The accuracy of Equation 7",
    unstated="The fit, and the sizes. Our fit keeps the constant of Eq. 6; a straight line misses "
    f"by over 10%. At $N$ = {SIZES[0]:,}, $m=8$ gives {at_size[SIZES[0]][1]}.",
    instead="The growth time is a few per cent longer than Eq. 7 says.",
)
three_fits = [tau_ratio[4], shorter[4], line[4]]
chapter.claim(
    "Eq. 7 predicts the growth time accurately on sparse BA networks",
    where="Fig. 1",
    paper='"with great accuracy"',
    ours=f"At $m=4$, fitted / Eq. 7 is {three_fits[0]}, {three_fits[1]} or {three_fits[2]}, by the fit",
    check=unanimous(
        [agrees(fit, 1, 0.1) for fit in three_fits], rule=f"{within}, by all three fits"
    ),
    kind="simulation",
    evidence="The accuracy of Equation 7",
    instead="Growth is slower than Eq. 7 says, by an amount that depends on the fit.",
)

# %% [markdown]
# ## The growth time and the size of the network
#
# Raising $m$ raises $\kappa$ and the mean degree together, so it cannot show which of them sets the
# growth time. Raising $N$ at $m=4$ raises $\kappa$ alone. If the paper is right,
# $\tau_\text{fit}\,\kappa$ stays constant while $\tau_\text{fit}$ falls. The control is an
# Erdős–Rényi network of the same mean degree, whose size should make no difference.
#
# No finite simulation can show that the growth time tends to zero. That rests on $\kappa$ growing
# without limit, so we also ask that it gain as much in the second range of sizes as in the first,
# which it would not if the degrees had met a cap. We take the law $\kappa\sim m\ln N$ to be for large
# $m$, and judge both it and this gain on our two largest, 12 and 20.


# %% tags=["hide-input"]
def without_hubs(rng, n):
    return early_growth(ne.erdos_renyi(n, mean_degree=8, rng=rng), rng)


def change_with_size(found, quantity):
    """The quantity on the largest network, divided by that on the smallest."""

    def change(mean):
        smallest, largest = ({name: mean[name][place] for name in mean} for place in (0, -1))
        return quantity(largest) / quantity(smallest)

    return found.derive(change)


def slopes(mean):
    """The rise of kappa with ln N: a row for each range of sizes, and columns for m = 12 and 20."""
    return np.diff(kappa_of(mean)[:, -2:], axis=0) / np.diff(np.log(SIZES))[:, None]


control = ne.sweep(without_hubs, {"n": SIZES}, networks=FEW, rng=chapter.rng("no hubs"))
tau_change = change_with_size(early.at(m=4), fitted_tau)
product_change = change_with_size(early.at(m=4), lambda mean: fitted_tau(mean) * kappa_of(mean))
control_change = change_with_size(control, fitted_tau)
straightness = early.derive(lambda mean: slopes(mean)[1].sum() / slopes(mean)[0].sum())
with_m = early.derive(
    lambda mean: (slopes(mean)[:, 1].sum() / 20) / (slopes(mean)[:, 0].sum() / 12)
)
sizes = f"From {SIZES[0]:,} to {SIZES[-1]:,} nodes"
say(rf"""{sizes}, $\tau_\text{{fit}}$ is multiplied by {tau_change}, but
$\tau_\text{{fit}}\,\kappa$ only by {product_change}, and the control's growth time by
{control_change}. The slope of $\kappa$ against $\ln N$ in the upper range is {straightness} times
that in the lower. Divided by $m$, the slope at $m=20$ is {with_m} times that at $m=12$.""")

falls = below(tau_change, 0.9, rule=r"$\tau_\mathrm{fit}$ falls by over 10%")
keeps_rising = agrees(straightness, 1, 0.1, rule=r"the two slopes in $\ln N$ agree to 10%")
chapter.claim(
    "On BA networks the growth time is inversely proportional to the fluctuations of degree",
    where="abstract, Eq. 7",
    paper=r"$\tau\sim1/\kappa$",
    ours=rf"{sizes} at $m=4$, $\tau_\mathrm{{fit}}\kappa$ is multiplied by {product_change}",
    check=agrees(product_change, 1, 0.1, rule="the product changes by under 10%") & falls,
    kind="simulation",
    main=True,
    evidence="The growth time and the size of the network",
    instead=r"The growth time falls as $\kappa$ rises.",
)
chapter.claim(
    "The growth time shrinks towards zero as a scale-free network grows",
    where="abstract, after Eq. 7",
    paper=r'"almost instantaneously", since $\kappa$ diverges',
    ours=rf"{sizes}, $\tau_\mathrm{{fit}}$ is multiplied by {tau_change}; without hubs, by {control_change}",
    check=falls
    & agrees(control_change, 1, 0.1, rule="the control changes by under 10%")
    & keeps_rising,
    kind="simulation",
    main=True,
    evidence="The growth time and the size of the network",
    unstated='What is "instantaneous". We take it to be the growth time. The time from one seed to '
    f"10% infected rises, from {waits[0]:,.0f} steps to {waits[-1]:,.0f}.",
    instead="The growth time falls slowly as a BA network grows.",
)
chapter.claim(
    r"In dense BA networks $\kappa$ grows in proportion to both $m$ and $\ln N$",
    where="before Fig. 1",
    paper=r"$\kappa\sim m\ln N$",
    ours=f"Successive slopes have the ratio {straightness}. From $m=12$ to 20, slope / $m$ is multiplied by {with_m}",
    check=keeps_rising & agrees(with_m, 1, 0.1, rule="slope / $m$ changes by under 10%"),
    kind="simulation",
    evidence="The growth time and the size of the network",
    instead=r"$\kappa$ rises with both.",
)

# %% [markdown]
# ## The order of infection
#
# At $m=4$ we ask when each of six bands of degree, starting at 4, 8, 16 and so on, is half infected.
# The order alone needs no hubs, so we also ask that the best-connected 1% lead the epidemic by more
# than they do on an Erdős–Rényi network of the same mean degree.
#
# For the plateaus of the paper's Fig. 2a, "early" is up to $\tau$, which we measure with many more
# runs, and "late" is from $45\tau$ to $64\tau$.


# %% tags=["hide-input"]
def half_times(mean):
    return np.array([np.interp(0.5, share, steps) for share in mean["shares"]])


def first_cases(rng, m):
    net = ne.barabasi_albert(N, m, rng)
    dist = net.degree_distribution
    tau = round(growth.time_scale(dist, RATE))
    out = ne.simulate(
        net, SI, runs=80 * RUNS, initial=SEEDS, times=[0, tau], t_max=tau, by_degree=True, rng=rng
    )
    at_start, at_tau = out.infected_by_degree.sum(axis=0)
    return {"over kappa": np.average(out.degrees, weights=at_tau - at_start) / dist.kappa}


halves = fine.derive(half_times).value
first = ne.sweep(first_cases, {"m": [4, 14]}, NETWORKS, rng=chapter.rng("first cases"))
plateau = first["over kappa"]
last = {m: cascades.at(m=m).derive(degree_of_new_cases)[-1] for m in (4, 14)}
say(rf"""From the top down, the bands are half infected at steps
{", ".join(f"{round(half, -1):,.0f}" for half in halves[:0:-1])} and {round(halves[0], -1):,.0f}.
The top 1% are half infected at a prevalence of {lead["BA"]}, against {lead["ER"]} without hubs. For
$m=4$ and 14 the early new cases have {plateau[0]} and {plateau[1]} times the degree $\kappa$, and
the late ones have the degrees {last[4]} and {last[14]}.""")

gaps = fine.derive(lambda mean: -np.diff(half_times(mean)))
extra_lead = lead.derive(lambda mean: mean["ER"] - mean["BA"])
chapter.claim(
    "The infection takes the hubs first, and cascades to smaller degrees",
    where="abstract, conclusion",
    paper='"a progressive cascade across smaller degree classes"',
    ours=f"Six bands fall in order. The top 1% are half infected at prevalence {lead['BA'].value:.2f}; "
    f"without hubs, {lead['ER'].value:.2f}",
    check=above(gaps, 0, rule="each band before the next below")
    & above(extra_lead, 0, rule="a longer lead than without hubs"),
    kind="simulation",
    main=True,
    evidence="The order of infection",
    instead="The lowest degrees are infected last.",
)
each = "each within 10%"
chapter.claim(
    r"The degree of new cases runs from a plateau at $\kappa$ to one at $m$",
    where="Fig. 2a",
    paper=r"$\kappa$ for $t\ll\tau$, and $m$ for $t\gg\tau$",
    ours=rf"For $m$ = 4 and 14: {plateau[0]} and {plateau[1]} of $\kappa$; then {last[4]} and {last[14]}",
    check=agrees(plateau, 1, 0.1, rule=each)
    & agrees(last[4], 4, 0.4, rule=each)
    & agrees(last[14], 14, 1.4, rule=each),
    kind="simulation",
    evidence="The order of infection",
    instead=r"It falls from near $\kappa$ to near $m$.",
)

# %% [markdown]
# ## The profile of the participation ratio
#
# The paper says that its curves of $Y_2$ have "the same time profile" in $t/\tau$. They differ in
# height, so we compare two landmarks: the *dip*, where a curve is lowest, and the *climb*, where it
# is halfway back to its final value. Each must lie within 10% of its mean over the paper's seven
# values of $m$. The number of seeds moves both. We chose ten to put the dip at the paper's 6.5, and
# so do not score that number. The paper does not say whether its $\tau$ here is that of Eq. 7 or
# the fitted one, so we try that too.
#
# The paper also reads the high early $Y_2$ as infection "localized on the large $k$ classes". If so,
# those classes should supply most of the sum in Eq. 9. We measure their share at $t=\tau$, and
# generously call every degree above the mean large. The seeds are random, as in the paper's theory,
# and at that time many of the cases are still seeds.


# %% tags=["hide-input"]
def landmarks(mean):
    """The times t/tau of the dip (first row) and the climb (second row), for each m."""
    times = np.geomspace(0.5, 64, 20_000)
    found = []
    for curve in CubicSpline(scaled_times, mean["Y2"], axis=1)(times):
        least = curve.argmin()
        halfway = (curve[least] + curve[-1]) / 2
        found.append([times[least], np.interp(halfway, curve[least:], times[least:])])
    return np.transpose(found)


def in_fitted_times(mean):
    each_m = [{name: mean[name][place] for name in mean} for place in range(len(CASCADE_M))]
    return landmarks(mean) / [fitted_over_predicted(one) for one in each_m]


def alike(found, times):
    """Is each landmark within 10% of its mean over m?"""
    return agrees(
        found.derive(lambda mean: times(mean) / times(mean).mean(axis=1)[:, None]), 1, 0.1
    )


def early_y2(rng, m, seeds):
    net = ne.barabasi_albert(N, m, rng)
    tau = round(growth.time_scale(net.degree_distribution, RATE))
    out = ne.simulate(
        net, SI, runs=20 * RUNS, initial=seeds, times=[tau], t_max=tau, by_degree=True, rng=rng
    )
    cases = out.infected_by_degree[:, 0]
    squares = (cases / cases.sum(axis=1, keepdims=True)) ** 2
    return {"large": squares[:, out.degrees > 2 * m].sum() / squares.sum()}


clocks = ne.sweep(
    lambda rng, m: ba_start(rng, N, m), {"m": CASCADE_M}, NETWORKS, chapter.rng("clocks")
)
both = ne.Measurements(clocks.parameters, clocks.samples | {"Y2": cascades.samples["Y2"]})
settings = {"m": [4, 20], "seeds": [1, 5, 10, 20]}
shares = ne.sweep(early_y2, settings, FEW, rng=chapter.rng("early Y2"))
dips, climbs = cascades.derive(landmarks).value
_, fitted_climbs = both.derive(in_fitted_times).value
say(rf"""The climb of $Y_2$ comes later on sparse networks: at $t/\tau$ = {climbs[0]:.1f} for $m=4$, and {climbs[-1]:.1f}
for $m=20$. But much of that is the error of Eq. 7, for in fitted growth times it is at
{fitted_climbs[0]:.1f} and {fitted_climbs[-1]:.1f}.""")
chapter.claim(
    r"$Y_2$ has the same profile in $t/\tau$ for every $m$",
    where="Fig. 2b",
    paper='"the same time profile"',
    ours=f"With ten seeds, the dips lie from {dips.min():.1f} to {dips.max():.1f}, and the climbs from "
    f"{climbs.min():.1f} to {climbs.max():.1f}",
    check=unanimous(
        [alike(both, landmarks), alike(both, in_fitted_times)],
        rule=r"both landmarks within 10% of their means, by the predicted $\tau$ and by the fitted",
    ),
    kind="simulation",
    evidence="The profile of the participation ratio",
    instead="The curves dip at about the same time, but the sparser networks climb back later.",
)
large = shares["large"].value
chapter.claim(
    "The high early value of $Y_2$ comes from the classes of large degree",
    where="after Eq. 9",
    paper='"localized on the large $k$ classes"',
    ours=rf"Degrees above the mean give {large.min():.0%} to {large.max():.0%} of $Y_2$ at $t=\tau$",
    check=unanimous(
        [above(shares.at(seeds=seeds)["large"], 0.5) for seeds in settings["seeds"]],
        rule="more than half, with 1, 5, 10 and 20 random seeds",
    ),
    kind="simulation",
    evidence="The profile of the participation ratio",
    instead="$Y_2$ starts high because the cases are few, and the seeds have low degrees.",
)

# %% [markdown]
# ## The whole epidemic
#
# From the likeness of those curves the paper infers that $\tau$ dominates "the whole spreading
# process". Then the rise from 10% to 90% infected should last the same number of growth times at
# every $N$. We count in fitted growth times, so as not to charge the error of Eq. 7 twice. The
# lecture [draws the curves](#The-start-and-the-bulk).

# %% tags=["hide-input"]
stretch = change_with_size(bulk, bulk_over_tau)
say(f"""{sizes} at $m=4$, the rise goes from {bulk["bulk"][0]} steps to {bulk["bulk"][-1]}. In growth
times it is multiplied by {stretch}.""")
chapter.claim(
    "The growth time of the first cases sets the pace of the whole epidemic",
    where="after Eq. 9",
    paper='"the whole spreading process is dominated by the time scale defined in the early '
    'exponential regime"',
    ours=f"{sizes}, the rise from 10% to 90% goes from {in_tau[0]:.1f} to {in_tau[-1]:.1f} growth times",
    check=agrees(stretch, 1, 0.1, rule="a change of under 10%"),
    kind="simulation",
    evidence="The whole epidemic",
    instead="Hubs set the pace of the start, and the poorly connected that of the end.",
)

# %% [markdown]
# ## Equation 6 and recovery
#
# To check Eq. 6 apart from any simulation, we integrate Eqs. 2 and 3 numerically, from a start so
# small that no class begins to fill.
#
# Recovery at the rate $\mu$ adds $-\mu i_k$ to Eq. 4. Carrying that through Eq. 3 gives
# $d\Theta/dt=[\lambda(\kappa-1)-\mu]\,\Theta$, and so
#
# $$\tau=\frac{1}{\lambda(\kappa-1)-\mu}
# =\frac{\langle k\rangle}{\lambda\langle k^2\rangle-(\mu+\lambda)\langle k\rangle}.$$
#
# This mends [a misprint](#Misprints). We test it at $\mu=0.002$ and $m=20$, where
# Eq. 7 is accurate, so that any failure would be due to the new term. We fit the number ever
# infected, which again is a constant plus an exponential.

# %% tags=["hide-input"]
dist = ne.barabasi_albert(N, m=4, rng=chapter.rng("algebra")).degree_distribution
tiny, later = 1e-9, 3 * growth.time_scale(dist, RATE)
integrated = growth.time_course(dist, RATE, [later], initial=tiny).infected[0] / tiny
closed_form = 1 + (dist.mean**2 - dist.mean) / (dist.moment(2) - dist.mean) * np.expm1(3)

RECOVERY = 0.002
MODELS = {"SIS": ne.DiscreteSIS(RATE, RECOVERY), "SIR": ne.DiscreteSIR(RATE, RECOVERY)}


def with_recovery(rng, model):
    net = ne.barabasi_albert(N, m=20, rng=rng)
    dist = net.degree_distribution
    tau = growth.time_scale(dist, RATE, recovery_rate=RECOVERY)
    times = np.round(np.linspace(0, 2, 21) * tau)
    out = ne.simulate(net, MODELS[model], runs=SHORT_RUNS, times=times, t_max=times[-1], rng=rng)
    return {
        "tau": tau,
        "t/tau": times / tau,
        "cases": out.ever_infected.mean(axis=0),
        "without recovery": growth.time_scale(dist, RATE),
        "as printed": 1 / (RATE * dist.kappa - (RECOVERY + 1)),
    }


recovering = ne.sweep(with_recovery, {"model": list(MODELS)}, 2 * FEW, rng=chapter.rng("recovery"))
sis, sir = recovering.at(model="SIS"), recovering.at(model="SIR")
sis_ratio, sir_ratio = sis.derive(fitted_over_predicted), sir.derive(fitted_over_predicted)
say(f"""Without recovery, three growth times multiply the prevalence by {integrated:.3f} by integration, and by
{closed_form:.3f} by Eq. 6. Recovery should lengthen the growth time from
{sir["without recovery"].value:.0f} steps to {sir["tau"].value:.0f}, and we measure
{sis.derive(fitted_tau)} for SIS and {sir.derive(fitted_tau)} for SIR.""")

chapter.claim(
    "Eqs. 6 and 7 solve Eqs. 2 and 3 at early times",
    where="Eqs. 4–7",
    paper="Eq. 6",
    ours=rf"Growth by $3\tau$: {integrated:.3f} by integration, {closed_form:.3f} by Eq. 6",
    check=agrees(closed_form / integrated, 1, 1e-3, rule="within 0.1%, for numerical error"),
    kind="derivation",
    evidence="Equation 6 and recovery",
)
mended_holds = agrees(sis_ratio, 1, 0.1, rule=each) & agrees(sir_ratio, 1, 0.1, rule=each)
chapter.claim(
    "On dense networks the growth time extends to SIS and SIR",
    where="after Eq. 7",
    paper=r"$\tau\sim\langle k\rangle/$ $[\lambda\langle k^2\rangle-$ $(\mu+1)\langle k\rangle]$",
    ours=f"At $m=20$, fitted / mended formula is {sis_ratio} (SIS) and {sir_ratio} (SIR)",
    check=mended_holds,
    kind="simulation",
    evidence="Equation 6 and recovery",
    corrected=r"$\mu+\lambda$ for $\mu+1$",
    instead="Recovery lengthens the growth time.",
)

# %% [markdown]
# ## Verdicts
#
# The paper states no precision, so we allow its numbers 10%; the [scorecard](../book/scorecard.md)
# has the rules. Its closing suggestion, that immunisation might follow the cascade, names no strategy
# to test and is not scored, but [Chapter 7](immunisation.ipynb) explores it.

# %% tags=["hide-input"]
chapter.verdicts()

# %% [markdown]
# ## Misprints

# %% tags=["hide-input"]
chapter.misprint(
    "Time scale with recovery, after Eq. 7",
    reads=r"$\mu+1$",
    should_read=r"$\mu+\lambda$",
    evidence=rf"It must reduce to Eq. 7 at $\mu=0$. For our SIR runs the printed form gives "
    rf"$\tau={sir['as printed'].value:.1f}$, a decay; the corrected form gives {sir['tau'].value:.0f} "
    f"steps, and we measure {sir.derive(fitted_tau)}",
    check=below(sir["as printed"], 0) & mended_holds,
    seen_in="two independent copies",
)
chapter.errata()
