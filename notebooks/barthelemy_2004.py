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
# The last three papers asked how an epidemic ends: whether it takes off at all, and how many people it
# has reached when it is over. Someone who has to stop one needs to know how it begins. How much time is
# there to act? And where is the infection heading next?
#
# [Barthélemy et al. (2004)](../book/bibliography.md#barthelemy2004) answer both questions in four pages.
# The time that an outbreak needs to grow is set by the spread of the degrees, so the hubs that remove
# the threshold also take away our time to respond. And the infection does not wander at random. It
# reaches the hubs first, and then runs down through ever smaller degrees, in what the authors call a
# *cascade*.
#
# In this chapter you will derive the growth time, learn to measure it, and follow the cascade. At the end we
# give each of the paper's claims a verdict. It states no precision, so throughout we allow its numbers 10%.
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
from netepi_core.reporting import Chapter, above, agrees, below, points, say, table
from netepi_core.theory import growth  # the paper's equations, as functions

chapter = Chapter(5, quick=QUICK)

# %% [markdown]
# ## A small case
#
# At the start of an outbreak few people have had time to recover, so the paper uses the simplest model
# of the [primer](primer.ipynb), SI. In each step, every infected node infects each susceptible neighbour
# with chance $\lambda$ (the primer's $p$), and nobody ever recovers. The nodes that are infected at the
# start are the *seeds*. On a connected network everyone is infected in the end, so all the interest lies
# in *when*. Here is the whole model, written to record just that.


# %%
def infection_steps(graph, seed, chance, rng):
    """Run SI until everyone is infected, and return the step at which each node caught it."""
    caught_at, step = {seed: 0}, 0
    while len(caught_at) < len(graph):
        step += 1
        for node in list(caught_at):  # a copy, so that new cases wait until the next step
            for neighbour in graph[node]:
                if neighbour not in caught_at and rng.random() < chance:
                    caught_at[neighbour] = step
    return caught_at


# %% [markdown]
# The paper's networks are those of [Barabási and Albert (1999)](../book/bibliography.md#barabasi1999),
# BA for short. They grow one node at a time, and each newcomer joins $m$ older nodes, preferring those
# that are already well connected. So $m$ is the smallest degree, the mean degree is $2m$, and the degree
# distribution falls as $k^{-3}$. We grow one of 80 nodes, and seed the last to arrive, which has only two
# contacts.

# %%
small = ne.barabasi_albert(80, m=2, rng=chapter.rng("small"))
graph, newest = small.to_networkx(), 79
caught_at = infection_steps(graph, newest, chance=0.05, rng=chapter.rng("one outbreak"))
in_order = list(caught_at)  # a dict remembers the order in which it was filled

# %% tags=["hide-input"]
rank = np.argsort(np.argsort(-small.degrees, kind="stable"))  # 0 for the largest hub
spiral = np.sqrt(rank + 0.5) * np.exp(2.4j * rank)  # evenly spaced, like a sunflower's seeds
places = np.round(np.column_stack([spiral.real, spiral.imag]), 2)
fig, axes = plt.subplots(1, 3, figsize=(7.6, 3))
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
    caption="One SI outbreak on 80 nodes, from the seed marked with a star. Infected nodes are filled, "
    "and a node's area is proportional to its degree, with the largest drawn at the centre.",
    alt="Three drawings of one network as infection spreads. The large nodes fill early, and those "
    "left at the end are small.",
)

# %% [markdown]
# One outbreak is an anecdote, so we repeat it, and ask for the degrees of the first ten cases and of the last ten.

# %%
rng = chapter.rng("many outbreaks")
first_ten, last_ten = [], []
for _ in range(chapter.pick(paper=200, quick=30)):  # the second if QUICK is True
    order = list(infection_steps(graph, newest, chance=0.05, rng=rng))
    infected = order[1:]  # all but the seed
    first_ten.append(small.degrees[infected[:10]].mean())
    last_ten.append(small.degrees[infected[-10:]].mean())

# %% tags=["remove-input"]
say(f"""The mean degree of this network is {small.degrees.mean():.1f}. The first ten cases have, on
average, {np.mean(first_ten):.1f} contacts, and the last ten only {np.mean(last_ten):.1f}. Both of the paper's
results grow from this one observation. The early cases are well connected, so they pass the infection
on quickly; and they are soon used up, so the infection must move on to smaller degrees.""")

# %% [markdown]
# ## The growth time
#
# ### If everyone were alike
#
# When $\lambda$ is small, little changes in one step, and we may treat time as continuous. Then
# $\lambda$ is a *rate*: an edge from an infected to a susceptible node transmits with chance
# $\lambda\,dt$ in a short time $dt$, and waits $1/\lambda$ steps on average before it does so.
#
# Write $I(t)$ for the number of infected nodes, or *cases*, and $i=I/N$ for their share of the
# network, the *prevalence*. Suppose that every node has $\langle k\rangle$ contacts, drawn afresh from the
# whole population at every moment, so that each is infected with chance $i$. To replace a node's real
# surroundings by the average in this way is called a *mean-field* approximation. A susceptible node is
# then infected at the rate $\lambda\langle k\rangle i$, and a share $1-i$ of the nodes are susceptible, so
#
# $$\frac{di}{dt}=\lambda\langle k\rangle\,i\,(1-i).\tag{1}$$
#
# While $i$ is small, $1-i\approx1$, and the solution is $i=i_0e^{t/\tau_H}$, with $i_0$ the share of seeds
# and $\tau_H=1/(\lambda\langle k\rangle)$. The H stands for homogeneous. We call the time in which an
# exponential grows by a factor of $e$ its *growth time*; the doubling time is $\ln2\approx0.69$ of it.
#
# ### Sorting the nodes by degree
#
# In a scale-free network nodes are far from alike, so we sort them into *classes*, one for each degree,
# as [Pastor-Satorras and Vespignani (2001)](../book/bibliography.md#pastorsatorras2001) did. Let $i_k$ be
# the share of class $k$ that is infected, and let $\Theta$ be the chance that an edge of a susceptible node
# leads to a case. A node with $k$ edges is infected at the rate $\lambda k\Theta$, so
#
# $$\frac{di_k}{dt}=\lambda k\,(1-i_k)\,\Theta.\tag{2}$$
#
# We have used the same $\Theta$ for every class. That assumes an *uncorrelated* network, in which a
# node's degree tells us nothing about the degrees of its neighbours.
#
# To find $\Theta$, count the ends of edges. There are $N\langle k\rangle$ in all. Class $k$ holds
# $NP(k)i_k$ cases, each with $k$ ends. But one of these leads back to the node that infected it, and cannot
# belong to an edge of a susceptible node. That leaves $k-1$, and so
#
# $$\Theta=\frac{1}{\langle k\rangle}\sum_k(k-1)P(k)\,i_k.\tag{3}$$
#
# This count is made for early times, when nearly all of the $N\langle k\rangle$ ends are still free to meet a
# susceptible node. Later it is only rough: with everyone infected it gives $1-1/\langle k\rangle$, and not 1.
#
# ### Solving for early times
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
# Here $\kappa=\langle k^2\rangle/\langle k\rangle$ is the primer's mean degree at the end of an edge. Thus
# $\Theta=\Theta(0)\,e^{t/\tau}$, with $1/\tau=\lambda(\kappa-1)$. If the seeds are drawn at random, every
# class starts at $i_0$, and Eq. 3 gives $\Theta(0)=i_0(\langle k\rangle-1)/\langle k\rangle$.
#
# What we can count is not $\Theta$ but the prevalence, $i=\sum_kP(k)i_k$. Averaging Eq. 4 over the classes
# gives $di/dt=\lambda\langle k\rangle\Theta$, whose integral is
# $i=i_0+\lambda\langle k\rangle\Theta(0)\,\tau\,(e^{t/\tau}-1)$. Putting in $\Theta(0)$ and $\tau$, we have
# the paper's two central equations:
#
# $$i(t)=i_0\left[1+\frac{\langle k\rangle^2-\langle k\rangle}{\langle k^2\rangle-\langle k\rangle}
# \left(e^{t/\tau}-1\right)\right],\tag{6}$$
#
# $$\tau=\frac{\langle k\rangle}{\lambda\,(\langle k^2\rangle-\langle k\rangle)}
# =\frac1{\lambda(\kappa-1)}.\tag{7}$$
#
# Equation 7 says something simple. A new case was reached along an edge, so it has on average $\kappa-1$
# other edges, and each transmits at the rate $\lambda$. Where $\tau_H$ has the degree of a typical *node*,
# $\tau$ has the degree of a typical *case*, and with hubs that is much the larger. If everyone is alike,
# Eq. 7 has $\langle k\rangle-1$ where $\tau_H$ has $\langle k\rangle$, because on a fixed network a case stays
# joined to the node that infected it.
#
# Notice too that Eq. 6 is not a pure exponential. The fraction in it equals
# $(\langle k\rangle-1)/(\kappa-1)$, which is less than 1: the seeds are ordinary nodes, and the outbreak
# starts slowly until it has found some hubs. This will matter when we come to measure $\tau$.
#
# ## An epidemic from start to finish
#
# The paper simulates BA networks, mostly of $N=10^4$ nodes, and averages over 1,000 runs. It states neither
# $\lambda$ nor the number of seeds, so these are our choices, and we make them so as to give the theory
# its best chance.
#
# - **A small $\lambda$,** $10^{-4}$ a step. Growth by a factor $1+r$ in each step has the growth time
#   $1/\ln(1+r)\approx1/r+\tfrac12$, half a step more than in continuous time. Our shortest $\tau$ is about
#   90 steps, so the half step does no harm.
# - **One seed,** drawn at random. The theory assumes that hardly anyone is infected yet. Several seeds
#   would soon use up the few largest hubs, and slow the growth for a reason that is no fault of Eq. 7.

# %%
N = 10**4
RATE = 1e-4  # lambda, the chance of transmission along an edge in one step
SI = ne.DiscreteSI(RATE)
NETWORKS = chapter.pick(40, 3)  # at the book's scale, and at the quick one
RUNS = chapter.pick(25, 5)  # on each network, when we follow an epidemic to its end

