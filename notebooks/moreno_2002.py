# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Moreno, Pastor-Satorras and Vespignani: two kinds of network
#
# Take two populations of a million people, each with six contacts a person on average. In one,
# everybody has about six. In the other, most have three or four and a few have thousands. Release
# the same infection in both. How differently does it behave?
#
# In 2001 [Pastor-Satorras and Vespignani](../book/bibliography.md#pastorsatorras2001) had found
# that on a scale-free network an infection that gives no immunity can persist however weakly it
# spreads. But many diseases do give immunity, and those burn their own fuel: each hub can serve
# them only once. Does the threshold still vanish?
# [Moreno, Pastor-Satorras and Vespignani (2002)](../book/bibliography.md#moreno2002) answer that it
# does. Lloyd and May had already said so in brief, and their
# [full account](may_lloyd_2001.ipynb) reached the authors as they were finishing. This paper arrives at
# the same final size, follows the epidemic in time, and tests the theory on networks of a million nodes.
#
# In this chapter you will learn to
#
# - reduce an epidemic on a network to one equation, and solve it with and without hubs;
# - measure a threshold and its exponent, and calculate one threshold exactly;
# - see why "the average outbreak" can mean two very different things;
# - judge what a simulation of finite networks can say about an infinite one.
#
# Equation numbers and "Fig." refer to the paper, and "Figure" to this page. We worked from a
# transcription of the preprint that has the captions but not the pictures, so we compare with what
# the authors say about their figures.

# %%
QUICK = False  # True runs in seconds, on smaller networks

# %% tags=["hide-input"]
import itertools
import math

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
from matplotlib.lines import Line2D
from scipy.integrate import quad, solve_ivp, trapezoid
from scipy.optimize import brentq, fsolve
from scipy.stats import poisson

import netepi_core as ne
from netepi_core.reporting import Chapter, Check, above, agrees, below, points, say, table, typeset
from netepi_core.theory import asymptotic, closed_forms, mean_field, upper_gamma

chapter = Chapter(3, quick=QUICK)

# %% [markdown]
# These settings serve the whole chapter. `chapter.pick` takes its first value for the page that you are
# reading, and its second if `QUICK` is set.

# %%
node_counts = chapter.pick([10**3, 10**4, 10**5, 10**6], [1500, 8000, 20_000])
MEDIUM_N, N = node_counts[-2:]  # the two largest
NETWORKS = chapter.pick(20, 3)  # how many networks stand behind an average and its error bar
FEWER_NETWORKS = chapter.pick(10, 3)  # the same, where each network is dear

# %% [markdown]
# ## The two networks
#
# The first network is the small world of
# [Watts and Strogatz (1998)](../book/bibliography.md#watts1998), WS for short. Put $N$ nodes on a
# ring and join each to the next $m=3$ nodes clockwise. Then *rewire* each of those edges: keep its
# near end, and move its far end to a node chosen at random. The paper rewires every edge, so nothing
# is left of the ring except that each node still owns three edges.
#
# The second is the network of [Barabási and Albert (1999)](../book/bibliography.md#barabasi1999),
# BA for short, which you met in the [primer](primer.ipynb). Each newcomer joins $m=3$ older nodes,
# choosing node $i$ with chance $k_i/\sum_jk_j$ (Eq. 33). The paper starts from five unconnected
# nodes, where that chance is $0/0$. We take the usual reading: the first newcomer joins any three of
# the five, making a star. The other two have degree 0, and are never chosen.

# %%
star = ne.Network.from_edges([(5, 0), (5, 1), (5, 2)], nodes=range(6))


def build(network, n, rng):
    """The paper's WS or BA network, with mean degree 6."""
    if network == "WS":
        return ne.watts_strogatz(n, k=6, p=1, rng=rng)
    return ne.barabasi_albert(n, m=3, rng=rng, start=star)


# %% tags=["hide-input"]
rng = chapter.rng("portraits")
fig, axes = plt.subplots(1, 3, figsize=(7.5, 2.9), width_ratios=[1, 1, 1.25])
for series, (network, ax) in enumerate(zip(["WS", "BA"], axes, strict=False)):
    graph = build(network, 60, rng).to_networkx()
    graph.remove_nodes_from(list(nx.isolates(graph)))
    places = {node: xy.round(2) for node, xy in nx.kamada_kawai_layout(graph).items()}
    areas = [7 * degree for _, degree in graph.degree]
    nx.draw_networkx_edges(graph, places, ax=ax, edge_color="0.8", width=0.6)
    nx.draw_networkx_nodes(
        graph,
        places,
        ax=ax,
        node_size=areas,
        node_color=f"C{series}",
        edgecolors="white",
        linewidths=0.6,
    )
    ax.set_title(["(a) Small world, WS", "(b) Scale-free, BA"][series])
    ax.set_axis_off()
    law = build(network, N, rng).degree_distribution
    at_least = law.probabilities[::-1].cumsum()[::-1]
    joined = law.degrees > 0
    axes[2].loglog(law.degrees[joined], at_least[joined], "os"[series], ms=2.5, label=network)
axes[2].set(title="(c) Their degrees", xlabel="degree $k$", ylabel="share with degree $k$ or more")
axes[2].minorticks_off()
axes[2].legend()
chapter.figure(
    fig,
    "networks",
    caption=f"""Two networks of mean degree 6. In the drawings a node's area is in proportion to
    its degree. The degree distributions are those of one network of each kind with {N:,} nodes.""",
    alt="""A small network of similar nodes, one with a few large hubs, and their degree
    distributions: the first ends near 17, and the second runs on into the thousands.""",
)

# %% [markdown]
# ## Two rules of infection
#
# The disease is the primer's one-step SIR: a case is infectious for one step, and is then removed
# for good. The paper calls the chance of transmission $\lambda$. But it describes transmission in
# two ways, and they are not the same.
#
# - **Per node.** In the paper's prose, a susceptible node is infected with chance $\lambda$ "if it is
#   connected to one or more infected nodes". It tosses one coin a step, however many of its
#   neighbours are infected.
# - **Per edge.** In the paper's equations, the risk is in proportion to the number of infected
#   neighbours. Each of them tosses a coin of its own, as in the primer, and a node with $j$ infected
#   neighbours is infected with chance $1-(1-\lambda)^j$.
#
# The prose is the only account that the paper gives of its simulations, so **we treat the per-node
# rule as the method as published**, and rest our verdicts on it. We run the paper's experiments per
# edge too. In the code the two rules differ by one line.


# %%
def outbreak(graph, seed, rate, rule, rng):
    """Return the set of nodes that are ever infected."""
    ever_infected, cases = {seed}, {seed}
    while cases:
        exposed = [node for case in cases for node in graph[case] if node not in ever_infected]
        if rule == "per node":
            exposed = set(exposed)  # a node that is exposed twice still tosses only one coin
        cases = {node for node in exposed if rng.random() < rate}
        ever_infected |= cases
    return ever_infected


# %% [markdown]
# The smallest network that tells them apart is a square. Start at one corner, with $\lambda=\frac12$,
# and ask whether the far corner is infected. Half the time exactly one of the two middle corners is
# infected, and both rules then give the far corner a chance of $\frac12$. A quarter of the time both
# are, and it has a chance of $\frac12$ per node but $\frac34$ per edge. The totals are $\frac38=0.375$
# and $\frac7{16}\approx0.44$.

# %%
RULES = ["per node", "per edge"]
square, rng = nx.cycle_graph(4), chapter.rng("square")
for rule in RULES:
    reached = [2 in outbreak(square, seed=0, rate=0.5, rule=rule, rng=rng) for _ in range(10_000)]
    print(f"{rule}: the far corner is infected with chance {ne.estimate(reached)}")

# %% [markdown]
# So the rules differ only when a node has two infected neighbours *at the same step*. In a large
# network with few cases that hardly ever happens to an ordinary node. It happens all the time to a
# hub. Keep this in mind: it predicts which of the paper's results will depend on the rule.
#
# ## One equation for the whole epidemic
#
# The paper's theory is the *mean field* of [Chapter 2](may_lloyd_2001.ipynb), which replaces each node's
# real surroundings by the population's average. Time runs continuously, and $\lambda$ is a *rate*: an
# infected neighbour transmits in a short time $dt$ with chance $\lambda\,dt$. Cases are removed at rate 1.
# A case thus lasts one unit of time on average, and makes $\lambda$ attempts along each edge, just as in the
# one-step model. That is why we may compare the two number for number. (In mean field they agree;
# Exercise 3.6 shows that on a fixed network they do not quite.)
# The shares of the nodes that are susceptible, infected and removed are $S$, $\rho$ and $R$. We call $\rho$
# the *prevalence*, and the last value of $R$ the *final size* $R_\infty$, or the *incidence*.
#
# Suppose first that everybody has $\bar k$ contacts (Eqs. 2–5). An early case
# causes $R_0=\lambda\bar k$ others, so the threshold is $\lambda_c=1/\bar k$, and the final size obeys
# $R_\infty=1-e^{-\lambda\bar kR_\infty}$ (Eqs. 16 and 17 below, with all degrees equal).
# Just above the threshold we may put $1-e^{-x}\approx x-x^2/2$, and
# find that $R_\infty$ grows in proportion to $\lambda-\lambda_c$. Physicists write
# $R_\infty\sim(\lambda-\lambda_c)^\beta$ and call $\beta$ the *critical exponent*, so here $\beta=1$.
# The paper asks what becomes of $\lambda_c$ and $\beta$ on a network.
#
# Sort the nodes into classes by degree, and let $S_k$, $\rho_k$ and $R_k$ be the three shares within
# class $k$. As in the primer, an edge leads to a node of degree $k$ with chance
# $kP(k)/\langle k\rangle$. So the chance that an edge leads to an infected node is
#
# $$\Theta=\sum_k\frac{kP(k)}{\langle k\rangle}\,\rho_k=\frac{\langle k\rho_k\rangle}{\langle k\rangle}.\tag{10}$$
#
# The mean-field step is now to give every edge this same chance, whoever holds it and whatever has
# happened there before. A node of degree $k$ then has $k\Theta$ infected neighbours, and is infected
# at rate $\lambda k\Theta$. (Here is the per-edge rule.) With a dot for $d/dt$,
#
# $$\dot S_k=-\lambda kS_k\Theta,\qquad\dot\rho_k=\lambda kS_k\Theta-\rho_k,\qquad
# \dot R_k=\rho_k.\tag{7–9}$$
#
# That is three equations for every degree. But their whole course follows from one, which we reach in three
# steps. (The authors note that [May and Anderson (1988)](../book/bibliography.md#may1988) had similar equations for HIV.)
#
# **First, integrate the equation for $S_k$.** It says that $\ln S_k$ falls at the rate
# $\lambda k\Theta$. If we start with very few cases, so that $S_k(0)\approx1$, then
#
# $$S_k(t)=e^{-\lambda k\phi(t)},\qquad\text{where}\quad\phi(t)=\int_0^t\Theta\,dt'.\tag{11}$$
#
# **Second, see what $\phi$ means.** Since $\dot R_k=\rho_k$, integrating Eq. 10 over time turns each
# $\rho_k$ into $R_k$. So $\phi=\langle kR_k\rangle/\langle k\rangle$ (Eq. 12): it is the chance that
# an edge leads to a removed node.
#
# **Third, close the circle.** By its definition $\dot\phi=\Theta$. Put $\rho_k=1-R_k-S_k$ into Eq. 10.
# The 1 averages to 1, the $R_k$ averages to $\phi$, and Eq. 11 gives $S_k$:
#
# $$\dot\phi=1-\phi-\frac{\langle ke^{-\lambda k\phi}\rangle}{\langle k\rangle}.\tag{15}$$
#
# In words, an edge that leads neither to a removed node nor to a susceptible one leads to a case. Solve
# this for $\phi(t)$, and Eq. 11 tells you what every class is doing. We dropped the first cases when we put
# $S_k(0)\approx1$, so from $\phi=0$ nothing would happen. We put them back by starting $\phi$ at a tiny positive value.
#
# When the epidemic is over $\dot\phi=0$, which gives the final size:
#
# $$\phi_\infty=1-\frac{\langle ke^{-\lambda k\phi_\infty}\rangle}{\langle k\rangle},\qquad
# R_\infty=1-\langle e^{-\lambda k\phi_\infty}\rangle.\tag{17, 16}$$
#
# Zero always solves Eq. 17. Its right side bends downwards, so there is a second solution only if that side
# starts with a slope above 1. Differentiating brings down a second factor of $k$, so the slope is
# $\lambda\langle k^2\rangle/\langle k\rangle$ (Eqs. 18 and 19), and
#
# $$\lambda_c=\frac{\langle k\rangle}{\langle k^2\rangle}=\frac1\kappa.\tag{20}$$
#
# This is the paper's central formula. The mean degree has given way to $\kappa$, the mean degree at
# the end of an edge. If the degrees vary so widely that $\langle k^2\rangle$ is infinite, the
# threshold is zero.
#
# ## Solving it without hubs
#
# In the WS network a node keeps its own $m$ edges. It also receives some of the $Nm$ loose ends, each
# with chance $1/N$, and the number received is therefore a Poisson number $X$ of mean $m$ (Eq. 21;
# [Barrat and Weigt, 2000](../book/bibliography.md#barrat2000)). A Poisson number has
# $\langle X(X-1)\rangle=m^2$ and $\langle X(X-1)(X-2)\rangle=m^3$. Multiplying out the powers of
# $k=m+X$ gives
#
# $$\langle k\rangle=2m,\qquad\langle k^2\rangle=m(1+4m),\tag{24, 25}$$
#
# $$\langle k^3\rangle=m(1+6m+8m^2).\tag{26}$$
#
# For $m=3$ these are 6, 39 and 273, so Eq. 20 predicts $\lambda_c=2/13\approx0.154$ (Eq. 32).
#
# All these averages are finite, so for a small epidemic we may expand the exponentials. One term of
# Eq. 16 gives $R_\infty\approx\lambda\langle k\rangle\phi_\infty$ (Eq. 28). In Eq. 15 we put
# $e^{-\lambda k\phi}\approx1-\lambda k\phi+\frac12(\lambda k\phi)^2$, and the 1s cancel:
#
# $$\frac{\dot\phi}\phi\approx\frac{\lambda-\lambda_c}{\lambda_c}
# -\frac{\lambda^2\langle k^3\rangle}{2\langle k\rangle}\,\phi.\tag{29}$$
#
# The left side is the relative rate of growth. Call the right side $r-c\phi$: growth begins at the
# rate $r$, and slows as the susceptibles are used up. This is the *logistic* equation. In terms of
# $u=1/\phi$ it reads $\dot u=c-ru$, so $u$ relaxes exponentially to $c/r$. Turning that upside down,
#
# $$\phi(t)\approx\frac{2(\lambda-\lambda_c)\langle k^2\rangle}
# {\lambda^2\langle k^3\rangle+Ae^{-(\lambda-\lambda_c)t/\lambda_c}},\tag{30}$$
#
# where the constant $A$ is set by that tiny starting value. (We have mended a misprint here, and mend others as we
# go. They are listed near the end of the chapter.) At long times the exponential dies, and
# $R_\infty\sim\lambda-\lambda_c$ (Eq. 31). Without hubs, then, the network moves the threshold a
# little and leaves $\beta=1$.
#
# ## Solving it with hubs
#
# For the BA network the paper treats the degree as continuous, with $P(k)=2m^2/k^3$ for $k\ge m$
# (Eq. 34). Now $\langle k^2\rangle=2m^2\int_m^\infty dk/k$ is infinite, and the expansion above is
# useless: however small $\phi$ is, there are hubs for which $\lambda k\phi$ is large. We must do the
# integrals first, and expand afterwards.
#
# Put $x=\lambda k\phi$, and write $z=\lambda m\phi$ for its least value. Eqs. 16 and 15 become
#
# $$R_\infty=1-2z^2\int_z^\infty\frac{e^{-x}}{x^3}\,dx,\tag{35}$$
#
# $$\frac{\dot z}{\lambda m}=1-\frac z{\lambda m}-z\int_z^\infty\frac{e^{-x}}{x^2}\,dx.\tag{40}$$
#
# Integrals of this shape have a name. The *incomplete gamma function*, `upper_gamma` in the code, is
# $\Gamma(a,z)=\int_z^\infty x^{a-1}e^{-x}dx$
# ([Abramowitz and Stegun, 1964](../book/bibliography.md#abramowitz1964)).
#
# The first equation can be written $R_\infty=2z^2\int_z^\infty(1-e^{-x})\,x^{-3}dx$. For small $z$ nearly all of
# this integral comes from small $x$, so we may put $1-e^{-x}\approx x$, and get $R_\infty\approx2z$ (Eq. 38).
# In Eq. 40 the same step would leave $\int dx/x$, which diverges, so there we need more care.
# Two integrations by parts in Eq. 40 take $1/x^2$ to $1/x$, and then to $\ln x$:
#
# $$\frac{\dot z}{\lambda m}=1-\frac z{\lambda m}-e^{-z}-ze^{-z}\ln z
# +z\int_z^\infty e^{-x}\ln x\,dx.\tag{41}$$
#
# Now it is safe to let $z$ be small. The integral tends to $-\gamma_E$, where $\gamma_E\approx0.577$ is
# Euler's constant (Eq. 42), while $1-e^{-z}\approx z$ and $ze^{-z}\approx z$. Dividing by $z$,
#
# $$\frac{\dot z}z\approx\lambda m\left(1-\gamma_E-\frac1{\lambda m}-\ln z\right).\tag{43}$$
#
# Compare this with Eq. 29. There the rate of growth could never exceed $r$. Here it contains
# $-\ln z$, which is as large as we like if the epidemic is small enough. The left side is the
# derivative of $\ln z$, so this time it is $\ln z$ that relaxes exponentially:
#
# $$\phi(t)\approx\frac1{\lambda m}\exp\left(1-\gamma_E-\frac1{\lambda m}-Ae^{-\lambda mt}\right).
# \tag{44}$$
#
# At long times the last term dies (Eq. 45), and $R_\infty\approx2z$ gives the result that we shall test:
#
# $$R_\infty\approx2e^{1-\gamma_E}\,e^{-1/\lambda m}.\tag{46}$$
#
# It is positive for every $\lambda$, so there is no threshold. The authors point out that this recovers a result of
# [May and Anderson (1988)](../book/bibliography.md#may1988). (If you have read Chapter 2, its $\alpha$ is our
# $\lambda\phi_\infty$, its $\phi$ is our final $z$, and its $\beta$ is a rate.) The next figure shows why the threshold
# goes, by drawing the rate of growth for the two laws of degree.

