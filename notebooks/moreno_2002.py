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
# Take two networks of a million nodes, each with six contacts a node on average. In one, everybody
# has about six. In the other, most have three or four and a few have thousands. How differently
# does the same infection behave?
#
# You will learn to reduce an epidemic on a network to one equation, to measure a threshold and its
# exponent, and to see why "the average outbreak" needs care.
#
# > Y. Moreno, R. Pastor-Satorras and A. Vespignani, "Epidemic outbreaks in complex heterogeneous
# > networks", *European Physical Journal B* **26**, 521 (2002). Equation numbers are the paper's.

# %%
QUICK = False  # True runs in seconds, on smaller networks

# %% tags=["hide-input"]
import math

import matplotlib.pyplot as plt
import numpy as np
from scipy.integrate import quad, solve_ivp
from scipy.optimize import minimize_scalar
from scipy.stats import poisson

import netepi_core as ne
from netepi_core.reporting import Chapter, above, agrees, below, points, say, table, typeset
from netepi_core.theory import asymptotic, closed_forms, mean_field, percolation, upper_gamma

chapter = Chapter(3, quick=QUICK)
N = chapter.pick(10**6, 30_000)

# %% [markdown]
# ## One equation for the whole epidemic
#
# Start with a homogeneous population, in which everyone has $\bar k$ contacts, transmission has rate
# $\lambda$ and recovery has rate 1. The susceptible share obeys $\dot S=-\lambda\bar k\rho S$, where
# $\rho$ is the infected share, and the removed share obeys $\dot R=\rho$ (Eq. 2). Dividing one by the
# other gives $S=e^{-\lambda\bar kR}$. At the end nobody is infected, so
#
# $$R_\infty=1-e^{-\lambda\bar kR_\infty}.\tag{4}$$
#
# A root other than 0 appears when the right side's slope at 0 exceeds 1: above $\lambda_c=1/\bar k$.
#
# On a network, keep the three shares for each degree $k$. If $\Theta=\langle k\rho_k\rangle/\langle
# k\rangle$ is the chance that an edge leads to an infected node, then
#
# $$\dot\rho_k=-\rho_k+\lambda kS_k\Theta,\qquad\dot S_k=-\lambda kS_k\Theta,\qquad
# \dot R_k=\rho_k.\tag{7–9}$$
#
# The middle equation integrates to $S_k=e^{-\lambda k\phi}$ (Eq. 11), where $\phi=\int_0^t\Theta\,dt
# =\langle kR_k\rangle/\langle k\rangle$. Now $\dot\phi=\Theta$ and $\rho_k=1-R_k-S_k$, so all the
# classes collapse into
#
# $$\dot\phi=1-\phi-\frac{\langle ke^{-\lambda k\phi}\rangle}{\langle k\rangle}.\tag{15}$$
#
# For small $\phi$ the right side is $\phi(\lambda\langle k^2\rangle/\langle k\rangle-1)$. Hence
#
# $$\lambda_c=\frac{\langle k\rangle}{\langle k^2\rangle}.\tag{20}$$
#
# The first network is a Watts–Strogatz (WS) ring with $m=3$ neighbours on each side and every edge
# rewired. A node keeps its own $m$ edges and receives a Poisson number of others (Eq. 21), so
# $\langle k\rangle,\langle k^2\rangle,\langle k^3\rangle=6,39,273$, and $\lambda_c=2/13$ (Eq. 32).
# Keeping one more term of Eq. 15 gives a logistic curve, with a constant $A$ set by the start:
#
# $$\phi(t)\approx\frac{2(\lambda-\lambda_c)\langle k^2\rangle}
# {\lambda^2\langle k^3\rangle+Ae^{-(\lambda-\lambda_c)t/\lambda_c}}.\tag{30}$$
#
# The second is a Barabási–Albert (BA) network with $m=3$ and $P(k)\approx2m^2/k^3$. Its
# $\langle k^2\rangle$ diverges, so the expansion holds a logarithm instead. With $z=\lambda m\phi$,
# it reads $\dot z\approx\lambda mz\,(1-\gamma_E-1/\lambda m-\ln z)$, which is linear in $\ln z$:
#
# $$\phi(t)\approx\frac1{\lambda m}\exp\left(1-\gamma_E-\frac1{\lambda m}-Ae^{-\lambda mt}\right).
# \tag{44}$$
#
# The final size is $R_\infty=1-e^{-z}(1-z)-z^2\Gamma(0,z)\approx2z$ (Eqs. 36 and 38). So
# $R_\infty\sim e^{-1/\lambda m}$ (Eq. 46), which is positive for every $\lambda$.
#
# ## A small case
#
# Before simulating, we check the reduction and both approximations, for weak epidemics.

# %%
k = np.arange(3, 40)
ws_law, ba_law = ne.DegreeDistribution(k, poisson.pmf(k - 3, 3)), ne.PowerLaw(3, 3)
ends, weak_ws, weak_ba = k * ws_law.probabilities / ws_law.mean, 0.157, 0.05


def by_class(t, state):
    infected, susceptible, _ = state.reshape(3, -1)
    new = weak_ws * k * susceptible * (ends @ infected)
    return np.concatenate([new - infected, -new, infected])


t_ws, t_ba = np.linspace(150, 650, 26), np.linspace(10, 60, 26)
start = np.repeat([1e-7, 1 - 1e-7, 0], len(k))
phi_classes = (
    ends @ solve_ivp(by_class, (0, 650), start, t_eval=t_ws, rtol=1e-10, atol=1e-15).y[-len(k) :]
)

