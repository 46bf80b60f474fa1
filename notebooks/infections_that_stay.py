# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Infections that stay
#
# Someone who is cured of gonorrhoea can catch it again. Such an infection never runs out of people, so it
# can stay for good. [Hethcote and Yorke (1984)](../book/bibliography.md#hethcote1984) explained how it does so by a
# *core group*, a small number of very active people who keep reinfecting one another.
#
# Computer viruses stay too, and it was to explain them that
# [Pastor-Satorras and Vespignani (2001)](../book/bibliography.md#pastorsatorras2001) put such an infection on a scale-free network. They reported "the
# absence of an epidemic threshold". All four of our papers build on that result. We derive it, and then ask of a finite network: how weak can an
# infection be, and still stay?

# %%
QUICK = False  # True runs in seconds, on fewer and smaller networks

# %% tags=["hide-input"]
import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
from scipy.optimize import brentq

import netepi_core as ne
from netepi_core.reporting import Chapter, points, say, table
from netepi_core.theory import sis

chapter = Chapter(9, quick=QUICK)

# %% [markdown]
# ## The endemic state
#
# The model is the [primer](primer.ipynb)'s SIS, in continuous time. Each edge from a case to a susceptible node transmits at the rate $\lambda$. A case recovers at rate 1, and is
# then susceptible again, so time is counted in infectious periods. In an *endemic state* new infections balance recoveries. In place of a final size we ask for the *prevalence* $\rho$, the share of nodes
# that are infected at one time.
#
# As in the primer's mean field, sort the nodes by degree. Let $\rho_k$ be the share of class $k$ that is infected, and $\Theta$ the chance that an edge leads to a case. A
# susceptible node of degree $k$ is infected at the rate $\lambda k\Theta$, so
#
# $$\frac{d\rho_k}{dt}=-\rho_k+\lambda k\,\Theta\,(1-\rho_k),\qquad
# \Theta=\frac1{\langle k\rangle}\sum_kk\,P(k)\,\rho_k.$$
#
# The sum weights each class by its share of the ends of edges. All $k$ edges of a case count, since the node that infected
# it may recover and be infected back. In a steady state the derivative is zero, and solving for $\rho_k$ gives
#
# $$\rho_k=\frac{\lambda k\Theta}{1+\lambda k\Theta}.\tag{9.1}$$
#
# Put this into the sum for $\Theta$. One solution is $\Theta=0$, no infection. To find any other, divide both sides by $\Theta$:
#
# $$1=\frac\lambda{\langle k\rangle}\sum_k\frac{k^2P(k)}{1+\lambda k\Theta}.\tag{9.2}$$
#
# At $\Theta=0$ the right side is $\lambda\kappa$, with $\kappa=\langle k^2\rangle/\langle k\rangle$. It falls as $\Theta$ grows, and is below 1 at $\Theta=1$. So there is one endemic state if
# $\lambda>1/\kappa$, and none otherwise.
#
# To get the prevalence we solve Eq. 9.2 for $\Theta$, and average Eq. 9.1 over the nodes. We check the code where everyone has six
# contacts, for which the equations give $\rho=\Theta=1-1/(6\lambda)$, or $1/3$ at $\lambda=1/4$.


# %%
def endemic_prevalence(dist, rate):
    if rate * dist.kappa <= 1:
        return 0.0
    k, share = dist.degrees, dist.probabilities

    def excess(theta):  # the right side of Eq. 9.2, less 1
        return rate * np.sum(k**2 * share / (1 + rate * k * theta)) / dist.mean - 1

    theta = brentq(excess, 0, 1)  # finds where a function crosses zero
    return np.sum(share * rate * k * theta / (1 + rate * k * theta))


six_each = ne.DegreeDistribution(degrees=[6], probabilities=[1])
print(f"by hand: {endemic_prevalence(six_each, rate=1 / 4):.4f}")
print(f"library: {sis.prevalence(six_each, rate=1 / 4):.4f}")

