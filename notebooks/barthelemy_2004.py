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
from functools import partial

import matplotlib.pyplot as plt
import numpy as np

import netepi_core as ne
from netepi_core.reporting import Chapter, above, agrees, below, points, say, table, typeset
from netepi_core.theory import growth

chapter = Chapter(5, quick=QUICK)
N, NETWORKS, RUNS = chapter.pick((10**4, 40, 25), (2000, 6, 20))

# %% [markdown]
# ## The growth time
#
# Early on, recovery hardly matters, so we use the SI model with spreading rate $\lambda$. If everyone
# had $\langle k\rangle$ contacts, the infected share would obey
# $di/dt=\lambda\langle k\rangle i(1-i)$ (Eq. 1), and grow by a factor $e$ in the time
# $\tau_H=1/\lambda\langle k\rangle$. With classes of degree $k$,
#
# $$\frac{di_k}{dt}=\lambda k(1-i_k)\Theta,\qquad
# \Theta=\frac{\sum_k(k-1)P(k)i_k}{\langle k\rangle}.\tag{2, 3}$$
#
# The $k-1$ is there because one edge of each case leads back to its source. While few are infected,
# $1-i_k\approx1$ (Eq. 4). Differentiating Eq. 3 then gives $\dot\Theta=\lambda(\kappa-1)\Theta$
# (Eq. 5), with $\kappa=\langle k^2\rangle/\langle k\rangle$. So $\Theta$ grows exponentially, and
# integrating $di/dt=\lambda\langle k\rangle\Theta$ from a uniform start $i_0$,
#
# $$i(t)=i_0\left[1+\frac{\langle k\rangle^2-\langle k\rangle}{\langle k^2\rangle-\langle k\rangle}
# \left(e^{t/\tau}-1\right)\right],\qquad\tau=\frac1{\lambda(\kappa-1)}.\tag{6, 7}$$
#
# In a Barabási–Albert (BA) network $\kappa\sim m\ln N$, so larger networks have faster epidemics.
#
# The paper states neither $\lambda$ nor the number of seeds. We take $\lambda=0.001$ a step, so that
# $\tau$ spans many steps, and **10 seeds, chosen to match** its Fig. 2b. Like the paper, we use
# $N=10^4$ and 1,000 runs (25 on each of 40 networks). The short runs that measure $\tau$ are cheap, so
# there we take 20 times as many.
#
# ## A small case
#
# We follow the whole epidemic on a sparse network, with $m=2$, and solve the equations beside it.

# %%
RATE, SEEDS = 0.001, 10
SI = ne.DiscreteSI(RATE)
steps = np.arange(0, 3001, 50)


def prevalence(rng):
    net = ne.barabasi_albert(N, 2, rng)
    out = ne.simulate(net, SI, RUNS, SEEDS, times=steps, rng=rng)
    setting = net.degree_distribution, RATE, steps, SEEDS / N
    return (
        out.infected / N,
        growth.time_course(*setting).infected,
        growth.homogeneous_prevalence(*setting),
    )


runs, solved, homogeneous = zip(*ne.ensemble(prevalence, NETWORKS, chapter.rng("m=2")), strict=True)
mean_course = ne.estimate(np.mean(runs, axis=1))

# %% [markdown]
# ## Measuring the growth time
#
# To measure $\tau$ we fit Eq. 6's shape, a constant plus an exponential, up to about $t=2\tau$. A straight
# line through $\log i$ would be biased by the constant. The number of *new* cases has no such term:
# those of the second interval outnumber those of the first by $e^{\Delta t/\tau}$.