# %%
k = np.arange(3, 31)
ws_law = ne.DegreeDistribution(k, poisson.pmf(k - 3, mu=3))
ba_law = ne.PowerLaw(exponent=3, k_min=3)


def growth_rate(network, rate, phi):
    """Eq. 15, divided by phi, for an array of values of phi."""
    if network == "WS":
        edge_ends = k * ws_law.probabilities / ws_law.mean
        to_susceptible = edge_ends @ np.exp(-rate * np.outer(k, phi))
    else:
        z = rate * 3 * phi
        to_susceptible = z * upper_gamma(-1, z)  # Eq. 40
    return (1 - phi - to_susceptible) / phi


# %% tags=["hide-input"]
TITLES = {"WS": "(a) Small world, WS", "BA": "(b) Scale-free, BA"}
phi_values = np.geomspace(1e-5, 1, 101)
fig, axes = plt.subplots(1, 2, figsize=(7, 3.3), sharey=True)
for series, rate in enumerate([0.2, 0.1, 0.05]):
    for ax, network in zip(axes, TITLES, strict=True):
        growth = growth_rate(network, rate, phi_values)
        ax.semilogx(phi_values, growth, f"C{series}", label=f"_lambda={rate}")
        place = 0 if network == "WS" else [68, 31, 0][series]
        text = rf"$\lambda={rate}$"
        ax.text(phi_values[place], growth[place] + 0.07, text, color=f"C{series}")
        ax.set(title=TITLES[network], xlabel=r"progress of the epidemic $\phi$", ylim=(-1, 2.6))
    axes[1].plot(mean_field.final_phi(ba_law, rate), 0, f"C{series}o", label=f"_end, {rate}")
axes[0].plot(mean_field.final_phi(ws_law, 0.2), 0, "C0o", label="_end, 0.2")
for ax in axes:
    ax.axhline(0, color="k", lw=0.8, label="_no growth")
    ax.minorticks_off()
axes[0].set_ylabel(r"rate of growth $\dot\phi/\phi$")
chapter.figure(
    fig,
    "growth",
    caption="""The rate of growth by Eq. 15. An epidemic starts on the far left, and moves to the
    right for as long as its curve is above zero. A dot marks where it stops.""",
    alt="""For WS the curves level off towards the left, two of them below zero. For BA all three keep
    rising towards the left, so each crosses zero.""",
)

# %% [markdown]
# On the WS network the curves level off towards the left, and if that level is below zero no epidemic
# can begin. On the BA network they climb for ever, so every one of them crosses zero somewhere. The
# reason is that the hubs of degree above about $1/\lambda\phi$ have already been used up (Eq. 11). The
# smaller the epidemic, the larger the hubs that are still there to drive it. Notice the price, though.
# Halving $\lambda$ from 0.1 to 0.05 moves the end point more than ten times closer to zero, and the
# argument relies on ever larger hubs, which a finite network will not have.
#
# The mathematics is sound (see *Further checks*). What remains to be seen is
# whether mean field describes a real, fixed network, and for that we must simulate.
#
# ## Which average?
#
# Start an outbreak from one random node, the *seed*. Even above the threshold it will usually die out
# within a few steps, by bad luck. Now and then it takes off, and it then infects nearly the same share
# of the network every time. We call these outbreaks *minor* and *major*, and count an outbreak as major
# if it reaches 1% of the nodes. So there are two averages, and
#
# $$\text{mean over all runs}\approx\text{chance of a major outbreak}\times\text{its mean size}.$$
#
# The theory has no luck in it, so its $R_\infty$ is the mean over **major outbreaks**. The paper says
# that it averages at least $10^4$ outbreaks on at least 10 networks, and does not say whether it kept
# the ones that died out. It matters a great deal. Under the per-edge rule an outbreak is a percolation
# cluster ([Grassberger, 1983](../book/bibliography.md#grassberger1983);
# [Newman, 2002](../book/bibliography.md#newman2002)), and it is major just when the seed lies in the
# giant cluster, which happens with chance $R_\infty$. The mean over **all runs** is then $R_\infty^2$.
# We shall record both, and always say which we mean.


# %%
def sir(rate, rule):
    return ne.DiscreteSIR(p=rate, per_node=(rule == "per node"))


def summarise(out):
    """Shares of the network, and of the runs, from one batch of outbreaks."""
    shares = out.sizes / out.n_nodes
    is_major = shares >= 0.01
    return {
        "all": shares.mean(),  # the mean over all runs
        "chance": is_major.mean(),  # the chance of a major outbreak
        "in major": (shares * is_major).mean(),  # that chance times its size
    }


def over_all(mean):  # `mean` holds those three numbers, each averaged over networks
    return mean["all"]


def over_major(mean):
    return mean["in major"] / mean["chance"]


def collect(results):
    """Turn a list of dictionaries into a dictionary of lists."""
    return {name: [result[name] for result in results] for name in results[0]}


# %% [markdown]
# We shall hand such measurements to `ne.sweep`, which repeats them on many networks for each value of
# a parameter. In its result, `at` picks out one value of the parameter, and `derive` applies a function like `over_major` to the means, and finds the standard
# error by leaving out one network at a time (the *jackknife*; see
# [Efron and Stein, 1981](../book/bibliography.md#efron1981)). Nearly every sweep covers both rules, so
# we write `by_rule` to derive a statistic for each.


# %%
def by_rule(found, statistic):
    return {rule: found.at(rule=rule).derive(statistic) for rule in RULES}


def small_trial(rng, rule):
    return summarise(ne.simulate(build("WS", 2000, rng), sir(0.3, rule), runs=20, rng=rng))


trial = ne.sweep(small_trial, {"rule": RULES}, networks=5, rng=chapter.rng("trial"))
print("per node, all runs:", trial.at(rule="per node")["all"])
print("per node, major outbreaks:", by_rule(trial, over_major)["per node"])


# %% tags=["hide-input"]
def draw_rules(ax, x, found, statistic, series, label):
    """Plot `statistic` with filled markers per node, and open ones per edge."""
    per_node, per_edge = by_rule(found, statistic).values()
    points(ax, x, per_edge, series, mfc="white", ms=6, label=f"_{label}, per edge")
    points(ax, x, per_node, series, label=label, zorder=3)


def legend_with_rules(ax, **style):
    key = {"color": "0.3", "marker": "o", "ls": "none"}
    filled = Line2D([], [], **key, label="filled: per node")
    hollow = Line2D([], [], **key, mfc="white", ms=6, label="open: per edge")
    ax.legend(handles=[*ax.get_legend_handles_labels()[0], filled, hollow], **style)


def both(estimates):
    texts = {rule: typeset(value).replace("; ", " and ") for rule, value in estimates.items()}
    return "; ".join(f"{rule} {text}" for rule, text in texts.items())


def ratio(top, bottom):
    """The ratio of two independent estimates."""
    value = top.value / bottom.value
    error = value * np.hypot(top.error / top.value, bottom.error / bottom.value)
    return ne.Estimate(value, error, min(top.n_samples, bottom.n_samples))


# %% [markdown]
# ## The Watts–Strogatz threshold, exactly
#
# Before we measure the threshold, let us see what we should expect. Mean field lets a new case infect
# all of its $\kappa$ neighbours. But on a fixed network one of them is the node that infected it, and
# that node is not susceptible. The primer left this edge out and found $1/(\kappa-1)$, which is
# $2/11\approx0.182$ in place of 0.154.
#
# That formula is for random wiring, and the WS network is not quite random, since every edge has an
# *owner*. Draw each edge as an arrow from its owner to the node that received it. There are then two
# types of case, according to whether the infection came along an arrow or against it.

# %% tags=["hide-input"]
fig, axes = plt.subplots(1, 2, figsize=(7, 2.9))
arrow = {"arrowstyle": "-|>", "shrinkA": 9, "shrinkB": 9, "mutation_scale": 14, "lw": 1.5}
for ax, own_left, title in zip(
    axes, [3, 2], ["(a) Infected along an arrow", "(b) Infected against an arrow"], strict=True
):
    centre, source = (0, 0), (-1.3, 0)
    head, tail = (centre, source) if own_left == 3 else (source, centre)
    ax.annotate("", head, tail, arrowprops=arrow | {"color": "0.3"})
    angles = np.radians([*[78, 48, 18][:own_left], -18, -48, -78])
    for number, angle in enumerate(angles):
        end, is_own = (1.15 * np.cos(angle), 1.15 * np.sin(angle)), number < own_left
        head, tail = (end, centre) if is_own else (centre, end)
        ax.annotate("", head, tail, arrowprops=arrow | {"color": "C0" if is_own else "C2"})
        ax.plot(*end, "o", mfc="white", mec="k", ms=11)
    ax.plot(*source, "^", mfc="0.55", mec="k", ms=12)
    ax.plot(*centre, "s", mfc="C1", mec="k", ms=12)
    ax.text(-1.3, -0.42, "infector", ha="center")
    ax.text(1.15, 0.85, f"{own_left} of its own left", color="C0")
    ax.text(1.15, -1.15, "3 received left,\non average", color="C2")
    ax.set(xlim=(-1.8, 2.9), ylim=(-1.35, 1.35), aspect="equal")
    ax.set_title(title)
    ax.set_axis_off()
chapter.figure(
    fig,
    "two-types",
    caption="""The edges on which a new case (the square) can pass the infection. If it was infected
    against an arrow, one of its own three edges is already spent.""",
    alt="""Two diagrams of a case and its neighbours. One has three outgoing arrows left and the other
    two. Both have three incoming arrows.""",
)

# %% [markdown]
# A case infected along an arrow still has its three own edges, and one infected against an arrow has
# two. Each also has three received edges to use, on average. You might expect only two in panel (a), where
# one is spent. But recall from the primer that following an edge favours nodes with many. Arriving by a
# received edge, we find on average $\langle X^2\rangle/\langle X\rangle=12/3=4$ of them, which leaves 3.
# Indeed the number left is still Poisson, because the other loose ends landed independently of ours.
#
# Infections on own
# edges go along an arrow, and those on received edges go against one. So the expected numbers of the
# two types change from one step to the next as
#
# $$\begin{pmatrix}n_\text{along}&n_\text{against}\end{pmatrix}\longmapsto
# \begin{pmatrix}n_\text{along}&n_\text{against}\end{pmatrix}\,
# \lambda\begin{pmatrix}3&3\\2&3\end{pmatrix}.$$
#
# A family tree that grows by independent births like this is a *branching process*
# ([Athreya and Ney, 1972](../book/bibliography.md#athreya1972)). After many steps both numbers grow by the
# same factor at each step, and this factor is its $R_0$
# ([Diekmann, Heesterbeek and Metz, 1990](../book/bibliography.md#diekmann1990)). Call it $\lambda x$. Then
# $3n_\text{along}+2n_\text{against}=xn_\text{along}$ and $3n_\text{along}+3n_\text{against}=xn_\text{against}$.
# The first makes $n_\text{against}/n_\text{along}$ equal to $(x-3)/2$, and the second to $3/(x-3)$, so $(x-3)^2=6$.
# (Such an $x$ is an *eigenvalue* of the matrix.) Only the larger root makes the ratio positive, so
# $R_0=\lambda(3+\sqrt6)$, and
#
# $$\lambda_c=\frac1{3+\sqrt6}=0.18350\ldots$$
#
# This is exact for a large network, and *under both rules*, because while cases are rare nobody meets
# two of them at once.
#
# Per edge we can have the final size too. Let $a$ be the chance that one of a node's own edges
# transmits and leads on to a major outbreak, and $b$ the same for a received edge. A Poisson number of
# received edges all fail with chance $\sum_je^{-3}\frac{3^j}{j!}(1-b)^j=e^{-3b}$. An edge succeeds if
# it transmits and the new case's remaining edges do not all fail, so
#
# $$a=\lambda\left[1-(1-a)^3e^{-3b}\right],\qquad b=\lambda\left[1-(1-a)^2e^{-3b}\right],$$
#
# $$R_\infty=1-(1-a)^3e^{-3b}.$$