# %% [markdown]
# We begin as the paper does, with a whole epidemic at $m=2$. The function below deals with one network.
# `ne.sweep` calls it on many independent networks, and gives back the mean of each named result, with a
# standard error; what each network gave is kept too, in `samples`. To see what the hubs do, we also simulate a network in which everyone has four contacts, the
# same mean. Beside the simulations we solve Eq. 1, and Eqs. 2 and 3 with nothing dropped, using the library's
# module `growth`.

# %%
steps = np.arange(0, 65_001, 500)


def whole_epidemic(rng):
    net = ne.barabasi_albert(N, m=2, rng=rng)
    dist = net.degree_distribution
    out = ne.simulate(net, SI, runs=RUNS, initial=1, times=steps, rng=rng)
    alike = ne.configuration_model(np.full(N, 4), rng)  # four ends each, joined in random pairs
    out_alike = ne.simulate(alike, SI, runs=RUNS, initial=1, times=steps, rng=rng)
    return {
        "BA": out.infected.mean(axis=0) / N,
        "alike": out_alike.infected.mean(axis=0) / N,
        "one run": out.infected[0] / N,
        "Eq. 1": growth.homogeneous_prevalence(dist, RATE, steps, initial=1 / N),
        "Eqs. 2 and 3": growth.time_course(dist, RATE, steps, initial=1 / N).infected,
    }


course = ne.sweep(whole_epidemic, networks=NETWORKS, rng=chapter.rng("whole epidemic"))

# %% [markdown]
# The inset of the paper's figure looks closely at the start, for several $m$. Exponential growth is a
# straight line on a logarithmic axis, but over a short range almost any curve looks straight, so we follow
# the outbreaks for six growth times. This time we also give `ne.sweep` a list of values of $m$, and it repeats the
# study for each.


# %%
def early_growth(net, rng, span, runs):
    """The mean number of cases from one seed, ten times in each of `span` growth times."""
    dist = net.degree_distribution
    tau = growth.time_scale(dist, RATE)  # Eq. 7
    times = np.round(np.linspace(0, span, 10 * span + 1) * tau)
    out = ne.simulate(net, SI, runs=runs, initial=1, times=times, t_max=times[-1], rng=rng)
    weight = (dist.mean - 1) / (dist.kappa - 1)
    return {
        "kappa": dist.kappa,
        "tau_H": 1 / (RATE * dist.mean),
        "tau": tau,
        "t/tau": times / tau,
        "cases": out.infected.mean(axis=0),
        "Eq. 6": 1 + weight * np.expm1(times / tau),
    }


def six_growth_times(rng, m):
    return early_growth(ne.barabasi_albert(N, m, rng), rng, span=6, runs=40 * RUNS)


FITTED_M = [4, 8, 12, 20]  # those for which the paper shows fits
ALL_M = [2, *FITTED_M]
rise = ne.sweep(six_growth_times, {"m": ALL_M}, networks=NETWORKS, rng=chapter.rng("rise"))

# %% [markdown]
# The paper fits an exponential to each curve. It does not say over which times, so we take the stretch
# that looks straight, from $2\tau$ to $5\tau$, and fit a line to the logarithm.
#
# Two tools help here. `rise.at(m=4)` picks out the results for one $m$. Then `derive(f)` calls `f` on a dict of
# the means over the networks, such as `mean["cases"]`, and gives the answer an error bar. It uses the *jackknife*,
# which repeats the calculation with each network left out in turn, and sees how much the answer moves
# ([Efron and Stein 1981](../book/bibliography.md#efron1981)). Without `at`, each mean has an axis for every swept parameter.


# %%
def straight_line(mean):
    """The slope and intercept of ln(cases) against t/tau."""
    straight = slice(20, 51)  # from 2 to 5 growth times
    return np.polyfit(mean["t/tau"][straight], np.log(mean["cases"][straight]), deg=1)


lines = {m: rise.at(m=m).derive(straight_line) for m in FITTED_M}

# %% tags=["hide-input"]
fig, (ax, inset) = plt.subplots(1, 2, figsize=(8, 4), width_ratios=[1.15, 1])
for number, run in enumerate(course.samples["one run"][:6], start=1):
    ax.plot(
        steps, run, color="0.8", lw=0.8, label="single BA runs" if number == 1 else f"_run {number}"
    )
points(ax, steps[::4], course["BA"][::4], ms=3.5, label="BA network")
points(ax, steps[::4], course["alike"][::4], 6, ms=3.5, mfc="white", label="four contacts each")
ax.plot(steps, course["Eqs. 2 and 3"].value, "C0--", label="Eqs. 2 and 3, for BA")
ax.plot(steps, course["Eq. 1"].value, "k:", label="Eq. 1, for four each")
ax.set(xlabel="step $t$", ylabel="prevalence $i$", title="(a) the whole epidemic, $m=2$")
ax.set(xticks=[0, 20_000, 40_000, 60_000], yticks=np.linspace(0, 1, 6), ylim=(-0.02, 1.32))
ax.legend(loc="upper left", ncols=2, columnspacing=0.8, borderaxespad=0.1, fontsize=9)
for series, m in enumerate(FITTED_M):
    found = rise.at(m=m)
    scaled, tau = found["t/tau"].value, found["tau"].value
    prevalence = found.derive(lambda mean: mean["cases"] / N)
    points(inset, tau * scaled[::4], prevalence[::4], series, ms=3.5, label=f"$m={m}$")
    fit = np.exp(np.polyval(lines[m].value, scaled)) / N
    inset.plot(tau * scaled, fit, f"C{series}--", lw=1, label=f"_fit, m={m}")
inset.set(yscale="log", xlabel="step $t$", ylabel="prevalence $i$", title="(b) the start")
inset.legend(loc="lower right")
chapter.figure(
    fig,
    "growth",
    caption="The paper's Fig. 1a, with its inset drawn as panel b. From one seed among $10^4$ nodes, the "
    "prevalence rises exponentially and then levels off. The dashed lines in panel b are exponential fits.",
    alt="Left: S-shaped rises to full infection, twice as soon with hubs as without. Right: four "
    "nearly straight rises on a logarithmic axis, steeper for larger m.",
)

# %% tags=["remove-input"]
ba, no_hubs = (round(np.interp(0.5, course[name].value, steps), -2) for name in ("BA", "alike"))
say(f"""In panel a, compare the two simulations first. Half of the BA network is infected after about
{ba:,.0f} steps, against {no_hubs:,.0f} when everyone has four contacts, so the hubs roughly halve
the time. Each equation runs far ahead of its own simulation. The dotted Eq. 1 belongs with the triangles, and meets the
BA points only by accident; in it a case keeps meeting fresh people, whereas on a fixed network it soon runs out of
neighbours. Equations 2 and 3 also grow too fast on so sparse a network, as we shall see in "Why sparse networks are slower".
And neither knows what the grey curves show: each run starts after its own random delay, while the infection waits on the
few edges of the first cases.

In panel b each curve settles on to a straight line, steeper for larger $m$: this is the exponential growth that we derived.
It is the growth of the *mean*, which a few lucky runs carry; a typical run lags well behind it.
At the far left the points lie above their lines, because of the constant in Eq. 6.""")

# %% [markdown]
# ## Testing Equation 6
#
# Equation 6 has nothing in it to adjust, so we can simply divide the simulation by it, and see for how
# long the ratio stays near 1.

# %%
over_eq_6 = rise.derive(lambda mean: mean["cases"] / mean["Eq. 6"])

# %% tags=["hide-input"]
fig, ax = plt.subplots()
ax.axhspan(0.9, 1.1, color="0.92", label="within 10%")
ax.axhline(1, color="k", ls="--", lw=1, label="_Eq. 6")
for m, ratio, scaled in zip(ALL_M, over_eq_6, rise["t/tau"].value, strict=True):
    series = FITTED_M.index(m) if m in FITTED_M else 6
    points(ax, scaled[::3], ratio[::3], series, ms=4, label=f"$m={m}$")
ax.set(xlabel=r"time $t/\tau$", ylabel="simulated cases / Eq. 6", ylim=(0, 1.2))
ax.legend(loc="lower left", ncols=2)
chapter.figure(
    fig,
    "equation-6",
    caption="Equation 6 holds for the first two growth times or so, and for longer when $m$ is large. "
    "After that the real outbreak falls behind.",
    alt="Five series stay inside a band around 1 at first, and then fall, soonest for m = 2.",
)

# %% tags=["remove-input"]
new_by_2_tau = rise["cases"].value[:, 20] - 1
say(f"""For two growth times Eq. 6 is good to better than 10%, at every $m$. That is a modest success, since by then the
seed has led to only {new_by_2_tau.min():.1f} to {new_by_2_tau.max():.1f} new cases on average, and it is helped by two errors that
pull in opposite directions. At first the simulation runs *ahead*, because Eq. 3 takes one edge
from every case, and a seed was infected by nobody and has all its edges to use: four instead of three, on average, at $m=2$.
Then it falls behind, because the true growth is slower than Eq. 7 says. Later
the hubs start to run out as well, which Eq. 4 ignores.""")

# %% [markdown]
# ## Measuring the growth time
#
# A straight line on the logarithmic plot is caught between two biases. Early on the constant in Eq. 6 flattens it, and
# later the loss of hubs does, so $\tau$ looks too long. The way out is to stay early, and to keep the constant. We fit
# $I(t)=1+A\,(e^{t/\tau_\text{fit}}-1)$ by least squares, through 21 times from 0 to $2\tau$, with both $A$
# and $\tau_\text{fit}$ free. The free $A$ absorbs the seed's extra edge, and so exposes the error in the growth time
# that this edge was hiding. As time is given in units of Eq. 7's $\tau$, the fit returns the ratio
# $\tau_\text{fit}/\tau$, which is 1 if the paper is right.