# %% [markdown]
# ### With no threshold
#
# On an infinite Barabási–Albert (BA) network $\kappa$ is infinite, and we can solve Eq. 9.2 by hand. Treat the degree as continuous, with $P(k)=2m^2/k^3$ above $m$, and
# $\langle k\rangle=2m$. Since $1/[k(1+ak)]=1/k-a/(1+ak)$, where $a=\lambda\Theta$, its integral is $\ln[k/(1+ak)]$, and
#
# $$1=m\lambda\int_m^\infty\frac{dk}{k\,(1+\lambda k\Theta)}=m\lambda\,\ln\left(1+\frac1{m\lambda\Theta}\right).$$
#
# Solving for $\Theta$,
#
# $$\Theta=\frac1{m\lambda\,(e^{1/(m\lambda)}-1)}.$$
#
# When $\lambda$ is small we may drop the $-1$, so $m\lambda\Theta\approx e^{-1/(m\lambda)}$. Nearly all nodes then have $\rho_k\approx\lambda k\Theta$, whose average is $2m\lambda\Theta$. Hence
#
# $$\rho\approx2\,e^{-1/(m\lambda)}.\tag{9.3}$$
#
# This is the mean-field result of 2001. It is positive for every $\lambda$, so there is no threshold.
#
# ## Every run dies in the end
#
# In a finite network there is always some chance that all the cases recover before any
# transmits, and then the infection is gone for good. So every run ends in *extinction* if we wait long enough, and the only true steady
# state is $\rho=0$. Let us watch this on a BA network of 1,000 nodes, with $m=3$. We begin with everyone infected.

# %%
rng = chapter.rng("extinction")
town = ne.barabasi_albert(1000, m=3, rng=rng)
times = np.arange(101)
out = ne.simulate(town, ne.SIS(rate=0.1), runs=400, initial=1000, times=times, rng=rng)
prevalence = out.infected / 1000  # a row for each run, and a column for each time


# %% tags=["hide-input"]
fig, ax = plt.subplots()
for number, run in enumerate(prevalence[:5], start=1):
    ax.plot(
        times, run, color="0.75", lw=0.8, label="five runs" if number == 1 else f"_run {number}"
    )
shown = times[10::5]
living = [ne.estimate(prevalence[prevalence[:, t] > 0, t]) for t in shown]
points(ax, shown, living, 0, zorder=3, label="mean of the runs still alive")
points(ax, shown, ne.estimate(prevalence[:, shown]), 1, zorder=3, label="mean of all runs")
ax.set(xlabel="time $t$", ylabel=r"prevalence $\rho$", ylim=(-0.003, 0.15))
ax.legend(loc="upper right", ncols=3, columnspacing=1)
chapter.figure(
    fig,
    "extinction",
    caption=r"At $\lambda=0.1$ the survivors' mean holds steady, while the mean of all runs decays. All start at 1, off the top.",
    alt="Jagged runs, some of which hit zero and stay there. One row of points is level, and the other sinks away from it.",
)

# %% tags=["remove-input"]
say(f"""By $t=100$, {np.mean(prevalence[:, -1] == 0):.0%} of the runs have died, so the mean of all runs depends on when we look. But those still alive have settled at a prevalence of about
{np.mean([each.value for each in living[3:]]):.3f}. Each survivor keeps swinging, but the share of survivors with each number of cases settles down. That distribution is called the *quasi-stationary state*. It is what "endemic" means in a finite population.""")

# %% [markdown]
# ### The quasi-stationary method
#
# A weaker infection would leave us hardly any survivors to measure. [De Oliveira and Dickman (2005)](../book/bibliography.md#deoliveira2005) found a way round that. Suppose that whenever a run died, we
# replaced it with a copy of a random survivor. That would leave the distribution as it was. Now a run that has lived long has itself passed through a fair sample of that distribution. So a run needs no others: **when it is
# about to die, send it back to a random moment of its own past**.
#
# Here is the method for a household of five who all meet. We keep only the number of cases, in steps so short that two events seldom share one.