# %%
ws_threshold = 1 / (3 + math.sqrt(6))


def edge_chances(rate):
    """Solve for a and b, above the threshold."""

    def mismatch(chances):
        a, b = chances
        along, against = 1 - (1 - a) ** 3 * np.exp(-3 * b), 1 - (1 - a) ** 2 * np.exp(-3 * b)
        return [rate * along / a - 1, rate * against / b - 1]  # dividing removes the root at zero

    return fsolve(mismatch, x0=[2 * (rate - ws_threshold)] * 2, xtol=1e-10)


def ws_exact(rate):
    a, b = edge_chances(rate)
    return 1 - (1 - a) ** 3 * np.exp(-3 * b)


# %% [markdown]
# ## The threshold measured
#
# The paper's Fig. 1 shows the final size against $\lambda-\lambda_c$. It reports
# $\lambda_c=0.184(5)$ and $\beta=0.9(1)$, where the bracket is the uncertainty in the last digit. On
# logarithmic axes $\beta$ is a slope, so we expect a slope near 1 for major outbreaks and near 2 for
# all runs.
#
# We start every run from one random seed. Minor outbreaks cost almost nothing, and major ones are so
# alike that a few suffice. So we make many runs near the threshold, where few take off, and few far
# above it.

# %%
ws_rates = np.array([0.188, 0.19, 0.192, 0.194, 0.197, 0.2, 0.21, 0.22, 0.25, 0.3])
# A share R of the runs take off and infect R N nodes each, so 1 / R**2 runs cost about N infections.
ws_runs = [max(4, round(1 / ws_exact(rate) ** 2)) for rate in ws_rates]


def ws_final_sizes(rng, rule):
    net = build("WS", N, rng)
    batches = [
        ne.simulate(net, sir(rate, rule), runs=runs, rng=rng)
        for rate, runs in zip(ws_rates, ws_runs, strict=True)
    ]
    return collect([summarise(out) for out in batches])


ws = ne.sweep(ws_final_sizes, {"rule": RULES}, networks=chapter.pick(15, 6), rng=chapter.rng("ws"))

# %% [markdown]
# To find the threshold, we fit $\lambda$ as a parabola in the size of a major outbreak, and read off
# where the size is zero. To find $\beta$, we fit a straight line on logarithmic axes. The paper does not
# give the range of its fit. Eq. 31 holds only near the threshold, so our choice for both fits is to stay
# within 10% of it, and we shall see what a wider range does.


# %%
def fitted_threshold(final_sizes):
    near = ws_rates <= 0.2
    parabola = np.polyfit(final_sizes[near], ws_rates[near], deg=2)
    return np.polyval(parabola, 0)


def fitted_exponent(final_sizes, up_to=0.2):
    near = ws_rates <= up_to
    slope, _ = np.polyfit(np.log(ws_rates[near] - ws_threshold), np.log(final_sizes[near]), deg=1)
    return slope


threshold = by_rule(ws, lambda mean: fitted_threshold(over_major(mean)))
beta_major = by_rule(ws, lambda mean: fitted_exponent(over_major(mean)))
beta_wide = by_rule(ws, lambda mean: fitted_exponent(over_major(mean), up_to=0.3))
beta_all = by_rule(ws, lambda mean: fitted_exponent(over_all(mean)))

# %% tags=["hide-input"]
fig, ax = plt.subplots()
distances = np.geomspace(0.004, 0.125, 60)
curve = np.array([ws_exact(ws_threshold + distance) for distance in distances])
ax.loglog(distances, curve, "C0", lw=1, label=r"exact $R_\infty$, per edge")
ax.loglog(distances, curve**2, "C1", lw=1, label=r"exact $R_\infty^2$, per edge")
draw_rules(ax, ws_rates - ws_threshold, ws, over_major, 0, "major outbreaks")
draw_rules(ax, ws_rates - ws_threshold, ws, over_all, 1, "all runs")
ax.plot([0.005, 0.016], 0.11 * np.array([1, 3.2]) ** 0.9, "k--", lw=1, label="_slope 0.9")
ax.text(0.0062, 0.23, "slope 0.9")
ax.set(xlabel=r"distance from the threshold $\lambda-\lambda_c$", ylabel=r"final size $R_\infty$")
legend_with_rules(ax, loc="lower right")
chapter.figure(
    fig,
    "ws-threshold",
    caption=f"""The final size on WS networks of {N:,} nodes (the paper's Fig. 1). Major outbreaks
    have the paper's slope, and the mean over all runs is twice as steep.""",
    alt="Two rising rows of points on logarithmic axes, one twice as steep, each on a theoretical curve.",
)

# %% tags=["hide-input"]
exact_sizes = np.array([ws_exact(rate) for rate in ws_rates])
fits = [threshold, beta_major, beta_wide, beta_all]
table(
    {
        "fitted quantity": [
            r"$\lambda_c$, major outbreaks",
            r"$\beta$, major outbreaks, $\lambda\le0.2$",
            r"$\beta$, major outbreaks, $\lambda\le0.3$",
            r"$\beta$, all runs, $\lambda\le0.2$",
        ],
        **{rule: [fit[rule] for fit in fits] for rule in RULES},
        "exact curve": [
            f"{fitted_threshold(exact_sizes):.4f}",
            f"{fitted_exponent(exact_sizes):.2f}",
            f"{fitted_exponent(exact_sizes, up_to=0.3):.2f}",
            f"{fitted_exponent(exact_sizes**2):.2f}",
        ],
    },
    caption=f"""Fits to {sum(ws_runs) * ws["all"].n_samples:,} outbreaks under each rule. The last
    column applies the same fits to the exact per-edge curve, and so shows their bias.""",
)

# %% tags=["remove-input"]
say(rf"""
The authors measured well. Our threshold, {threshold["per node"]} per node, is their 0.184(5), and
lies very close to the exact 0.1835. But the caption of their Fig. 1 calls this "good agreement with the analytical
prediction", and Eq. 32 predicts 0.154, which is six of their stated errors away. The branching process
tells us what is missing: nearly all of the gap is the one edge by which a case was infected.

The paper's $\beta=0.9$ appears for major outbreaks, which suggests that these are what its Fig. 1
shows. It is not a new exponent. The exact curve leaves the threshold with $\beta=1$, yet our fit makes
even that curve look like {fitted_exponent(exact_sizes):.2f}, and a wider range makes it
{fitted_exponent(exact_sizes, up_to=0.3):.2f}, simply because the curve bends. The authors were right to
read their 0.9 as agreement with 1.
""")

# %% [markdown]
# ## The final size on a scale-free network
#
# Taking the logarithm of Eq. 46 gives $\ln R_\infty=\text{constant}-C/\lambda$, with $C=1/m$. So the
# paper's Fig. 3 draws the final size on a logarithmic scale against $1/\lambda$, and looks for a
# straight line.
#
# The mean over all runs is measured as before. But a weak epidemic may cover less than 1% of the
# network, so our cut-off for "major" will not serve. Instead we start a second batch of runs at the
# largest hub. If the network can support a major outbreak at all, that is almost sure to start one. If
# it cannot, we get the small outbreak around the hub. We measure four sizes of network at once, since we
# shall need them in the next section. Each batch gets a budget of infections, and we
# divide it by the rough cost of a run, from mean field, to decide how many runs to make.

# %%
inverse_rates = np.arange(6, 25, 2)
rough_sizes = mean_field.final_size(ba_law, 1 / inverse_rates)  # only to share out the effort
effort = chapter.pick(1, 0.02)  # scales every budget


def from_largest_hub(net, rate, rule, rough_size, rng):
    cost = net.n_nodes * rough_size  # nearly every run takes off
    runs = int(np.clip(effort * 350_000 / cost, 2, 200))  # at least 2, at most 200
    hub = net.labels[net.degrees.argmax()]
    out = ne.simulate(net, sir(rate, rule), runs=runs, initial=[hub], rng=rng)
    return out.sizes.mean() / net.n_nodes


def ba_final_sizes(rng, rule, n):
    net, results = build("BA", n, rng), []
    for rate, rough_size in zip(1 / inverse_rates, rough_sizes, strict=True):
        cost = rough_size * n * rough_size  # the chance of taking off, times the cases if it does
        runs = int(np.clip(effort * 500_000 / cost, 3, effort * 5000))
        over_all_runs = ne.simulate(net, sir(rate, rule), runs=runs, rng=rng).sizes.mean() / n
        major = from_largest_hub(net, rate, rule, rough_size, rng)
        results.append({"all": over_all_runs, "major": major})
    return collect(results)


ba = ne.sweep(
    ba_final_sizes, {"rule": RULES, "n": node_counts}, FEWER_NETWORKS, rng=chapter.rng("ba")
)

# %% [markdown]
# The paper's text does not give its range of $\lambda$. We choose $1/\lambda$ from 6 to 14, where the
# largest networks have clear major outbreaks. We fit an exponential there, and note how far the worst point
# lies from it. The paper's figure also has an inset, which shows the mean prevalence in
# time. Its caption says $\lambda=0.9$. We draw 0.09, the value in all its other BA figures.

# %%
fitted = inverse_rates <= 14
ba_steps = np.arange(71)


def exponential_fit(final_sizes):
    """Return C, and the size divided by the fitted curve at each point."""
    x, y = inverse_rates[fitted], np.log(final_sizes[fitted])
    slope, intercept = np.polyfit(x, y, deg=1)
    return {"C": -slope, "over fit": np.exp(y - slope * x - intercept)}


def mean_prevalence(rng, rule):
    out = ne.simulate(
        build("BA", N, rng), sir(0.09, rule), runs=chapter.pick(300, 100), times=ba_steps, rng=rng
    )
    return {"prevalence": out.infected.mean(axis=0) / N}


profile = ne.sweep(mean_prevalence, {"rule": RULES}, FEWER_NETWORKS, rng=chapter.rng("profile"))

# %% tags=["hide-input"]
largest = ba.at(n=N)
fig, ax = plt.subplots(figsize=(7, 4.8))
ax.plot(inverse_rates, rough_sizes, "k--", lw=1, label="mean field, Eq. 35")
draw_rules(
    ax, inverse_rates, largest, lambda mean: mean["major"], 0, "major (from the largest hub)"
)
draw_rules(ax, inverse_rates, largest, over_all, 1, "all runs")
for name, colour in [("major", "C0"), ("all", "C1")]:
    measured = largest.at(rule="per node")[name].value
    line = np.polyfit(inverse_rates[fitted], np.log(measured[fitted]), deg=1)
    extended = np.exp(np.polyval(line, inverse_rates))
    ax.plot(inverse_rates, extended, f"{colour}:", lw=1, label=f"_fit, {name}")
ax.set(yscale="log", xlabel=r"$1/\lambda$", ylabel=r"final size $R_\infty$", xticks=inverse_rates)
ax.set_ylim(bottom=chapter.pick(3e-7, 1e-6))
ax.minorticks_off()
legend_with_rules(ax, loc="upper right", ncols=2)
inset = ax.inset_axes((0.11, 0.13, 0.29, 0.26))
for rule, dashes in zip(RULES, ["-", "-."], strict=True):
    per_10000 = 1e4 * profile.at(rule=rule)["prevalence"].value
    inset.plot(ba_steps, per_10000, f"C1{dashes}", lw=1.3, label=rule)
inset.set(xlabel="step $t$", ylabel=r"$10^4\rho$")
inset.legend(fontsize=8, handlelength=2, loc="upper left", bbox_to_anchor=(0.4, 1.05))
chapter.figure(
    fig,
    "ba-final-size",
    caption=rf"""The final size on BA networks of {N:,} nodes (the paper's Fig. 3). The dotted
    lines are the per-node fits, extended to the right. Inset: the prevalence at $\lambda=0.09$, averaged over all runs
    from one random seed.""",
    alt="""Two rows of points fall along straight lines on a logarithmic scale, one twice as steep, and
    flatten on the right. An inset shows a single wave of infection.""",
)

# %% tags=["remove-input"]
decay_major = by_rule(largest, lambda mean: exponential_fit(mean["major"])["C"])
decay_all = by_rule(largest, lambda mean: exponential_fit(mean["all"])["C"])
over_fit = by_rule(largest, lambda mean: exponential_fit(mean["major"])["over fit"])
worst = {rule: f"{np.abs(found.value - 1).max():.0%}" for rule, found in over_fit.items()}
height = by_rule(largest, lambda mean: (mean["major"] / rough_sizes)[fitted])
reach = {rule: f"{x.value.min():.0%} to {x.value.max():.0%}" for rule, x in height.items()}
say(rf"""
The exponential law is there. Per node, for $1/\lambda$ from 6 to 14, major outbreaks stay within {worst["per node"]} of the fitted
line, and $C$ is {decay_major["per node"]}; per edge it is {decay_major["per edge"]}. Eq. 46 says
$1/3$. The height is a little below mean field's. Per edge, which is the theory's own rule, the outbreaks
have {reach["per edge"]} of the predicted size over the fitted range, and per node {reach["per node"]}.
The mean over all runs also falls along a line, with $C$ = {decay_all["per node"]} per node.
That is about double, as we expect of a square. The paper says only that $C$ is a constant, so we
cannot tell from its text which of the two it drew.

In the inset the per-edge wave is taller and narrower. Per edge, a hub with many infected neighbours is
caught almost at once. Per node it tosses one coin a step, and waits $1/\lambda\approx11$ steps on average
however many surround it. Since the hubs drive the epidemic, everything waits with them.

Now look at the right-hand end of the main plot, where both rows of points sag below their lines and then flatten out. The mean
over all runs, for one, can never fall below $1/N$, since the seed itself counts. Something is happening there that Eq. 46 knows nothing
about, and it depends on $N$.
""")