# %%
def constant_plus_exponential(t, weight, growth_time):
    return 1 + weight * np.expm1(t / growth_time)


def fit_growth_time(times, cases):
    if cases.ndim > 1:  # several curves, one to a row: fit each in turn
        return np.array([fit_growth_time(*curve) for curve in zip(times, cases, strict=True)])
    (_, growth_time), _ = curve_fit(constant_plus_exponential, times, cases, p0=[0.4, 1])
    return growth_time


def fitted_over_predicted(mean):
    return fit_growth_time(mean["t/tau"], mean["cases"])


# %% [markdown]
# Like the paper, we vary both $m$ and $N$. With so few cases in each run we need a great many runs, 10,000 on
# each network, and we fit the mean curve of all the networks.

# %%
SIZES = chapter.pick([10**3, 10**4, 10**5], [10**3, 10**4, 2 * 10**4])
SHORT_RUNS = chapter.pick(10_000, 3000)


def two_growth_times(rng, n, m):
    return early_growth(ne.barabasi_albert(n, m, rng), rng, span=2, runs=SHORT_RUNS)


def fitted_tau(mean):
    return fitted_over_predicted(mean) * mean["tau"]


grid = {"n": SIZES, "m": ALL_M}
early = ne.sweep(two_growth_times, grid, networks=NETWORKS, rng=chapter.rng("early"))
tau_ratio = {n: early.at(n=n).derive(fitted_over_predicted) for n in SIZES}

# %% tags=["hide-input"]
fig, ax = plt.subplots(figsize=(6.2, 4.6))
ax.plot([7, 180], [7, 180], "k--", lw=1, label="Eq. 7")
for series, n in enumerate(SIZES):
    predicted = early.at(n=n)["tau"].value / 10
    measured = early.at(n=n).derive(lambda mean: fitted_tau(mean) / 10)
    points(ax, predicted[1:], measured[1:], series, ms=6, label=f"$N$ = {n:,}")
    points(ax, predicted[:1], measured[:1], series, ms=6, mfc="white", label=f"_N={n}, m=2")
ax.text(45, 115, "open: $m=2$", ha="center", fontsize=9.5)
ax.set(
    xscale="log",
    xlabel=r"$\langle k\rangle/\lambda(\langle k^2\rangle-\langle k\rangle)$, in tens of steps",
)
ax.set(yscale="log", ylabel=r"fitted $\tau$, in tens of steps")
for axis in (ax.xaxis, ax.yaxis):
    axis.set_ticks([10, 100], ["10", "100"])
ax.legend(loc="lower right")
chapter.figure(
    fig,
    "time-scale",
    caption="The paper's Fig. 1b: the measured growth time against Eq. 7. For each size, $m$ is 20, 12, "
    "8, 4 and 2 from left to right. We count in tens of steps, which puts the points in the paper's range.",
    alt="On logarithmic axes, points for three sizes follow the diagonal over a factor of ten, and "
    "rise slightly above it on the right.",
)
line_ratio = {m: rise.at(m=m).derive(lambda mean: 1 / straight_line(mean)[0]) for m in ALL_M}
table(
    {"$m$": ALL_M}
    | {f"$N$ = {n:,}": tau_ratio[n] for n in SIZES}
    | {f"straight line, $N$ = {N:,}": line_ratio.values()},
    caption="The fitted growth time divided by that of Eq. 7. The last column uses the straight line from "
    r"$2\tau$ to $5\tau$ in place of the fit with a constant.",
)

# %% tags=["remove-input"]
ratio_at = dict(zip(ALL_M, tau_ratio[N], strict=True))
excess = {m: f"{ratio.value - 1:.0%}" for m, ratio in ratio_at.items()}
say(rf"""One formula brings networks of very different sizes and densities close to one line, over a tenfold range of
growth times. But the table shows what logarithmic axes hide. The real growth is always slower than Eq. 7: at $N=10^4$
the growth time is longer by {excess[20]} at $m=20$, by {excess[4]} at $m=4$, and by {excess[2]} at $m=2$.
The paper's "great accuracy" is deserved on the denser networks, but not on the sparse ones. More nodes
do not cure it, and the method matters: the straight line gives an excess of {line_ratio[20].value - 1:.0%} even at $m=20$.
A shorter window than ours would be kinder to Eq. 7, but in much less than two growth times there is no exponential to see.""")

# %% [markdown]
# ### Why sparse networks are slower
#
# Two things are missing from the theory. The first is that *an edge that has transmitted is spent*.
# Equation 3 removes the edge by which a case was infected, but goes on counting the edges along which it has
# since infected others. Each transmission opens $\kappa-1$ new edges and closes one, so the rate of growth
# should be $\lambda(\kappa-2)$. That lengthens $\tau$ by the factor $(\kappa-1)/(\kappa-2)$, which matters
# only when $\kappa$ is small. The later equations of [Volz (2008)](../book/bibliography.md#volz2008) and
# [Miller (2011)](../book/bibliography.md#miller2011) keep track of spent edges, and give this rate at early times.
#
# The second is that a BA network is not quite uncorrelated. The first node that the seed infects has $\kappa-1$
# *onward* edges on average, and in an uncorrelated network so would the node one link further on. To see whether it
# does, list all the paths seed → sender → receiver. Take an edge from a sender of degree $k_s$ to a receiver of degree
# $k_r$. The seed could be any of the sender's $k_s-1$ other neighbours, so this edge ends $k_s-1$ paths, and each of them
# finds $k_r-1$ onward edges. Summing over all edges, in both directions, the mean over the paths is
#
# $$\text{onward edges at the second link}=\frac{\sum(k_s-1)(k_r-1)}{\sum(k_s-1)}.$$
#
# As a control we also *rewire* each network, by swapping the ends of random pairs of edges
# ([Maslov and Sneppen 2002](../book/bibliography.md#maslov2002)). That keeps every degree, and with them Eq. 7, but
# wipes out the pattern left by the network's growth.


# %%
def wiring_test(rng, m, rewired):
    net = ne.barabasi_albert(N, m, rng)
    if rewired:
        net = ne.rewire(net, rng, swaps_per_edge=3)
    kappa = net.degree_distribution.kappa
    one_end, other_end = (net.degrees[net.edges] - 1).T  # onward edges, at both ends of each edge
    sender, receiver = np.append(one_end, other_end), np.append(other_end, one_end)
    second_link = np.average(receiver, weights=sender)
    return early_growth(net, rng, span=2, runs=SHORT_RUNS) | {  # | merges two dicts
        "spent edges": (kappa - 1) / (kappa - 2),
        "second link": second_link / (kappa - 1),
    }


grid = {"m": [2, 4, 8], "rewired": [False, True]}
wiring = ne.sweep(wiring_test, grid, networks=chapter.pick(20, 3), rng=chapter.rng("wiring"))
grown, shuffled = wiring.at(rewired=False), wiring.at(rewired=True)

# %% tags=["hide-input"]
table(
    {
        "$m$": wiring.parameters["m"],
        "spent edges alone": [f"{value:.2f}" for value in grown["spent edges"].value],
        "fitted, rewired": shuffled.derive(fitted_over_predicted),
        "fitted, as grown": grown.derive(fitted_over_predicted),
        "second link, rewired": shuffled["second link"],
        "second link, as grown": grown["second link"],
    },
    caption="Three growth times over that of Eq. 7, where above 1 is slower than the theory. Then the onward edges at "
    r"the second link over $\kappa-1$, where below 1 is fewer than the theory expects.",
)

# %% [markdown]
# Read the row for $m=2$. Spent edges explain only part of the excess: the rewired network is slower than they predict, and
# the network as grown is slower again. The last two columns say why. In the grown network the second link finds far fewer
# onward edges than the theory gives it, because the neighbours of hubs are poorly connected. Rewiring restores some of them,
# but not all. It cannot make the network wholly uncorrelated, since two hubs may share only one edge, even where random
# pairing would give them several ([Boguñá et al. 2004](../book/bibliography.md#boguna2004)). By $m=8$ only this last
# shortfall is left, and rewiring no longer helps. So we have the causes and their direction, though no formula for their sum.

# %% [markdown]
# ## Larger networks start faster
#
# Now for the paper's most striking conclusion. It says that $\tau$ is inversely proportional to the "degree
# fluctuations", which it measures by $\kappa$, the mean degree plus the variance over the mean. If $P(k)\propto k^{-\gamma}$ with $\gamma\le3$, then
# $\langle k^2\rangle$ grows without limit as the network grows and its hubs get larger. By Eq. 7 the growth
# time then tends to zero, and the rise is "virtually instantaneous".
#
# For BA networks the paper quotes $\kappa\sim m\ln N$, where $\sim$ means proportional to, when $m$ and $N$ are
# large. We can derive it. The degree distribution is $P(k)=2m(m+1)/[k(k+1)(k+2)]$
# ([Dorogovtsev et al. 2000](../book/bibliography.md#dorogovtsev2000)), so for large $k$ the terms of
# $\langle k^2\rangle=\sum k^2P(k)$ are close to $2m(m+1)/k$. Their sum up to the largest degree is
# $2m(m+1)\ln k_\text{max}$, plus a constant. The largest degree is where about one node is left in the tail;
# the share beyond $k$ falls as $k^{-2}$, so $k_\text{max}\propto\sqrt N$. Dividing by $\langle k\rangle=2m$,
#
# $$\kappa\approx\frac{m+1}{2}\,\ln N+\text{a constant that depends on }m.$$
#
# Let us measure that slope in $\ln N$, over two ranges of size.


# %%
def kappa_of(rng, m, n):
    return {"kappa": ne.barabasi_albert(n, m, rng).degree_distribution.kappa}


def slopes(mean):
    """The rise of kappa for each unit of ln N, between one size and the next."""
    return np.diff(mean["kappa"]) / np.diff(np.log(SIZES))


KAPPA_M = [2, 4, 10, 20]
grid = {"m": KAPPA_M, "n": SIZES}
kappas = ne.sweep(kappa_of, grid, networks=NETWORKS, rng=chapter.rng("kappa"))