# %% tags=["hide-input"]
fig, axes = plt.subplots(1, 2, figsize=(7, 3.3))
phi_exact, phi_error = [], []
for ax, law, rate, t, name in zip(
    axes, [ws_law, ba_law], [weak_ws, weak_ba], [t_ws, t_ba], ["WS", "BA"], strict=True
):
    exact = mean_field.time_course(law, rate, t, initial=1e-7).exposure / rate
    rough = asymptotic.exposure_in_time(law, rate, t - t[0], rate * exact[0]) / rate
    phi_exact.append(exact)
    phi_error.append(np.abs(rough / exact - 1).max())
    ax.plot(t, exact, label="Eq. 15")
    ax.plot(t, rough, "--", label="Eq. 30" if name == "WS" else "Eq. 44")
    ax.set(
        title=rf"{name}, $\lambda={rate}$", xlabel="time $t$", ylabel=r"removed edge ends $\phi$"
    )
axes[0].plot(t_ws, phi_classes, "k.", label="Eqs. 7–9")
for ax in axes:
    ax.legend()
chapter.figure(
    fig,
    "phi",
    caption="One equation does the work of all the degree classes, and its approximations "
    "follow it. This figure is not in the paper.",
    alt="Two S-shaped curves, each with a dashed approximation on top.",
)
say(f"The approximations are off by at most {phi_error[0]:.1%} (WS) and {phi_error[1]:.1%} (BA).")

# %% [markdown]
# ## The threshold of a homogeneous network
#
# The simulations run in steps. Each case infects each susceptible neighbour with chance $\lambda$,
# and is then removed. As the [primer](primer.ipynb) shows, that is bond percolation, and one sweep
# gives the outbreak from *every* seed at every $\lambda$. The paper averages $10^4$ outbreaks on 10
# networks. For the final sizes we sweep 20 networks at least 10 times each. That covers every seed in each sweep, and
# our error bars, taken between networks, show the precision that results.
#
# Most outbreaks die at once and a few take a fixed share of the network, so there are two averages:
# over the *major* outbreaks, and over *all* of them. The paper does not say which it uses. If a
# major outbreak covers a share $R_\infty$, a random seed lies in it with that same chance, so the
# average over all is $R_\infty^2$. Look for two different slopes.

# %%
ws_rates = np.append(np.linspace(0.186, 0.2, 8), [0.21, 0.22, 0.25, 0.3])


def sweep(net, rates, samples, rng):
    clusters = ne.percolate(net, rates, samples, rng)
    return np.array([clusters.largest.mean(axis=0), clusters.mean_size.mean(axis=0)]) / net.n_nodes


def power_fit(sizes, window=8):
    """Fit sizes = a (rate - critical)^beta on the first points, and return critical and beta."""

    def line(critical):
        return np.polyfit(
            np.log(ws_rates[:window] - critical), np.log(sizes[:window]), 1, full=True
        )

    best = minimize_scalar(lambda c: line(c)[1][0], bounds=(0.15, 0.1859), options={"xatol": 1e-9})
    return np.array([best.x, line(best.x)[0][0]])


ws = ne.ensemble(
    lambda rng: sweep(ne.watts_strogatz(N, 6, 1, rng), ws_rates, 20, rng), 20, chapter.rng("ws")
)
fit_major, fit_all = (ne.estimate(ws, lambda mean, row=row: power_fit(mean[row])) for row in (0, 1))
fit_wide = ne.estimate(ws, lambda mean: power_fit(mean[0], window=12))

# %% tags=["hide-input"]
ws_sizes, distance = ne.estimate(ws), ws_rates - fit_major.value[0]
fig, ax = plt.subplots()
points(ax, distance, ws_sizes[0], label="major outbreaks")
points(ax, distance, ws_sizes[1], 1, label="all outbreaks")
ax.plot(
    distance[:-1],
    ws_sizes.value[0, 4] * (distance[:-1] / distance[4]) ** fit_major.value[1],
    "k--",
    label=rf"fit, $\beta={fit_major.value[1]:.2f}$",
)
ax.set(
    xscale="log",
    yscale="log",
    xlabel=r"distance from the threshold $\lambda-\lambda_c$",
    ylabel=r"final size $R_\infty$",
)
ax.legend()
chapter.figure(
    fig,
    "ws-threshold",
    caption="On the WS network major outbreaks grow almost linearly from the "
    "threshold; the average over all outbreaks does not. The fit uses the first eight points "
    "(the paper's Fig. 1).",
    alt="Two rising rows of points on logarithmic axes, one twice as steep.",
)
table({r"$\lambda$": ws_rates[7:], "major": ws_sizes[0, 7:], "all": ws_sizes[1, 7:]})
fits = [fit_major, fit_wide, fit_all]
table(
    {
        "fit": ["major, 0.186–0.20", "major, 0.186–0.30", "all, 0.186–0.20"],
        r"$\lambda_c$": [fit[0] for fit in fits],
        r"$\beta$": [fit[1] for fit in fits],
    }
)

# %% tags=["remove-input"]
say(rf"""
The paper's $\beta=0.9(1)$ belongs to the major outbreaks, and to a narrow window. Both are our
choices, made to match. The threshold is well above Eq. 32's {mean_field.threshold(ws_law):.3f},
because a case cannot infect the neighbour that infected it. Leaving that edge out gives
$1/(\kappa-1)={percolation.threshold(ws_law):.3f}$, where $\kappa=\langle k^2\rangle/\langle k\rangle$.
""")

# %% [markdown]
# The paper tried sizes up to $3\times10^6$. Below the threshold the largest outbreak should be a
# vanishing share of the network, and above it a steady one.


# %%
def size_check(rng, n):
    net = ne.watts_strogatz(n, 6, 1, rng)
    return [
        *sweep(net, [0.17, 0.2], 10 if n < N else 2, rng)[0],
        *(net.degree_distribution.moment(j) for j in (1, 2, 3)),
        *np.bincount(net.degrees, minlength=11)[3:11] / n / ws_law.probabilities[:8],
    ]


