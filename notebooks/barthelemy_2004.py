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
# The other papers ask how an epidemic ends. Someone who has to stop one needs to know how it begins:
# how much time is there, and where is the infection heading?
#
# You will learn to derive the growth time from the degrees, to measure it without bias, and to
# follow the cascade from the hubs down to the least connected.
#
# > M. Barthélemy, A. Barrat, R. Pastor-Satorras and A. Vespignani, "Velocity and hierarchical spread
# > of epidemic outbreaks in scale-free networks", *Physical Review Letters* **92**, 178701 (2004).
# > Equation numbers are the paper's.

# %%
QUICK = False  # True runs in seconds, on smaller networks

# %% tags=["hide-input"]
import matplotlib.pyplot as plt
import numpy as np

import netepi_core as ne
from netepi_core.reporting import Chapter, above, agrees, below, points, table
from netepi_core.theory import growth

chapter = Chapter(5, quick=QUICK)
N, NETWORKS, RUNS = chapter.pick((10**4, 20, 50), (2000, 6, 20))

# %% [markdown]
# ## The growth time
#
# Early on, recovery hardly matters, so we use the SI model with spreading rate $\lambda$. If everyone
# had $\langle k\rangle$ contacts, the infected share would obey
# $\dot i=\lambda\langle k\rangle i(1-i)$ (Eq. 1), and grow by a factor $e$ in the time
# $\tau_H=1/\lambda\langle k\rangle$. With classes of degree $k$,
#
# $$\dot i_k=\lambda k(1-i_k)\Theta,\qquad
# \Theta=\frac{\sum_k(k-1)P(k)i_k}{\langle k\rangle}.\tag{2, 3}$$
#
# The $k-1$ is there because one edge of each case leads back to its source. While few are infected,
# $1-i_k\approx1$ (Eq. 4). Differentiating Eq. 3 then gives $\dot\Theta=\lambda(\kappa-1)\Theta$
# (Eq. 5), with $\kappa=\langle k^2\rangle/\langle k\rangle$. So $\Theta$ grows exponentially, and
# integrating $\dot i=\lambda\langle k\rangle\Theta$ from a uniform start $i_0$,
#
# $$i(t)=i_0\left[1+\frac{\langle k\rangle^2-\langle k\rangle}{\langle k^2\rangle-\langle k\rangle}
# \left(e^{t/\tau}-1\right)\right],\qquad\tau=\frac1{\lambda(\kappa-1)}.\tag{6, 7}$$
#
# In a Barabási–Albert (BA) network $\kappa\sim m\ln N$, so larger networks have faster epidemics.
#
# The paper states neither $\lambda$ nor the number of seeds. We take $\lambda=0.001$ a step, so that
# $\tau$ spans many steps, and **10 seeds, chosen to match** its Fig. 2b. Like the paper, we use
# $N=10^4$ and 1,000 runs (50 on each of 20 networks).
#
# ## A small case
#
# Single runs are ragged at first, and then rise together. The mean is the paper's Fig. 1a.

# %%
RATE, SEEDS = 0.001, 10
steps = np.arange(0, 3001, 50)


def prevalence(rng):
    net = ne.barabasi_albert(N, 2, rng)
    out = ne.simulate(net, ne.DiscreteSI(RATE), RUNS, SEEDS, times=steps, rng=rng)
    return out.infected / N, growth.time_course(
        net.degree_distribution, RATE, steps, SEEDS / N
    ).infected


runs, solved = zip(*ne.ensemble(prevalence, NETWORKS, chapter.rng("m=2")), strict=True)
mean_course = ne.estimate(np.mean(runs, axis=1))

# %% [markdown]
# To measure $\tau$ we fit Eq. 6's shape, a constant plus an exponential, up to $t=2\tau$. A straight
# line through $\log i$ would be biased by the constant. The number of *new* cases has no such term:
# those of the second interval outnumber those of the first by $e^{\Delta t/\tau}$.


# %%
def early_growth(rng, n, m, model=None, recovery=0.0):
    net = ne.barabasi_albert(n, m, rng)
    tau = growth.time_scale(net.degree_distribution, RATE, recovery)
    times = np.arange(9) * round(tau / 4)
    out = ne.simulate(
        net, model or ne.DiscreteSI(RATE), 20 * RUNS, SEEDS, times=times, t_max=times[-1], rng=rng
    )
    return [tau, times[4], net.degree_distribution.kappa, *out.ever_infected.mean(axis=0)]