# %% tags=["hide-input"]
lower_slope, upper_slope = kappas.derive(lambda mean: slopes(mean).T)
table(
    {
        "$m$": KAPPA_M,
        rf"$\kappa$ at $N$ = {N:,}": kappas.at(n=N)["kappa"],
        f"slope from {SIZES[0]:,} to {N:,}": lower_slope,
        f"slope from {N:,} to {SIZES[-1]:,}": upper_slope,
        "$(m+1)/2$": [(m + 1) / 2 for m in KAPPA_M],
    },
    caption=r"How $\kappa$ rises with $\ln N$ in BA networks.",
)

# %% [markdown]
# The two slopes in each row are alike, and near $(m+1)/2$. At $m=20$ they are a few per cent short, which is more than
# sampling error. Our $P(k)$ is that of an infinite network; in a finite one the largest hubs are held back, because a
# newcomer may not join the same node twice, and that matters more when it has many edges to place.
#
# Does the growth really speed up, and is $\kappa$ the reason? Changing $m$ cannot tell us, for it raises $\kappa$
# and the mean degree together, and even $\tau_H$ predicts a faster epidemic then. Changing $N$ at $m=4$ raises $\kappa$
# alone. If the paper is right, $\tau_\text{fit}\,\lambda\kappa$ will stay constant; if only the mean degree
# matters, $\tau_\text{fit}/\tau_H$ will. As a control we take a network whose pairs are joined at random
# ([Erdős and Rényi 1960](../book/bibliography.md#erdos1960)), with the same mean degree. It has no hubs, so its size
# should make no difference.


# %%
def without_hubs(rng, n):
    return early_growth(ne.erdos_renyi(n, mean_degree=8, rng=rng), rng, span=2, runs=SHORT_RUNS)


def times_kappa(mean):
    return fitted_tau(mean) * RATE * mean["kappa"]


def over_tau_h(mean):
    return fitted_tau(mean) / mean["tau_H"]


def change_with_size(found, quantity):
    """The quantity on the largest network, divided by that on the smallest."""
    return found.derive(lambda mean: quantity(mean)[-1] / quantity(mean)[0])


scale_free = early.at(m=4)
control = ne.sweep(without_hubs, {"n": SIZES}, networks=NETWORKS, rng=chapter.rng("no hubs"))

# %% tags=["hide-input"]
table(
    {
        "$N$": SIZES,
        r"$\kappa$": [f"{kappa:.1f}" for kappa in scale_free["kappa"].value],
        r"$\tau_\text{fit}\,\lambda\kappa$": scale_free.derive(times_kappa),
        r"$\tau_\text{fit}/\tau_H$": scale_free.derive(over_tau_h),
        r"$\tau_\text{fit}/\tau_H$, without hubs": control.derive(over_tau_h),
    },
    caption="The growth time of BA networks with $m=4$, and of the control. The mean degree is 8 throughout.",
)

# %% tags=["remove-input"]
shrinking = change_with_size(scale_free, over_tau_h)
kappa_change = change_with_size(scale_free, times_kappa)
say(rf"""From {SIZES[0]:,} to {SIZES[-1]:,} nodes, the growth time of the BA network, in units of $\tau_H$, falls by {1 - shrinking.value:.0%}.
Homogeneous theory predicts no change, and the control shows almost none. (It stays near $8/7$, and not 1, because of spent
edges: see Exercise 5.2.) Multiplying by $\kappa$ removes nearly all of the fall: the
product changes by a factor of {kappa_change.value:.2f}. So it is the fluctuations that speed up the first cases in a larger population; whether they speed up the rest
we shall ask later. A logarithm grows very slowly,
though, so on a BA network "instantaneous" describes a limit that no real population comes near. With heavier tails the
effect is much stronger, as Exercise 5.5 shows.""")

# %% [markdown]
# ## The cascade
#
# We turn from how fast to who first. Write $s_k=1-i_k$ for the share of class $k$ that is still
# susceptible. Equation 2 becomes $ds_k/dt=-\lambda k\Theta s_k$, or $d\ln s_k/dt=-\lambda k\Theta$, and so
#
# $$s_k(t)=s_k(0)\,e^{-\lambda k\Phi(t)},\qquad\Phi(t)=\int_0^t\Theta(t')\,dt'.$$
#
# This holds at all times, not just early ones. $\Phi$ is the time for which a typical edge has been exposed
# to infection so far. It is the same for every class, and it only increases. A class is half infected when
# $\lambda k\Phi=\ln2$, so one with twice the degree gets there on half the exposure. The classes must fall in
# order, from the top down.
#
# To watch this we follow whole epidemics, and count the cases in each class. We start them from ten
# seeds, for a reason given in the next section, and measure time in units of each network's own $\tau$, from Eq. 7.
# With `by_degree=True` the result has three new fields. `out.degrees` lists the distinct degrees, one for each class;
# `out.nodes_by_degree` counts the nodes in each; and `out.infected_by_degree` counts their cases, by run, time and class.

# %%
SEEDS = 10
scaled_times = np.append(0, np.geomspace(0.5, 64, 29))  # t/tau


def follow(net, rng, runs=RUNS, seeds=SEEDS):
    """Run epidemics on `net`, and count the cases of each degree at each of the scaled times."""
    times = np.round(scaled_times * growth.time_scale(net.degree_distribution, RATE))
    return ne.simulate(net, SI, runs=runs, initial=seeds, times=times, by_degree=True, rng=rng)


def share_infected(out, lowest, limit=np.inf):
    """The mean share infected at each time, among nodes with lowest <= degree < limit."""
    chosen = (out.degrees >= lowest) & (out.degrees < limit)
    cases = out.infected_by_degree.mean(axis=0)  # a row for each time, a column for each degree
    return cases[:, chosen].sum(axis=1) / out.nodes_by_degree[chosen].sum()


# %% [markdown]
# Large degrees are rare, so we gather the classes into bands, each starting at twice the degree of the last.
# To see what is special about a scale-free network, we measure the *lead* of its best-connected 1%: how much of the whole
# network is infected when half of them are? The smaller that share, the longer the lead. We ask the same of the network without hubs.

# %%
BANDS = [(4, 8), (8, 16), (16, 32), (32, 64), (64, 128), (128, np.inf)]


def lead_of_the_top(net, out):
    top = share_infected(out, lowest=np.quantile(net.degrees, 0.99))
    return np.interp(0.5, top, share_infected(out, lowest=0))


def by_band(rng):
    net, plain = ne.barabasi_albert(N, m=4, rng=rng), ne.erdos_renyi(N, mean_degree=8, rng=rng)
    out = follow(net, rng)
    shares = [share_infected(out, lowest, limit) for lowest, limit in BANDS]
    return {
        "share": shares,
        "half time": [np.interp(0.5, share, scaled_times) for share in shares],
        "lead": lead_of_the_top(net, out),
        "lead without hubs": lead_of_the_top(plain, follow(plain, rng)),
    }


bands = ne.sweep(by_band, networks=chapter.pick(20, 3), rng=chapter.rng("bands"))

# %% tags=["hide-input"]
fig, ax = plt.subplots()
for series, ((low, high), share) in reversed(
    list(enumerate(zip(BANDS, bands["share"], strict=True)))
):
    name = f"{low} to {high - 1}" if high < np.inf else f"{low} or more"
    points(ax, scaled_times[1:], share[1:], series, ms=3.5, ls="-", lw=0.7, label=name)
ax.set(xscale="log", xlabel=r"time $t/\tau$", ylabel="share of the band infected")
ax.set_xticks([1, 2, 5, 10, 20, 50], ["1", "2", "5", "10", "20", "50"])
ax.legend(title="degree", loc="upper left")
chapter.figure(
    fig,
    "bands",
    caption="The cascade on a BA network with $m=4$, on a logarithmic time axis. Each band of degrees is "
    "infected before the one below it.",
    alt="Six S-shaped curves side by side, in order of degree, with the highest degrees first.",
)

# %% tags=["remove-input"]
half_times = bands["half time"].value
say(rf"""The largest hubs are half infected at ${half_times[-1]:.1f}\,\tau$, and the least connected nodes only at
${half_times[0]:.1f}\,\tau$, with every band between them in its proper place. When half of the top 1% have been
infected, the epidemic has reached just {bands["lead"].value:.0%} of the BA network. Without hubs it has reached
{bands["lead without hubs"].value:.0%} by then. So the order is general, but the long lead belongs to the scale-free network,
where the best connected are lost while the epidemic still looks small.

On the site or in Jupyter, move the slider to watch the wave pass down the degrees.""")


# %% tags=["hide-input"]
def draw_cascade(ax, time):
    shares = [np.interp(time, scaled_times, share) for share in bands["share"].value]
    ax.plot([lowest for lowest, _ in BANDS], shares, "o-", label="m = 4")
    ax.set(xscale="log", xlim=(3, 200), xlabel="degree k (lower end of the band)")
    ax.set(ylim=(0, 1.05), ylabel="share infected")


chapter.slider(
    draw_cascade,
    "slider",
    values=[0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 20, 32],
    label="t/τ",
    start=6,
    caption="Once the outbreak is under way, the higher the degree, the larger the share infected ($m=4$).",
    alt="The infected share rises with degree.",
)

# %% [markdown]
# ## Two instruments for the cascade
#
# The paper condenses this into two numbers. With $I_k$ the number of cases of degree $k$, the first
# is the mean degree of those who have just been infected,
#
# $$\bar k_\text{inf}(t)=\frac{\sum_kk\,[I_k(t)-I_k(t-1)]}{I(t)-I(t-1)}.\tag{8}$$
#
# We know what to expect. At first the infection follows edges to fresh nodes, and the mean degree at the end
# of an edge is $\kappa$. At the very end only nodes of the smallest degree, $m$, should be left. Our steps are
# so short that most have no new case, so we pool the new cases over an interval of time, and over the runs.
#
# The second asks how widely the cases are spread over the classes. Let $w_k=I_k/I$ be the share of the cases
# that have degree $k$. The *inverse participation ratio* is
#
# $$Y_2=\sum_kw_k^2.\tag{9}$$
#
# The paper takes it from [Derrida and Flyvbjerg (1987)](../book/bibliography.md#derrida1987). It is the chance that two cases, drawn
# independently, have the same degree. Try it on six cases in three classes.