# %%
def mean_cases_in_household(rate, rng, dt=0.02, steps=30_000):
    past = [5]
    for _ in range(steps):
        cases = past[-1]
        infection = rate * cases * (5 - cases) * dt  # the chances of the two events
        recovery = cases * dt
        coin = rng.random()
        if coin < infection:
            cases += 1
        elif coin < infection + recovery:
            cases -= 1
        if cases == 0:
            cases = past[rng.integers(len(past))]
        past.append(cases)
    return np.mean(past[steps // 10 :])  # after the start has been forgotten


rng = chapter.rng("household")
by_hand = ne.estimate([mean_cases_in_household(0.3, rng) for _ in range(20)])
household = ne.Network.from_networkx(nx.complete_graph(5))
found = ne.quasi_stationary(household, ne.SIS(rate=0.3), rng=rng)
print(f"by hand: {by_hand} cases")
print(f"library: {5 * found.prevalence} cases, and a lifetime of {found.lifetime}")

# %% [markdown]
# The method also tells us how long the real infection would last. It can die only when a single case is left, who then recovers at rate 1. So if the run spends a share $q$ of its time with one case, extinctions
# come at the rate $q$. The *lifetime* $1/q$ is the mean time left to an infection that has already settled. A run's `duration` should far exceed it.
#
# ### Mean field against simulation
#
# We compare BA networks with *regular* ones, randomly wired, in which everyone has the BA mean of six contacts.

# %%
KINDS = ["regular", "BA"]
NETWORKS = chapter.pick(paper=4, quick=2)
rates = np.linspace(0.04, 0.32, 15)
fine = np.linspace(0, 0.32, 97)


def build(kind, n, rng):
    if kind == "BA":
        return ne.barabasi_albert(n, m=3, rng=rng)
    return ne.configuration_model(np.full(n, 6), rng)


def prevalences(rng, kind):
    net = build(kind, chapter.pick(paper=2000, quick=500), rng)
    simulated = []
    for rate in rates:
        found = ne.quasi_stationary(net, ne.SIS(rate), duration=1000, runs=2, rng=rng)
        simulated.append(found.prevalence.value)
    theory = sis.prevalence(net.degree_distribution, fine)
    return {"simulated": simulated, "mean field": theory}


endemic = ne.sweep(prevalences, {"kind": KINDS}, NETWORKS, chapter.rng("endemic"))

# %% tags=["hide-input"]
fig, ax = plt.subplots(figsize=(7, 3.8))
for series, kind in enumerate(KINDS):
    found = endemic.at(kind=kind)
    points(ax, rates, found["simulated"], series, ms=6, label=kind)
    ax.plot(fine, found["mean field"].value, f"C{series}--", lw=1.2, label=f"mean field, {kind}")
ax.text(0.11, 0.17, "BA", color="C1", fontsize=13)
ax.text(0.235, 0.08, "regular", color="C0", fontsize=13)
ax.set(xlabel=r"rate of transmission $\lambda$", ylabel=r"prevalence $\rho$")
chapter.figure(
    fig,
    "prevalence",
    caption="The quasi-stationary prevalence, on networks of 2,000 nodes and mean degree 6. Dashed lines are Eqs. 9.1 and 9.2, with each network's own degrees.",
    alt="The regular network's prevalence leaves zero sharply near 0.2. The BA network's creeps up from much earlier. Mean field lies above both.",
)

# %% [markdown]
# With hubs an infection stays at rates far too weak for the regular network, though at a low level. Mean field has the right shapes, but is too high. It takes a node's neighbours to be ill independently of the node. In truth
# cases lie next to cases, and waste their attempts on each other. On the regular network that moves the threshold from $1/6$ to about $1/5$ (Exercise 9.3).
#
# ## Measuring the threshold
#
# Where do the BA points leave zero? They never touch it, since a living run has at least one case. Well below a threshold the number of cases $I$ is reliably small. Well above, it is large, and steady for its size.
# In between it swings widely, from near extinction to large flares. So we measure the *fluctuation*, the variance of $I$ over time divided by its mean,
#
# $$\chi=\frac{\overline{I^2}-\overline{I}^{\,2}}{\overline{I}},\tag{9.4}$$
#
# which physicists call the *susceptibility*. Its peak marks the threshold of a finite network. If an infinite one has a threshold, the peak should close in on it as the network grows.

# %%
SIZES = chapter.pick(paper=[300, 3000, 30_000], quick=[300, 3000])
TRIAL_RATES = {
    "regular": np.linspace(0.17, 0.26, 19),
    "BA": np.geomspace(0.04, 0.2, 19),
}


def fluctuations(rng, kind, n):
    net = build(kind, n, rng)
    chi = np.zeros(len(TRIAL_RATES[kind]))  # 0 stands for not measured
    for i, rate in enumerate(TRIAL_RATES[kind]):
        found = ne.quasi_stationary(net, ne.SIS(rate), duration=2000, runs=2, rng=rng)
        chi[i] = found.fluctuation.value
        if found.prevalence.value * n > 600:  # far past the peak, and slow to simulate
            break
    return {"chi": chi, "kappa": net.degree_distribution.kappa}


grid = {"kind": KINDS, "n": SIZES}
swings = ne.sweep(fluctuations, grid, NETWORKS, chapter.rng("swings"))


# %% tags=["hide-input"]
def peak(kind, n):
    chi = swings.at(kind=kind, n=n)["chi"].value
    return np.average(TRIAL_RATES[kind], weights=np.maximum(chi - 0.8 * chi.max(), 0))


fig, axes = plt.subplots(1, 2, figsize=(7.6, 3.7), sharey=True)
for ax, letter, kind in zip(axes, "ab", KINDS, strict=True):
    for series, n in enumerate(SIZES):
        found = swings.at(kind=kind, n=n)
        seen = (found.samples["chi"] > 0).all(axis=0)
        points(
            ax,
            TRIAL_RATES[kind][seen],
            found["chi"][seen],
            series + 2,
            ls=":",
            lw=1,
            label=f"$N$ = {n:,}",
        )
    ax.set(title=f"({letter}) {kind}", xlabel=r"rate of transmission $\lambda$")
    ax.locator_params(axis="x", nbins=5)
axes[0].set(ylabel=r"fluctuation $\chi$", yscale="log")
axes[0].set_yticks([1, 3, 10, 30, 100], ["1", "3", "10", "30", "100"])
fig.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3, fontsize=11)
chapter.figure(
    fig,
    "fluctuation",
    caption="As the network grows, the peak settles on a regular network (a), and keeps moving left on a BA network (b). The panels cover different ranges of $\\lambda$, and each curve stops once there are 600 cases.",
    alt="Left: three peaks that grow taller and close in on 0.2. Right: three broad peaks, each at a much smaller rate than the last.",
)

# %% tags=["remove-input"]
peaks = {kind: [peak(kind, n) for n in SIZES] for kind in KINDS}
table(
    {
        "Nodes": SIZES,
        "Peak, regular": [f"{rate:.3f}" for rate in peaks["regular"]],
        "Peak, BA": [f"{rate:.3f}" for rate in peaks["BA"]],
        r"$1/\kappa$, BA": [f"{1 / kappa:.3f}" for kappa in swings.at(kind="BA")["kappa"].value],
    },
    caption="The measured threshold: the centre of the part of each curve that is above 80% of its top. The last digit is rough.",
)
say(r"""The regular network's peak closes in on about 0.2. The BA network's keeps falling, so each size has a threshold of its own. [May and Lloyd](may_lloyd_2001.ipynb) argued that a threshold must remain "in networks of finite size", and
[Pastor-Satorras and Vespignani (2002)](../book/bibliography.md#pastorsatorras2002finite) found that it sinks towards zero as they grow. Three sizes cannot prove either.

So far $1/\kappa$ has been a fair guide. We now build a network on which an infection lasts far below it.""")

# %% [markdown]
# ## One hub is enough
#
# Think of a hub with very many neighbours, $K$, and of a weak infection. While the hub is ill it infects about $\lambda K$ of them. After it recovers, each of those has the chance $\lambda/(1+\lambda)\approx\lambda$ of infecting it back. So it can expect about
# $\lambda^2K$ chances of reinfection, and the odds of missing them all shrink exponentially with that number. The hub and its neighbours are a core group of their own, once
#
# $$\lambda\gg\frac1{\sqrt K}.\tag{9.5}$$
#
# In a large network, mean field by degree misses this, because it draws the hub's neighbours afresh from everyone at every instant. It forgets that the people whom the hub infected are the very ones who can infect it back. SIR has no such loop, since the hub is ill only once.
#
# To see this, we plant one hub in a regular network so large that $\kappa$ hardly notices.


# %%
def with_one_hub(n, hub_degree, rng):
    regular = build("regular", n, rng)
    spokes = [(n, neighbour) for neighbour in range(hub_degree)]  # node n is the hub
    return ne.Network.from_edges(np.vstack([regular.edges, spokes]))


rng = chapter.rng("one hub")
N = 200_000
DURATION = chapter.pick(paper=10_000, quick=3000)
planted = {"no hub": build("regular", N, rng), "one hub": with_one_hub(N, 900, rng)}
weak_rates = np.linspace(0.02, 0.1, 9)
by_rate = {name: [] for name in planted}
for name, net in planted.items():
    for rate in weak_rates:
        found = ne.quasi_stationary(net, ne.SIS(rate), duration=DURATION, rng=rng)
        by_rate[name].append(found)

# %% tags=["hide-input"]
lifetimes = {name: [found.lifetime for found in results] for name, results in by_rate.items()}
hubbed = planted["one hub"]
by_kappa, by_eigenvalue = 1 / hubbed.degree_distribution.kappa, 1 / ne.adjacency_eigenvalue(hubbed)
fig, ax = plt.subplots(figsize=(7, 3.8))
measured = {}
for series, name in enumerate(planted):
    is_sure = [each.error < each.value / 2 for each in lifetimes[name]]
    measured[name] = (
        weak_rates[is_sure],
        [each for each, sure in zip(lifetimes[name], is_sure, strict=True) if sure],
    )
    points(ax, *measured[name], series, ms=6, ls=":", lw=1, label=name)
for rate, label in [(by_kappa, r"$1/\kappa$"), (by_eigenvalue, r"$1/\Lambda_A$")]:
    ax.axvline(rate, ymax=0.85, color="0.3", ls="--", lw=1, label=f"_{label}")
    ax.text(rate, 0.88, label, ha="center", fontsize=12, transform=ax.get_xaxis_transform())
ax.text(0.104, 1.9, "no hub", color="C0", fontsize=13)
ax.text(0.085, 40, "one hub", color="C1", fontsize=13)
ax.set(
    yscale="log",
    xlabel=r"rate of transmission $\lambda$",
    ylabel="lifetime, in infectious periods",
    xlim=(0, 0.16),
)
ax.yaxis.set_major_formatter("{x:,g}")
chapter.figure(
    fig,
    "one-hub",
    caption=rf"""One hub of degree 900, among {N:,} nodes of degree 6, keeps an infection alive well below $1/\kappa$. The dashed lines are for the network with the hub; for
    $\Lambda_A$ see below.""",
    alt="Without the hub the lifetime stays near one period. With it the lifetime climbs towards a thousand, at rates still below one over kappa.",
)

# %% tags=["remove-input"]
rate, longest = measured["one hub"][0][-1], measured["one hub"][1][-1]
rng = chapter.rng("beside the hub")
cases = {}
for n in (N // 10, N):
    found = ne.quasi_stationary(with_one_hub(n, 900, rng), ne.SIS(rate), duration=2000, rng=rng)
    cases[n] = found.prevalence.value * (n + 1)
hub_peak = np.argmax([found.fluctuation.value for found in by_rate["one hub"]])
say(rf"""At $\lambda={rate:.2f}$, mean field by degree allows no endemic state, since $1/\kappa={by_kappa:.3f}$. Yet once established the infection lasts {longest} infectious periods.

It has about {cases[N]:.0f} cases at a time, and in a network a tenth of the size it still has {cases[N // 10]:.0f}. It is *localised* around the hub, and its prevalence tends to zero as the
network grows ([Goltsev et al. 2012](../book/bibliography.md#goltsev2012)). So this network has two thresholds. An infection can *survive somewhere* from about $\lambda={weak_rates[hub_peak]:.2f}$, where its fluctuation peaks (not shown). To *infect a share of everyone* it needs the regular network's 0.2.""")

# %% [markdown]
# ## The largest eigenvalue
#
# A theory that is to see the hub must keep the real neighbours. So give each node $i$ its own chance $\rho_i$ of being ill. Let the *adjacency matrix* $A$ have $A_{ij}=1$ if $i$ and $j$ are joined, and 0 if not. If neighbours are ill independently,
#
# $$\frac{d\rho_i}{dt}=-\rho_i+\lambda\,(1-\rho_i)\sum_jA_{ij}\,\rho_j\tag{9.6}$$
#
# ([Wang et al. 2003](../book/bibliography.md#wang2003); [Van Mieghem, Omic and Kooij 2009](../book/bibliography.md#vanmieghem2009)). While infection is rare we drop the factor $1-\rho_i$, and the equations are linear. Take an *eigenvector* of $A$, a pattern $v$ with
# $\sum_jA_{ij}v_j=\Lambda v_i$, and try $\rho_i=c(t)\,v_i$. Then $dc/dt=(\lambda\Lambda-1)\,c$. Any start is a sum of such patterns, so the one with the largest eigenvalue, $\Lambda_A$, takes over. The infection fades unless
#
# $$\lambda>\frac1{\Lambda_A}.\tag{9.7}$$
#
# This is Chapter 6's argument, but now the infection may turn straight back. Without the factor $1-\rho_i$ we have counted every attempt as a success, which can only overstate the spread, whether or not neighbours are independent. So **on any finite network, the expected number of cases
# is at most a constant times $e^{(\lambda\Lambda_A-1)t}$**. Below $1/\Lambda_A$ that soon fades, so there is a threshold.
#
# On a regular network the pattern is flat, and $\Lambda_A=k=\kappa$. On a *star*, which is a hub and its $K$ neighbours alone, let the hub have $v=h$ and each neighbour $v=1$. The hub's equation is $K=\Lambda_Ah$, and a neighbour's is $h=\Lambda_A$. So $\Lambda_A=\sqrt K$, and we have found Eq. 9.5 again.
# Adding edges can only raise $\Lambda_A$, so in any network it is at least the square root of the largest degree.

# %%
rng = chapter.rng("eigenvalues")
examples = {"regular": planted["no hub"], "one hub": planted["one hub"]}
examples["BA"] = build("BA", SIZES[-1], rng)
for name, net in examples.items():
    kappa, root = net.degree_distribution.kappa, np.sqrt(net.degrees.max())
    eigenvalue = ne.adjacency_eigenvalue(net)
    print(f"{name}: kappa {kappa:.1f}, root {root:.1f}, eigenvalue {eigenvalue:.1f}")

# %% [markdown]
# In these three $\Lambda_A$ is near the larger of the other two numbers. On a BA network the largest degree grows as $\sqrt N$, so its root grows as $N^{1/4}$, and $\kappa$ only as $\ln N$. On a large enough network the hub therefore sets the threshold
# ([Castellano and Pastor-Satorras 2010](../book/bibliography.md#castellano2010)). Ours are too small to show that.
#
# Equation 9.7 is only a bound. In Figure 9.4 the lifetime becomes long only at two or three times $1/\Lambda_A$.
#
# ### Many hubs
#
# One hub keeps only its neighbourhood ill, and not for ever. But a large network with a heavy tail has many, and each need only pass the infection to another before it loses it
# ([Boguñá, Castellano and Pastor-Satorras 2013](../book/bibliography.md#boguna2013)). Then even the weakest infection reaches a share of everyone. That has been proved for BA networks ([Berger et al. 2005](../book/bibliography.md#berger2005)), and for randomly wired power laws
# ([Chatterjee and Durrett 2009](../book/bibliography.md#chatterjee2009)), even above exponent 3, where $\kappa$ is finite and Eq. 9.2 says that there should be a threshold.
#
# So the absence of a threshold has held up, more widely than the argument of 2001 allows. Equation 9.3 has not. A share $(m/K)^2$ of the BA nodes have degrees above $K$, and a hub sustains itself from $K\sim1/\lambda^2$, so the share of such hubs is of order $\lambda^4$. For small $\lambda$ this exceeds $e^{-1/(m\lambda)}$, and mean field is then too *low*.
#
# ## Summary
#
# - An infection that gives no immunity can settle into an endemic state. Mean field by degree puts its threshold at $1/\kappa$, which is zero on an infinite BA network.
# - On a finite network every run dies, so we measure the survivors. A peak in their fluctuation marks a threshold, of the whole network or of one part.
# - A large hub, of degree $K$, is reinfected by its own neighbours. Well above $\lambda=1/\sqrt K$ it holds an infection for a long time, even below $1/\kappa$.
# - No network sustains SIS below $1/\Lambda_A$. Above it an infection may still be brief, or confined to one hub.
# - Many hubs keep one another infected. So as a randomly wired power law grows, its SIS threshold vanishes at any exponent.
#
# The [last chapter](disagreements.ipynb) returns to SIR, and sets the four papers against one another.
#
# ## Further reading
#
# - [Bhamidi et al. (2021)](../book/bibliography.md#bhamidi2021) prove that on random networks the threshold vanishes for any tail heavier than an exponential.
# - [Ferreira, Castellano and Pastor-Satorras (2012)](../book/bibliography.md#ferreira2012) measure SIS thresholds on far larger networks than ours, and find $1/\Lambda_A$ generally a better guide than $1/\kappa$.
#
# ## Exercises

# %% [markdown]
# ### Exercise 9.1: A core group (quick check)
#
# One person in fifty has 30 contacts, and the rest have 2. In mean field, can an infection stay at $\lambda=0.2$? Could it if the 30 were cut to 15?

# %% [markdown]
# #### Solution
#
# Here $\langle k\rangle=2.56$ and $\langle k^2\rangle=21.92$, so $1/\kappa=0.117$, and it stays. With 15 contacts $1/\kappa=0.268$, and it does not. Halving the contacts of 2% of the people ends the infection for everyone. The library solves Eqs. 9.1 and 9.2 for each group's prevalence.

# %%
for busy in (30, 15):
    dist = ne.DegreeDistribution(degrees=[2, busy], probabilities=[0.98, 0.02])
    rest, core = sis.prevalence_by_degree(dist, rate=0.2, degrees=[2, busy])
    print(f"1/kappa = {1 / dist.kappa:.3f}: core {core:.1%}, the rest {rest:.1%}")

# %% [markdown]
# ### Exercise 9.2: A couple (derivation)
#
# Two people share one edge, and $\lambda=1$. Find the quasi-stationary share $q$ of the time with one case, and the lifetime. (Hint: if $S(t)$ is the chance of survival, then one case has the chance $P_1=qS$, and two have $P_2=(1-q)S$. Write equations for $dS/dt$ and $dP_2/dt$.)

# %% [markdown]
# #### Solution
#
# Only a lone case can be the last, so $dS/dt=-P_1=-qS$. Two cases come from one at rate 1, and go back at rate 2, so $dP_2/dt=P_1-2P_2$. Substituting gives $-q(1-q)=q-2(1-q)$, or $q^2-4q+2=0$. The root below 1 is $q=2-\sqrt2$, and the lifetime is $1/q=1.707$.

# %%
couple = ne.Network.from_edges([("Ann", "Bo")])
print(ne.quasi_stationary(couple, ne.SIS(rate=1), rng=chapter.rng("couple")).lifetime)

# %% [markdown]
# ### Exercise 9.3: Cases come in pairs (derivation)
#
# On a regular network of degree $k$ with few cases, let $I$ count the cases, $E$ the edges from a case to a susceptible node, and $B$ the edges with a case at both ends. Suppose that a newly infected node's other $k-1$ neighbours are susceptible. Write equations
# for $I$ and $E$, and estimate the threshold.

# %% [markdown]
# #### Solution
#
# Infections come at the rate $\lambda E$, so $\dot I=\lambda E-I$. Each uses up one edge of $E$, and adds $k-1$. A recovery ends an edge of $E$, or turns an edge of $B$, at either end, into one of $E$. So $\dot E=\lambda(k-2)E-E+2B$. Counting the cases' ends gives
# $2B=kI-E$. At the threshold nothing grows, so $I=\lambda E$, and $\lambda(k-2)-2+k\lambda=0$. Hence $\lambda=1/(k-1)$. This is a little low, since with reinfection a new case may have other ill neighbours.

# %%
print(f"1/(k - 1) = {1 / 5}; the largest network: {peaks['regular'][-1]:.3f}")

# %% [markdown]
# ### Exercise 9.4: How long does a star last? (project)
#
# Infect the hub of a star with $K$ neighbours, and measure how long SIS and SIR last at $\lambda=0.1$. At what $K$ does Eq. 9.5 suggest a change? Is it sharp?

# %% [markdown]
# #### Solution
#
# It suggests $K=1/\lambda^2=100$, but gives only a scale. The hub may recover before it has infected many, so SIS gains only slowly until $\lambda^2K$ is several times 1, and then takes off. SIR lasts only until the slowest of the hub's cases recovers.

# %%
rng, hub_degrees = chapter.rng("star"), [25, 100, 200, 400, 600, 800, 1000]
durations = {"SIS": [], "SIR": []}
for hub_degree in hub_degrees:
    star = ne.Network.from_networkx(nx.star_graph(hub_degree))
    for name, model in {"SIS": ne.SIS(0.1), "SIR": ne.SIR(0.1)}.items():
        out = ne.simulate(star, model, runs=200, initial=[0], t_max=10**6, rng=rng)
        durations[name].append(ne.estimate(out.durations))
table({"$K$": hub_degrees} | durations, caption="The mean time to extinction.")

# %% [markdown]
# ### Exercise 9.5: A core without a hub (project)
#
# Take a regular network of degree 6 and 20,000 nodes, and join 25 of its nodes all to each other. Compare $\kappa$, the root of the largest degree, and $\Lambda_A$. Does an infection last at $\lambda=0.08$?

# %% [markdown]
# #### Solution
#
# Neither $\kappa$ nor the largest degree sees the group, but $\Lambda_A$ is at least the 24 of the group alone. So it need not be near either. The infection lasts, in a core group like Hethcote and Yorke's.

# %%
rng = chapter.rng("core")
graph = build("regular", 20_000, rng).to_networkx()
graph.add_edges_from(nx.complete_graph(25).edges)
net = ne.Network.from_networkx(graph)
kappa, root = net.degree_distribution.kappa, np.sqrt(net.degrees.max())
print(f"kappa {kappa:.1f}, root {root:.1f}")
print(f"eigenvalue {ne.adjacency_eigenvalue(net):.1f}")
print("lifetime", ne.quasi_stationary(net, ne.SIS(rate=0.08), rng=rng).lifetime)