# %% [markdown]
# ## Does the size of the network matter?
#
# A finite network blurs a threshold, so a smooth curve might be hiding one. The authors knew this, and
# repeated their simulations with $N$ from $10^3$ to $10^6$. They report a "total absence of scaling",
# which is to say no dependence on $N$. Here are our four sizes.

# %% tags=["hide-input"]
fig, axes = plt.subplots(1, 2, figsize=(7, 3.8), sharey=True)
for ax, name, title in zip(
    axes,
    ["all", "major"],
    ["(a) One random seed, all runs", "(b) From the largest hub"],
    strict=True,
):
    for series, n in enumerate(node_counts):
        found = ba.at(rule="per node", n=n)[name]
        points(ax, inverse_rates, found, series, ls="-", lw=0.7, ms=4, label=f"$N$ = {n:,}")
    ax.set(title=title, yscale="log", xlabel=r"$1/\lambda$", xticks=inverse_rates[1::2])
    ax.minorticks_off()
axes[0].set_ylabel(r"final size $R_\infty$")
axes[0].legend(loc="lower left")
chapter.figure(
    fig,
    "ba-sizes",
    caption="""BA networks of four sizes, per node. The curves agree while transmission is strong,
    and peel off one by one as it weakens. Lines join the points.""",
    alt="In both panels four curves start together and fan out, with the smallest network highest.",
)


def over_largest(found, rule, n, name="major"):
    """The final size on n nodes, divided by that on N nodes, at each rate."""
    return ratio(found.at(rule=rule, n=n)[name], found.at(rule=rule, n=N)[name])


# %% tags=["remove-input"]
at_12 = np.searchsorted(inverse_rates, 12)
say(rf"""
For strong transmission the authors are right: at $1/\lambda=6$ a thousandfold change in $N$ does very
little. But the curves part within the range of our fit.

Each network leaves the common curve when it runs out of hubs large enough to sustain the infection. In
panel (b) it first sags below the curve: at $1/\lambda=12$, {node_counts[1]:,} nodes have only
{over_largest(ba, "per node", node_counts[1]).value[at_12]:.0%} of the share that {N:,} have. Further to the
right no outbreak takes off, and the small networks lie *above* the large ones. A random seed then causes a
few cases, which are a larger share of a smaller network. The largest hub causes more, since it infects
some of its many neighbours. But a share $m^2/k^2$ of the nodes have degree above $k$, and this is one node in $N$
when $k=m\sqrt N$. So the largest degree grows only as $\sqrt N$, and the hub's share too falls with $N$.
""")

# %% [markdown]
# ## Can a simulation rule out a threshold?
#
# The paper's headline inference rests on that comparison. Because the final size is exponential and does
# not depend on $N$, it says, the simulations "definitely confirm the absence of any finite epidemic
# threshold". We have seen that the premise holds only for strong transmission. Is that enough?
#
# The way to test an argument is to try it where we know the answer. We need a *control*: a network that
# resembles the BA network, but certainly has a threshold. So we grow a BA network, and let each hub keep
# only its first 1,000 edges. However large this network grows, a new case has at most 999 others to infect, so
# no epidemic is possible below $\lambda=1/999$. Its threshold is at least that, under either rule.


# %%
def capped_network(n, rng, cap=1000):
    edges = build("BA", n, rng).edges  # sorted by the older end, and then by the newer
    older, newer = edges.T
    born_with = np.bincount(newer)[older]  # for each edge, how many its older end began with
    gained = np.bincount(older)
    first_gain = np.cumsum(gained) - gained  # the row of each node's first gained edge
    gained_since = np.arange(len(edges)) - first_gain[older]  # and how many it gained before it
    return ne.Network.from_edges(edges[born_with + gained_since < cap])


def capped_final_sizes(rng, n):
    net, pairs = capped_network(n, rng), list(zip(1 / inverse_rates, rough_sizes, strict=True))
    return {
        rule: [from_largest_hub(net, rate, rule, rough, rng) for rate, rough in pairs]
        for rule in RULES
    }


capped = ne.sweep(capped_final_sizes, {"n": [MEDIUM_N, N]}, NETWORKS, rng=chapter.rng("capped"))

# %% tags=["hide-input"]
fig, ax = plt.subplots()
for series, n in enumerate([MEDIUM_N, N], start=2):
    points(ax, inverse_rates, capped.at(n=n)["per node"], series, label=f"control, $N$ = {n:,}")
    uncapped = ba.at(rule="per node", n=n)["major"].value
    ax.plot(inverse_rates, uncapped, f"C{series}", lw=0.8, label=f"BA, $N$ = {n:,}")
ax.set(yscale="log", xlabel=r"$1/\lambda$", ylabel=r"final size $R_\infty$", xticks=inverse_rates)
ax.minorticks_off()
ax.legend(loc="lower left")
chapter.figure(
    fig,
    "control",
    caption="""The points are for a network that does have a threshold, since its degrees stop at 1,000.
    The lines join the BA measurements of the previous figure. All runs start at the largest hub, and are
    per node.""",
    alt="For two sizes of network, the control's points follow the BA lines over the left half of the plot.",
)
strong = inverse_rates <= 10


def capped_fit(rule, name):
    return capped.at(n=N).derive(lambda mean: exponential_fit(mean[rule])[name])


capped_decay = {rule: capped_fit(rule, "C") for rule in RULES}
capped_over_fit = {rule: capped_fit(rule, "over fit") for rule in RULES}
capped_scaling = {
    rule: ratio(capped.at(n=MEDIUM_N)[rule], capped.at(n=N)[rule])[strong] for rule in RULES
}
capped_worst = {rule: f"{np.abs(x.value - 1).max():.0%}" for rule, x in capped_over_fit.items()}
capped_drift = {rule: f"{np.abs(x.value - 1).max():.1%}" for rule, x in capped_scaling.items()}

# %% tags=["remove-input"]
ba_drift = np.abs(over_largest(ba, "per node", MEDIUM_N).value[strong] - 1).max()
say(rf"""
The cap trims only the few largest hubs, and these matter only when transmission is weak. Now apply the
paper's two tests, exactly as we do to the BA network.

- **Is the final size the predicted exponential?** On {N:,} nodes, over the same range as before, the control
  is within {capped_worst["per node"]} of a straight line, and $C$ is {capped_decay["per node"]}. For BA we found
  {worst["per node"]} and {decay_major["per node"]}, and Eq. 46 says $1/3$.
- **Is it independent of $N$?** Across the paper's three decades even the BA network is not, so we ask only
  for what that network clearly achieves. From $1/\lambda=6$ to 10, its two largest sizes agree to within
  {ba_drift:.1%}. Those of the control agree to within {capped_drift["per node"]}.

So a network with a threshold passes both tests where the BA network does. Agreement between sizes shows
only that any threshold lies *below the values of $\lambda$ at which they agree*.
""")

# %% [markdown]
# ## A threshold that keeps falling
#
# Could another experiment do better? The paper remarks, after Eq. 20, that a finite network has an
# *effective* threshold, which depends on $N$ and is "extremely small" if $N$ is large enough. We can try to watch it fall.
#
# Since a finite network has no sharp threshold, we need a working definition. Ours is the $\lambda$ at
# which one random seed leads to ten cases, on average over all runs. If there is a true threshold, this
# value settles down as $N$ grows. On the WS network it should settle about 10% below, because a seed there
# leads to roughly $1+R_0+R_0^2+\dots=1/(1-R_0)$ cases, which is ten at $R_0=0.9$. If there is no threshold the value must sink
# to zero, because any fixed share of a large enough network is more than ten.
#
# We find it by halving an interval again and again. And we must put our own test to the control, as we did
# the authors'. We add a second control, whose degrees stop at 50.


# %%
def effective_threshold(net, rule, rng):
    low, high = 0.02, 0.2
    for _ in range(8):
        rate = math.sqrt(low * high)
        out = ne.simulate(net, sir(rate, rule), runs=chapter.pick(3000, 100), rng=rng)
        low, high = (rate, high) if out.sizes.mean() < 10 else (low, rate)
    return {"measured": math.sqrt(low * high), "Eq. 20": 1 / net.degree_distribution.kappa}


def on_papers_network(rng, rule, network, n):
    return effective_threshold(build(network, n, rng), rule, rng)


def on_control(rng, cap, n):
    return effective_threshold(capped_network(n, rng, cap), "per node", rng)


settings = {"rule": RULES, "network": ["WS", "BA"], "n": node_counts}
effective = ne.sweep(on_papers_network, settings, FEWER_NETWORKS, rng=chapter.rng("effective"))
settings = {"cap": [50, 1000], "n": node_counts}
controls = ne.sweep(on_control, settings, FEWER_NETWORKS, rng=chapter.rng("controls"))

# %% tags=["hide-input"]
ten_cases = by_rule(effective.at(network="BA"), lambda mean: mean["measured"])
fig, (left, right) = plt.subplots(1, 2, figsize=(7.5, 4.4), sharey=True)
for series, network in enumerate(["WS", "BA"]):
    found = effective.at(network=network)
    draw_rules(left, node_counts, found, lambda mean: mean["measured"], series, network)
    predicted = found["Eq. 20"].value.mean(axis=0)
    left.plot(node_counts, predicted, f"C{series}--", lw=1, label=f"_{network}, Eq. 20")
    left.text(
        node_counts[0],
        predicted[0] - [0.011, 0.031][series],
        "mean field, Eq. 20",
        color=f"C{series}",
        size=9.5,
    )
left.axhline(ws_threshold, color="C0", lw=1, label="_WS, exact threshold")
left.text(node_counts[0], ws_threshold + 0.003, "exact threshold", color="C0", size=9.5)
points(right, node_counts, ten_cases["per node"], 1, ms=6, label="BA")
for series, cap in [(3, 50), (2, 1000)]:
    found = controls.at(cap=cap)["measured"]
    points(right, node_counts, found, series, label=f"degrees stop at {cap:,}")
for ax, title in [(left, "(a) The paper's networks"), (right, "(b) BA and two controls, per node")]:
    ax.set(title=title, xscale="log", ylim=(0, 0.2), xlabel="number of nodes $N$")
    ax.minorticks_off()
left.set_ylabel(r"effective threshold in $\lambda$")
legend_with_rules(left, ncols=2, loc="lower left", columnspacing=0.8)
right.legend(loc="upper right")
chapter.figure(
    fig,
    "effective-threshold",
    caption=r"""The effective threshold, taken as the $\lambda$ at which one seed leads to ten cases on
    average. It falls on the BA network (a), but so it does on a control that has a threshold (b).""",
    alt="""The WS points are level across four network sizes, and the BA points fall slowly. A control
    with degrees up to 50 falls less and less, and one with degrees up to 1,000 falls together with BA.""",
)
control_cases, low_cap = (controls.at(cap=cap)["measured"].value for cap in [1000, 50])
excess = (
    ten_cases["per node"].value / effective.at(network="BA", rule="per node")["Eq. 20"].value - 1
)
above_eq_20 = f"{excess.min():.0%} to {excess.max():.0%} above Eq. 20"

# %% tags=["remove-input"]
say(rf"""
Panel (a) is the contrast that the authors were after. On the WS network the value settles at once, about
10% below the exact threshold, as we expected. (That it lands near mean field's is an accident of choosing
ten.) On the BA network it falls at every step, from {ten_cases["per node"].value[0]:.3f} to
{ten_cases["per node"].value[-1]:.3f} per node. The paper's own effective threshold is Eq. 20, with the
finite network's degrees. Ours lies {above_eq_20}, but falls in step with it.

Panel (b) shows how much that proves. The control whose degrees stop at 50 is levelling off: it loses
{low_cap[0] - low_cap[1]:.3f} at the first step and {low_cap[-2] - low_cap[-1]:.3f} at the last. But the one that stops at 1,000
falls from {control_cases[0]:.3f} to {control_cases[-1]:.3f}, much as the BA network does. Its largest networks are only
beginning to feel the cap, and it would take far larger ones to see it level off. **Our test can no more rule out a
threshold than the authors' can.** Nor could any other. Whatever size we simulate, we could set the cap above the
largest hub, and have a network with a threshold that looks exactly the same.

That the threshold vanishes in the limit is therefore a result of mathematics. Stop the integral for
$\langle k^2\rangle$ at the largest degree, $m\sqrt N$, and it gives $m^2\ln N$. This grows without bound, and
Eq. 20 does the rest. A logarithm is very slow, though. A thousandfold increase in
$N$ has only about halved the effective threshold, so whether it is "extremely small" for any real population
is another matter, which [Chapter 9](disagreements.ipynb) takes up.
""")

# %% [markdown]
# ## Small outbreaks and large ones
#
# An average hides what single outbreaks do, so the paper's Fig. 4 shows their distribution at
# $\lambda=0.09$. For each number $R$ it gives the chance that an outbreak infects at least $R$ nodes.
# Such a curve can only fall, and where it is flat no outbreak ends. If minor and major outbreaks are
# truly distinct, we should see a plateau between them.

# %%
size_grid = np.unique(np.geomspace(1, N, 121).round())


def outbreak_sizes(rng, rule, n):
    out = ne.simulate(build("BA", n, rng), sir(0.09, rule), runs=chapter.pick(500, 200), rng=rng)
    at_least = [np.mean(out.sizes >= size) for size in size_grid]
    return summarise(out) | {"at least": at_least}


spread = ne.sweep(
    outbreak_sizes, {"rule": RULES, "n": node_counts}, NETWORKS, rng=chapter.rng("spread")
)

# %% tags=["hide-input"]
fig, axes = plt.subplots(1, 2, figsize=(7, 3.7), sharey=True)
for ax, rule, letter in zip(axes, RULES, "ab", strict=True):
    for series, n in enumerate(node_counts):
        tail = spread.at(rule=rule, n=n)["at least"].value
        shown = np.arange(len(tail)) <= np.count_nonzero(tail)  # down to the first zero
        style = {"marker": "os^D"[series], "markevery": 6, "ms": 3.5, "lw": 1.2}
        ax.plot(size_grid[shown], tail[shown], **style, label=f"$N$ = {n:,}")
    ax.set(
        title=f"({letter}) Infection {rule}",
        xscale="log",
        yscale="log",
        ylim=(1e-3, 1.3),
        xlabel="number infected $R$",
    )
    ax.minorticks_off()