# %%
def inverse_participation(cases):
    """Y2, from the number of cases in each class (the last axis)."""
    weights = cases / np.sum(cases, axis=-1, keepdims=True)
    return np.sum(weights**2, axis=-1)


for cases in ([6, 0, 0], [4, 1, 1], [2, 2, 2]):
    value = inverse_participation(cases)
    print(f"cases {cases}: Y2 = {value:.2f}, and 1/Y2 = {1 / value:.0f}")

# %% [markdown]
# With every case in one class, $Y_2=1$. With the cases spread evenly over three, $Y_2=1/3$. The uneven split
# gives $(16+1+1)/36=1/2$, as if two classes shared the cases equally. So $1/Y_2$ counts the classes that
# really *participate*, which explains the name: a small $Y_2$ means a wide spread. When everyone is infected,
# $w_k=P(k)$, and so $Y_2$ must end at $\sum_kP(k)^2$.
#
# The paper finds that $Y_2$ dips to a minimum at about $t/\tau=6.5$. The fewer the seeds, the later the dip, and it does not give their number.
# We chose **ten seeds** to put our minimum there too. This is a *calibration*, a setting tuned to a result, so the match is no
# evidence for the paper. We work out $Y_2$ in each run and then average, over at least 1,000 runs for each $m$.


# %%
def instruments(out):
    new_cases = np.diff(out.infected_by_degree.mean(axis=0), axis=0)  # in each interval, by degree
    return {
        "new cases": new_cases.sum(axis=1),
        "their degrees": new_cases @ out.degrees,
        "Y2": inverse_participation(out.infected_by_degree).mean(axis=0),
        "final Y2": inverse_participation(out.nodes_by_degree),
    }


def cascade(rng, m):
    net = ne.barabasi_albert(N, m, rng)
    runs = {4: 4 * RUNS, 14: 2 * RUNS}.get(m, RUNS)  # Eq. 8 is noisy, and we draw it for these two
    return instruments(follow(net, rng, runs)) | {"kappa": net.degree_distribution.kappa}


CASCADE_M = [4, 6, 8, 10, 12, 14, 20]
cascades = ne.sweep(cascade, {"m": CASCADE_M}, networks=2 * NETWORKS, rng=chapter.rng("cascade"))


def degree_of_new_cases(mean, start, end):
    """Eq. 8, for the cases that arise between two of the scaled times."""
    middles = (scaled_times[:-1] + scaled_times[1:]) / 2
    during = (middles > start) & (middles < end)
    return mean["their degrees"][during].sum() / max(mean["new cases"][during].sum(), 1e-9)


# %% tags=["hide-input"]
fig, (left, right) = plt.subplots(1, 2, figsize=(8, 4.2))
ends = np.append(0, scaled_times[1::2])
intervals = list(pairwise(ends))
for m in (4, 14):
    found, series = cascades.at(m=m), CASCADE_M.index(m)
    degree = found.derive(lambda mean: [degree_of_new_cases(mean, *span) for span in intervals])
    seen = degree.value > 0
    points(left, np.mean(intervals, axis=1)[seen], degree[seen], series, label=f"_m={m}")
    colour, kappa = f"C{series}", found["kappa"].value
    left.plot([0.2, 2.5], [kappa, kappa], "--", color=colour, lw=1, label=f"_kappa for m={m}")
    left.text(0.2, kappa + 2, rf"$\kappa={kappa:.1f}$", fontsize=9.5)
    left.plot([12, 64], [m, m], "--", color=colour, lw=1, label=f"_smallest degree for m={m}")
    x, y = {4: (11, 4), 14: (64, 11.5)}[m]
    left.text(x, y, f"$k=m={m}$", fontsize=9.5, ha="right", va="center")
    x, y = {4: (3, 29), 14: (9, 52)}[m]
    left.annotate(
        f"$m={m}$",
        (np.mean(intervals[7]), degree.value[7]),
        (x, y),
        arrowprops={"arrowstyle": "-", "color": colour, "lw": 0.7, "shrinkB": 4},
    )
left.set(ylim=(0, 72), yticks=[0, 20, 40, 60], ylabel=r"$\bar k_\mathrm{inf}$")
left.set(title="(a) mean degree of new cases")
for series, (m, y2) in enumerate(zip(CASCADE_M, cascades["Y2"], strict=True)):
    points(right, scaled_times[1:], y2[1:], series, ms=2.8, ls="-", lw=0.7, label=f"$m={m}$")
right.axvline(6.5, color="k", ls="--", lw=1, label="_the paper's minimum")
right.text(7, 0.235, "6.5", fontsize=9.5)
right.set(
    ylim=(0, 0.25), yticks=[0, 0.1, 0.2], ylabel="$Y_2$", title="(b) inverse participation ratio"
)
for ax in (left, right):
    ax.set(xscale="log", xlabel=r"time $t/\tau$")
    ax.set_xticks([1, 2, 5, 10, 20, 50], ["1", "2", "5", "10", "20", "50"])
fig.legend(loc="outside lower center", ncols=7, columnspacing=0.8, handletextpad=0.2)
chapter.figure(
    fig,
    "cascade",
    caption=r"The paper's Fig. 2, on logarithmic time axes. (a) The degree of the new cases falls from $\kappa$ "
    "towards the smallest degree, $m$. (b) The cases spread over more and more classes, and then gather in "
    "the lowest. The dashed line marks the paper's minimum, to which ours is tuned.",
    alt="Left: two series fall from an upper to a lower reference line. Right: seven curves dip at "
    "about the same time and rise to different levels.",
)

# %% [markdown]
# The first growth time yields few cases, so we measure the start of panel a again with many short runs.


# %%
def first_cases(rng, m):
    net = ne.barabasi_albert(N, m, rng)
    dist = net.degree_distribution
    tau = round(growth.time_scale(dist, RATE))
    out = ne.simulate(
        net, SI, runs=80 * RUNS, initial=SEEDS, times=[0, tau], t_max=tau, by_degree=True, rng=rng
    )
    at_start, at_tau = out.infected_by_degree.sum(axis=0)
    return {"over kappa": np.average(out.degrees, weights=at_tau - at_start) / dist.kappa}


first = ne.sweep(first_cases, {"m": [4, 14]}, networks=NETWORKS, rng=chapter.rng("first cases"))
plateau = {m: first.at(m=m)["over kappa"] for m in (4, 14)}
last = {
    m: cascades.at(m=m).derive(lambda mean: degree_of_new_cases(mean, start=45, end=64))
    for m in (4, 14)
}

# %% tags=["remove-input"]
say(rf"""In panel a, over the first growth time, the degree of the new cases is
{plateau[4].value:.0%} of $\kappa$ for $m=4$, and {plateau[14].value:.0%} of it for $m=14$. Both then slide down as one class after another is exhausted. The last stragglers, infected between
$45\tau$ and $64\tau$, have mean degrees of {last[4].value:.1f} and {last[14].value:.1f}, just above $m$.

In panel b, $Y_2$ starts high because there are so few cases (with $I$ cases it cannot be less than $1/I$), and because random
seeds mostly share the lowest degrees. (The paper puts it down to the large degrees instead; "Further checks" tests that.)
As cases accumulate, the effect of small numbers fades. And the new cases are reached along edges, so their degrees follow
$kP(k)/\langle k\rangle$, which is spread over more classes than $P(k)$. That takes $Y_2$ below its final value. At last the
crowded, low classes fill, and $Y_2$ climbs back to $\sum P(k)^2$.""")

# %% [markdown]
# ## The start and the bulk
#
# Suppose that we knew the growth time of the first cases. Would that one number also tell us
# how fast the rest will come? The paper argues that it does. The curves of its Fig. 2b have "the same time
# profile" in $t/\tau$, and it goes on: "This implies that, despite the various approximations used in the calculations, the
# whole spreading process is dominated by the time scale defined in the early exponential regime of the outbreak."
#
# First the observation. The curves differ in height, so we compare when each is lowest, and when it has climbed halfway back.


# %%
def landmarks(mean):
    """The times t/tau at which one curve of Y2 is least, and halfway back to its final value."""
    times = np.geomspace(0.5, 64, 20_000)
    y2 = CubicSpline(scaled_times, mean["Y2"])(times)  # a smooth curve through the points
    least = y2.argmin()
    halfway = (y2[least] + mean["final Y2"]) / 2
    return times[least], np.interp(halfway, y2[least:], times[least:])


dip, climb = {}, {}
for m in CASCADE_M:
    dip[m], climb[m] = cascades.at(m=m).derive(landmarks).value

# %% tags=["remove-input"]
dips = f"between {min(dip.values()):.1f} and {max(dip.values()):.1f}"
measured_climb = {m: climb[m] / ratio_at[m].value for m in (4, 20)}
say(rf"""The profiles are indeed alike. From $m=4$ to 20 the growth time changes about fourfold, yet the minimum always comes at
a $t/\tau$ {dips}, an agreement that we did not tune, though it takes several seeds to give a clear dip. The climb is later on sparse networks, halfway at {climb[4]:.1f} for $m=4$ against
{climb[20]:.1f} for $m=20$, but counting in measured growth times narrows that to {measured_climb[4]:.1f} against {measured_climb[20]:.1f}.""")

# %% [markdown]
# Now the inference. Raising $m$ shortens $\tau$ and $\tau_H$ roughly in proportion, so the curves would look much alike whichever
# of the two set the pace. To tell them apart we again change $N$ at $m=4$, which shortens $\tau$ and leaves $\tau_H$ alone.
#
# We time the *bulk* of each epidemic, its rise from 10% to 90% infected. If the paper is right, the bulk will last the same
# number of growth times at every size. We use the measured growth time, so as not to count the error of Eq. 7 a second time.
# For comparison, Eq. 1 says that the odds $i/(1-i)$ grow as $e^{t/\tau_H}$. They must go from $1/9$ to 9, so it
# predicts a bulk of $\tau_H\ln81\approx4.4\,\tau_H$.