def fitted_tau(mean):
    interval, (first, middle, last) = mean[1], mean[3::4]
    return interval / np.log((last - middle) / (middle - first))


cases = [(n, m) for n in (N // 10, N, 10 * N) for m in (2, 4, 8, 12, 20)]
early = {
    case: ne.ensemble(
        lambda rng, case=case: early_growth(rng, *case), NETWORKS, chapter.rng(f"early {case}")
    )
    for case in cases
}
tau_ratio = {
    case: ne.estimate(found, lambda mean: fitted_tau(mean) / mean[0])
    for case, found in early.items()
}

# %% tags=["hide-input"]
fig, ax = plt.subplots(figsize=(7, 4.5))
ax.plot(steps, runs[0][:8].T, color="0.8", lw=0.8)
points(ax, steps, mean_course, label="mean of the runs")
ax.plot(steps, np.mean(solved, axis=0), "C1--", label="Eqs. 2 and 3")
ax.set(xlabel="step $t$", ylabel="share infected $i$")
fig.legend(loc="outside upper center", ncols=2)
inset = ax.inset_axes((0.6, 0.14, 0.38, 0.5))
for series, m in enumerate((4, 8, 12, 20)):
    found = ne.estimate(np.array(early[N, m]) / np.r_[1, 1, 1, [N] * 9])
    t, rise = np.arange(9) * found.value[1] / 4, found.value[-1] - found.value[3]
    shape = np.expm1(t / fitted_tau(found.value))
    points(inset, t, found[3:], series, ms=3, label=f"$m={m}$")
    inset.plot(t, found.value[3] + rise * shape / shape[-1], f"C{series}", lw=0.8)
inset.set(
    yscale="log",
    xlabel="step $t$",
    yticks=[SEEDS / N, 3 * SEEDS / N],
    yticklabels=[f"{SEEDS / N:g}", f"{3 * SEEDS / N:g}"],
)
inset.minorticks_off()
inset.legend(loc="lower right", fontsize=8, labelspacing=0.1, borderpad=0, handletextpad=0)
chapter.figure(
    fig,
    "growth",
    caption="SI on a BA network with $m=2$; grey lines are single runs. The equations run ahead of the simulation. "
    "Inset: early growth with its fits (the paper's Fig. 1a).",
    alt="An S-shaped rise to full infection, with an inset of four exponential starts.",
)
table(
    {
        "step": steps[5:30:6],
        "simulated": mean_course[5:30:6],
        "Eqs. 2 and 3": np.mean(solved, axis=0)[5:30:6],
    }
)

# %% [markdown]
# If Eq. 7 is right, the points of the next figure lie on the diagonal.

# %% tags=["hide-input"]
fig, ax = plt.subplots()
for series, n in enumerate((N // 10, N, 10 * N)):
    rows = [early[case] for case in cases if case[0] == n]
    fits = [ne.estimate(row, fitted_tau) for row in rows]
    measured = ne.Estimate(
        np.array([f.value for f in fits]), np.array([f.error for f in fits]), NETWORKS
    )
    points(ax, np.mean(rows, axis=1)[:, 0], measured, series, label=f"$N$ = {n:,}")
ax.plot([7, 200], [7, 200], "k", label="Eq. 7")
ax.set(
    xscale="log", yscale="log", xlabel=r"predicted $\tau$ (steps)", ylabel=r"fitted $\tau$ (steps)"
)
ax.legend()
chapter.figure(
    fig,
    "time-scale",
    caption="Eq. 7 captures the trend, but real growth is somewhat slower, most of all for small $m$, on the right (the paper's Fig. 1b).",
    alt="Points run parallel to the diagonal and slightly above it.",
)
table(
    {"$m$": [2, 4, 8, 12, 20]}
    | {
        f"fitted / Eq. 7, $N$ = {n:,}": [tau_ratio[case] for case in cases if case[0] == n]
        for n in (N // 10, N, 10 * N)
    }
)

# %% [markdown]
# Two things slow the growth. An edge that has transmitted is spent, which makes the rate
# $\lambda(\kappa-2)$. And BA networks are not quite randomly wired: the degrees of neighbours are
# correlated, which Eq. 3 ignores. Both matter less as $m$ grows. In small networks the few hubs
# are also used up within the fitting window.
#
# ## The cascade
#
# Integrating Eq. 2 gives $1-i_k\propto e^{-\lambda k\Phi(t)}$, with $\Phi=\int\Theta\,dt$: the higher
# the degree, the sooner a class is used up. Two measures follow this. One is the mean degree of the
# newly infected (Eq. 8), which should start at $\kappa$ and end at $m$. The other is
#
# $$Y_2=\sum_k\left(\frac{I_k}I\right)^2,\tag{9}$$
#
# the chance that two cases have the same degree. It is small when the infection is spread over many
# classes. We compute it in each run and then average.

# %%
scaled_times = np.concatenate([np.arange(0, 12, 0.5), np.arange(12, 30, 2), [30, 40, 50, 70, 400]])
degree_bins = np.array([0, 6, 10, 20, 40, 80, 160, N])


def cascade(rng, m, seeds=SEEDS):
    net = ne.barabasi_albert(N, m, rng)
    dist = net.degree_distribution
    times = np.round(scaled_times * growth.time_scale(dist, RATE))
    out = ne.simulate(net, ne.DiscreteSI(RATE), RUNS, seeds, times=times, by_degree=True, rng=rng)
    total = out.infected_by_degree.sum(axis=0)
    new = np.diff(total, axis=0)
    return {
        "new": [new @ out.degrees, new.sum(axis=1)],
        "y2": ((out.infected_by_degree / out.infected[..., None]) ** 2).sum(axis=2).mean(axis=0),
        "limits": [dist.kappa, np.sum(dist.probabilities**2)],
        "binned": [
            np.histogram(out.degrees, degree_bins, weights=w)[0]
            for w in (*total, RUNS * out.nodes_by_degree)
        ],
    }


ms = [4, 6, 8, 10, 12, 14, 20]
cascades = {
    m: ne.ensemble(lambda rng, m=m: cascade(rng, m), NETWORKS, chapter.rng(f"cascade {m}"))
    for m in ms
}


# %% tags=["hide-input"]
def gathered(found, name):
    return np.array([network[name] for network in found])


def minimum_at(y2):
    """The vertex of a parabola in log time, through the points near the lowest."""
    lowest = np.clip(y2.argmin(), 4, len(y2) - 5)
    near = slice(lowest - 3, lowest + 4)
    a, b, _ = np.polyfit(np.log(scaled_times[near]), y2[near], 2)
    return np.exp(-b / (2 * a))


fig, (left, right) = plt.subplots(1, 2, figsize=(7.8, 4))
middles, new_degree, kappa = (scaled_times[1:] + scaled_times[:-1]) / 2, {}, {}
for m in (4, 14):
    new_degree[m] = ne.estimate(
        gathered(cascades[m], "new"), lambda mean: mean[0] / np.maximum(mean[1], 1e-9)
    )
    kappa[m] = gathered(cascades[m], "limits")[:, 0].mean()
    seen = (new_degree[m].value > 0) & (middles < 70)
    points(left, middles[seen], new_degree[m][seen], ms.index(m), ms=3)
    left.hlines([kappa[m], m], 0.2, 70, f"C{ms.index(m)}", "--", lw=1)
left.set(
    xscale="log",
    yscale="log",
    xlabel=r"time $t/\tau$",
    ylabel="mean degree of new cases",
    title=r"(a) dashes: $\kappa$ and $m$",
)
y2 = {m: ne.estimate(gathered(cascades[m], "y2")) for m in ms}
for series, m in enumerate(ms):
    points(right, scaled_times[1:-1], y2[m][1:-1], series, ms=2.5, ls="-", lw=0.6, label=f"$m={m}$")
for ax, ticks in [(left, [4, 10, 20, 60]), (right, [0.02, 0.05, 0.1, 0.2])]:
    ax.set_yticks(ticks, map(str, ticks))
    ax.yaxis.minorticks_off()
right.axvline(6.5, color="k", ls="--", lw=1)
right.set(
    xscale="log",
    yscale="log",
    xlabel=r"time $t/\tau$",
    ylabel="participation ratio $Y_2$",
    title=r"(b) dashes: $t/\tau=6.5$",
)
fig.legend(loc="outside upper center", ncols=7, columnspacing=0.6, handletextpad=0.2)
chapter.figure(
    fig,
    "cascade",
    caption="The infection takes the hubs first, spreads most evenly over the classes after about six growth times, "
    "and ends among the least connected (the paper's Fig. 2).",
    alt="Left: the degree of new cases falls between two reference lines. Right: seven curves dip together.",
)
minima = {m: ne.estimate(gathered(cascades[m], "y2"), minimum_at) for m in ms}
table(
    {
        "$m$": ms,
        r"minimum of $Y_2$ at $t/\tau$": minima.values(),
        "final $Y_2$": [y2[m][-1] for m in ms],
    }
)
table(
    {
        "$m$": [4, 14],
        r"$\kappa$": kappa.values(),
        "degree of the first cases": [new_degree[m][0] for m in (4, 14)],
        r"at $t/\tau$ = 40–50": [new_degree[m][-3] for m in (4, 14)],
    }
)

# %% [markdown]
# Move the slider to watch the cascade pass down through the degrees.

# %% tags=["hide-input"]
binned = gathered(cascades[4], "binned").sum(axis=0)


def draw_cascade(ax, time):
    share = binned[list(scaled_times).index(time)] / np.maximum(binned[-1], 1)
    ax.plot(np.maximum(degree_bins[:-1], 4), share, "o-", label="m = 4")
    ax.set(
        xscale="log",
        xlim=(3, 200),
        ylim=(0, 1.05),
        xlabel="degree k (lower end of the bin)",
        ylabel="share infected",
    )


chapter.slider(
    draw_cascade,
    "slider",
    values=list(scaled_times[:-3:2]),
    label="t/τ",
    start=6,
    caption="The share of each degree class that is infected, as time passes.",
    alt="The infected share rises with degree.",
)

# %% [markdown]
# ## What the paper leaves open
#
# The time of the minimum is not a constant of nature. It marks the moment when a certain *number*
# have been infected, so it comes later with fewer seeds.

# %%
seed_counts = [1, 10, 100]
by_seeds = [
    ne.ensemble(lambda rng, s=s: cascade(rng, 8, s), NETWORKS, chapter.rng(f"seeds {s}"))
    for s in seed_counts
]
table(
    {
        "seeds ($m=8$)": seed_counts,
        r"lowest $Y_2$ at $t/\tau$": [
            scaled_times[gathered(found, "y2").mean(axis=0).argmin()] for found in by_seeds
        ],
    }
)

# %% [markdown]
# ## With recovery
#
# If cases recover at rate $\mu$, Eq. 5 gains a term $-\mu\Theta$, in SIS and SIR alike. Then
# $\tau=\langle k\rangle/[\lambda\langle k^2\rangle-(\mu+\lambda)\langle k\rangle]$. We test this with
# $m=20$, where Eq. 7 is at its best, and $\mu=0.02$.

# %%
MU = 0.02
with_recovery = {
    model: ne.estimate(
        ne.ensemble(
            lambda rng, model=model: early_growth(rng, N, 20, model(RATE, MU), MU),
            NETWORKS,
            chapter.rng(model.__name__),
        ),
        lambda mean: fitted_tau(mean) / mean[0],
    )
    for model in (ne.DiscreteSIS, ne.DiscreteSIR)
}
table({"model": ["SIS", "SIR"], r"fitted / predicted $\tau$": with_recovery.values()})

# %% [markdown]
# ## Misprints
#
# We worked from a transcription, so these may not be in the printed journal.

# %% tags=["hide-input"]
dist = ne.barabasi_albert(N, 4, chapter.rng("misprints")).degree_distribution
tau = growth.time_scale(dist, RATE)
integrated = growth.time_course(dist, RATE, [tau], 1e-9).infected[0] / 1e-9
corrected = growth.early_prevalence(dist, RATE, tau, 1e-9) / 1e-9
chapter.misprint(
    "Eq. 6",
    reads=r"numerator $\langle k^2\rangle-\langle k\rangle$",
    should_read=r"$\langle k\rangle^2-\langle k\rangle$",
    evidence=rf"Integrating Eqs. 2–3 with $m=4$ gives $i(\tau)/i_0={integrated:.3f}$; the printed form gives {np.e:.3f} and ours {corrected:.3f}",
    check=agrees(corrected, integrated, 1e-3) & above(abs(np.e - integrated), 0.1),
)
forms = [1 / (RATE * dist.kappa - (0.005 + extra)) for extra in (1, RATE)]
chapter.misprint(
    "SIR time scale",
    reads=r"$\mu+1$",
    should_read=r"$\mu+\lambda$",
    evidence=rf"It must reduce to Eq. 7 at $\mu=0$. At $\mu=0.005$ the printed form gives $\tau={forms[0]:.1f}$, a decay, and ours {forms[1]:.1f}",
    check=below(forms[0], 0) & agrees(forms[1], growth.time_scale(dist, RATE, 0.005), 1e-6),
)
chapter.errata()

# %% [markdown]
# ## Verdicts
#
# Where the paper states no precision, we allow 10%. The [scorecard](../book/scorecard.md) explains
# the rules.

# %% tags=["hide-input"]
chapter.claim(
    "Early prevalence follows Eq. 6",
    where="Eq. 6",
    paper=np.e,
    ours=integrated,
    check=agrees(integrated, np.e, 0.27, rule="within 10%"),
    proviso=("with Eq. 6 corrected", agrees(integrated, corrected, 1e-3)),
)
chapter.claim(
    r"Eq. 7 gives $\tau$ with great accuracy",
    where="Fig. 1b",
    paper="ratio 1",
    ours=f"{tau_ratio[N, 2]} at $m=2$; {tau_ratio[10 * N, 20]} at $m=20$, $N=10^5$",
    check=agrees(tau_ratio[N, 2], 1, 0.1),
    proviso=("for large $m$ and $N$", agrees(tau_ratio[10 * N, 20], 1, 0.1)),
)
speed_up = ne.estimate(early[N, 8], lambda mean: 1 / (RATE * 16) / fitted_tau(mean))
chapter.claim(
    "Growth is faster than in a homogeneous network",
    where="Eqs. 1, 7",
    paper=r"$\tau_H/\tau>1$",
    ours=f"{speed_up} at $m=8$",
    check=above(speed_up, 1),
)
three_sizes = np.stack([early[n, 4] for n in (N // 10, N, 10 * N)], axis=1)
quickening = ne.estimate(three_sizes, lambda mean: fitted_tau(mean[0]) / fitted_tau(mean[2]))
chapter.claim(
    r"$\tau$ falls as the network grows",
    where="after Eq. 7",
    paper="ratio above 1",
    ours=f"{quickening}, from $10^3$ to $10^5$",
    check=above(quickening, 1),
)


def kappas(rng):
    return [ne.barabasi_albert(n, 4, rng).degree_distribution.kappa for n in (N // 10, N, 10 * N)]


increments = ne.estimate(
    ne.ensemble(kappas, 20 * NETWORKS, chapter.rng("kappa")),
    lambda mean: (mean[2] - mean[1]) / (mean[1] - mean[0]),
)
factors = [np.mean(early[n, m], axis=0)[2] / (m * np.log(n)) for n, m in cases]
chapter.claim(
    r"$\kappa\sim m\ln N$",
    where="simulations",
    paper="equal rises for each tenfold $N$",
    ours=rf"ratio of rises {increments}; $\kappa/m\ln N$ is {min(factors):.1f} to {max(factors):.1f}",
    check=agrees(increments, 1, 0.1),
)
chapter.claim(
    "The time scale extends to SIS and SIR",
    where="after Eq. 7",
    paper="ratio 1",
    ours="; ".join(map(str, with_recovery.values())),
    proviso=(
        r"with $\mu+\lambda$, at $m=20$",
        agrees(with_recovery[ne.DiscreteSIS], 1, 0.1)
        & agrees(with_recovery[ne.DiscreteSIR], 1, 0.1, rule="likewise"),
    ),
)
chapter.claim(
    r"The first cases have mean degree $\kappa$",
    where="Fig. 2a",
    paper=kappa[14],
    ours=new_degree[14][0],
    check=agrees(new_degree[14][0], kappa[14], kappa[14] / 10, rule="within 10%"),
)
chapter.claim(
    "The last have degree $m$",
    where="Fig. 2a",
    paper=4,
    ours=new_degree[4][-3],
    check=agrees(new_degree[4][-3], 4, 0.4, rule=r"within 10%, at $t/\tau$ = 40–50"),
)
order = ne.estimate(
    gathered(cascades[4], "binned"), lambda mean: np.diff(mean[12] / np.maximum(mean[-1], 1e-9))
)
least = order[order.value.argmin()]
chapter.claim(
    "Higher degrees are infected sooner",
    where="before Eq. 8",
    paper="a hierarchy",
    ours=rf"each bin leads the last by {least} or more, at $6\tau$",
    check=above(least, 0),
)
furthest = max(minima.values(), key=lambda found: abs(found.value - 6.5))
chapter.claim(
    r"$Y_2$ is least near $t/\tau=6.5$, for every $m$",
    where="Fig. 2b",
    paper=6.5,
    ours=f"{furthest} at worst",
    proviso=("with 10 seeds, chosen to match", agrees(furthest, 6.5, 0.65, rule="within 10%")),
)
limit = gathered(cascades[4], "limits")[:, 1].mean()
chapter.claim(
    r"$Y_2$ ends at $\sum P(k)^2$",
    where="after Eq. 9",
    paper=limit,
    ours=y2[4][-1],
    check=agrees(y2[4][-1], limit),
)
chapter.verdicts()

# %% [markdown]
# ## Exercises

# %% [markdown]
# ### Exercise 5.1: Poisson degrees (quick check)
#
# Show that Eq. 7 gives back $\tau_H$ when degrees are Poisson.

# %% [markdown]
# #### Solution
#
# The variance equals the mean, so $\kappa=\langle k\rangle+1$.

# %%
random_network = ne.erdos_renyi(10**5, 10, chapter.rng("poisson"))
print(f"{growth.time_scale(random_network.degree_distribution, RATE):.0f} steps, against 100")

# %% [markdown]
# ### Exercise 5.2: Spent edges (derivation)
#
# Let $E$ be the number of edges from infected to susceptible nodes. Show that early on
# $\dot E=\lambda(\kappa-2)E$. How much of the gap at $m=2$ does that explain?

# %% [markdown]
# #### Solution
#
# Each transmission, at total rate $\lambda E$, uses up one edge and adds the new case's other
# $\kappa-1$. The rest comes from the wiring and the network's finite size.

# %%
kappa_2 = np.mean(early[N, 2], axis=0)[2]
print(f"predicted {(kappa_2 - 1) / (kappa_2 - 2):.2f}, measured {tau_ratio[N, 2]}")

# %% [markdown]
# ### Exercise 5.3: A biased fit (derivation)
#
# Fit a straight line to the logarithm of Eq. 6 over $0\le t\le2\tau$. Which way does it err?

# %% [markdown]
# #### Solution
#
# With $c=(\langle k\rangle-1)/(\kappa-1)<1$, the slope of $\ln i$ starts at $c/\tau$ and only
# approaches $1/\tau$. So the fit overstates $\tau$.

# %%
t = np.linspace(0, 2 * tau, 20)
slope = np.polyfit(t, np.log(growth.early_prevalence(dist, RATE, t, 1e-3)), 1)[0]
print(f"fitted / true = {1 / (slope * tau):.2f}")

# %% [markdown]
# ### Exercise 5.4: A head start (project)
#
# How much sooner is a tenth of the network infected when the seed is a hub?

# %% [markdown]
# #### Solution
#
# A hub skips the slow first steps, in which the infection waits to find one.

# %%
rng = chapter.rng("head start")
net, grid = ne.barabasi_albert(N, 4, rng), np.arange(0, 4000, 5)
for degree in (4, (50, N)):
    out = ne.simulate(net, ne.DiscreteSI(RATE), 200, times=grid, initial_degree=degree, rng=rng)
    print(
        f"seed degree {degree}: {ne.estimate(grid[(out.infected >= N / 10).argmax(axis=1)])} steps"
    )