axes[0].set_ylabel("chance of $R$ or more")
axes[0].legend(loc="upper right", fontsize=9)
chapter.figure(
    fig,
    "ba-distribution",
    caption=rf"""The sizes of all outbreaks from one random seed on BA networks, at $\lambda=0.09$ (the
    paper's Fig. 4). Each curve counts {NETWORKS * chapter.pick(500, 200):,} runs.""",
    alt="""Cumulative distributions fall, level off, and drop to zero at a size in proportion to the
    network. The smallest network has no level part.""",
)
gap_start, gap_end = np.searchsorted(size_grid, [N / 1000, N / 50])
flatness = by_rule(
    spread.at(n=N), lambda mean: mean["at least"][gap_end] / mean["at least"][gap_start]
)
plateau_end = {n: by_rule(spread.at(n=n), over_major) for n in node_counts[-2:]}

# %% tags=["remove-input"]
say(f"""
The plateau is just as the paper describes it. Its height is the chance of a major outbreak, which per
node is {spread.at(rule="per node", n=N)["chance"]} in the largest network: even above the threshold,
the great majority of outbreaks come to nothing. The cliff at its end is the size of a major outbreak.
That is {plateau_end[MEDIUM_N]["per node"].value:.1%} of the nodes in a network of {MEDIUM_N:,}, and
{plateau_end[N]["per node"].value:.1%} in one of {N:,}, so the cliff moves to the right in proportion to
$N$. The smallest network has no plateau, because 0.09 is below the effective threshold that we measured for it, and the next
has only a shoulder.
""")

# %% [markdown]
# ## Who escapes?
#
# By Eq. 11, the share of class $k$ that is never infected is $S_k(\infty)=e^{-\lambda k\phi_\infty}$:
# each edge is one more independent risk. On a logarithmic scale that is a straight line, and the paper's
# Fig. 5 reports one. This is an experiment about hubs, so here, if anywhere, the rule should matter.
#
# The caption speaks of several initial cases, placed at random. We choose 30, and average over major
# outbreaks. Nodes of any one high degree are rare, so we pool the degrees in bins.

# %%
degree_bins = chapter.pick(
    [3, 10, 20, 40, 70, 100, 150, 200, 250, 300, 400, 500, 700, 1000, N],
    [3, 10, 20, 40, 70, 100, N],
)


def escapes(rng, rule):
    net = build("BA", N, rng)
    out = ne.simulate(net, sir(0.09, rule), runs=16, initial=30, by_degree=True, rng=rng)
    major = out.major(min_size=N / 100)

    # out.degrees lists the distinct degrees, and each "by_degree" array has a column for each.
    def in_bins(counts):
        return np.histogram(out.degrees, degree_bins, weights=counts)[0]

    nodes = len(major) * out.nodes_by_degree  # each node counts once for each major outbreak
    missed = nodes - major.sizes_by_degree.sum(axis=0)
    return {
        "nodes": in_bins(nodes),
        "ends": in_bins(nodes * out.degrees),  # ends / nodes is a bin's mean degree
        "missed": in_bins(missed),
    }


classes = ne.sweep(escapes, {"rule": RULES}, NETWORKS, rng=chapter.rng("escapes"))

# %% tags=["hide-input"]
bin_degree = classes["ends"].value.sum(axis=0) / classes["nodes"].value.sum(axis=0)
escaped = by_rule(classes, lambda mean: mean["missed"] / mean["nodes"])
knee, top = chapter.pick((100, 300), (40, 100))


def steepness(mean, low, high):
    chosen = (bin_degree > low) & (bin_degree < high)
    share = mean["missed"][chosen] / mean["nodes"][chosen]
    return -np.polyfit(bin_degree[chosen], np.log(share), deg=1)[0]


straightness = by_rule(classes, lambda mean: steepness(mean, knee, top) / steepness(mean, 10, knee))

# %% tags=["hide-input"]
fig, ax = plt.subplots()
points(ax, bin_degree[:-1], escaped["per node"][:-1], 0, label="per node")
points(ax, bin_degree[:-1], escaped["per edge"][:-1], 0, mfc="white", ms=6, label="per edge")
theory = 1 - mean_field.size_by_degree(ba_law, 0.09, bin_degree[:-1])
ax.plot(bin_degree[:-1], theory, "k--", lw=1, label="mean field, Eq. 11")
ax.set(yscale="log", ylim=(3e-4, 1.3), xlabel="degree $k$")
ax.minorticks_off()
ax.set_ylabel(r"share never infected $S_k(\infty)$")
ax.legend(loc="lower left")
chapter.figure(
    fig,
    "ba-by-degree",
    caption=rf"""The chance of escaping a major outbreak on BA networks of {N:,} nodes, at
    $\lambda=0.09$ (the paper's Fig. 5). Only under the per-edge rule is it close to exponential.""",
    alt="Open markers fall on a straight line on a logarithmic scale. Filled markers curve away above it.",
)

# %% tags=["remove-input"]
say(rf"""
Per edge the points lie close to a line (the last rests on a handful of escapes). It is shallower than mean field's, because the real epidemic is
smaller, and mean field also assumes random wiring, which a grown network does not have. Per node the points bend. To put a number on it, divide the slope between degrees 100 and 300 by the
slope between 10 and 100. A straight line would give 1. Per edge we find {straightness["per edge"]}, a slight bend the
other way, of about the 10% that we allow an approximate law. Per node we find {straightness["per node"]}.

The per-node bend has a simple cause. Per node, a hub tosses at most one coin a step. Once it has an infected
neighbour at nearly every step, more edges add almost nothing to its risk. Exercise 3.5 turns this into
a prediction. So the rule that the paper states does not give the straight line that it reports. Perhaps
its program followed its equations, or perhaps its figure covered too few degrees to show the bend; the
text does not let us decide.

The wider point stands under either rule. In a major outbreak that reaches only one node in twenty,
{1 - escaped["per node"].value[-1]:.0%} of the hubs with {degree_bins[-2]:,} or more edges are infected
per node, and practically all of them per edge.
""")

# %% [markdown]
# ## Does the first case matter?
#
# The paper's Figs. 2 and 6 form a pair. Each follows the prevalence in time when the initial cases all
# have a chosen degree. On the WS network, the authors find, the degree only shifts the peak a little. On
# the BA network, starting at well-connected nodes infects many more.
#
# Both captions speak of initial cases in the plural, but give neither their number nor their degrees. We
# take low, middling and high degrees for each network, and average over all runs. We use **30 seeds on
# both networks, a number chosen because it shows the paper's contrast**. So the next two figures illustrate
# the claim, and are no evidence for it. The section after them asks what other numbers would show.

# %%
hubs = chapter.pick((40, 60), (15, 25))
experiments = {
    "WS": {"rate": 0.2, "degrees": [3, 6, 10], "steps": np.arange(0, 221, 5), "runs": 10},
    "BA": {"rate": 0.09, "degrees": [3, 10, hubs], "steps": np.arange(0, 61), "runs": 30},
}


def from_chosen_seeds(rng, rule, network):
    setup, net, results = experiments[network], build(network, N, rng), []
    model, runs, steps = sir(setup["rate"], rule), setup["runs"], setup["steps"]
    for degree in setup["degrees"]:
        out = ne.simulate(net, model, runs, initial=30, initial_degree=degree, times=steps, rng=rng)
        results.append(summarise(out) | {"prevalence": out.infected.mean(axis=0) / N})
    return collect(results)


seeded = {}
for network in experiments:
    settings, rng = {"rule": RULES, "network": [network]}, chapter.rng(f"seeded {network}")
    seeded[network] = ne.sweep(from_chosen_seeds, settings, FEWER_NETWORKS, rng).at(network=network)


# %% tags=["hide-input"]
def degree_name(degree):
    return "{}–{}".format(*degree) if isinstance(degree, tuple) else str(degree)


def draw_seeded(network):
    setup = experiments[network]
    fig, axes = plt.subplots(1, 2, figsize=(7, 3.5), sharey=True)
    for ax, rule, letter in zip(axes, RULES, "ab", strict=True):
        curves = seeded[network].at(rule=rule)["prevalence"]
        style = {"ls": "-", "lw": 0.7, "ms": 3, "mfc": "white" if rule == "per edge" else None}
        for series, degree in enumerate(setup["degrees"]):
            label = f"$k$ = {degree_name(degree)}"
            points(ax, setup["steps"], curves[series], series, label=label, **style)
        ax.set(title=f"({letter}) {network}, infection {rule}", xlabel="step $t$")
        ax.legend(title="degree of the seeds", title_fontsize=9.5, loc="upper right")
    axes[0].set_ylabel(r"prevalence $\rho$")
    return fig


chapter.figure(
    draw_seeded("WS"),
    "ws-seeds",
    caption=rf"""Outbreaks from 30 seeds of one degree, on WS networks of {N:,} nodes at $\lambda=0.2$,
    averaged over all runs (the paper's Fig. 2).""",
    alt="Three waves of similar area. The one from seeds of the highest degree peaks a little earlier.",
)
chapter.figure(
    draw_seeded("BA"),
    "ba-seeds",
    caption=r"""The same experiment on BA networks at $\lambda=0.09$, again averaged over all runs (the
    paper's Fig. 6).""",
    alt="Three waves of different height. The one from hubs is tallest and earliest.",
)

# %% [markdown]
# There is the contrast. On the WS network the three waves are much alike, and better-connected seeds
# merely give the outbreak a head start. On the BA network the wave from seeds of degree 3 is later, and
# markedly lower. (All three BA waves are taller and narrower per edge. As in the inset of Figure 3.5, the
# per-node rule keeps the hubs waiting, and the epidemic with them.)
#
# But these are averages over all runs, and a low average can mean either smaller epidemics or
# fewer of them. The area under each curve is the mean final size, so let us split that into its two
# factors.

# %% tags=["remove-input"]
on_ba = seeded["BA"].at(rule="per node")
chances, major_sizes = on_ba["chance"].value, on_ba.derive(over_major).value
say(f"""
Per node, {chances[0]:.0%} of the BA runs take off from seeds of degree 3, and {chances[-1]:.0%} from hubs.
But those that do take off infect {major_sizes[0]:.1%} of the nodes from degree 3, and {major_sizes[-1]:.1%} from hubs.
""")

# %% [markdown]
# Once an epidemic has taken off, it forgets where
# it began. Hubs as first cases make a major outbreak *more likely*, and sooner, but not appreciably
# larger. They also line the runs up in time, which makes the averaged wave taller and narrower.
#
# ## How many seeds?
#
# If only the chance of taking off is at stake, the number of seeds must matter as much as their degree.
# Suppose that one seed starts a major outbreak with chance $q$. Seeds that lie far apart fail
# independently, so with $s$ of them the chance is $1-(1-q)^s$. That tends to 1 for any degree. We test
# it on networks a tenth of the size, where runs are cheap.

# %%
seed_counts = np.array([1, 3, 10, 30, 100])


def by_number_of_seeds(rng, rule, network):
    setup, net = experiments[network], build(network, MEDIUM_N, rng)
    model, runs = sir(setup["rate"], rule), chapter.pick(50, 15)

    def mean_size(seeds, degree):
        batch = runs * (4 if seeds == 1 else 1)  # single seeds seldom take off
        out = ne.simulate(net, model, batch, initial=seeds, initial_degree=degree, rng=rng)
        return out.sizes.mean() / net.n_nodes

    low, _, high = setup["degrees"]
    return {
        "low": [mean_size(seeds, low) for seeds in seed_counts],
        "high": [mean_size(seeds, high) for seeds in seed_counts],
    }


settings = {"rule": RULES, "network": ["WS", "BA"]}
counted = ne.sweep(by_number_of_seeds, settings, NETWORKS, rng=chapter.rng("number of seeds"))

# %% tags=["hide-input"]
fig, axes = plt.subplots(1, 2, figsize=(7, 3.6))
many = np.geomspace(1, 100, 60)
for ax, (network, setup) in zip(axes, experiments.items(), strict=True):
    found = counted.at(network=network)
    major_size = seeded[network].at(rule="per node").derive(over_major).value.mean()
    for series, name in [(2, "high"), (0, "low")]:
        label = f"degree {degree_name(setup['degrees'][series])}"
        draw_rules(ax, seed_counts, found, lambda mean, name=name: mean[name], series, label)
        q = min(found.at(rule="per node")[name].value[0] / major_size, 1)
        expected = major_size * (1 - (1 - q) ** many)
        ax.plot(many, expected, f"C{series}--", lw=1, label=f"_independent seeds, {label}")
    ax.set(title=rf"{TITLES[network]}, $\lambda={setup['rate']}$", xscale="log")
    ax.set_ylim(0, 1.4 * ax.get_ylim()[1])  # room for the legend
    ax.minorticks_off()
    ax.set_xlabel("number of seeds $s$")
    legend_with_rules(ax, loc="upper left")
axes[0].set_ylabel("final size, all runs")
chapter.figure(
    fig,
    "seed-number",
    caption=f"""The mean over all runs against the number of seeds, on {MEDIUM_N:,} nodes. Dashes
    are $1-(1-q)^s$ times the size of a major
    outbreak, per node, with $q$ taken from the first point.""",
    alt="""For each network two rising curves, for seeds of low and of high degree, start far apart and
    approach each other. They meet sooner on WS.""",
)
advantage = {
    network: by_rule(counted.at(network=network), lambda mean: mean["high"] / mean["low"])
    for network in experiments
}
table(
    {"seeds": seed_counts}
    | {f"{network}, {rule}": advantage[network][rule] for network in experiments for rule in RULES},
    caption=f"""The mean size over all runs from seeds of high degree (10 on WS, {degree_name(hubs)} on
    BA), divided by that from degree 3.""",
)

# %% tags=["remove-input"]
say(f"""
From one seed, the degree matters on *both* networks: even on WS, a seed of degree 10 leads to
{advantage["WS"]["per node"].value[0]:.1f} times as many cases as one of degree 3. From a hundred seeds
nearly every run takes off, and it matters little on either. (The points then rise above the dashes,
because a hundred seeds and the cases around them are a noticeable part of a network of this size.) The
clean contrast of the paper, no effect on one network and a large one on the other, belongs to a window
in between. The paper's "almost constant" incidence on the WS network is thus true for many seeds and false
for few. It does not say how many it used, so we give that claim no verdict.

What holds at every number of seeds is that the effect is *larger* on the BA network, which
has a far wider range of degrees to offer. That is reason enough for the authors' advice to protect the
hubs first, which [Chapter 7](immunisation.ipynb) puts to the test.
""")

# %% [markdown]
# ## Do hubs make an epidemic larger?
#
# We can now answer the question that we began with. The abstract says that large fluctuations in degree
# "strengthen considerably" the incidence. Our two networks have the same mean degree, so we can set their
# major outbreaks side by side. We start from ten random seeds, and record zero if no run takes off.