# %%
since_10_per_cent = np.arange(-2000, 10_001, 500)  # steps


def time_the_bulk(rng, n=N, m=4, hubs=True):
    net = ne.barabasi_albert(n, m, rng) if hubs else ne.configuration_model(np.full(n, 2 * m), rng)
    times = np.arange(0, 80_000, 50)
    runs = ne.simulate(net, SI, runs=5, initial=1, times=times, rng=rng).infected / n
    durations, curves = [], []
    for prevalence in runs:
        start, end = np.interp([0.1, 0.9], prevalence, times)
        durations.append(end - start)
        curves.append(np.interp(start + since_10_per_cent, times, prevalence))
    whole = {"bulk": np.mean(durations), "curve": np.mean(curves, axis=0)}
    return whole | early_growth(net, rng, span=2, runs=SHORT_RUNS)


def bulk_over_tau(mean):
    return mean["bulk"] / fitted_tau(mean)


few = chapter.pick(20, 3)
bulk = ne.sweep(time_the_bulk, {"n": SIZES}, networks=few, rng=chapter.rng("bulk"))
alike = ne.sweep(time_the_bulk, {"hubs": [False]}, networks=few, rng=chapter.rng("bulk, alike"))
dense = ne.sweep(time_the_bulk, {"m": [20]}, networks=few, rng=chapter.rng("bulk, dense"))

# %% tags=["hide-input"]
fig, (left, right) = plt.subplots(1, 2, figsize=(8, 4), sharey=True)
for series, n in enumerate(SIZES):
    curve, tau = bulk.at(n=n)["curve"], bulk.at(n=n).derive(fitted_tau).value
    style = {"ms": 7 - 2 * series, "ls": "-", "lw": 0.7, "label": f"$N$ = {n:,}"}
    points(left, since_10_per_cent, curve, series, **style)
    points(right, since_10_per_cent / tau, curve, series, **style)
left.set(xlabel="steps since 10% were infected", ylabel="prevalence $i$", title="(a) in steps")
right.set(xlabel="growth times since 10% were infected", ylabel="prevalence $i$")
right.set(title="(b) in measured growth times")
right.legend(loc="lower right")
chapter.figure(
    fig,
    "bulk",
    caption="The bulk of the epidemic on BA networks of three sizes, with $m=4$. If the early growth time set the "
    "pace, the curves would coincide in panel b. They coincide in panel a instead.",
    alt="Left: three S-shaped curves lie on top of one another. Right: they fan out, with the largest network last.",
)
rows = {f"BA, $m=4$, $N$ = {n:,}": bulk.at(n=n) for n in SIZES}
rows |= {"eight contacts each": alike.at(hubs=False), "BA, $m=20$": dense.at(m=20)}
in_tau_h = [found.derive(lambda mean: mean["bulk"] / mean["tau_H"]) for found in rows.values()]
table(
    {
        "network": list(rows),
        r"$\tau_\text{fit}$": [found.derive(fitted_tau) for found in rows.values()],
        "bulk": [found["bulk"] for found in rows.values()],
        r"bulk / $\tau_\text{fit}$": [found.derive(bulk_over_tau) for found in rows.values()],
        r"bulk / $\tau_H$": in_tau_h,
    },
    caption="The growth time and the bulk, in steps. The last two rows, for comparison, have $10^4$ nodes.",
)

# %% tags=["remove-input"]
stretch = change_with_size(bulk, bulk_over_tau)
in_tau = bulk.derive(bulk_over_tau).value
say(rf"""The inference fails. As the network grows the start gets faster, but the bulk takes almost the same number of steps, and so
stretches from {in_tau[0]:.1f} growth times to {in_tau[-1]:.1f}. Now read down the last column. On all five networks
the bulk lasts about $5\,\tau_H$, only a little longer than Eq. 1 predicts.

The cascade tells us why. A larger network owes its shorter $\tau$ to a few larger hubs, and these are the first to fall: we saw
that half of the top 1% are infected when the prevalence is only {bands["lead"].value:.0%}. The nodes that remain have ordinary
degrees, much the same at every size, and each must wait for one of its own few edges to transmit. So **the hubs set the speed of
the start, and the mean degree sets the speed of the bulk**.""")

# %% [markdown]
# ## With recovery
#
# Finally, the paper notes that little changes if cases recover, at a rate $\mu$. Equation 4 gains a term
# $-\mu i_k$. In these equations it makes no difference yet whether the recovered are immune (SIR) or susceptible again (SIS), since they
# are so few. (In SIS a case could reinfect the node that infected it. We neglect that one edge among $\kappa$.) Carrying the new term through the sum in Eq. 3 gives $d\Theta/dt=[\lambda(\kappa-1)-\mu]\,\Theta$, so
#
# $$\tau=\frac{1}{\lambda(\kappa-1)-\mu}=\frac{\langle k\rangle}{\lambda\langle k^2\rangle-(\mu+\lambda)\langle k\rangle}.$$
#
# The paper prints $\mu+1$ for $\mu+\lambda$, a slip that does not touch its conclusion. The outbreak grows if
# $\lambda(\kappa-1)>\mu$, and when $\kappa$ is unbounded that is true for any $\lambda$. This is the vanishing
# threshold of [Chapter 2](may_lloyd_2001.ipynb), seen from the start of the epidemic instead of its end.
#
# We choose $m=20$ for the test, where Eq. 7 is accurate, so that any failure would be due to the new term. We
# fit the number ever infected, which again is a constant plus an exponential.

# %%
RECOVERY = 0.002  # mu, our choice
MODELS = {"SIS": ne.DiscreteSIS(RATE, RECOVERY), "SIR": ne.DiscreteSIR(RATE, RECOVERY)}


def with_recovery(rng, model):
    net = ne.barabasi_albert(N, m=20, rng=rng)
    dist = net.degree_distribution
    tau = 1 / (RATE * (dist.kappa - 1) - RECOVERY)
    times = np.round(np.linspace(0, 2, 21) * tau)
    out = ne.simulate(net, MODELS[model], runs=SHORT_RUNS, times=times, t_max=times[-1], rng=rng)
    return {
        "t/tau": times / tau,
        "cases": out.ever_infected.mean(axis=0),
        "tau": tau,
        "without recovery": growth.time_scale(dist, RATE),
        "as printed": 1 / (RATE * dist.kappa - (RECOVERY + 1)),
    }


recovering = ne.sweep(
    with_recovery,
    {"model": list(MODELS)},
    networks=chapter.pick(20, 3),
    rng=chapter.rng("recovery"),
)
recovery_ratio = recovering.derive(fitted_over_predicted)

# %% tags=["remove-input"]
sis_tau, sir_tau = recovering.derive(fitted_tau)
sir = recovering.at(model="SIR")
say(f"""The formula says that recovery should lengthen the growth time from {sir["without recovery"].value:.0f} steps
to {sir["tau"].value:.0f}. We measure {sis_tau} for SIS and {sir_tau} for SIR, so it is about as accurate as Eq. 7
was on these networks.""")

# %% [markdown]
# ## Summary
#
# - An outbreak first grows exponentially, with a growth time close to $\tau=1/[\lambda(\kappa-1)]$. What counts is
#   the degree of a typical case, $\kappa$, and not that of a typical node.
# - That is good to a few per cent on dense BA networks; sparse ones are slower.
# - In a scale-free network $\kappa$ grows with $N$, so at the same mean degree a larger population has faster early growth.
# - The infection takes the hubs first, and then passes down the degrees in a cascade, from $\kappa$ towards $m$.
# - The early growth time does not govern the whole epidemic. Once the hubs are used up the mean degree sets the pace, and on
#   networks of mean degree 8 and 40 the rise from 10% to 90% takes about $5\,\tau_H$, whatever their size.
#
# The authors close with a practical thought: since the people most at risk change as the epidemic goes on, a
# campaign of immunisation might do well to change with them. [Chapter 7](immunisation.ipynb) asks whom to protect.
#
# ## Further checks
#
# The step from Eqs. 2 and 3 to Eqs. 6 and 7 is pure mathematics, and we can check it apart from any simulation.
# We integrate Eqs. 2 and 3 numerically, from a start so small that no class begins to fill.

# %%
dist = ne.barabasi_albert(N, m=4, rng=chapter.rng("algebra")).degree_distribution
tiny, later = 1e-9, 3 * growth.time_scale(dist, RATE)
integrated = growth.time_course(dist, RATE, [later], initial=tiny).infected[0] / tiny
closed_form = 1 + (dist.mean**2 - dist.mean) / (dist.moment(2) - dist.mean) * np.expm1(3)
print(f"growth in three growth times: {integrated:.3f} by integration, {closed_form:.3f} by Eq. 6")

# %% [markdown]
# The law $\kappa\sim m\ln N$ is about large $m$, so we judge it on $m=10$ and 20. Averaged over those two, the slope
# in $\ln N$ should be the same in both ranges of size. Averaged over the ranges, it should double with $m$, to
# within our 10%. (The finer law, $(m+1)/2$, predicts a factor of $21/11=1.91$.)


# %%
def upper_over_lower_slope(mean):
    *_, at_10, at_20 = slopes(mean)  # for each m, a slope in the lower range and one in the upper
    lower, upper = np.mean([at_10, at_20], axis=0)
    return upper / lower


def effect_of_doubling_m(mean):
    *_, at_10, at_20 = slopes(mean)
    return at_20.mean() / at_10.mean()


straightness, doubling = kappas.derive(upper_over_lower_slope), kappas.derive(effect_of_doubling_m)
print(f"upper slope / lower slope: {straightness}; slope at m = 20 / slope at m = 10: {doubling}")

# %% [markdown]
# The paper reads the high $Y_2$ at early times as a sign that the infection is "localized on the large $k$ classes". If so,
# those classes should supply most of the sum in Eq. 9. We generously call every degree above the mean large.