ws_ns = [N // 1000, N // 100, N // 10, 3 * N]
scaling = [
    ne.estimate(ne.ensemble(lambda rng, n=n: size_check(rng, n), 10, chapter.rng(f"ws {n}")))
    for n in ws_ns
]
table(
    {
        "$N$": ws_ns,
        r"$\lambda=0.17$": [row[0] for row in scaling],
        r"$\lambda=0.2$": [row[1] for row in scaling],
    }
)

# %% [markdown]
# ## Does the first case matter?
#
# Now we start each outbreak from a node of a chosen degree, and follow it in time. The paper states
# neither the degrees nor the number of seeds, so these are our choices. We begin with one seed, and
# run $10^4$ outbreaks for each degree, over 10 networks. The BA network will get the same treatment.


# %%
def by_seed_degree(net, rate, degrees, times, rng):
    """For each seed degree: prevalence summed over all runs and over major runs, and totals."""
    rows = []
    for degree in degrees:
        out = ne.simulate(
            net, ne.DiscreteSIR(rate), 1000, times=times, initial_degree=degree, rng=rng
        )
        major = out.major(N // 100)
        totals = [len(major) * N, out.sizes.sum(), major.sizes.sum()]
        rows.append(np.concatenate([totals, out.infected.sum(axis=0), major.infected.sum(axis=0)]))
    return np.array(rows) / (N * 1000)


ws_degrees, ws_times = [3, 6, 10], np.arange(0, 240, 6)
ws_seeded = ne.ensemble(
    lambda rng: by_seed_degree(ne.watts_strogatz(N, 6, 1, rng), 0.2, ws_degrees, ws_times, rng),
    10,
    chapter.rng("ws seeds"),
)


# %% tags=["hide-input"]
def centre(times, prevalence):
    return prevalence @ times / prevalence.sum(axis=-1)


def show_seeded(samples, names, times, name, caption):
    everything = ne.estimate(samples)
    given_major = ne.estimate(samples, lambda mean: mean / mean[:, :1])
    fig, axes = plt.subplots(1, 2, figsize=(7, 3.5))
    for row, label in enumerate(names):
        points(
            axes[0],
            times,
            everything[row, 3 : 3 + len(times)],
            row,
            ls="-",
            lw=0.6,
            ms=3,
            label=f"seed degree {label}",
        )
        points(axes[1], times, given_major[row, 3 + len(times) :], row, ls="-", lw=0.6, ms=3)
    for ax, title in zip(axes, ["all outbreaks", "major outbreaks"], strict=True):
        ax.set(title=title, xlabel="step $t$", ylabel=r"prevalence $\rho$")
    fig.legend(loc="outside upper center", ncols=3)
    chapter.figure(
        fig,
        name,
        caption=caption,
        alt="Prevalence curves for three seed degrees: unequal in height over all outbreaks, "
        "alike in area over major ones.",
    )
    table(
        {
            "seed degree": names,
            "chance of a major outbreak": everything[:, 0],
            "mean size, all": everything[:, 1],
            "mean size, major": given_major[:, 2],
            "mean step of infection": ne.estimate(
                samples, lambda mean: centre(times, mean[:, 3 + len(times) :])
            ),
        }
    )


show_seeded(
    ws_seeded,
    ws_degrees,
    ws_times,
    "ws-seeds",
    r"On the WS network at $\lambda=0.2$, the seed changes the chance of a major "
    "outbreak but not its size (the paper's Fig. 2).",
)

# %% [markdown]
# ## The scale-free network
#
# Eq. 46 predicts a straight line of slope $-1/m$ when $\ln R_\infty$ is drawn against $1/\lambda$.
# The paper also finds no dependence on $N$. Watch the right-hand end, where transmission is weak.
# The same sweeps record the sizes of all outbreaks, and the degrees of those infected.

# %%
inverse_rates, ba_ns = np.arange(6, 21, 2), [N // 1000, N // 100, N // 10, N]
size_bins = np.unique(np.geomspace(1, N + 1, 90).round())
degree_bins = np.array([3, 4, 10, 20, 40, 70, 100, 150, 200, 300, 400, 500, N])


def ba_measurements(rng, n):
    net, samples = ne.barabasi_albert(n, 3, rng), 10 if n == N else 50
    detail = ne.percolate(net, 0.09, samples, rng, size_bins=size_bins, by_degree=True)
    weights = [
        detail.nodes_by_degree,
        detail.nodes_by_degree * detail.degrees,
        detail.largest_by_degree.mean(axis=(0, 1)),
    ]
    return {
        "sizes": sweep(net, np.append(1 / inverse_rates, 0.09), samples, rng),
        "at least": detail.size_counts.mean(axis=(0, 1))[::-1].cumsum()[::-1] / n,
        "by degree": [np.histogram(detail.degrees, degree_bins, weights=w)[0] for w in weights],
    }


ba = {
    n: ne.ensemble(lambda rng, n=n: ba_measurements(rng, n), 20, chapter.rng(f"ba {n}"))
    for n in ba_ns
}
ba_sizes = {n: np.array([found["sizes"] for found in ba[n]]) for n in ba_ns}
slopes = ne.estimate(
    ba_sizes[N], lambda mean: np.polyfit(inverse_rates[1:6], np.log(mean[:, 1:6].T), 1)[0]
)
ba_times = np.arange(40)


# %% tags=["hide-input"]
def profile(rng):
    net = ne.barabasi_albert(N, 3, rng)
    return (
        ne.simulate(net, ne.DiscreteSIR(0.09), 1000, times=ba_times, rng=rng).infected.mean(axis=0)
        / N
    )


random_seed = ne.estimate(ne.ensemble(profile, 10, chapter.rng("profile")))
fig, ax = plt.subplots(figsize=(7, 4.6))
for series, n in enumerate(ba_ns):
    points(ax, inverse_rates, ne.estimate(ba_sizes[n])[0, :-1], series, label=f"major, $N$ = {n:,}")
points(
    ax, inverse_rates, ne.estimate(ba_sizes[N])[1, :-1], 4, mfc="none", label=f"all, $N$ = {N:,}"
)
ax.plot(
    inverse_rates,
    mean_field.final_size(ba_law, 1 / inverse_rates),
    "k--",
    label="mean field, Eq. 36",
)
ax.set(
    yscale="log", xlabel=r"inverse transmission chance $1/\lambda$", ylabel=r"final size $R_\infty$"
)
fig.legend(loc="outside upper center", ncols=3)
inset = ax.inset_axes((0.1, 0.17, 0.27, 0.26))
inset.errorbar(ba_times, 1e4 * random_seed.value, 1e4 * random_seed.error, color="C3", lw=1)
inset.set(xlabel="step $t$", ylabel=r"$10^4\rho$")
chapter.figure(
    fig,
    "ba-final-size",
    caption="On the BA network the final size falls exponentially, until each network meets its own "
    r"threshold (the paper's Fig. 3). Inset: prevalence from one random seed at $\lambda=0.09$; "
    "we take the caption's 0.9 to mean 0.09, as in its other figures.",
    alt="Final sizes fall along a line on a log scale; small networks peel away above it.",
)
table(
    {r"$1/\lambda$": inverse_rates[1::2]}
    | {f"$N$ = {n:,}": ne.estimate(ba_sizes[n])[0, 1:-1:2] for n in ba_ns}
)
say(rf"""Between $1/\lambda=8$ and 16 the slope is {typeset(slopes[0])} for major outbreaks and {typeset(slopes[1])} for
all. The inset peaks at {random_seed[random_seed.value.argmax()]}. Below a network's threshold,
"major" means only its largest cluster, which is why the small networks lie *above* the line.""")

# %% [markdown]
# ## Small outbreaks and large ones
#
# The next figure gives the chance that an outbreak reaches at least $R$ nodes. A flat stretch means
# that no outbreak ends in that range of sizes.

# %% tags=["hide-input"]
fig, ax = plt.subplots()
tails = {n: ne.estimate([found["at least"] for found in ba[n]]) for n in ba_ns}
for series, n in enumerate(ba_ns):
    seen = tails[n].value > 0
    points(
        ax, size_bins[:-1][seen], tails[n][seen], series, ls="-", lw=0.6, ms=3, label=f"$N$ = {n:,}"
    )
ax.set(
    xscale="log",
    yscale="log",
    ylim=(1e-3, 1.3),
    xlabel="outbreak size $R$",
    ylabel=r"chance of $R$ or more",
)
ax.legend(ncols=2)
chapter.figure(
    fig,
    "ba-distribution",
    caption=r"At $\lambda=0.09$ a plateau separates minor from major outbreaks, and it "
    "lengthens in proportion to $N$. The smallest network has none (the paper's Fig. 4).",
    alt="Cumulative distributions fall, level off, and drop at a size proportional to the network.",
)
plateau_at = np.searchsorted(size_bins, [N / 1000, N / 50])
table({"$N$": ba_ns, "largest outbreak / $N$": [ne.estimate(ba_sizes[n])[0, -1] for n in ba_ns]})
say(f"In the largest network the plateau stands at {tails[N][plateau_at[0]]}.")

# %% [markdown]
# ## Who escapes?
#
# By Eq. 11, the share of degree $k$ left susceptible is $e^{-\lambda k\phi_\infty}$: a straight line
# on a logarithmic scale.

# %%
classes = np.array([found["by degree"] for found in ba[N]])  # nodes, their degrees, the infected
classes = classes[:, :, np.count_nonzero(classes[:, 0], axis=0) > 1]
mean_degree = classes[:, 1].sum(axis=0) / classes[:, 0].sum(axis=0)
escaped = ne.estimate(classes, lambda mean: 1 - mean[2] / mean[0])


def decay(mean, low, high):
    chosen = (mean_degree > low) & (mean_degree < high)
    return -np.polyfit(mean_degree[chosen], np.log(1 - mean[2, chosen] / mean[0, chosen]), 1)[0]


straightness = ne.estimate(classes, lambda mean: decay(mean, 100, 300) / decay(mean, 10, 100))

# %% tags=["hide-input"]
fig, ax = plt.subplots()
points(ax, mean_degree[:-1], escaped[:-1], label="major outbreaks")
ax.plot(
    mean_degree[:-1],
    1 - mean_field.size_by_degree(ba_law, 0.09, mean_degree[:-1]),
    "k--",
    label="mean field, Eq. 11",
)
ax.set(yscale="log", xlabel="degree $k$", ylabel=r"share left susceptible $S_k(\infty)$")
ax.legend()
chapter.figure(
    fig,
    "ba-by-degree",
    caption=r"The chance of escape falls exponentially with degree, at $\lambda=0.09$ "
    "(the paper's Fig. 5). Degrees are binned. "
    "Mean field has the right form, but too steep a slope.",
    alt="Points fall on a straight line on a log scale, above the mean-field line.",
)
table({"mean degree in the bin": mean_degree[::2].round(), r"$S_k(\infty)$": escaped[::2]})

# %% [markdown]
# An open path can be walked both ways. So the chance that a major outbreak *reaches* a node,
# $1-S_k(\infty)$, is also the chance that the node *starts* one. Compare the next table with the last.

# %%
ba_degrees = [3, 20, (90, 110)]
ba_seeded = ne.ensemble(
    lambda rng: by_seed_degree(ne.barabasi_albert(N, 3, rng), 0.09, ba_degrees, ba_times, rng),
    10,
    chapter.rng("ba seeds"),
)

# %% tags=["hide-input"]
show_seeded(
    ba_seeded,
    [3, 20, "90–110"],
    ba_times,
    "ba-seeds",
    r"On the BA network at $\lambda=0.09$, a hub starts a major outbreak more often, "
    "but not a larger one (the paper's Fig. 6).",
)

# %% [markdown]
# The paper contrasts its Figs. 2 and 6: the seed is irrelevant on one network and decisive on the
# other. From one seed, the two networks follow the same rule, and differ only in the range of degrees
# on offer. But the paper's captions speak of initial cases in the plural. With a few dozen seeds, an
# outbreak on the WS network almost always takes off, while on the BA network it can still fail. We
# try **30 seeds, chosen to match** that contrast.


# %%
def from_thirty_seeds(net, rate, degrees, times, runs, rng):
    """For each seed degree: the final size, and the mean and spread of the step of infection."""
    rows = []
    for degree in degrees:
        model, seeds = ne.DiscreteSIR(rate), chapter.pick(30, 3)  # a small network has few hubs
        out = ne.simulate(net, model, runs, seeds, times=times, initial_degree=degree, rng=rng)
        prevalence = out.infected.mean(axis=0)
        step = centre(times, prevalence)
        rows.append([out.sizes.mean() / N, step, centre((times - step) ** 2, prevalence) ** 0.5])
    return rows


def both_networks(rng):
    return [
        from_thirty_seeds(ne.watts_strogatz(N, 6, 1, rng), 0.2, ws_degrees[::2], ws_times, 20, rng),
        from_thirty_seeds(ne.barabasi_albert(N, 3, rng), 0.09, ba_degrees[::2], ba_times, 40, rng),
    ]


thirty = np.reshape(ne.ensemble(both_networks, 12, chapter.rng("thirty seeds")), (12, 4, 3))
table(
    {
        "network, seed degree": ["WS, 3", "WS, 10", "BA, 3", "BA, 90–110"],
        "mean size, all": ne.estimate(thirty)[:, 0],
        "mean step of infection": ne.estimate(thirty)[:, 1],
    }
)

# %% [markdown]
# With 30 seeds the paper's contrast appears. On WS the seeds' degree only shifts the peak, while on BA it
# changes the mean size too. It does so by changing how many outbreaks take off.
#
# ## Do hubs make an epidemic larger?
#
# The abstract says that fluctuations in degree "strengthen considerably" the incidence. Our two networks
# have the same mean degree, so we can compare them directly.

# %%
shared_rates = [0.15, 0.2, 0.25, 0.3]


def major_on_both(rng):
    nets = [ne.watts_strogatz(N // 10, 6, 1, rng), ne.barabasi_albert(N // 10, 3, rng)]
    return [sweep(net, shared_rates, 4, rng)[0] for net in nets]


contest = ne.ensemble(major_on_both, 10, chapter.rng("contest"))
table({r"$\lambda$": shared_rates, "WS": ne.estimate(contest)[0], "BA": ne.estimate(contest)[1]})

# %% [markdown]
# Hubs help a weak infection. A strong one does better on the WS network, because the BA network has
# more nodes of low degree, and these escape.
#
# ## Any exponent
#
# Section VI takes $P(k)\propto k^{-2-\gamma}$, where $\gamma$ is the exponent *less 2*. The threshold
# is $\lambda_c=(\gamma-1)/\gamma m$ for $\gamma>1$, and 0 otherwise (Eqs. 51 and 52). With
# $z=\lambda m\phi_\infty$, the averages are incomplete gamma functions,
#
# $$\phi_\infty=1-\gamma z^\gamma\Gamma(-\gamma,z),\qquad
# R_\infty=1-(1+\gamma)z^{1+\gamma}\Gamma(-1-\gamma,z),\tag{59, 55}$$
#
# and for small $z$, $R_\infty\approx\lambda\langle k\rangle\phi_\infty$ (Eq. 58) and
#
# $$\phi_\infty=\Gamma(1-\gamma)z^\gamma+\frac\gamma{\gamma-1}z-\frac\gamma{2(\gamma-2)}z^2+\dots
# \tag{60}$$
#
# Everything turns on where $z^\gamma$ stands among the other powers. For $\gamma<1$ it leads, and
# $R_\infty\sim\lambda^{1/(1-\gamma)}$ (Eq. 63). For $1<\gamma<2$ it comes second, and
# $R_\infty\sim(\lambda-\lambda_c)^{1/(\gamma-1)}$ (Eq. 66). For $\gamma>2$ it no longer matters, and
# $R_\infty\sim\lambda-\lambda_c$, as in a homogeneous population (Eq. 69).

# %%
gammas, excess = [0.5, 1.4, 3.5], np.geomspace(1e-6, 0.1, 41)
laws = [ne.PowerLaw(2 + gamma, 3) for gamma in gammas]
exact_sizes = [closed_forms.final_size(law, mean_field.threshold(law) + excess) for law in laws]
rough_sizes = [asymptotic.final_size(law, mean_field.threshold(law) + excess) for law in laws]
exponents = [np.polyfit(np.log(excess[:9]), np.log(size[:9]), 1)[0] for size in exact_sizes]
predicted = [1 / (1 - gammas[0]), 1 / (gammas[1] - 1), 1]

# %% tags=["hide-input"]
fig, ax = plt.subplots()
for gamma, size, rough, lift in zip(gammas, exact_sizes, rough_sizes, [25, 0.15, 5], strict=True):
    (line,) = ax.loglog(excess, size, lw=2.5)
    ax.loglog(excess, rough, "k--", lw=1, label="Eqs. 62, 65, 68" if gamma == gammas[-1] else None)
    ax.text(excess[1], size[1] * lift, rf"$\gamma={gamma}$", color=line.get_color())
ax.set(xlabel=r"distance from the threshold $\lambda-\lambda_c$", ylabel=r"final size $R_\infty$")
ax.set_ylim(bottom=2e-14)
ax.legend()
chapter.figure(
    fig,
    "regimes",
    caption="The exact solution (solid) has the three exponents of Section VI. Eq. 68 is drawn as corrected below. This figure is not in the paper.",
    alt="Three straight lines of different slope on logarithmic axes.",
)
table({r"$\gamma$": gammas, "fitted exponent": np.round(exponents, 3), "predicted": predicted})

# %% [markdown]
# ## What the paper leaves open
#
# Besides the average and the seeds, there is the rule of infection. The paper's prose infects a node
# with chance $\lambda$ if it has "one or more" infected neighbours (*per node*). Its equations give
# each infected neighbour a chance of its own (*per edge*). We have used per edge. The rules differ
# most at hubs, which often have several infected neighbours at once. Each run here starts from 20
# well-connected seeds, so that it takes off.


# %%
def by_rule(net, rate, seed_degree, rng):
    models = [ne.DiscreteSIR(rate), ne.DiscreteSIR(rate, per_node=True)]
    outs = [ne.simulate(net, model, 1, 20, initial_degree=seed_degree, rng=rng) for model in models]
    return [out.sizes[0] / N for out in outs]


def both_rules(rng):
    ws_net, ba_net = ne.watts_strogatz(N, 6, 1, rng), ne.barabasi_albert(N, 3, rng)
    return by_rule(ws_net, 0.3, 8, rng), by_rule(ba_net, 0.09, (60, N), rng)


rules = ne.estimate(ne.ensemble(both_rules, 10, chapter.rng("rules")))
table(
    {
        "final size": [r"WS, $\lambda=0.3$", r"BA, $\lambda=0.09$"],
        "per edge": rules[:, 0],
        "per node": rules[:, 1],
    }
)

# %% [markdown]
# Our BA networks grow from a clique of four nodes, and the paper's from five unconnected ones. That
# affects only the few oldest nodes.
#
# ## Misprints
#
# We worked from a transcription, so these may not be in the printed journal.


# %% tags=["hide-input"]
def misprint(where, reads, should_read, reason, truth, printed, corrected):
    shown = [typeset(value) for value in (truth, printed, corrected)]
    evidence = "{} is {}; the printed form gives {} and ours {}".format(reason, *shown)
    check = agrees(corrected / truth, 1, 0.05) & above(abs(printed / truth - 1), 0.05)
    chapter.misprint(where, reads=reads, should_read=should_read, evidence=evidence, check=check)


misprint(
    "Introduction",
    r"no threshold for $0<\gamma\le3$",
    r"$0<\gamma\le1$",
    r"Eq. 51 contradicts it. By Eq. 20, $\lambda_c$ at $\gamma=2$",
    mean_field.threshold(ne.PowerLaw(4, 3)),
    0,
    closed_forms.threshold(ne.PowerLaw(4, 3)),
)
top = 2 * (weak_ws - 2 / 13) / (273 * weak_ws**2)
misprint(
    "Eq. 30",
    r"$\langle k^2\rangle$ divides",
    "it multiplies",
    r"Eq. 29 is logistic. At $\lambda=0.157$, $\phi_\infty$",
    mean_field.final_phi(ws_law, weak_ws),
    top / 39,
    top * 39,
)
z = 0.1
log_term = z * quad(lambda x: np.log(x) * np.exp(-x), z, np.inf)[0]
rest = 1 - np.exp(-z) * (1 + z * np.log(z))
misprint(
    "Eq. 41",
    "minus before the integral",
    "plus",
    r"Integrate by parts twice. At $z=0.1$, $1-z\Gamma(-1,z)$",
    1 - z * upper_gamma(-1, z),
    rest - log_term,
    rest + log_term,
)


def series(a):
    return sum((-z) ** n / ((a + n) * math.factorial(n)) for n in range(1, 20))


rest, term = math.gamma(-0.5) + z**-0.5 / 0.5, z**-0.5 * series(-0.5)
misprint(
    "Eq. 56",
    "plus before the sum",
    "minus",
    r"Integrate $e^{-t}$ term by term. $\Gamma(-0.5,0.1)$",
    upper_gamma(-0.5, z),
    rest + term,
    rest - term,
)
rest, term = math.gamma(-0.5) * z**1.5, 1.5 * series(-1.5)
misprint(
    "Eq. 57",
    "minus before the sum",
    "plus",
    r"At $\gamma=0.5$, $z=0.1$, Eq. 55",
    1 - 1.5 * z**1.5 * upper_gamma(-1.5, z),
    rest - term,
    rest + term,
)
alpha = mean_field.exposure(laws[0], 0.05)
eq_55 = [
    1 - 1.5 * (alpha * low) ** 1.5 * upper_gamma(-1.5, alpha * low) for low in (laws[0].mean, 3)
]
misprint(
    "After Eqs. 55 and 59",
    r"$z=\lambda k\phi_\infty$",
    r"$z=\lambda m\phi_\infty$",
    r"$z$ is the integral's lower limit. At $\gamma=0.5$, $\lambda=0.05$ (trying $k=\langle k\rangle$), $R_\infty$",
    mean_field.final_size(laws[0], 0.05),
    *eq_55,
)
misprint(
    "Eqs. 67 and 68",
    r"$\gamma z^2/(\gamma-2)$",
    "half that, which doubles Eq. 68",
    r"Eq. 60 has $n!=2$. At $\gamma=3.5$, $\lambda-\lambda_c=10^{-6}$, $R_\infty$",
    exact_sizes[2][0],
    rough_sizes[2][0] / 2,
    rough_sizes[2][0],
)
chapter.errata()

# %% [markdown]
# ## Verdicts
#
# Where the paper states no precision, we allow 10%. The [scorecard](../book/scorecard.md) explains
# the rules. Three of its remarks are tested elsewhere: that $\langle k^2\rangle$ grows as $\ln N$ in
# [Chapter 5](barthelemy_2004.ipynb), targeted immunisation in [Chapter 7](immunisation.ipynb), and how
# small the threshold of a finite network is in [Chapter 8](disagreements.ipynb).

# %% tags=["hide-input"]
MAJOR = "averaging over major outbreaks"
onset = np.log2(
    np.divide(*mean_field.final_size(ne.PowerLaw(3, 6, 6), 1 / 6 + np.array([2e-5, 1e-5])))
)
chapter.claim(
    r"A homogeneous epidemic grows linearly from $\lambda_c=1/\bar k$",
    where="Eqs. 4, 5",
    paper="exponent 1",
    ours=onset,
    check=agrees(onset, 1, 0.1),
)
chapter.claim(
    "One equation replaces those of the classes",
    where="Eq. 15",
    paper=phi_exact[0][13],
    ours=phi_classes[13],
    check=below(
        np.abs(phi_classes / phi_exact[0] - 1).max(), 1e-5, rule=r"$\phi(t)$ equal to 5 digits"
    ),
)
chapter.claim(
    "The WS degrees are $m$ plus a Poisson number",
    where="Eq. 21",
    paper="ratio 1",
    ours=f"off by at most {np.abs(scaling[-1].value[5:] - 1).max():.2%} for degrees 3 to 10",
    check=agrees(scaling[-1][5:], 1, rule="each within sampling error"),
)
chapter.claim(
    "The moments of the WS degrees",
    where="Eqs. 24–26",
    paper="6, 39, 273",
    ours=scaling[-1][2:5],
    check=agrees(scaling[-1][3], 39, rule="within sampling error")
    & agrees(scaling[-1][4], 273, rule="within sampling error"),
)
chapter.claim(
    r"$\phi(t)$ is logistic near the threshold",
    where="Eq. 30",
    paper="approximate",
    ours=f"off by {phi_error[0]:.1%}",
    proviso=("with Eq. 30 corrected", below(phi_error[0], 0.1, rule="within 10%")),
)
chapter.claim(
    r"$\phi(t)$ for the BA network",
    where="Eq. 44",
    paper="approximate",
    ours=f"off by {phi_error[1]:.1%}",
    check=below(phi_error[1], 0.1, rule="within 10%"),
)
chapter.claim(
    "The WS threshold",
    where="Fig. 1",
    paper="0.184(5)",
    ours=fit_major[0],
    check=agrees(fit_major[0], 0.184, 0.005),
)
chapter.claim(
    "That threshold agrees with mean field",
    where="Eq. 32, Fig. 1",
    paper=2 / 13,
    ours=fit_major[0],
    check=agrees(fit_major[0], 2 / 13, 0.005),
    proviso=(
        r"with $1/(\kappa-1)$ in place of Eq. 32",
        agrees(fit_major[0], percolation.threshold(ws_law), 0.005),
    ),
)
chapter.claim(
    r"The exponent $\beta$",
    where="Fig. 1",
    paper="0.9(1)",
    ours=f"all {fit_all[1]}; major {fit_major[1]}",
    check=agrees(fit_all[1], 0.9, 0.1),
    proviso=(MAJOR + ", close to the threshold", agrees(fit_major[1], 0.9, 0.1)),
)


def seed_effect(samples):
    return ne.estimate(
        samples, lambda m: [m[-1, 1] / m[0, 1], m[-1, 2] / m[-1, 0] / (m[0, 2] / m[0, 0])]
    )


effect = seed_effect(ws_seeded)
many = ne.estimate(thirty, lambda mean: mean[1::2, 0] / mean[::2, 0])
chapter.claim(
    "On WS, incidence hardly depends on the seed's degree",
    where="Fig. 2",
    paper="ratio 1",
    ours=f"all {effect[0]}; major {effect[1]}; 30 seeds {many[0]}",
    check=agrees(effect[0], 1, 0.1),
    proviso=(
        MAJOR + ", or with 30 seeds",
        agrees(effect[1], 1, 0.1) & agrees(many[0], 1, 0.1),
    ),
)
shift = ne.estimate(thirty, lambda mean: (mean[0, 1] - mean[1, 1]) / mean[0, 2])
chapter.claim(
    "On WS, the seed's degree shifts the peak slightly",
    where="Fig. 2",
    paper="a slight shift",
    ours=f"earlier by {shift} of its width, for degree 10",
    proviso=("with 30 seeds, chosen to match", above(shift, 0) & below(shift, 1)),
)
chapter.claim(
    r"On BA, $R_\infty\sim e^{-1/\lambda m}$",
    where="Eq. 46, Fig. 3",
    paper="slope −1/3",
    ours=f"all {typeset(slopes[1])}; major {typeset(slopes[0])}",
    check=agrees(slopes[1], -1 / 3, 1 / 30, rule="within 10%"),
    proviso=(MAJOR, agrees(slopes[0], -1 / 3, 1 / 30, rule="within 10%")),
)


def size_ratio(n, column):
    return ne.estimate(
        np.column_stack([ba_sizes[size][:, 0, column] for size in (n, N)]),
        lambda mean: mean[0] / mean[1],
    )


weakest, strong = size_ratio(ba_ns[0], -2), size_ratio(ba_ns[1], 0)
chapter.claim(
    r"$R_\infty$ does not depend on $N$",
    where="Section V",
    paper="ratio 1",
    ours=rf"{weakest} ($10^3$ to $10^6$, $1/\lambda=20$); {strong} ($10^4$ to $10^6$, $1/\lambda=6$)",
    check=agrees(weakest, 1, 0.1),
    proviso=("well above each size's own threshold", agrees(strong, 1, 0.1)),
)
flatness = ne.estimate(
    [found["at least"][plateau_at] for found in ba[N]], lambda mean: mean[1] / mean[0]
)
chapter.claim(
    "A gap separates small outbreaks from large",
    where="Fig. 4",
    paper="a plateau",
    ours=f"height at $N/50$ over that at $N/1000$: {flatness}",
    check=agrees(flatness, 1, 0.1),
)
chapter.claim(
    "The plateau extends in proportion to $N$",
    where="Fig. 4",
    paper="ratio 1",
    ours=f"its end / $N$, $10^5$ to $10^6$: {size_ratio(ba_ns[2], -1)}",
    check=agrees(size_ratio(ba_ns[2], -1), 1, 0.1),
)
chapter.claim(
    r"$S_k(\infty)$ is exponential in $k$",
    where="Fig. 5",
    paper="one slope",
    ours=f"slope on 100–300 over that on 10–100: {straightness}",
    check=agrees(straightness, 1, 0.1),
)
chapter.claim(
    r"Classes with $k\gg100$ are almost wholly infected",
    where="Fig. 5",
    paper="almost all",
    ours=f"{escaped[-1]} escape, for 500 and up",
    check=below(escaped[-1], 0.1),
)
slope, expected = (
    ne.estimate(classes, lambda mean: decay(mean, 10, 300)),
    mean_field.exposure(ba_law, 0.09),
)
chapter.claim(
    r"Simulation agrees perfectly with theory, for example on how fast the chance of escape falls with degree",
    where="introduction, Eq. 11",
    paper=f"{expected:.4f} by Eq. 11",
    ours=slope,
    check=agrees(slope, expected, expected / 10, rule="within 10%"),
)
effect = seed_effect(ba_seeded)
chapter.claim(
    "On BA, seeds of high degree infect more",
    where="Fig. 6",
    paper="ratio above 1",
    ours=f"all {effect[0]}; major {effect[1]}; 30 seeds {many[1]}",
    check=above(effect[0], 1),
)
excess_on_ba = ne.estimate(contest, lambda mean: mean[1] - mean[0])
chapter.claim(
    "Fluctuations in degree raise the incidence",
    where="abstract",
    paper="BA above WS",
    ours=rf"BA − WS is {excess_on_ba[1]} at $\lambda=0.2$, and {typeset(excess_on_ba[3])} at 0.3",
    check=above(excess_on_ba, 0, rule="positive from 0.15 to 0.3"),
    proviso=("for weak infections", above(excess_on_ba[:2], 0, rule="up to 0.2")),
)
either_side = np.array(
    [
        mean_field.final_size(law, closed_forms.threshold(law) + np.array([-1e-4, 1e-4]))
        for law in laws[1:]
    ]
)
faint = mean_field.final_size(laws[0], 1e-6)
chapter.claim(
    r"There is a threshold $(\gamma-1)/\gamma m$ for $\gamma>1$, and none below",
    where="Eqs. 51, 52",
    paper=", ".join(f"{closed_forms.threshold(law):.4g}" for law in laws),
    ours=", ".join(f"{mean_field.threshold(law):.4g}" for law in laws),
    check=agrees(either_side[:, 0], 0, rule="size 0 just below each")
    & above([faint, *either_side[:, 1]], 0, rule="positive just above"),
)
leading = [
    size[0] / (law.mean * mean_field.exposure(law, mean_field.threshold(law) + excess[0]))
    for law, size in zip(laws, exact_sizes, strict=True)
]
chapter.claim(
    r"A small epidemic has $R_\infty\approx\lambda\langle k\rangle\phi_\infty$",
    where="Eqs. 28, 38, 58",
    paper="ratio 1",
    ours=", ".join(f"{ratio:.3f}" for ratio in leading),
    check=agrees(leading, 1, 0.1),
)
factors = [size[0] / rough[0] for size, rough in zip(exact_sizes, rough_sizes, strict=True)]
chapter.claim(
    r"The leading terms of $\phi_\infty$ in the three regimes",
    where="Eqs. 62, 65, 68",
    paper="ratio 1",
    ours=", ".join(f"{ratio:.3f}" for ratio in factors),
    proviso=("with Eq. 68 doubled", agrees(factors, 1, 0.1)),
)
for where, regime, found, expected in zip(
    ["Eq. 63", "Eq. 66", "Eq. 69"], gammas, exponents, predicted, strict=True
):
    chapter.claim(
        rf"The exponent at $\gamma={regime}$",
        where=where,
        paper=expected,
        ours=round(found, 3),
        check=agrees(found, expected, expected / 10, rule="within 10%"),
    )
chapter.verdicts()

# %% [markdown]
# ## Exercises

# %% [markdown]
# ### Exercise 3.1: The square (quick check)
#
# From the first table of final sizes, check that the mean over all outbreaks is the square of the
# mean over major ones. What does that do to $\beta$?

# %% [markdown]
# #### Solution
#
# Squaring $(\lambda-\lambda_c)^\beta$ doubles the exponent.

# %%
print(f"{ws_sizes.value[1, -1] / ws_sizes.value[0, -1] ** 2:.3f}")

# %% [markdown]
# ### Exercise 3.2: The WS moments (derivation)
#
# Write $k=m+X$, with $X$ Poisson of mean $m$, and derive $\lambda_c=2/(1+4m)$. For which $m$ is this
# within 5% of the corrected threshold $1/(\kappa-1)$?

# %% [markdown]
# #### Solution
#
# The variance is $m$, so $\langle k^2\rangle=4m^2+m$ and $\kappa=2m+\frac12$. The ratio of the two
# thresholds is $1-1/\kappa$, so we need $\kappa\ge20$.

# %%
print(next(m for m in range(1, 99) if 1 - 1 / (2 * m + 0.5) >= 0.95))

# %% [markdown]
# ### Exercise 3.3: Predict the seed's effect (derivation)
#
# Let $x$ be the chance that one edge of the seed leads to a major outbreak. Find the chance of a major
# outbreak from a seed of degree $k$, and predict the WS table.

# %% [markdown]
# #### Solution
#
# In a large network the $k$ edges fail independently, which gives $1-(1-x)^k$. The theory assumes
# random wiring, which a rewired ring only approximates.

# %%
table(
    {
        "$k$": ws_degrees,
        "theory": percolation.size_by_degree(ws_law, 0.2, ws_degrees),
        "simulated": ne.estimate(ws_seeded)[:, 0],
    }
)

# %% [markdown]
# ### Exercise 3.4: Break the exponential (project)
#
# Under the per-node rule, does $S_k(\infty)$ still fall exponentially? Predict, then simulate.

# %% [markdown]
# #### Solution
#
# A hub gets at most one trial a step, so its chance of escape cannot fall below $(1-\lambda)^t$ in an
# outbreak of $t$ steps. The curve must level off.

# %%
rng = chapter.rng("per node")
net = ne.barabasi_albert(10**5, 3, rng)
for rule in (False, True):
    out = ne.simulate(net, ne.DiscreteSIR(0.12, per_node=rule), 100, 200, by_degree=True, rng=rng)
    hubs = out.degrees >= 300
    missed = 1 - out.sizes_by_degree[:, hubs].sum(axis=1) / out.nodes_by_degree[hubs].sum()
    print(f"per_node={rule}: {missed.mean():.3f} of the hubs escape")