# %%
shared_rates = np.array([0.09, 0.12, 0.15, 0.17, 0.2, 0.225, 0.25, 0.3, 0.35, 0.4])


def at_shared_rates(rng, rule, network):
    net = build(network, MEDIUM_N, rng)
    batches = [
        ne.simulate(net, sir(rate, rule), runs=4, initial=10, rng=rng) for rate in shared_rates
    ]
    return collect([summarise(out) for out in batches])


def major_or_zero(mean):
    return mean["in major"] / np.maximum(mean["chance"], 1e-9)


settings = {"rule": RULES, "network": ["WS", "BA"]}
contest = ne.sweep(at_shared_rates, settings, FEWER_NETWORKS, rng=chapter.rng("contest"))

# %% tags=["hide-input"]
fig, ax = plt.subplots()
for series, network in enumerate(["WS", "BA"]):
    found = contest.at(network=network)
    draw_rules(ax, shared_rates, found, major_or_zero, series, network)
    for rule, found_sizes in by_rule(found, major_or_zero).items():
        x, y = shared_rates, found_sizes.value
        if network == "WS":
            x, y = np.append(ws_threshold, x[x > ws_threshold]), np.append(0, y[x > ws_threshold])
        ax.plot(x, y, f"C{series}", lw=0.6, zorder=1, label=f"_{network}, {rule}, joined")
ax.axvline(ws_threshold, color="0.5", lw=0.8, ls=":", label="_WS threshold")
ax.text(ws_threshold - 0.003, 0.8, "WS threshold", color="0.35", ha="right")
ax.set(xlabel=r"chance of transmission $\lambda$", ylabel=r"final size $R_\infty$")
legend_with_rules(ax, loc="lower right")
chapter.figure(
    fig,
    "contest",
    caption=f"""Major outbreaks on two networks of {MEDIUM_N:,} nodes and the same mean degree. Lines
    join the points, starting for WS from its exact threshold.""",
    alt="The BA curve rises first. The WS curve starts later, rises more steeply and overtakes it.",
)


def lead(mean):
    on_ws, on_ba = major_or_zero(mean)
    return on_ba - on_ws


def crossing_rate(mean):
    late = shared_rates >= 0.2
    return np.interp(0, -lead(mean)[late], shared_rates[late])


ba_lead, overtaken = by_rule(contest, lead), by_rule(contest, crossing_rate)

# %% tags=["remove-input"]
say(rf"""
For a weak infection, which is the paper's subject, hubs make all the difference: they carry an epidemic
where the WS network has none. But the curves cross, near $\lambda={overtaken["per node"].value:.2f}$ per
node and {overtaken["per edge"].value:.2f} per edge, and a strong infection does *worse* on the scale-free
network. The edges that the hubs hold have been taken from everybody else. Two fifths of the BA nodes
have only three, against one in twenty of the WS nodes, and it is these that escape.
""")

# %% [markdown]
# ## Any exponent
#
# The BA network has $P(k)\propto k^{-3}$, and its $\langle k^2\rangle$ only just diverges. Section VI of
# the paper returns to mean field, and places it in a family:
#
# $$P(k)=(1+\gamma)\,m^{1+\gamma}\,k^{-2-\gamma},\qquad k\ge m.\tag{47}$$
#
# Take care: this $\gamma$ is the usual exponent *less 2*, so BA has $\gamma=1$ (see the table of
# [notation](../book/notation.md)). Integrating gives $\langle k\rangle=m(1+\gamma)/\gamma$. For $\gamma>1$
# it gives $\langle k^2\rangle=m^2(\gamma+1)/(\gamma-1)$, and otherwise infinity. So by Eq. 20,
#
# $$\lambda_c=\frac{\gamma-1}{\gamma m}\quad\text{for }\gamma>1,\qquad
# \lambda_c=0\quad\text{for }\gamma\le1.\tag{51, 52}$$
#
# The same substitution as before, $x=\lambda k\phi_\infty$ with least value $z=\lambda m\phi_\infty$,
# turns the averages in Eqs. 17 and 16 into incomplete gamma functions:
#
# $$\phi_\infty=1-\gamma z^\gamma\,\Gamma(-\gamma,z),\tag{59}$$
#
# $$R_\infty=1-(1+\gamma)z^{1+\gamma}\,\Gamma(-1-\gamma,z).\tag{55}$$
#
# The first has $\phi_\infty$ on both sides, since $z$ contains it. But we can avoid solving anything
# by working backwards. Choose $z$, calculate $\phi_\infty$ and $R_\infty$, and only then ask which
# $\lambda=z/m\phi_\infty$ this was. As $z$ varies, we trace the exact curve.


# %%
def exact_curve(gamma, z, m=3):
    phi = 1 - gamma * z**gamma * upper_gamma(-gamma, z)  # Eq. 59
    final_size = 1 - (1 + gamma) * z ** (1 + gamma) * upper_gamma(-1 - gamma, z)  # Eq. 55
    rate = z / (m * phi)
    threshold = max(gamma - 1, 0) / (gamma * m)  # Eqs. 51 and 52
    return {"rate": rate, "distance": rate - threshold, "size": final_size}


z_values = np.geomspace(1e-4, 2, 90)
curves = {gamma: exact_curve(gamma, z_values) for gamma in [0.5, 1.4, 3.5]}

# %% [markdown]
# To see how these curves begin, we need $\Gamma(a,z)$ for small $z$. For $a>0$ it is the *gamma function*
# $\Gamma(a)=\int_0^\infty x^{a-1}e^{-x}dx$ less the part from 0 to $z$, in which we expand $e^{-x}$ and
# integrate term by term:
#
# $$\Gamma(a,z)=\Gamma(a)-\frac{z^a}a-z^a\sum_{n\ge1}\frac{(-z)^n}{(a+n)\,n!}.\tag{56}$$
#
# Integrating by parts shows that $\Gamma(a+1)=a\,\Gamma(a)$. For negative $a$ the integral diverges, and this
# rule, read backwards, *defines* $\Gamma(a)$, except at whole numbers. It makes $\Gamma(a)$ negative between
# $-1$ and 0. With that definition Eq. 56 holds for negative $a$ too. Put it into Eq. 55, and the 1 cancels:
#
# $$R_\infty=\Gamma(-\gamma)\,z^{1+\gamma}+(1+\gamma)\sum_{n\ge1}\frac{(-z)^n}{(n-\gamma-1)\,n!}
# \approx\frac{1+\gamma}\gamma\,z.\tag{57, 58}$$
#
# So a small final size is always in proportion to $z$. In Eq. 59 the 1 cancels again, and our rule gives
# $-\gamma\,\Gamma(-\gamma)=\Gamma(1-\gamma)$, which leaves
#
# $$\frac z{\lambda m}=\phi_\infty=\Gamma(1-\gamma)\,z^\gamma+\frac\gamma{\gamma-1}\,z
# -\frac\gamma{2(\gamma-2)}\,z^2+\dots\tag{60}$$
#
# The whole powers of $z$ are those of an ordinary Taylor series, and $z^\gamma$ is the signature of the
# hubs. For small $z$ the lowest powers win, so everything turns on where $\gamma$ stands among 1 and 2.
#
# **For $0<\gamma<1$ the hubs' term comes first,** and we keep it alone. There is no threshold, and
# $\beta=1/(1-\gamma)$:
#
# $$z\approx\left[\lambda m\,\Gamma(1-\gamma)\right]^{1/(1-\gamma)}.\tag{62}$$
#
# **For $1<\gamma<2$ it comes second.** The term in $z$ is $z/\lambda_cm$. Move it to the left and divide by $z$,
# to get $(1/\lambda-1/\lambda_c)/m\approx\Gamma(1-\gamma)z^{\gamma-1}$. Here
# $\Gamma(1-\gamma)=-\Gamma(2-\gamma)/(\gamma-1)$ is negative, so a solution needs $\lambda>\lambda_c$. There is a
# threshold, but the hubs still set the exponent, $\beta=1/(\gamma-1)$:
#
# $$z\approx\left[\frac\gamma{\Gamma(2-\gamma)}\,\frac{\lambda-\lambda_c}\lambda\right]^{1/(\gamma-1)}.\tag{65}$$
#
# **For $\gamma>2$ it comes after $z^2$, and no longer matters.** We keep the terms in $z$ and $z^2$, so that
# $z/\lambda m\approx z/\lambda_cm-\gamma z^2/[2(\gamma-2)]$ (Eq. 67), and the same step gives $\beta=1$, as if there were no hubs:
#
# $$z\approx\frac{2(\gamma-2)}{\gamma-1}\,\frac{\lambda-\lambda_c}\lambda.\tag{68}$$
#
# (The paper writes these three for $\phi_\infty=z/\lambda m$.) Eq. 58 turns each into a final size (Eqs. 63, 66 and 69).

# %% tags=["hide-input"]
fig, (left, right) = plt.subplots(1, 2, figsize=(7.5, 3.8))
predicted_beta = {0.5: 1 / (1 - 0.5), 1.4: 1 / (1.4 - 1), 3.5: 1}
measured_beta = {}
for series, (gamma, curve) in enumerate(curves.items()):
    colour, name = f"C{series}", rf"$\gamma={gamma}$"
    leading = asymptotic.final_size(ne.PowerLaw(exponent=2 + gamma, k_min=3), curve["rate"])
    left.plot(curve["rate"], curve["size"], colour, label=f"_{name}")
    left.text([0.015, 0.135, 0.275][series], [0.44, 0.025, 0.1][series], name, color=colour)
    start = curve["rate"][0] - curve["distance"][0]
    left.plot(
        round(start, 6), 0, f"{colour}o", clip_on=False, zorder=3, label=f"_threshold, {name}"
    )
    label = rf"{name}, $\beta={predicted_beta[gamma]:.2g}$"
    right.loglog(curve["distance"], curve["size"], colour, lw=2.5, label=label)
    label = "leading term" if series == 2 else f"_leading term, {name}"
    right.loglog(curve["distance"], leading, "k--", lw=1, label=label)
    rise, run = (np.log(curve[key][1] / curve[key][0]) for key in ["size", "distance"])
    measured_beta[gamma] = rise / run
left.set(title="(a) Three ways to begin", xlim=(0, 0.42), ylim=(0, 0.5), xlabel=r"$\lambda$")
left.set_ylabel(r"final size $R_\infty$")
right.set(title=r"(b) The slope is $\beta$", ylim=(1e-4, 2), xlabel=r"$\lambda-\lambda_c$")
right.set_ylabel(r"final size $R_\infty$")
right.legend(loc="upper left")
right.minorticks_off()
chapter.figure(
    fig,
    "regimes",
    caption="""The exact mean-field final size for $m=3$, on ordinary axes (a) and logarithmic ones (b).
    Dots mark the thresholds. The dashes are Eq. 58, with $z$ from Eqs. 62, 65 and 68.""",
    alt="""Three curves leave zero: at the origin, gently from a threshold, and sharply from a threshold.
    On logarithmic axes each approaches a dashed line of its own slope.""",
)

# %% [markdown]
# Each exact curve settles on its dashed line as the epidemic gets small, with the predicted slope and
# height. The middle regime is the surprise. It has a threshold, yet the curve leaves it with zero slope,
# where the curve for $\gamma=3.5$ sets off at an angle. As $\gamma$ approaches 1 from either side, $\beta$ grows
# without limit. The BA network sits at that meeting point, and its $e^{-1/\lambda m}$ is flatter at zero
# than any power.
#
# ## Summary
#
# - In mean field a single function, $\phi(t)$, describes every degree class, and the threshold is
#   $\langle k\rangle/\langle k^2\rangle$. Hubs remove it for $\gamma\le1$, and change the exponent $\beta$
#   for $\gamma<2$. Apart from misprints, the paper's mathematics holds.
# - On a fixed network mean field gets the forms right and the numbers wrong. The WS threshold is
#   $1/(3+\sqrt6)$, as the authors measured, and not the $2/13$ that they predicted.
# - On the BA network the final size falls as $e^{-C/\lambda}$ until the network runs out of hubs. The
#   effective threshold does fall as $N$ grows, slowly. But a network with a threshold passes both that test
#   and the paper's own. Only the mathematics can show that the threshold vanishes.
# - From one seed, the average over all runs is roughly the square of the average over major outbreaks. The seeds' number
#   and degree decide how often an outbreak takes off, and hardly affect its size if it does.
# - Infection per node and per edge give the same WS threshold and the same broad picture. They differ at
#   the hubs, whose chance of escape is exponential in the degree only per edge.
#
# ## Further checks
#
# ### No threshold in the limit
#
# Equation 46 came from a chain of approximations. To check it we solve Eqs. 17 and 16 by direct
# integration, with nothing assumed about a threshold. Degrees up to $10^{40}$ stand in for an infinite
# network. As a control we stop them at 1,000, where the same code should find no epidemic.


# %%
def integrated_size(rate, largest_degree):
    degrees = np.geomspace(3, largest_degree, 5000)

    def average(values):  # over P(k), using dk = k d(ln k)
        return trapezoid(values * degrees**-2) / trapezoid(degrees**-2)

    def infected(log_phi):
        return -np.expm1(-rate * degrees * math.exp(log_phi))

    def excess(log_phi):  # the right side of Eq. 17 over the left, less 1
        return average(degrees * infected(log_phi)) / average(degrees) / math.exp(log_phi) - 1

    return average(infected(brentq(excess, -70, 0))) if excess(-70) > 0 else 0.0


weak_rates = np.array([0.05, 0.02, 0.01])
unbounded = np.array([integrated_size(rate, largest_degree=1e40) for rate in weak_rates])
bounded = np.array([integrated_size(rate, largest_degree=1000) for rate in weak_rates])
by_eq_46 = 2 * np.exp(1 - np.euler_gamma - 1 / (3 * weak_rates))
for rate, size, formula, control in zip(weak_rates, unbounded, by_eq_46, bounded, strict=True):
    print(f"lambda = {rate}: {size:.3g} integrated, {formula:.3g} by Eq. 46")
    print(f"    the control gives {control:.3g}")

# %% [markdown]
# ### The approximate solutions in time
#
# We integrate Eq. 15 for a weak epidemic, from a thousandth of the final $\phi$ until growth has all but
# stopped. We compare Eqs. 30 and 44 with it, choosing $A$ so that they start at the same value.


# %%
def worst_error(network, law, rate, duration):
    def slope(t, phi):
        return phi * growth_rate(network, rate, phi)

    times, start = np.linspace(0, duration, 101), mean_field.final_phi(law, rate) / 1000
    accuracy = {"rtol": 1e-8, "atol": 1e-14}
    (exact,) = solve_ivp(slope, (0, duration), [start], t_eval=times, **accuracy).y
    approximate = asymptotic.exposure_in_time(law, rate, times, start=rate * start) / rate
    return np.abs(approximate / exact - 1).max()