# %%
def with_seeds(rng, m, seeds):
    net = ne.barabasi_albert(N, m, rng)
    out = follow(net, rng, seeds=seeds)
    cases = out.infected_by_degree[:, np.abs(scaled_times - 1).argmin()]  # at t = tau, by run
    squares = (cases / cases.sum(axis=1, keepdims=True)) ** 2
    large = out.degrees > net.degree_distribution.mean
    return instruments(out) | {"from all": squares.sum(), "from large": squares[:, large].sum()}


def share_from_large_degrees(mean):
    return mean["from large"] / mean["from all"]


SEED_COUNTS = [1, 5, 10, 20]
grid = {"m": [4, 20], "seeds": SEED_COUNTS}
seeded = ne.sweep(with_seeds, grid, networks=chapter.pick(10, 3), rng=chapter.rng("seeds"))

# %% tags=["hide-input"]
table(
    {
        "seeds": SEED_COUNTS,
        "share, $m=4$": seeded.at(m=4).derive(share_from_large_degrees),
        "share, $m=20$": seeded.at(m=20).derive(share_from_large_degrees),
        r"$t/\tau$ at the minimum, $m=4$": [
            seeded.at(m=4, seeds=seeds).derive(landmarks)[0] for seeds in SEED_COUNTS
        ],
    },
    caption=r"The share of $Y_2$ at $t=\tau$ that comes from large degrees, and the time of its minimum.",
)

# %% [markdown]
# The large degrees supply well under half, however many random seeds we use. The last column shows how the seeds move the minimum.
#
# ## Misprints
#
# We worked from two independent copies of the paper's text. One slip appears in both.

# %% tags=["hide-input"]
chapter.misprint(
    "Time scale with recovery, after Eq. 7",
    reads=r"$\mu+1$",
    should_read=r"$\mu+\lambda$",
    evidence=rf"It must reduce to Eq. 7 at $\mu=0$. For our SIR runs the printed form gives "
    rf"$\tau={sir['as printed'].value:.1f}$, a decay; the corrected form gives {sir['tau'].value:.0f} "
    f"steps, and we measure {sir_tau}",
    check=below(sir["as printed"], 0) & agrees(recovery_ratio, 1, 0.1),
    seen_in="two independent copies",
)
chapter.errata()

# %% [markdown]
# ## Verdicts
#
# We allow 10% throughout, and every average is over all runs. We had the paper's text,
# captions and some of its axes, but not its plotted points. The [scorecard](../book/scorecard.md) explains the rules.
# We do not score the 6.5, which we tuned. Nor do we score the first and last values of $Y_2$, which follow from the seeding
# and from its definition.

# %% tags=["hide-input"]
control_change = change_with_size(control, over_tau_h)
steady = r"$\tau_\mathrm{fit}\kappa$ and the control change by under 10%"
chapter.claim(
    "The more the degrees vary, the shorter the growth time, so outbreaks start faster in larger scale-free networks",
    where="abstract, after Eq. 7",
    paper=r'$\tau\sim1/\kappa$: "inversely proportional to the network degree fluctuations"',
    ours=rf"From {SIZES[0]:,} to {SIZES[-1]:,} nodes at $m=4$, $\tau_\mathrm{{fit}}\kappa$ is multiplied by {kappa_change}, "
    rf"and $\tau_\mathrm{{fit}}/\tau_H$ by {shrinking} (without hubs, {control_change})",
    check=agrees(kappa_change, 1, 0.1, rule=steady)
    & agrees(control_change, 1, 0.1, rule=steady)
    & below(shrinking, 0.9, rule=r"the rival, $\tau_\mathrm{fit}/\tau_H$, falls by more"),
    kind="simulation",
    main=True,
    evidence="Larger networks start faster",
    instead="The growth time falls slowly as a scale-free network grows.",
)
chapter.claim(
    "The paper's formula predicts the early growth time of an outbreak accurately",
    where="Eqs. 6 and 7, Fig. 1",
    paper='"with great accuracy"',
    ours=f"Fitted / Eq. 7 is {ratio_at[4]} at $m=4$ and {ratio_at[20]} at 20, for $N=10^4$ "
    f"({ratio_at[2]} at $m=2$, our extension). The fit is our choice; a plain exponential is worse",
    check=agrees(
        early.derive(fitted_over_predicted)[:, 1:],  # every size, and every m but 2
        1,
        0.1,
        rule=r"$\tau$ within 10% at every size, for the paper's fitted $m$ = 4, 8, 12 and 20",
    ),
    kind="simulation",
    main=True,
    evidence="Measuring the growth time",
    instead=f"It is accurate on dense networks only. The measured time is longer by {excess[20]} when nodes "
    f"have 40 contacts on average, but by {excess[4]} when they have 8. The predicted number of cases is good "
    "for the first two growth times.",
)

# %% tags=["hide-input"]
order = bands.derive(lambda mean: -np.diff(mean["half time"]))
extra_lead = bands.derive(lambda mean: mean["lead without hubs"] - mean["lead"])
chapter.claim(
    "The infection takes the hubs first, and cascades to smaller degrees",
    where="abstract, conclusion",
    paper='"a progressive cascade across smaller degree classes"',
    ours=rf"From ten seeds, six bands are half infected in order, from ${half_times[-1]:.1f}\,\tau$ to "
    rf"${half_times[0]:.1f}\,\tau$. The top 1% get there at prevalence {bands['lead'].value:.2f}; "
    f"without hubs, {bands['lead without hubs'].value:.2f}",
    check=above(order, 0, rule="each band before the next below")
    & above(extra_lead, 0, rule="a lower prevalence than without hubs, beyond sampling error"),
    kind="simulation",
    main=True,
    evidence="The cascade",
    instead="The lowest degrees are infected last.",
)
chapter.claim(
    "The growth time of the first cases sets the pace of the whole epidemic",
    where="after Eq. 9, Fig. 2b",
    paper='"despite the various approximations used in the calculations, the whole spreading process is '
    'dominated by the time scale defined in the early exponential regime of the outbreak"',
    ours=rf"From {SIZES[0]:,} to {SIZES[-1]:,} nodes at $m=4$, the rise from 10% to 90% goes from {in_tau[0]:.1f} to "
    rf"{in_tau[-1]:.1f} measured growth times, a factor of {stretch}",
    check=agrees(stretch, 1, 0.1, rule="that factor within 10% of 1"),
    kind="simulation",
    main=True,
    evidence="The start and the bulk",
    instead="Sparse and dense networks of one size do follow roughly the same course in growth times, as the paper shows. "
    "But hubs set the speed of the start only, and the mean number of contacts sets that of the bulk.",
)

# %% tags=["hide-input"]
chapter.claim(
    "Eqs. 6 and 7 solve Eqs. 2 and 3 at early times",
    where="Eqs. 4–7",
    paper="Eq. 6",
    ours=rf"Growth by $3\tau$: {integrated:.3f} by integration, {closed_form:.3f} by Eq. 6",
    check=agrees(closed_form / integrated, 1, 1e-3, rule="within 0.1%, for numerical error"),
    kind="derivation",
    evidence="Further checks",
)

# %% tags=["hide-input"]
chapter.claim(
    r"In BA networks $\kappa$ grows in proportion to both $m$ and $\ln N$",
    where="before Fig. 1",
    paper=r"$\kappa\sim m\ln N$",
    ours=rf"Successive slopes in $\ln N$ have ratio {straightness}. From $m=10$ to 20 the slope grows by {doubling}",
    check=agrees(straightness, 1, 0.1, rule="the first within 10% of 1")
    & agrees(doubling, 2, 0.2, rule="the second within 10% of 2"),
    kind="simulation",
    evidence="Larger networks start faster",
    instead="The slope is close to $(m+1)/2$.",
)
chapter.claim(
    "The growth time extends to SIS and SIR",
    where="after Eq. 7",
    paper=r"$\tau\sim\langle k\rangle/$ $[\lambda\langle k^2\rangle-$ $(\mu+1)\langle k\rangle]$",
    ours=f"Fitted / corrected formula is {recovery_ratio[0]} (SIS) and {recovery_ratio[1]} (SIR). "
    rf"We chose $\mu={RECOVERY}$, and $m=20$, where Eq. 7 holds",
    check=agrees(recovery_ratio, 1, 0.1, rule="within 10%"),
    kind="simulation",
    evidence="With recovery",
    corrected=r"$\mu+\lambda$ for $\mu+1$",
    instead="Recovery lengthens the growth time.",
)

# %% tags=["hide-input"]
chapter.claim(
    r"The degree of new cases runs from a plateau at $\kappa$ to one at $m$",
    where="Fig. 2a",
    paper=r"$\kappa$ for $t\ll\tau$, and $m$ for $t\gg\tau$",
    ours=rf"From ten seeds, for $m$ = 4 and 14: {plateau[4]} and {plateau[14]} of $\kappa$ up to "
    rf"$\tau$; {last[4]} and {last[14]} after $45\tau$",
    check=agrees(plateau[4], 1, 0.1, rule="each within 10%")
    & agrees(plateau[14], 1, 0.1, rule="each within 10%")
    & agrees(last[4], 4, 0.4, rule="each within 10%")
    & agrees(last[14], 14, 1.4, rule="each within 10%"),
    kind="simulation",
    evidence="Two instruments for the cascade",
    instead=r"It falls from near $\kappa$ to near $m$.",
)


# %% tags=["hide-input"]
def dips_over_their_mean(mean):
    curves = zip(mean["Y2"], mean["final Y2"], strict=True)
    times = np.array([landmarks({"Y2": y2, "final Y2": final})[0] for y2, final in curves])
    return times / times.mean()