# %%
def early_growth(build, name, model=SI, recovery=0.0):
    """For each network: the predicted tau, the interval, kappa, and the cases at nine times."""
    # A fixed network sets the times, so that they are the same for any seed.
    pilot = build(rng=0).degree_distribution
    times = np.arange(9) * round(growth.time_scale(pilot, RATE, recovery) / 4)

    def measure(rng):
        net = build(rng=rng)
        dist = net.degree_distribution
        out = ne.simulate(net, model, 20 * RUNS, SEEDS, times=times, t_max=times[-1], rng=rng)
        tau = growth.time_scale(dist, RATE, recovery)
        return [tau, times[4], dist.kappa, *out.ever_infected.mean(axis=0)]

    return ne.ensemble(measure, NETWORKS, chapter.rng(f"early {name}"))


def fitted_tau(mean):
    interval, (first, middle, last) = mean[1], mean[3::4]
    return interval / np.log((last - middle) / (middle - first))


cases = [(n, m) for n in (N // 10, N, 10 * N) for m in (2, 4, 8, 12, 20)]
early = {case: early_growth(partial(ne.barabasi_albert, *case), case) for case in cases}
tau_ratio = {
    case: ne.estimate(found, lambda mean: fitted_tau(mean) / mean[0])
    for case, found in early.items()
}

# %% tags=["hide-input"]
fig, (ax, inset) = plt.subplots(1, 2, figsize=(7.6, 4), width_ratios=[1.7, 1])
ax.plot(steps, runs[0][:8].T, color="0.8", lw=0.8)
points(ax, steps[::2], mean_course[::2], ms=3.5, label="mean of the runs")
ax.plot(steps, np.mean(solved, axis=0), "C1--", label="Eqs. 2 and 3")
ax.plot(steps, homogeneous[0], "k:", label="Eq. 1")
ax.set(xlabel="step $t$", ylabel="share infected $i$", title="(a) $m=2$")
fig.legend(loc="outside upper left", ncols=3)
for series, m in enumerate((4, 8, 12, 20)):
    found = ne.estimate(np.array(early[N, m]) / np.r_[1, 1, 1, [N] * 9])
    t, rise = np.arange(9) * found.value[1] / 4, found.value[-1] - found.value[3]
    shape = np.expm1(t / fitted_tau(found.value))
    points(inset, t, found[3:], series, ms=3, label=f"$m={m}$")
    inset.plot(t, found.value[3] + rise * shape / shape[-1], f"C{series}", lw=0.8)
inset.set(
    yscale="log",
    xlabel="step $t$",
    ylabel="share infected $i$",
    title="(b) early growth",
    yticks=[factor * SEEDS / N for factor in (1, 2, 3)],
    yticklabels=[f"{factor * SEEDS / N:g}" for factor in (1, 2, 3)],
)
inset.minorticks_off()
inset.legend(loc="lower right", labelspacing=0.2, borderpad=0, handletextpad=0)
chapter.figure(
    fig,
    "growth",
    caption="The epidemic takes off sooner than in a homogeneous population (Eq. 1), but later than Eqs. 2 and 3 "
    "predict. Grey lines are single runs: alike in shape, but shifted in time. In panel b the lines are "
    "fits (the paper's Fig. 1a and its inset).",
    alt="An S-shaped rise to full infection, beside a panel of four exponential starts.",
)
table(
    {
        "step": steps[5:30:6],
        "simulated": mean_course[5:30:6],
        "Eqs. 2 and 3": np.mean(solved, axis=0)[5:30:6],
        "Eq. 1": homogeneous[0][5:30:6],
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
ax.plot([7, 200], [7, 200], "k--", label="Eq. 7")
ax.set(
    xscale="log", yscale="log", xlabel=r"predicted $\tau$ (steps)", ylabel=r"fitted $\tau$ (steps)"
)
for axis in (ax.xaxis, ax.yaxis):
    axis.set_ticks([10, 20, 50, 100, 200], [10, 20, 50, 100, 200])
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
# Three things slow the growth, and we can add them one at a time.
#
# 1. An edge that has transmitted is spent, which makes the rate $\lambda(\kappa-2)$.
# 2. BA networks are not quite randomly wired: the degrees of neighbours are correlated, which Eq. 3
#    ignores. The true number of onward edges is not $\kappa-1$ but $\Lambda$, the growth factor of walks
#    that never turn straight back (see [Chapter 6](your_network.ipynb)). The rate is then
#    $r=\lambda(\Lambda-1)$.
# 3. Time runs in steps, so growth by $1+r$ a step has $\tau=1/\ln(1+r)$, about half a step more than $1/r$.


# %%
def corrections(rng, m):
    net = ne.barabasi_albert(N, m, rng)
    kappa, onward = net.degree_distribution.kappa, ne.non_backtracking_eigenvalue(net)
    rates = [RATE * (kappa - 2), RATE * (onward - 1), np.log1p(RATE * (onward - 1))]
    return [*(RATE * (kappa - 1) / rate for rate in rates), onward / (kappa - 1)]


slower = {
    m: ne.estimate(
        ne.ensemble(partial(corrections, m=m), chapter.pick(10, 3), chapter.rng(f"slower {m}"))
    )
    for m in (2, 4, 8, 20)
}
table(
    {"$m$": slower}
    | {
        name: [found[column] for found in slower.values()]
        for column, name in enumerate(["spent edges", "and correlations", "and steps"])
    }
    | {"fitted / Eq. 7": [tau_ratio[N, m] for m in slower]}
)

# %% [markdown]
# Each column is a growth time over that of Eq. 7. The first two causes fade as $m$ grows, and the third,
# which comes from our choice of $\lambda$, takes their place. At small $m$ the corrections overshoot:
# $\Lambda$ describes long chains of infection, and our fit sees only the first few links.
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
    out = ne.simulate(net, SI, RUNS, seeds, times=times, by_degree=True, rng=rng)
    total = out.infected_by_degree.sum(axis=0)
    new = np.diff(total, axis=0)
    squares = (out.infected_by_degree / out.infected[..., None]) ** 2
    return {
        "new": [new @ out.degrees, new.sum(axis=1)],
        "y2": squares.sum(axis=2).mean(axis=0),
        "y2 of large k": squares[..., out.degrees > dist.mean].sum(axis=2).mean(axis=0),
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
    """The vertex of a parabola in log time, through the points from 4 to 10 growth times."""
    near = (scaled_times >= 4) & (scaled_times <= 10)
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
all_y2 = np.stack([gathered(cascades[m], "y2") for m in ms], axis=1)
y2 = dict(zip(ms, ne.estimate(all_y2), strict=True))
for series, m in enumerate(ms):
    points(right, scaled_times[1:-1], y2[m][1:-1], series, ms=2.5, ls="-", lw=0.6, label=f"$m={m}$")
right.axvline(6.5, color="k", ls="--", lw=1)
right.set(
    xscale="log",
    yscale="log",
    xlabel=r"time $t/\tau$",
    ylabel="participation ratio $Y_2$",
    title=r"(b) dashes: $t/\tau=6.5$",
)
for ax, ticks in [(left, [4, 10, 20, 60]), (right, [0.02, 0.05, 0.1, 0.2])]:
    ax.set_yticks(ticks, map(str, ticks))
    ax.yaxis.minorticks_off()
fig.legend(loc="outside upper center", ncols=7, columnspacing=0.6, handletextpad=0.2)
chapter.figure(
    fig,
    "cascade",
    caption="The infection takes the hubs first, spreads most evenly over the classes after about six growth times, "
    "and ends among the least connected (the paper's Fig. 2).",
    alt="Left: the degree of new cases falls between two reference lines. Right: seven curves dip together.",
)
minima = ne.estimate(all_y2, lambda mean: [minimum_at(curve) for curve in mean])
table(
    {
        "$m$": ms,
        r"minimum of $Y_2$ at $t/\tau$": minima,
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

# %% tags=["remove-input"]
early_y2 = np.stack([gathered(cascades[4], name)[:, 2] for name in ("y2 of large k", "y2")], axis=1)
from_large = ne.estimate(early_y2, lambda mean: mean[0] / mean[1])
say(rf"""The paper takes the high $Y_2$ at the start to mean that the infection sits in the classes of large
degree. But at $t=\tau$ and $m=4$, all classes above the mean degree give only {from_large} of $Y_2$. Hubs
are over-represented, but each is nearly alone in its class. $Y_2$ is high because the cases are few, and
the seeds, drawn at random, mostly share the lowest degrees.""")

# %% [markdown]
# On the site or in Jupyter, move the slider to watch the cascade pass down through the degrees.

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
    caption="At every moment, the higher the degree, the larger the share infected ($m=4$).",
    alt="The infected share rises with degree.",
)

# %% [markdown]
# ## What the paper leaves open
#
# The time of the minimum is not a constant of nature. The cases must first be numerous enough to
# fill many classes, so it comes later with fewer seeds. With one seed, the runs that start late keep
# the average high, and the dip almost disappears.

# %%
seed_counts = [1, 10, 100]
by_seeds = [
    ne.ensemble(lambda rng, s=s: cascade(rng, 8, s), NETWORKS, chapter.rng(f"seeds {s}"))
    for s in seed_counts
]
dips = [gathered(found, "y2").mean(axis=0) for found in by_seeds]
table(
    {
        "seeds ($m=8$)": seed_counts,
        r"lowest $Y_2$ near $t/\tau$": [scaled_times[curve.argmin()] for curve in dips],
        "lowest over final $Y_2$": [f"{curve.min() / curve[-1]:.2f}" for curve in dips],
    }
)

# %% [markdown]
# ## With recovery
#
# If cases recover at rate $\mu$, Eq. 5 gains a term $-\mu\Theta$, in SIS and SIR alike. Then
# $\tau=\langle k\rangle/[\lambda\langle k^2\rangle-(\mu+\lambda)\langle k\rangle]$. We test this with
# $m=20$, where Eq. 7 works well, and $\mu=0.02$.

# %%
MU = 0.02
with_recovery = {
    model: ne.estimate(
        early_growth(partial(ne.barabasi_albert, N, 20), model.__name__, model(RATE, MU), MU),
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
onward_ends = (dist.degrees - 1) * dist.probabilities / dist.mean
linearised = RATE * np.outer(dist.degrees, onward_ends) - 0.005 * np.eye(len(dist.degrees))
true_tau = 1 / np.linalg.eigvals(linearised).real.max()
chapter.misprint(
    "SIR time scale",
    reads=r"$\mu+1$",
    should_read=r"$\mu+\lambda$",
    evidence=rf"It must reduce to Eq. 7 at $\mu=0$. At $\mu=0.005$ the fastest mode of Eqs. 3–4 with recovery has $\tau={true_tau:.1f}$; the printed form gives ${forms[0]:.1f}$, a decay, and ours {forms[1]:.1f}",
    check=below(forms[0], 0) & agrees(forms[1], true_tau, 1e-6),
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
chapter.claim(
    "BA networks meet the assumption of uncorrelated degrees",
    where="after Fig. 1",
    paper=r"$\Lambda/(\kappa-1)=1$",
    ours=f"{slower[2][3]} at $m=2$; {slower[20][3]} at $m=20$",
    check=agrees(slower[2][3], 1, 0.1),
    proviso=("for large $m$", agrees(slower[20][3], 1, 0.1)),
)
poisson = ne.estimate(
    early_growth(partial(ne.erdos_renyi, N, 40), "poisson"),
    lambda mean: fitted_tau(mean) * RATE * 40,
)
chapter.claim(
    r"Poisson degrees give back $\tau_H$",
    where="after Eq. 7",
    paper="ratio 1",
    ours=f"{poisson} at mean degree 40",
    check=agrees(poisson, 1, 0.1),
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
    ne.ensemble(kappas, 10 * NETWORKS, chapter.rng("kappa")),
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
        & agrees(with_recovery[ne.DiscreteSIR], 1, 0.1),
    ),
)
both = np.stack([gathered(cascades[m], "new") for m in (4, 14)], axis=1)
first = ne.estimate(both, lambda mean: mean[:, 0, 0] / mean[:, 1, 0] / [*kappa.values()])
last = ne.estimate(both, lambda mean: mean[:, 0, -3] / np.maximum(mean[:, 1, -3], 1e-9) / [4, 14])
chapter.claim(
    r"The first cases have mean degree $\kappa$",
    where="Fig. 2a",
    paper="ratio 1",
    ours=f"{typeset(first)} for $m$ = 4; 14",
    check=agrees(first, 1, 0.1),
)
chapter.claim(
    "The last have degree $m$",
    where="Fig. 2a",
    paper="ratio 1",
    ours=f"{typeset(last)} for $m$ = 4; 14",
    check=agrees(last, 1, 0.1, rule=r"within 0.1 of 1, at $t/\tau$ = 40–50"),
)
order = ne.estimate(
    gathered(cascades[4], "binned"), lambda mean: np.diff(mean[12] / np.maximum(mean[-1], 1e-9))
)
chapter.claim(
    "Higher degrees are infected sooner",
    where="before Eq. 8",
    paper="a hierarchy",
    ours=rf"at $6\tau$ the share infected rises from bin to bin, by {order[0]} at first",
    check=above(order, 0, rule="every rise above 0"),
)
early_lead = ne.estimate(all_y2, lambda mean: mean[:, 0] / mean[:, 2:].max(axis=1))
chapter.claim(
    "$Y_2$ is greatest at the start",
    where="after Eq. 9",
    paper="an early maximum",
    ours=rf"{early_lead[0]} times any value from $t=\tau$ on, at $m=4$",
    check=above(early_lead, 1, rule="above 1 for every $m$"),
)
chapter.claim(
    "The classes of large degree account for the early maximum of the participation ratio $Y_2$",
    where="after Eq. 9",
    paper="most of $Y_2$",
    ours=rf"degrees above the mean give {from_large} of it, at $t=\tau$",
    check=above(from_large, 0.5, rule="above half"),
)
chapter.claim(
    r"$Y_2$ is least near $t/\tau=6.5$, for every $m$",
    where="Fig. 2b",
    paper=6.5,
    ours=f"{minima.value.min():.1f} to {minima.value.max():.1f}",
    proviso=("with 10 seeds, chosen to match", agrees(minima, 6.5, 0.65, rule="each within 10%")),
)


def halfway_up(y2):
    """When Y2 has climbed half of the way from its minimum to its final value."""
    rising = slice(y2.argmin(), -5)
    return np.interp((y2.min() + y2[-1]) / 2, y2[rising], scaled_times[rising])


collapse = ne.estimate(
    all_y2, lambda mean: (times := np.array([*map(halfway_up, mean)])) / times.mean()
)
chapter.claim(
    r"The curves share one time profile in $t/\tau$",
    where="Fig. 2b",
    paper="the same times",
    ours=f"halfway back up at {collapse[0]} ($m=4$) to {collapse[-1]} ($m=20$) of the mean time",
    check=agrees(collapse, 1, 0.1, rule="each within 10%"),
    proviso=("except at $m=4$, which lags", agrees(collapse[1:], 1, 0.1, rule="each within 10%")),
)
limits = np.stack([gathered(cascades[m], "limits")[:, 1] for m in ms], axis=1)
chapter.claim(
    r"$Y_2$ ends at $\sum P(k)^2$",
    where="after Eq. 9",
    paper=limits[:, 0].mean(),
    ours=f"{y2[4].value[-1]:.4g} at $m=4$",
    check=agrees(all_y2[..., -1] - limits, 0, 1e-9, rule="equal to 9 decimals on every network"),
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
for name, degree in [("4", 4), ("50 or more", (50, N))]:
    out = ne.simulate(net, SI, 200, times=grid, initial_degree=degree, rng=rng)
    print(f"seed degree {name}: {ne.estimate(grid[(out.infected >= N / 10).argmax(axis=1)])} steps")