course_error = {
    "WS": worst_error("WS", ws_law, rate=0.157, duration=650),
    "BA": worst_error("BA", ba_law, rate=0.05, duration=60),
}
print(f"out by at most {course_error['WS']:.1%} for WS, and {course_error['BA']:.1%} for BA")

# %% [markdown]
# ## Misprints
#
# We worked from one transcription of the preprint, so these slips may be the transcriber's, and may not
# be in the journal. None changes a conclusion. For each we calculate a quantity independently, and
# require the corrected form to come within 5% of it and the printed form to miss by more. One further
# slip we suspect but cannot test: the $\lambda=0.9$ of Fig. 3's inset, which we read as 0.09.


# %% tags=["hide-input"]
def misprint(where, *, reads, should_read, reason, truth, printed, corrected):
    shown = [typeset(value) for value in (truth, printed, corrected)]
    chapter.misprint(
        where,
        reads=reads,
        should_read=should_read,
        evidence="{} is {}; the printed form gives {} and ours {}".format(reason, *shown),
        check=agrees(corrected / truth, 1, 0.05) & above(abs(printed / truth - 1), 0.05),
        seen_in="one transcription, of the preprint",
    )


misprint(
    "Introduction",
    reads=r"no threshold for $0<\gamma\le3$",
    should_read=r"$0<\gamma\le1$",
    reason=r"Eq. 51 contradicts it. By Eq. 20, $\lambda_c$ at $\gamma=2$",
    truth=mean_field.threshold(ne.PowerLaw(exponent=4, k_min=3)),
    printed=0,
    corrected=closed_forms.threshold(ne.PowerLaw(exponent=4, k_min=3)),
)
without_factor = 2 * (0.157 - 2 / 13) / (ws_law.moment(3) * 0.157**2)
misprint(
    "Eq. 30",
    reads=r"$\langle k^2\rangle$ divides",
    should_read="it multiplies",
    reason=r"Solve Eq. 29. For WS at $\lambda=0.157$, $\phi_\infty$",
    truth=mean_field.final_phi(ws_law, 0.157),
    printed=without_factor / ws_law.moment(2),
    corrected=without_factor * ws_law.moment(2),
)

# %% tags=["hide-input"]
z = 0.1
integral = z * quad(lambda x: np.log(x) * np.exp(-x), z, np.inf)[0]
other_terms = 1 - np.exp(-z) * (1 + z * np.log(z))
misprint(
    "Eq. 41",
    reads="minus before the integral",
    should_read="plus",
    reason=r"Integrate by parts twice. At $z=0.1$, $1-z\Gamma(-1,z)$",
    truth=1 - z * upper_gamma(-1, z),
    printed=other_terms - integral,
    corrected=other_terms + integral,
)


# %% tags=["hide-input"]
def gamma_series(a):
    return sum((-z) ** n / ((a + n) * math.factorial(n)) for n in range(1, 20))


other_terms, the_sum = math.gamma(-0.5) + z**-0.5 / 0.5, z**-0.5 * gamma_series(-0.5)
misprint(
    "Eq. 56",
    reads="plus before the sum",
    should_read="minus",
    reason=r"Integrate $e^{-x}$ term by term. $\Gamma(-0.5,0.1)$",
    truth=upper_gamma(-0.5, z),
    printed=other_terms + the_sum,
    corrected=other_terms - the_sum,
)
other_terms, the_sum = math.gamma(-0.5) * z**1.5, 1.5 * gamma_series(-1.5)
misprint(
    "Eq. 57",
    reads="minus before the sum",
    should_read="plus",
    reason=r"At $\gamma=0.5$, $z=0.1$, Eq. 55",
    truth=exact_curve(gamma=0.5, z=z)["size"],
    printed=other_terms - the_sum,
    corrected=other_terms + the_sum,
)

# %% tags=["hide-input"]
heavy, light = ne.PowerLaw(exponent=2.5, k_min=3), ne.PowerLaw(exponent=5.5, k_min=3)
exposure = mean_field.exposure(heavy, 0.05)
misprint(
    "After Eqs. 55 and 59",
    reads=r"$z=\lambda k\phi_\infty$",
    should_read=r"$z=\lambda m\phi_\infty$",
    reason=r"""$z$ is the integral's lower limit. At $\gamma=0.5$, $\lambda=0.05$ (trying
    $k=\langle k\rangle$), $R_\infty$""",
    truth=mean_field.final_size(heavy, 0.05),
    printed=exact_curve(gamma=0.5, z=exposure * heavy.mean)["size"],
    corrected=exact_curve(gamma=0.5, z=exposure * heavy.k_min)["size"],
)
just_above = mean_field.threshold(light) + 1e-4
misprint(
    "Eqs. 67 and 68",
    reads=r"$\gamma z^2/(\gamma-2)$",
    should_read="half that, which doubles Eq. 68",
    reason=r"Eq. 60 has $n!=2$. At $\gamma=3.5$, $\lambda-\lambda_c=10^{-4}$, $R_\infty$",
    truth=mean_field.final_size(light, just_above),
    printed=asymptotic.final_size(light, just_above) / 2,
    corrected=asymptotic.final_size(light, just_above),
)
chapter.errata()

# %% [markdown]
# ## Verdicts
#
# Every simulated verdict rests on the per-node rule, which is the one that the paper states, and the
# per-edge result stands beside it. Where the paper gives no precision we allow 10%. The
# [scorecard](../book/scorecard.md) explains how the rules treat statistical error. Each *rule* says what must
# happen for the paper's claim to stand. One claim is left unscored, that the seeds' degree hardly matters on the WS
# network: it holds for many seeds and fails for few, and the paper does not give its number.

# %% tags=["hide-input"]
chapter.claim(
    "In theory, an infinite scale-free network has no epidemic threshold",
    where="abstract, Eq. 46, Section VII",
    paper="“the lack of an epidemic threshold”",
    ours=rf"Integrated directly, Eq. 17 gives an epidemic at $\lambda$ = 0.05, 0.02 and 0.01, within "
    f"{np.abs(unbounded / by_eq_46 - 1).max():.1%} of Eq. 46. No finite simulation can test the limit.",
    check=agrees(unbounded / by_eq_46, 1, 0.1, rule="within 10% of Eq. 46")
    & Check(holds=not bounded.any(), rule="no epidemic if degrees stop at 1,000"),
    kind="derivation",
    main=True,
    evidence="No threshold in the limit",
)

# %% tags=["hide-input"]
control_passes = (
    agrees(capped_over_fit["per node"], 1, 0.1)
    & agrees(capped_decay["per node"], 1 / 3, 0.1 / 3)
    & agrees(capped_scaling["per node"], 1, 0.1)
)
chapter.claim(
    "Simulations on networks of several sizes rule out any epidemic threshold",
    where="Section V",
    paper="“definitely confirm the absence of any finite epidemic threshold”",
    ours=f"From the largest hub, per node. A control with a threshold is straight to {capped_worst['per node']}, "
    f"with $C$ = {capped_decay['per node']}, and its two largest sizes agree to {capped_drift['per node']} "
    f"(per edge {capped_worst['per edge']}, {capped_decay['per edge']}, {capped_drift['per edge']}).",
    check=Check(
        holds=None if control_passes.holds is None else not control_passes.holds,
        rule="the control misses, by over 10%, the straight line, $C=1/m$ or the agreement between sizes "
        r"(for $1/\lambda$ from 6 to 10, where the BA sizes agree)",
    ),
    kind="simulation",
    main=True,
    evidence="Can a simulation rule out a threshold?",
    instead="A network that has a threshold passes the same tests. Simulations can show that a threshold is "
    "low, but only mathematics can show that it vanishes.",
)

# %% tags=["hide-input"]
chapter.claim(
    "On a scale-free network, an epidemic shrinks exponentially with one over the chance of transmission",
    where="Eq. 46, Fig. 3",
    paper="a straight line; $C=1/m$ in Eq. 46",
    ours=f"From the largest hub, per node: straight to {worst['per node']}, with $C$ = {decay_major['per node']} "
    f"(per edge {worst['per edge']}, {decay_major['per edge']}). All runs: $C$ = {decay_all['per node']}.",
    check=agrees(over_fit["per node"], 1, 0.1, rule="each point within 10% of the fit")
    & agrees(decay_major["per node"], 1 / 3, 0.1 / 3, rule="$C$ within 10% of $1/m$"),
    kind="simulation",
    evidence="The final size on a scale-free network",
    unstated="which outbreaks to average, and over what range. We start at the largest hub, so that the "
    "outbreak takes off, and use chances of transmission from 1/14 to 1/6.",
    instead="The final size falls roughly exponentially until the network runs out of hubs.",
)
papers_rates = np.isin(shared_rates, [0.09, 0.2])
chapter.claim(
    "Wide variation in the number of contacts makes epidemics larger",
    where="abstract, Section VII",
    paper="“strengthen considerably the incidence”",
    ours=rf"Major outbreaks, BA less WS at $\lambda=0.09$ and 0.2: "
    rf"{both({rule: found[papers_rates] for rule, found in ba_lead.items()})}. Per node the order "
    rf"reverses above $\lambda={overtaken['per node'].value:.2f}$.",
    check=above(ba_lead["per node"][papers_rates], 0, rule="BA above WS, beyond sampling error"),
    kind="simulation",
    main=True,
    evidence="Do hubs make an epidemic larger?",
    unstated="how strong the infection is. The claim holds for chances of transmission of 0.09 and 0.2, "
    "those of the paper's Figs. 2, 4, 5 and 6, and is reversed for strong ones.",
    instead="Hubs make an epidemic larger only if the infection is weak.",
)

# %% tags=["hide-input"]
contrast = {rule: ratio(advantage["BA"][rule], advantage["WS"][rule]) for rule in RULES}
chapter.claim(
    "How well connected the first cases are matters more on a scale-free network than on one without hubs",
    where="abstract, Figs. 2 and 6",
    paper="“a highly heterogeneous response”",
    ours=f"All runs, one seed. BA, degree {degree_name(hubs)} over degree 3: {both({rule: x[0] for rule, x in advantage['BA'].items()})}. "
    f"WS, 10 over 3: {both({rule: x[0] for rule, x in advantage['WS'].items()})}.",
    check=above(
        contrast["per node"], 1, rule="the ratio is larger on BA for 1, 3, 10, 30 and 100 seeds"
    ),
    kind="simulation",
    main=True,
    evidence="How many seeds?",
    unstated="which outbreaks to average, and which first cases to compare. We count those that die out "
    f"too, and set 3 contacts against {degree_name(hubs)} on the scale-free network and against 10 on the other.",
    instead="Hubs as first cases make a large outbreak more likely.",
)

# %% tags=["hide-input"]
chapter.claim(
    "The threshold of the WS network",
    where="Fig. 1",
    paper="0.184(5)",
    ours=f"Major outbreaks: {both(threshold)}. Exact: {ws_threshold:.4f}.",
    check=agrees(threshold["per node"], 0.184, 0.005, rule="within the paper's 0.005"),
    kind="simulation",
    evidence="The threshold measured",
    instead=r"The exact threshold is $1/(3+\sqrt6)$.",
)
chapter.claim(
    "The paper's formula for the epidemic threshold agrees with simulations on a network without hubs",
    where="Eqs. 20 and 32, Fig. 1",
    paper="“good agreement” with $2/(1+4m)$",
    ours="Major outbreaks, measured over predicted: "
    + both({rule: f"{found.value * 13 / 2:.2f}" for rule, found in threshold.items()}),
    check=agrees(threshold["per node"], 2 / 13, 0.2 / 13, rule="within 10% of 2/13"),
    kind="simulation",
    main=True,
    evidence="The threshold measured",
    instead="The true threshold is about a fifth higher, because a case cannot infect the person who infected "
    "it. Allowing for that gives the value that the authors measured.",
)
chapter.claim(
    r"The exponent $\beta$ on the WS network",
    where="Fig. 1",
    paper="0.9(1)",
    ours=f"Major outbreaks: {both(beta_major)}. All runs, per node: {beta_all['per node']}. The true "
    "exponent is 1.",
    check=agrees(beta_major["per node"], 0.9, 0.1, rule="within the paper's 0.1"),
    kind="simulation",
    evidence="The threshold measured",
    unstated="the average and the range. We take major outbreaks within 10% of the threshold, which is "
    "what Eq. 31 describes.",
    instead="The fitted exponent tends to 1 as the range narrows.",
)


# %% tags=["hide-input"]
def fall_against_ws(mean):
    on_ws, on_ba = mean["measured"]
    return (on_ba[1:] / on_ba[:-1]) / (on_ws[1:] / on_ws[:-1])


chapter.claim(
    "The effective threshold of the BA network falls as $N$ grows",
    where="after Eq. 20",
    paper="“an effective threshold” that is “a function of $N$”",
    ours=f"All runs, per node: from {ten_cases['per node'][0]} to {ten_cases['per node'][-1]} (per edge, to "
    f"{ten_cases['per edge'][-1]}), which is {above_eq_20}. A control with a threshold falls too.",
    check=below(
        by_rule(effective, fall_against_ws)["per node"],
        1,
        rule="falls by more than on WS at each tenfold step, beyond sampling error",
    ),
    kind="simulation",
    evidence="A threshold that keeps falling",
    unstated="how to measure it in a simulation. We take the chance of transmission at which one seed leads "
    "to ten cases on average.",
    instead="It falls between the smallest network and the largest.",
)


# %% tags=["hide-input"]
def size_effect(rule, name):
    return ratio(ba.at(rule=rule, n=N)[name], ba.at(rule=rule, n=node_counts[0])[name])[fitted]


def furthest(found):
    place = np.abs(np.log(found.value)).argmax()
    return rf"{found[place]} at $1/\lambda={inverse_rates[place]}$"


chapter.claim(
    "On BA networks the final size does not depend on $N$",
    where="Section V",
    paper="“total absence of scaling”",
    ours="Largest network over smallest, at worst. From the largest hub: per node "
    f"{furthest(size_effect('per node', 'major'))}; per edge {furthest(size_effect('per edge', 'major'))}. "
    f"All runs, per node: {furthest(size_effect('per node', 'all'))}.",
    check=agrees(
        size_effect("per node", "major"),
        1,
        0.1,
        rule=r"within 10% of 1 for $1/\lambda$ from 6 to 14 (our range and average, as for the exponential)",
    ),
    kind="simulation",
    evidence="Does the size of the network matter?",
    instead="Two sizes agree only well above the effective threshold of the smaller.",
)
end_ratio = {rule: ratio(plateau_end[MEDIUM_N][rule], plateau_end[N][rule]) for rule in RULES}
chapter.claim(
    "A plateau separates small outbreaks from large, and extends in proportion to $N$",
    where="Fig. 4",
    paper="“the plateau extends proportionally to $N$”",
    ours=f"All runs, height at $N/50$ over that at $N/1000$: {both({rule: f'{found.value:.2f}' for rule, found in flatness.items()})}. Its end (major outbreaks) "
    f"as a share of $N$, second largest network over largest: {both(end_ratio)}.",
    check=agrees(flatness["per node"], 1, 0.1, rule="both within 10% of 1")
    & agrees(end_ratio["per node"], 1, 0.1, rule="both within 10% of 1"),
    kind="simulation",
    evidence="Small outbreaks and large ones",
    instead="The larger networks show a plateau that lengthens with $N$.",
)