chapter.claim(
    r"$Y_2$ is least at the same $t/\tau$ for every $m$",
    where="Fig. 2b",
    paper='"the same time profile"',
    ours=rf"For $m$ from 4 to 20, at a $t/\tau$ {dips}. Only the agreement is scored",
    check=agrees(
        cascades.derive(dips_over_their_mean), 1, 0.1, rule="every $m$ within 10% of the mean"
    ),
    kind="simulation",
    evidence="The start and the bulk",
    unstated="The number of seeds. We take ten; with one, the dip is late and shallow.",
    instead="The minima lie close together.",
)

# %% tags=["hide-input"]
from_large = seeded.derive(share_from_large_degrees)
chapter.claim(
    "The high early value of $Y_2$ comes from the classes of large degree",
    where="after Eq. 9",
    paper='"localized on the large $k$ classes"',
    ours=f"Degrees above the mean give {from_large.value.min():.0%} to {from_large.value.max():.0%} of $Y_2$ at "
    r"$t=\tau$, for 1 to 20 random seeds",
    check=above(
        seeded.at(seeds=SEEDS).derive(share_from_large_degrees),
        0.5,
        rule="more than half, with ten seeds",
    ),
    kind="simulation",
    evidence="Further checks",
    instead="Hubs are infected early, but $Y_2$ starts high because the cases are few and the seeds have low degrees.",
)
chapter.verdicts()

# %% [markdown]
# ## Further reading
#
# - [Pastor-Satorras and Vespignani (2001)](../book/bibliography.md#pastorsatorras2001) is the source that the paper
#   gives for its equations by degree class, and for the absence of a threshold.
# - [Volz (2008)](../book/bibliography.md#volz2008) and, more simply, [Miller (2011)](../book/bibliography.md#miller2011)
#   derive equations for a whole SIR epidemic on a fixed random network. Turn to them when Eqs. 2 and 3 are too rough.
# - [Pastor-Satorras and Vespignani (2002)](../book/bibliography.md#pastorsatorras2002) and
#   [Cohen et al. (2003)](../book/bibliography.md#cohen2003) put the hubs to use, by immunising them first.
# - [Pastor-Satorras et al. (2015)](../book/bibliography.md#pastorsatorras2015) review the whole field, with the
#   assumptions and limits of each theory.
#
# ## Exercises

# %% [markdown]
# ### Exercise 5.1: A few busy people (quick check)
#
# In one town everyone has 6 contacts. In another, 99% have 5 contacts and 1% have 105. Each contact transmits at the
# rate 0.02 a day. Find the mean degree of each town, and its doubling time by Eq. 7.

# %% [markdown]
# #### Solution
#
# Both towns have $\langle k\rangle=6$. In the first, a new case has five onward edges: $\kappa=6$, so $\tau=1/(0.02\times5)=10$ days, and the cases
# double in $10\ln2\approx7$ days. In the second, $\langle k^2\rangle=0.99\times25+0.01\times105^2=135$, so
# $\kappa=22.5$ and $\tau\approx2.3$ days. One person in a hundred has cut the doubling time from a week to under two days.

# %% [markdown]
# ### Exercise 5.2: Spent edges (derivation)
#
# An Erdős–Rényi network has Poisson degrees, whose variance equals their mean. Show that Eq. 7 then gives back
# $\tau_H$, as the paper says. Next let $E$ be the number of edges from infected to susceptible nodes, and show that
# early on $dE/dt=\lambda(\kappa-2)E$. What does that predict for $\tau/\tau_H$? Test it at mean degrees 6, 10 and 40.

# %% [markdown]
# #### Solution
#
# Since $\kappa=\langle k\rangle+\operatorname{Var}k/\langle k\rangle=\langle k\rangle+1$, Eq. 7 gives
# $\tau=1/(\lambda\langle k\rangle)=\tau_H$. Transmissions happen at the total rate $\lambda E$. Each uses up one edge,
# and adds the $\kappa-1$ other edges of the new case, which early on all lead to susceptible nodes. So $E$ changes by
# $\kappa-2$ each time, and $\tau/\tau_H=\langle k\rangle/(\langle k\rangle-1)$.


# %%
def poisson_growth(rng, mean_degree):
    return early_growth(ne.erdos_renyi(N, mean_degree, rng), rng, span=2, runs=SHORT_RUNS)


mean_degrees = [6, 10, 40]
poisson = ne.sweep(
    poisson_growth, {"mean_degree": mean_degrees}, chapter.pick(10, 3), rng=chapter.rng("poisson")
)
table(
    {
        "mean degree": mean_degrees,
        "with spent edges": [f"{k / (k - 1):.3f}" for k in mean_degrees],
        "measured": poisson.derive(fitted_over_predicted),
    },
    caption=r"The growth time of an Erdős–Rényi network, divided by $\tau_H$.",
)

# %% [markdown]
# This network is uncorrelated, and here spent edges explain the whole excess.

# %% [markdown]
# ### Exercise 5.3: Where the inverse participation ratio starts (derivation)
#
# Show that with $n$ seeds, drawn at random from a large network, the mean of $Y_2$ at $t=0$ is
# $Y_\infty+(1-Y_\infty)/n$, where $Y_\infty=\sum_kP(k)^2$. Why does this mean that a high starting value of $Y_2$ is no
# evidence for hubs?

# %% [markdown]
# #### Solution
#
# $Y_2$ is the chance that two independent draws from the cases have the same degree. With chance $1/n$ we draw the
# same seed twice, and the degrees are sure to match. Otherwise we have two random nodes, which match with chance
# $Y_\infty$. The total is $1/n+(1-1/n)Y_\infty$, as required. We assumed nothing about $P(k)$, so $Y_2$ starts above
# its final value on every network whose degrees differ, with hubs or without.

# %% [markdown]
# ### Exercise 5.4: A head start (project)
#
# Equation 7 does not mention the seed. Find out what the seed's degree does change. On BA networks with $m=4$, measure
# how long an outbreak takes to reach 1% of the nodes, how much that time varies from run to run, and how long it then
# takes to go from 1% to 10%. Try seeds from several bands of degree, by giving `ne.simulate` the option
# `initial_degree=(lowest, highest)`, and explain what you find.

# %% [markdown]
# #### Solution
#
# We record each run on a fine grid of times, and read off when it first passes each level.


# %%
def head_start(rng, seed_degrees):
    net = ne.barabasi_albert(N, m=4, rng=rng)
    tau = growth.time_scale(net.degree_distribution, RATE)
    times = np.round(np.arange(0, 100, 0.1) * tau)
    out = ne.simulate(net, SI, runs=RUNS, initial_degree=seed_degrees, times=times, rng=rng)
    to_1_per_cent = times[np.argmax(out.infected >= N / 100, axis=1)] / tau
    to_10_per_cent = times[np.argmax(out.infected >= N / 10, axis=1)] / tau
    return {
        "time to 1%": to_1_per_cent.mean(),
        "its standard deviation": to_1_per_cent.std(ddof=1),
        "from 1% to 10%": np.mean(to_10_per_cent - to_1_per_cent),
    }


seed_bands = {"4": (4, 4), "16 to 31": (16, 31), "128 or more": (128, N)}
grid = {"seed_degrees": list(seed_bands.values())}
starts = ne.sweep(head_start, grid, networks=chapter.pick(10, 3), rng=chapter.rng("head start"))
table(
    {"degree of the seed": seed_bands} | {name: starts[name] for name in starts},
    caption=r"Times in units of $\tau$.",
)

# %% tags=["remove-input"]
slowest, *_, fastest = starts["time to 1%"].value
say(f"""From a hub the outbreak reaches 1% about {slowest - fastest:.0f} growth times sooner than from a node of degree 4,
and its timing is much more predictable. It skips the wait on the first few edges, where the luck lies.
The climb from 1% to 10% takes much the same time from any seed, since by then the outbreak has forgotten where it
began.""")

# %% [markdown]
# ### Exercise 5.5: Heavier tails (project)
#
# The paper's theory covers $2\le\gamma\le3$, but its simulations have only $\gamma=3$. Take $\gamma=2.3$, with degrees
# from 4 up to $\sqrt N$, a limit that keeps the network nearly uncorrelated
# ([Boguñá et al. 2004](../book/bibliography.md#boguna2004)). Predict how $\tau$ depends on $N$. Then
# build such networks with `ne.power_law_degrees` and `ne.configuration_model`, which joins the ends of edges in random
# pairs ([Molloy and Reed 1995](../book/bibliography.md#molloy1995)). Does Eq. 7 still hold, and how does the fall in
# $\tau$ compare with that of a BA network?

# %% [markdown]
# #### Solution
#
# The mean degree tends to a constant, while $\langle k^2\rangle$ grows as the integral of $k^{2-\gamma}$, that is as
# $k_\text{max}^{3-\gamma}$. With $k_\text{max}=\sqrt N$ this gives $\tau\propto N^{-(3-\gamma)/2}=N^{-0.35}$ for large $N$: a
# power, where the BA network had a logarithm.


# %%
def heavy_tail(rng, n):
    degrees = ne.power_law_degrees(n, exponent=2.3, k_min=4, k_max=int(n**0.5), rng=rng)
    return early_growth(ne.configuration_model(degrees, rng), rng, span=2, runs=SHORT_RUNS)


def power_of_n(mean):
    slope, _ = np.polyfit(np.log(SIZES), np.log(fitted_tau(mean)), deg=1)
    return slope


heavy = ne.sweep(heavy_tail, {"n": SIZES}, networks=chapter.pick(20, 3), rng=chapter.rng("heavy"))
table(
    {
        "$N$": SIZES,
        "Eq. 7": heavy["tau"],
        "fitted": heavy.derive(fitted_tau),
        "ratio": heavy.derive(fitted_over_predicted),
    },
    caption=r"Growth times in steps, for $\gamma=2.3$.",
)

# %% tags=["remove-input"]
say(rf"""Over this range of sizes the growth time is multiplied by {change_with_size(heavy, fitted_tau)}, against
{change_with_size(scale_free, fitted_tau)} for the BA network. The fitted power of $N$ is ${heavy.derive(power_of_n).value:.2f}$, not far from the
limiting $-0.35$. Equation 7 improves as the network grows, because $\kappa$ becomes large and spent edges cease to matter.""")