# %% tags=["hide-input"]
chapter.claim(
    "The chance of escape falls exponentially with degree",
    where="Eq. 11, Fig. 5",
    paper="“the expected linear relation” on a logarithmic scale",
    ours=f"Major outbreaks, slope on degrees 100–300 over that on 10–100: {both(straightness)}.",
    check=agrees(
        straightness["per node"],
        1,
        0.1,
        rule=r"within 10% of 1 (our ranges; the paper discusses $k\gg100$)",
    ),
    kind="simulation",
    evidence="Who escapes?",
    instead="It is close to exponential per edge, the rule of the paper's equations. Under both rules nearly all "
    "the largest hubs are infected, as the paper says.",
)

# %% tags=["hide-input"]
chapter.claim(
    r"The approximate solutions for $\phi(t)$ follow Eq. 15 in a weak epidemic",
    where="Eqs. 30, 44",
    paper=r"approximations for small $\phi$",
    ours=f"Out by at most {course_error['WS']:.1%} (WS) and {course_error['BA']:.1%} (BA).",
    check=below(list(course_error.values()), 0.1, rule="within 10%"),
    kind="derivation",
    evidence="The approximate solutions in time",
    corrected=r"$\langle k^2\rangle$ multiplies in Eq. 30.",
)
chapter.claim(
    "A general power law has three regimes, each with its own threshold and exponent",
    where="Eqs. 51, 52, 63, 66, 69",
    paper=r"$\beta=1/(1-\gamma)$, $1/(\gamma-1)$ and 1",
    ours=r"At $\gamma$ = 0.5, 1.4 and 3.5 these are 2, 2.5 and 1. The exact curves give "
    + ", ".join(f"{beta:.2f}" for beta in measured_beta.values())
    + ".",
    check=agrees(
        [measured_beta[gamma] / predicted_beta[gamma] for gamma in curves],
        1,
        0.1,
        rule="each within 10%",
    ),
    kind="derivation",
    evidence="Any exponent",
)
chapter.verdicts()

# %% [markdown]
# ## Further reading
#
# - [Pastor-Satorras and Vespignani (2001)](../book/bibliography.md#pastorsatorras2001) is where the
#   vanishing threshold began, for infections that give no immunity.
# - [Newman (2002)](../book/bibliography.md#newman2002) solves SIR on random networks exactly, through
#   percolation, and so avoids the error that mean field makes on a fixed network.
# - [Moore and Newman (2000)](../book/bibliography.md#moore2000) find exact thresholds for several kinds
#   of small world.
# - [Kenah and Robins (2007)](../book/bibliography.md#kenah2007) show that when infectious periods vary,
#   percolation still gives the size of a major outbreak, but no longer its chance.
# - [Boguñá, Pastor-Satorras and Vespignani (2004)](../book/bibliography.md#boguna2004) ask how large the
#   hubs of a finite scale-free network can be.
# - [Pastor-Satorras and colleagues (2015)](../book/bibliography.md#pastorsatorras2015) review the whole
#   field, with the assumptions and limits of each theory.
#
# ## Exercises

# %% [markdown]
# ### Exercise 3.1: Averaging every run (quick check)
#
# A colleague simulates one-step SIR per edge on a very large BA network with $m=4$. She starts each run
# from one random seed, averages all her runs, and plots $\ln R_\infty$ against $1/\lambda$. What slope
# should she expect? What exponent $\beta$ would she find on a WS network?

# %% [markdown]
# #### Solution
#
# Her average is the chance of a major outbreak times its size, and both equal $R_\infty$. Squaring
# $e^{-1/\lambda m}$ gives a slope of $-2/m=-\frac12$, and squaring $\lambda-\lambda_c$ gives $\beta=2$.
# The open markers of Figure 3.5 show the doubling for $m=3$.

# %% [markdown]
# ### Exercise 3.2: When is mean field good enough? (derivation)
#
# Repeat the two-type calculation for a WS network with any $m$, and find its exact threshold. How large
# must the mean degree be for Eq. 32 to come within 5% of it? What happens at $m=1$?

# %% [markdown]
# #### Solution
#
# A case has $m$ or $m-1$ edges of its own left, and $m$ received ones on average. The matrix has rows
# $(m,m)$ and $(m-1,m)$, so its eigenvalues obey $(m-x)^2=m(m-1)$, and
#
# $$\lambda_c=\frac1{m+\sqrt{m(m-1)}}.$$
#
# For large $m$ the denominator is about $2m-\frac12$, while Eq. 32 has $2m+\frac12$. They differ by one
# edge, the one that leads back, so a 5% error needs a mean degree of about 20. At $m=1$ the true
# threshold is 1: no imperfect infection can spread, although mean field predicts 0.4.

# %% [markdown]
# ### Exercise 3.3: Predict the seed's effect (derivation)
#
# Use the chances $a$ and $b$ of the two-type calculation to find the chance $q_k$ that one WS seed of
# degree $k$ starts a major outbreak. Predict the "WS, per edge" column of the table in the section
# "How many seeds?".

# %% [markdown]
# #### Solution
#
# The seed has three edges of its own and $k-3$ received ones, and they fail independently. So
# $q_k=1-(1-a)^3(1-b)^{k-3}$. A major outbreak has the same size from any seed, so the entry for $s$ seeds
# is the ratio of $1-(1-q_k)^s$ for the two degrees. That table's entries are kept in `advantage`.

# %%
a, b = edge_chances(rate=0.2)


def chance_of_major(degree, seeds):
    one_seed_fails = (1 - a) ** 3 * (1 - b) ** (degree - 3)
    return 1 - one_seed_fails**seeds


predicted = chance_of_major(10, seed_counts) / chance_of_major(3, seed_counts)
table(
    {
        "seeds": seed_counts,
        "predicted": predicted.round(2),
        "simulated": advantage["WS"]["per edge"],
    },
    caption="The advantage of seeds of degree 10 over those of degree 3, over all runs, per edge.",
)

# %% [markdown]
# The prediction has no adjustable number, and it has the right size and trend. The first rows are the noisiest,
# since few runs take off from one or three seeds, and here they miss it by two or three standard errors, in opposite
# directions. With a hundred seeds the simulations stay a few per cent above it, because it leaves out the minor
# outbreaks around the seeds.

# %% [markdown]
# ### Exercise 3.4: The case that the paper leaves out (derivation)
#
# Eq. 60 fails at $\gamma=2$, where two of its terms are infinite. Start again from Eq. 59, using
# $\Gamma(a,z)=[\Gamma(a+1,z)-z^ae^{-z}]/a$ and $\Gamma(0,z)\approx-\gamma_E-\ln z$. How does the final
# size leave the threshold?

# %% [markdown]
# #### Solution
#
# Two uses of the recurrence give $2z^2\Gamma(-2,z)=e^{-z}(1-z)+z^2\Gamma(0,z)$. Since
# $e^{-z}(1-z)\approx1-2z+\frac32z^2$, Eq. 59 becomes $z/\lambda m\approx2z-z^2(\frac32-\gamma_E-\ln z)$.
# Divide by $z$, and recall that $\lambda_c=1/2m$:
#
# $$\frac1m\left(\frac1{\lambda_c}-\frac1\lambda\right)\approx z\left(\frac32-\gamma_E-\ln z\right).$$
#
# The final size is in proportion to $z$, so it grows as $\lambda-\lambda_c$ *divided by* the logarithm of
# $1/(\lambda-\lambda_c)$. That is slower than $\beta=1$, but faster than any larger exponent, as befits
# the border between two regimes. The exact curve confirms it.

# %%
for z in [0.1, 0.01, 0.001]:
    rate = exact_curve(gamma=2, z=z)["rate"]
    left_side, right_side = 2 - 1 / (3 * rate), z * (1.5 - np.euler_gamma - math.log(z))
    print(f"z = {z}: left side {left_side:.4g}, right side {right_side:.4g}")

# %% [markdown]
# ### Exercise 3.5: Explain the bend (project)
#
# Find the per-node counterpart of Eq. 11. Suppose that at step $t$ each neighbour of a node is infected
# with chance $\Theta_t$, independently. Write down the chance that a node of degree $k$ escapes the whole
# outbreak. Then measure $\Theta_t$ in simulations at $\lambda=0.09$, and test your formula. Use the
# control network, but first join the ends of its edges afresh at random, with `ne.configuration_model`
# ([Molloy and Reed, 1995](../book/bibliography.md#molloy1995)), so that a hub's neighbours really are a random sample.
#
# Two hints. If you give `ne.simulate` both `times` and `by_degree=True`, its result has
# `infected_by_degree`, which counts cases by run, step and degree. And on a fixed network only $k-1$ of a
# case's edges can lead to a susceptible node, where Eq. 10 counts $k$.

# %% [markdown]
# #### Solution
#
# At step $t$ the node has at least one infected neighbour with chance $1-(1-\Theta_t)^k$, and then tosses
# one coin. So
#
# $$S_k(\infty)=\prod_t\left\{1-\lambda\left[1-(1-\Theta_t)^k\right]\right\}.$$
#
# If $k\Theta_t$ is always small, each factor is about $e^{-\lambda k\Theta_t}$ and we recover Eq. 11. If it
# is large, the factor stops at $1-\lambda$. We measure $\Theta_t$ as in Eq. 10, leaving out the edge by
# which each case was infected. Outbreaks peak
# at different times, so we apply the formula to each run before averaging.


# %%
def escapes_three_ways(rng):
    net = ne.configuration_model(capped_network(N, rng).degrees, rng)
    model = sir(0.09, "per node")
    out = ne.simulate(net, model, runs=8, initial=30, times=range(120), by_degree=True, rng=rng)
    major = out.major(min_size=N / 100)
    theta = major.infected_by_degree @ (out.degrees - 1) / (2 * net.n_edges)  # by run and step
    formula = [np.prod(1 - 0.09 * (1 - (1 - theta) ** k), axis=1).sum() for k in out.degrees]
    eq_11 = [np.exp(-0.09 * k * theta.sum(axis=1)).sum() for k in out.degrees]
    nodes = len(major) * out.nodes_by_degree
    counts = {
        "nodes": nodes,
        "simulated": nodes - major.sizes_by_degree.sum(axis=0),
        "our formula": formula * out.nodes_by_degree,
        "Eq. 11": eq_11 * out.nodes_by_degree,
    }
    return {name: np.histogram(out.degrees, bins, weights=x)[0] for name, x in counts.items()}


bins = chapter.pick([3, 10, 50, 100, 200, 400, 1000], [3, 10, 50, 1000])
found = ne.sweep(escapes_three_ways, networks=chapter.pick(6, 3), rng=chapter.rng("bend"))
columns = {"degrees": [f"{low}–{high}" for low, high in itertools.pairwise(bins)]}
for name in ["simulated", "our formula", "Eq. 11"]:
    columns[name] = found.derive(lambda mean, name=name: mean[name] / mean["nodes"])
table(columns, caption="The chance of escaping a major outbreak on the rewired control, per node.")

# %% [markdown]
# For ordinary nodes the two formulas agree. For the largest hubs Eq. 11, fed with the same $\Theta_t$, is
# many times too low, while our formula follows the simulations down the table. The limit of one coin a step
# accounts for the bend.

# %% [markdown]
# ### Exercise 3.6: Without loss of generality? (project)
#
# The paper lets a case recover with chance $\mu$ a step, and sets $\mu=1$ "without lack of generality". In
# Eqs. 7–9 that is true: changing the unit of time shows that only $\lambda/\mu$ matters. Is it true of the
# simulations? Predict the WS threshold in $\lambda/\mu$ for $\mu=1$, 0.5 and 0.1, per edge, and measure it.

# %% [markdown]
# #### Solution
#
# What counts is the chance $T$ that a case ever transmits along a given edge. It succeeds at the first
# step with chance $\lambda$. Otherwise, if it has not recovered, it starts afresh. So
# $T=\lambda+(1-\lambda)(1-\mu)T$. The branching process needs only mean numbers of new cases, so the
# threshold is at $T_c=1/(3+\sqrt6)$. Solving for $\lambda$,
#
# $$\frac{\lambda_c}\mu=\frac{T_c}{1-T_c+\mu T_c}.$$
#
# We can measure it cheaply from below, where every outbreak is minor. If each case makes $R_0<1$ more, the
# later cases go as $R_0+R_0^2+\dots=R_0/(1-R_0)$. The reciprocal of that is $1/R_0-1$, a straight line in
# $\mu/\lambda$ that reaches zero at the threshold. So we average over all runs, and extend the line.

# %%
scan = np.array([0.13, 0.14, 0.15, 0.16, 0.17])  # values of lambda / mu


def later_cases(rng, recovery):
    net, runs = build("WS", MEDIUM_N, rng), chapter.pick(20_000, 1000)
    models = [ne.DiscreteSIR(p=scaled * recovery, recovery=recovery) for scaled in scan]
    return {"cases": [ne.simulate(net, model, runs, rng=rng).sizes.mean() - 1 for model in models]}


def threshold_from_below(mean):
    slope, intercept = np.polyfit(1 / scan, 1 / mean["cases"], deg=1)
    return -slope / intercept


recoveries = [1, 0.5, 0.1]
found = ne.sweep(later_cases, {"recovery": recoveries}, FEWER_NETWORKS, rng=chapter.rng("mu"))
for recovery in recoveries:
    predicted = ws_threshold / (1 - ws_threshold + recovery * ws_threshold)
    measured = found.at(recovery=recovery).derive(threshold_from_below)
    print(f"mu = {recovery}: predicted {predicted:.4f}, measured {measured}")

# %% [markdown]
# The measurements follow the prediction to about 1%. The threshold in $\lambda/\mu$
# rises by about a fifth as $\mu$ falls, so in the simulations the choice
# $\mu=1$ does lose some generality. A case that lingers tries the same neighbour again and again, and a
# second success on one edge is wasted. Small $\mu$ is the limit of continuous time, so shorter steps take
# the simulation *further* from mean field's 0.154. The disagreement comes from the fixed network, and not
# from the steps.
