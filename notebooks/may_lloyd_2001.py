# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # May and Lloyd: is there a threshold?
#
# In a population where everyone is alike, an infection that transmits too weakly dies out. Is that
# still true when a few people have enormously many contacts? May and Lloyd answered with three
# pages of calculus: not in an infinite scale-free population, but yes in every finite one.
#
# You will learn to derive the final size of an epidemic from the degree distribution, to see why
# the threshold vanishes and how it returns, and to tell when these equations describe a network.
#
# > R. M. May and A. L. Lloyd, "Infection dynamics on scale-free networks",
# > *Physical Review E* **64**, 066112 (2001). Equation numbers are the paper's.

# %%
QUICK = False  # True runs in seconds, on smaller networks

# %% tags=["hide-input"]
import matplotlib.pyplot as plt
import numpy as np
from scipy.integrate import solve_ivp
from scipy.special import exp1

import netepi_core as ne
from netepi_core.reporting import Chapter, above, agrees, below, points, say, table
from netepi_core.theory import asymptotic, closed_forms, fixed_network, mean_field

chapter = Chapter(2, quick=QUICK)

# %% [markdown]
# ## The model
#
# Group the nodes by their degree $k$. Let $x_k$ be the share of *all* nodes that have degree $k$
# and are susceptible, and $y_k$ the share that have degree $k$ and are infected. An edge transmits
# at rate $\beta$, and we measure time so that the infected recover at rate 1.
#
# A node of degree $j$ holds $j$ edge ends. So a random edge leads to an infected node with chance
# $\Theta=\sum_j j\,y_j/\langle k\rangle$, and a susceptible node has $k$ such edges:
#
# $$\dot x_k=-\beta k\,\Theta\,x_k,\qquad \dot y_k=\beta k\,\Theta\,x_k-y_k.\tag{1, 2}$$
#
# This is a *mean-field* model: it treats each edge as freshly drawn at every instant. If all nodes
# were alike, one case would cause $\rho_0=\beta\langle k\rangle$ others. To see what variation
# does, multiply Eq. 2 by $k$, sum, and put $x_k=P(k)$, as at the start. Then
# $\dot\Theta=(R_0-1)\Theta$, with
#
# $$R_0=\beta\frac{\langle k^2\rangle}{\langle k\rangle}=\rho_0(1+C_V^2),\tag{3}$$
#
# where $C_V$ is the standard deviation of the degree over its mean. Hubs count twice: they are more
# likely to catch the infection, and they pass it on more often.
#
# For the final size, integrate Eq. 1: $x_k(\infty)=P(k)e^{-k\alpha}$, where
# $\alpha=\beta\int_0^\infty\Theta\,dt$ is the total exposure along one edge. Each case is infectious
# for unit time on average, so $\int y_k\,dt$ is the share of class $k$ ever infected. That closes
# the loop, and gives the share $I$ of all nodes ever infected:
#
# $$I=\langle1-e^{-k\alpha}\rangle,\qquad
# \alpha=\rho_0\frac{\langle k(1-e^{-k\alpha})\rangle}{\langle k\rangle^2}.\tag{4, 5}$$
#
# ## A small case
#
# We integrate Eqs. 1 and 2 as they stand, for degrees 4 to 100, and see whether they end at Eq. 4.

# %%
k = np.arange(4, 101)
small = ne.DegreeDistribution(k, k**-3.0)


def ever_infected(r0, seeded=1e-10):
    def slopes(t, state):
        x, y = state.reshape(2, -1)
        new = r0 / small.kappa * k * x * (k @ y) / small.mean
        return np.concatenate([-new, new - y])

    start = np.outer([1 - seeded, seeded], small.probabilities).ravel()
    end = solve_ivp(slopes, (0, 600), start, rtol=1e-9, atol=1e-18).y[:, -1]
    return 1 - end[: len(k)].sum()


r0 = np.array([0.9, 1.1, 2.0])
integrated = np.array([ever_infected(value) for value in r0])
predicted = mean_field.final_size(small, r0 / small.kappa)
table({"$R_0$": r0, "Eqs. 1–2": integrated.round(6), "Eq. 4": predicted.round(6)})

# %% [markdown]
# ## An infinite scale-free population
#
# Now treat $k$ as continuous, with $P(k)=2m^2/k^3$ for $k\ge m$. The mean degree is $2m$, but
# $\langle k^2\rangle$ diverges, and so $R_0$ is infinite for every $\beta>0$. Put $\phi=m\alpha$.
# The averages become exponential integrals, $E_n(\phi)=\int_1^\infty x^{-n}e^{-\phi x}dx$, and one
# integration by parts turns Eqs. 5 and 4 into
#
# $$\frac2{\rho_0}=\frac{1-e^{-\phi}}\phi+E_1(\phi),\qquad I=1-2E_3(\phi).\tag{8, 9}$$
#
# As $\phi\to0$, the right side of Eq. 8 grows without limit, like $1-\gamma_E-\ln\phi$, where
# $\gamma_E=0.577\ldots$ is Euler's constant. So there is a solution however small $\rho_0$ is.
# Since $I\approx2\phi$ for small $\phi$,
#
# $$I\approx2e^{1-\gamma_E}\,e^{-2/\rho_0}.\tag{12}$$
#
# Look for a straight line when $\log I$ is drawn against $1/\rho_0$.

# %%
m = 4
infinite = ne.PowerLaw(3, k_min=m)
inverse_rho = np.linspace(0.25, 6, 116)
rates = 1 / (inverse_rho * infinite.mean)
exact = closed_forms.final_size(infinite, rates)
approximate = asymptotic.final_size(infinite, rates)

# %% tags=["hide-input"]
fig, ax = plt.subplots()
ax.semilogy(inverse_rho, exact, label="exact, Eqs. 8 and 9")
ax.semilogy(inverse_rho, approximate, "--", label="approximation, Eq. 12")
ax.set(xlabel=r"inverse transmission strength $1/\rho_0$", ylabel="final size $I$")
ax.legend()
chapter.figure(
    fig,
    "final-size",
    caption="The epidemic shrinks very fast as transmission weakens, but never vanishes "
    "(the paper's Fig. 1; exponent 3, $m=4$).",
    alt="Final size on a log scale falls along a straight line, which the approximation joins.",
)
shown = slice(15, None, 20)
table({r"$1/\rho_0$": inverse_rho[shown], "exact": exact[shown], "Eq. 12": approximate[shown]})

# %% [markdown]
# ## Who is infected?
#
# In terms of the scaled degree $i=k/m$, a node is infected with chance $1-e^{-i\phi}$. The chance
# passes from small to nearly certain around $i_c=1/\phi\approx e^{2/\rho_0}/e^{1-\gamma_E}$. Watch
# that crossover move out towards the hubs as $\rho_0$ falls.

# %%
rho = np.array([1, 0.4, 0.25, 0.2])
scaled_degree = np.geomspace(1, 1e6, 200)
phi = m * mean_field.exposure(infinite, rho / infinite.mean)
crossover = asymptotic.saturation_degree(infinite, rho / infinite.mean) / m
by_degree = 1 - np.exp(-np.outer(phi, scaled_degree))
by_degree_approximate = 1 - np.exp(-np.outer(1 / crossover, scaled_degree))
largest_gap = np.abs(by_degree - by_degree_approximate).max(axis=1)

# %% tags=["hide-input"]
fig, ax = plt.subplots()
for value, curve, exposure in zip(rho, by_degree, phi, strict=True):
    (line,) = ax.semilogx(scaled_degree, curve)
    label = rf"$\rho_0={value:g}$"
    ax.text(0.5 / exposure, 0.5, label, color=line.get_color(), rotation=72, ha="center")
ax.semilogx(
    scaled_degree, by_degree_approximate[0], "k--", label="approximation\n" r"at $\rho_0=1$"
)
ax.set(xlabel="scaled degree $i=k/m$", ylabel="share ever infected $I_i$")
ax.legend(loc="lower right")
chapter.figure(
    fig,
    "by-degree",
    caption="A weak infection is an epidemic among the hubs only (the paper's Fig. 2).",
    alt="Four S-shaped curves rise from 0 to 1 with degree, later for weaker transmission.",
)
table(
    {
        r"$\rho_0$": rho,
        r"$1/\phi$": 1 / phi,
        "$i_c$": crossover,
        "largest gap between the curves": largest_gap.round(4),
    }
)

# %% [markdown]
# ## Other exponents
#
# For $P(k)\propto k^{-\nu}$ with $2<\nu<3$, the same substitution, with $s=k\alpha$, gives
#
# $$\phi=\rho_0\frac{(\nu-2)^2}{\nu-1}\phi^{\nu-2}\int_\phi^\infty\frac{1-e^{-s}}{s^{\nu-1}}ds,
# \tag{13}$$
#
# and $I=(\nu-1)\int_1^\infty x^{-\nu}(1-e^{-x\phi})dx$ (Eq. 14). The integral in Eq. 13 now
# converges as $\phi\to0$, to $\Gamma(3-\nu)/(\nu-2)$ (Eq. 15). Solving for $\phi$ (Eq. 16) and using
# $I\approx\langle k\rangle\alpha$,
#
# $$I\approx\frac{\nu-1}{\nu-2}\left[\frac{\nu-2}{\nu-1}\Gamma(3-\nu)\rho_0\right]^{1/(3-\nu)}.
# \tag{17}$$
#
# This power law falls far more gently than Eq. 12. At $\nu=2.5$ it is $I\approx(\pi/3)\rho_0^2$.

# %%
laws = [ne.PowerLaw(nu, m) for nu in (2.25, 2.5, 2.75)]
weak = np.array([1e-1, 1e-2, 1e-4, 1e-8])
sizes = np.array([mean_field.final_size(law, weak / law.mean) for law in laws])
ratios = sizes / [asymptotic.final_size(law, weak / law.mean) for law in laws]
table(
    {r"$\rho_0$": weak}
    | {rf"exact / Eq. 17, $\nu={law.exponent}$": row for law, row in zip(laws, ratios, strict=True)}
)

# %% [markdown]
# ## A finite population has a threshold
#
# No real network has nodes of every degree. Cut the distribution off at $k_{\max}$. Then
# $\langle k^2\rangle\approx2m^2\ln(k_{\max}/m)$ is finite, and Eq. 3 gives
# $R_0\approx\frac12\rho_0\ln(k_{\max}/m)$. Each curve should now dive to zero where $R_0=1$.

# %%
finite = [ne.PowerLaw(3, m, k_max) for k_max in (m, 100, 1000, 10_000)]
# R_0 at rho_0 = 1 is also the value of 1 / rho_0 at which R_0 = 1.
critical = np.array([mean_field.reproduction_number(law, 1 / law.mean) for law in finite])
half_log = np.array([asymptotic.reproduction_number(law, 1 / (2 * m)) for law in finite[1:]])


# %% tags=["hide-input"]
def up_to_threshold(law, farthest):
    """Values of 1 / rho_0, crowded where the curve turns vertical, and the final size at each."""
    end = min(law.kappa / law.mean, farthest)
    x = end * (0.25 / end) ** np.linspace(1, 0.005, 60) ** 3
    return x, mean_field.final_size(law, 1 / (x * law.mean))


fig, ax = plt.subplots()
for law, end in zip(finite, critical, strict=True):
    (line,) = ax.semilogy(*up_to_threshold(law, 6))
    label = rf"$k_{{\max}}={law.k_max}$"
    ax.text(end + 0.05, 1.3e-5, label, color=line.get_color(), rotation=90, size=10)
ax.semilogy(inverse_rho, exact, "k", linewidth=2.2, label="no cut-off")
ax.set(
    xlabel=r"inverse transmission strength $1/\rho_0$", ylabel="final size $I$", ylim=(1e-5, 1.5)
)
ax.legend()
chapter.figure(
    fig,
    "cut-off",
    caption=r"Every cut-off brings back a threshold. Ten times the largest degree adds only about "
    r"$\frac12\ln10$ to its $1/\rho_0$ (the paper's Fig. 3; $k_{\max}=4$ is a homogeneous population).",
    alt="Four curves follow the infinite population's line, then drop vertically one by one.",
)
table(
    {
        r"$k_{\max}$": [law.k_max for law in finite],
        r"$1/\rho_0$ at the threshold": critical,
        r"$\frac12\ln(k_{\max}/m)$": ["–", *half_log],
    }
)

# %% [markdown]
# On the site or in Jupyter, move the slider to change the exponent. The heavier the tail, the more the cut-off matters.


# %% tags=["hide-input"]
def draw_cut_offs(ax, exponent):
    for k_max, style in [(100, "C1:"), (1000, "C2-."), (10_000, "C3--"), (np.inf, "k-")]:
        label = f"cut-off {k_max}" if k_max < np.inf else "no cut-off"
        ax.plot(*up_to_threshold(ne.PowerLaw(exponent, m, k_max), 300), style, label=label)
    ax.set(xscale="log", yscale="log", xlim=(0.3, 300), ylim=(1e-5, 1.5))
    ax.set(xlabel="inverse transmission strength 1/ρ₀", ylabel="final size I")


chapter.slider(
    draw_cut_offs,
    "exponent",
    values=[2.2, 2.4, 2.6, 2.8, 3.0, 3.5, 4.0],
    label="exponent ν",
    start=2,
    caption="Final size as the exponent and the cut-off vary; all four curves are exact. Above exponent 3 there is a "
    "threshold even with no cut-off.",
    alt="Final size against inverse transmission for four cut-offs, on logarithmic axes.",
)

# %% [markdown]
# How large is $k_{\max}$ in a network of $N$ nodes? The paper estimates $mN^{1/3}$, which is about
# 190 for $N=10^5$ and $m=4$, and reports about 700 for networks grown by the Barabási–Albert rule.
# Asking instead for one node above $k_{\max}$, $N(m/k_{\max})^2=1$, gives $m\sqrt N$.

# %%
n = chapter.pick(10**5, 10**4)


def largest_degree_and_gain(rng):
    net = ne.barabasi_albert(n, m, rng)
    return net.degrees.max(), net.degree_distribution.kappa / net.degree_distribution.mean


grown = ne.estimate(ne.ensemble(largest_degree_and_gain, 200, chapter.rng("grown")))

# %% tags=["remove-input"]
say(rf"""
Over 200 grown networks the largest degree averages {grown[0]}, against
$m\sqrt N={m * n**0.5:.0f}$. Both of the paper's figures are too low. The first is roughly the
degree at which $NP(k)=1$, where gaps begin to appear among the degrees; many nodes lie beyond it.
In the same networks $R_0/\rho_0$ is {grown[1]}, not $\frac16\ln N={np.log(n) / 6:.2f}$. The argument
survives: $R_0$ is finite, and grows only as $\ln N$.
""")

# %% [markdown]
# ## Where the equations hold
#
# The paper has no simulations of the epidemic, so we add some. On a *fixed* network two things
# differ from Eqs. 1 and 2. An edge can transmit only once, and does so before recovery with chance
# $T=\beta/(\beta+1)$. And a case cannot infect the neighbour that infected it. With
# $\kappa=\langle k^2\rangle/\langle k\rangle$, the threshold moves from $\beta\kappa=1$ to
# $T(\kappa-1)=1$, that is, to $\beta=1/(\kappa-2)$.
#
# There is an exact time course too. Let $\theta$ be the chance that an edge has not yet transmitted
# to a given node. The neighbour is either susceptible, with chance
# $\langle k\theta^{k-1}\rangle/\langle k\rangle$; or recovered without transmitting, with chance
# $(1-\theta)/\beta$; or infectious. Only the last case lowers $\theta$, at rate $\beta$:
#
# $$\dot\theta=-\beta\theta+\beta\frac{\langle k\theta^{k-1}\rangle}{\langle k\rangle}+1-\theta.$$
#
# Both differences should fade if each node has many weak contacts. We test that by multiplying all
# degrees by $c$ at fixed $\rho_0=1$, which leaves Eqs. 1 and 2 unchanged. We choose randomly wired
# networks of 50,000 nodes, with degrees from $4c$ to $100c$, and infect 0.5% of them at first.

# %%
times, thickness = np.append(np.arange(0, 14.1, 0.5), 100), [1, 4, 16]
population = n // 2


def three_courses(rng, c):
    degrees = c * ne.power_law_degrees(population, 3, m, 100, rng)
    net = ne.configuration_model(degrees, rng)
    dist = net.degree_distribution
    out = ne.simulate(net, ne.SIR(1 / dist.mean), 4, population // 200, times=times, rng=rng)
    theories = [
        t.time_course(dist, 1 / dist.mean, times, 0.005) for t in (fixed_network, mean_field)
    ]
    return [
        out.ever_infected.mean(axis=0) / population,
        *(1 - course.susceptible for course in theories),
    ]


courses = [
    ne.ensemble(lambda rng, c=c: three_courses(rng, c), 10, chapter.rng(f"c={c}"))
    for c in thickness
]

# %% tags=["hide-input"]
fig, axes = plt.subplots(1, 3, sharey=True, figsize=(7, 3.4))
for ax, c, samples in zip(axes, thickness, courses, strict=True):
    found = ne.estimate(samples)[:, :-1]
    ax.plot(times[:-1], found.value[1], "k", label="fixed-network theory")
    ax.plot(times[:-1], found.value[2], "C1--", label="Eqs. 1 and 2")
    points(ax, times[:-1:2], found[0, ::2], label="simulation")
    ax.set(title=f"degrees × {c}", xlabel="time $t$")
axes[0].set_ylabel("share ever infected")
fig.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
chapter.figure(
    fig,
    "fixed-network",
    caption="On a sparse fixed network the paper's equations overstate the epidemic. They become "
    "right as contacts become many and weak. This figure is not in the paper.",
    alt="Three panels: simulation follows the fixed-network curve, and mean field closes in on it.",
)
ends = [ne.estimate(samples)[:, -1] for samples in courses]
table(
    {"$c$": thickness}
    | {
        name: [end[row] for end in ends]
        for row, name in enumerate(["simulated final size", "fixed-network theory", "Eqs. 1 and 2"])
    }
)

# %% [markdown]
# ## The closing remarks
#
# The paper ends with four remarks that we can also test. An outbreak from a poorly connected case
# often dies by chance. Control should aim at the hubs ([Chapter 7](immunisation.ipynb) takes that
# further). Local structure slows the spread. And *assortative* mixing, in which like meets like, gives
# a faster start but a smaller epidemic. The paper gives no numbers, so the settings are our choices.


# %%
def chance_and_control(rng):
    net, model = ne.barabasi_albert(10**4, m, rng), ne.SIR(1 / 8)
    seeded = [ne.simulate(net, model, 200, initial_degree=k, rng=rng) for k in (m, (40, 10**4))]
    protected = [ne.immunise(net, 0.05, strategy, rng) for strategy in ("random", "degree")]
    left = [ne.simulate(net, model, 50, 20, immune, rng=rng).sizes.mean() for immune in protected]
    return [*(np.mean(out.sizes < 200) for out in seeded), *left]


remarks = ne.ensemble(chance_and_control, 20, chapter.rng("remarks"))
remark = ne.estimate(remarks)

# %% tags=["remove-input"]
say(rf"""
With $N=10^4$ and $\rho_0=1$, the chance of dying out is {remark[0]} from a node of degree 4, and
{remark[1]} from one of degree 40 or more. Twenty cases grow to {remark[2]} if a random 5% are
immune, and to {remark[3]} if the best-connected 5% are.
""")

# %% [markdown]
# For local structure, we time an infection that crosses every edge in one step, on a ring with 1% or
# all of its edges rewired. For mixing, we return to the small case, and let each node keep a share of
# its contacts within its own degree class.


# %%
def steps_to_cover(rng):
    rings = [ne.watts_strogatz(10**4, 8, rewired, rng) for rewired in (0.01, 1)]
    return [ne.simulate(ring, ne.DiscreteSI(1), 10, rng=rng).durations.mean() for ring in rings]


def with_mixing(within_class, rate=1 / small.mean):
    """The initial growth rate and the final size, at rho_0 = 1."""
    partner = (1 - within_class) * k * small.probabilities / small.mean
    spread = rate * k[:, None] * (partner + within_class * np.eye(len(k)))
    infected = np.ones(len(k))
    for _ in range(1000):
        infected = 1 - np.exp(-spread @ infected)
    return np.linalg.eigvals(spread).real.max() - 1, small.probabilities @ infected


covered = ne.ensemble(steps_to_cover, 20, chapter.rng("local"))
starts, totals = np.transpose([with_mixing(share) for share in (0, 0.5)])
table({"edges rewired": ["1%", "all"], "steps to reach every node": ne.estimate(covered)})
table(
    {
        "contacts within the class": ["none extra", "half"],
        "growth rate": starts,
        "final size": totals,
    }
)

# %% [markdown]
# ## Misprints
#
# We worked from a transcription, so these may not be in the printed journal.

# %% tags=["hide-input"]
printed = np.exp(2 * 0.4 / np.exp(1 - np.euler_gamma))
chapter.misprint(
    "After Eq. 12",
    reads=r"$i_c=e^{2\rho_0/\kappa}$",
    should_read=r"$i_c=e^{2/\rho_0}/\kappa$, where $\kappa=e^{1-\gamma_E}$",
    evidence=rf"$i_c=1/\phi$, by Eq. 11. At $\rho_0=0.4$, $1/\phi$ is {1 / phi[1]:.2f}; the printed "
    f"form gives {printed:.2f} and ours {crossover[1]:.2f}",
    check=below(abs(crossover[1] * phi[1] - 1), 0.1) & above(abs(printed * phi[1] - 1), 0.1),
)
chapter.misprint(
    "Before Eq. 13",
    reads=r"$\langle k\rangle=(\nu-1)/(\nu-2)$",
    should_read=r"$m(\nu-1)/(\nu-2)$",
    evidence=rf"$\int kP(k)dk$ at $\nu=2.5$, $m=4$ is {laws[1].mean:g}, not 3",
    check=agrees(laws[1].mean, m * 1.5 / 0.5, 1e-9) & above(abs(laws[1].mean - 1.5 / 0.5), 0.1),
)
second_moment = ne.PowerLaw(2.5, m, 1e4 * m).moment(2)
forms = [1.5 * m**2 * (1e4**power - 1) / 0.5 for power in (2, 0.5)]
chapter.misprint(
    "Before Eq. 13",
    reads=r"$(k_{\max}/m)^2$ in $\langle k^2\rangle$",
    should_read=r"$(k_{\max}/m)^{3-\nu}$",
    evidence=rf"$\int k^2P(k)dk$ at $\nu=2.5$, $k_{{\max}}=10^4m$ is {second_moment:.0f}; the printed "
    f"form gives {forms[0]:,.0f} and ours {forms[1]:.0f}",
    check=agrees(forms[1] / second_moment, 1, 1e-3) & above(forms[0] / second_moment, 2),
)
chapter.errata()

# %% [markdown]
# ## Verdicts
#
# Where the paper says "approximately" and no more, we allow 10%. The
# [scorecard](../book/scorecard.md) explains the rules.

# %% tags=["hide-input"]
chapter.claim(
    r"Outbreaks need $R_0=\rho_0(1+C_V^2)>1$",
    where="Eq. 3",
    paper="threshold at $R_0=1$",
    ours=f"size {integrated[0]:.4f} at 0.9, {integrated[1]:.4f} at 1.1",
    check=below(integrated[0], 1e-6, rule=r"under $10^{-6}$ at 0.9")
    & above(integrated[1], 1e-6, rule="over it at 1.1"),
)
chapter.claim(
    "Eqs. 1–2 end at the final-size formula",
    where="Eq. 4",
    paper=predicted[2],
    ours=integrated[2],
    check=agrees(integrated[2], predicted[2], 1e-6, rule="equal to 6 decimals"),
)
z = phi[0]
moreno_36, quadrature = (
    1 - np.exp(-z) * (1 - z) - z**2 * exp1(z),
    mean_field.final_size(infinite, rates),
)
chapter.claim(
    "The closed form solves Eqs. 4–5, and equals Moreno's Eq. 36",
    where="Eqs. 8, 9",
    paper=exact[15],
    ours=quadrature[15],
    check=below(
        np.abs(exact / quadrature - 1).max(), 1e-9, rule="equal to 9 digits throughout Fig. 1"
    )
    & agrees(moreno_36, exact[15], 1e-9, rule=r"to Eq. 36 at $\rho_0=1$"),
)
faint = mean_field.final_size(infinite, 0.02 / infinite.mean)
chapter.claim(
    "An infinite population has no threshold",
    where="abstract",
    paper="$I>0$",
    ours=rf"$10^{{{np.log10(faint):.0f}}}$ at $\rho_0=0.02$",
    check=above(faint, 0),
)
error, term = np.abs(approximate / exact - 1), inverse_rho * np.exp(-2 * inverse_rho)
order = np.polyfit(np.log(term[-40:]), np.log(error[-40:]), 1)[0]
chapter.claim(
    r"The approximation errs by $O(e^{-2/\rho_0}/\rho_0)$",
    where="Eq. 12, Fig. 1",
    paper="power 1",
    ours=f"power {order:.2f}",
    check=agrees(order, 1, 0.1),
)
chapter.claim(
    r"The approximate curves are indistinguishable for $\rho_0\le0.4$",
    where="Fig. 2",
    paper="no visible gap",
    ours=f"gap {largest_gap[1:].max():.4f}",
    proviso=(
        "with $i_c$ corrected",
        below(largest_gap[1:].max(), 0.005, rule="under a line's width, 0.005"),
    ),
)
chapter.claim(
    "Few nodes of low degree are infected, and nearly all hubs",
    where="Fig. 2",
    paper="few; all",
    ours=rf"{by_degree[1, 0]:.3f}; {by_degree[1, -1]:.3f} at $\rho_0=0.4$",
    check=below(by_degree[1, 0], 0.1) & above(by_degree[1, -1], 0.9),
)
worst = ratios[np.abs(ratios[:, -1] - 1).argmax(), -1]
chapter.claim(
    r"$I\propto\rho_0^{1/(3-\nu)}$, with the stated factor",
    where="Eq. 17",
    paper="ratio 1",
    ours=rf"{worst:.3f} at worst, at $\rho_0=10^{{-8}}$",
    check=agrees(worst, 1, 0.1),
)
powers = np.log10(np.abs(ratios[:, 1] - 1) / np.abs(ratios[:, 2] - 1)) / 2
stated = np.array([min(1, (law.exponent - 2) / (3 - law.exponent)) for law in laws])
chapter.claim(
    r"Its error is $O(\rho_0,\rho_0^{(\nu-2)/(3-\nu)})$",
    where="Eq. 17",
    paper="powers " + ", ".join(f"{x:.2f}" for x in stated),
    ours=", ".join(f"{x:.2f}" for x in powers),
    check=agrees(powers / stated, 1, 0.1, rule="within 10% for each exponent"),
)
chapter.claim(
    r"$I\approx(\pi/3)\rho_0^2$ at $\nu=2.5$",
    where="after Eq. 17",
    paper=np.pi / 3,
    ours=sizes[1, 2] / weak[2] ** 2,
    check=agrees(
        sizes[1, 2] / weak[2] ** 2,
        np.pi / 3,
        10 * weak[2],
        rule=r"within $10\rho_0$ at $\rho_0=10^{-4}$",
    ),
)
either_side = np.array(
    [mean_field.final_size(law, np.array([0.99, 1.01]) / law.kappa) for law in finite]
)
# final_size assumes the threshold, so also integrate Eqs. 1 and 2 from a tiny start just below it.
fizzled = [mean_field.time_course(law, 0.99 / law.kappa, [5000], 1e-12).recovered for law in finite]
chapter.claim(
    "Every cut-off has a threshold",
    where="Fig. 3",
    paper="vertical asymptotes",
    ours=r"at $1/\rho_0$ = " + ", ".join(f"{x:.2f}" for x in critical),
    check=agrees(either_side[:, 0].max(), 0, rule="size 0 at $R_0=0.99$")
    & below(fizzled, 1e-6, rule=r"under $10^{-6}$ when integrated there")
    & above(either_side[:, 1].min(), 0, rule="positive at 1.01"),
)
strong = np.array([0.25, 0.5, 0.75, 1])
following = [
    mean_field.final_size(law, 1 / (strong * law.mean)) / exact[:16:5] for law in finite[2:]
]
chapter.claim(
    "With a distant cut-off, the curves follow the infinite one over a limited range",
    where="Fig. 3",
    paper="closely",
    ours=rf"off by {np.abs(np.subtract(following, 1)).max():.1%} for $k_{{\max}}\ge1000$, $\rho_0\ge1$",
    check=agrees(following, 1, 0.1, rule="within 10%"),
)
worst = (critical[1:] / half_log).max()
chapter.claim(
    r"$R_0\approx\frac12\rho_0\ln(k_{\max}/m)$",
    where="finite size",
    paper="ratio 1",
    ours=f"{worst:.3f} at worst",
    check=agrees(worst, 1, 0.1),
)
for statement, stated, found in [
    (r"The largest degree is about $mN^{1/3}$, at $N=10^5$", 190, grown[0]),
    ("In grown networks of that size it averages 700", 700, grown[0]),
    (r"Variation in degree multiplies $R_0$ by $\frac16\ln N$", np.log(n) / 6, grown[1]),
]:
    chapter.claim(
        statement,
        where="finite size",
        paper=stated,
        ours=found,
        check=agrees(found, stated, stated / 10, rule="within 10%"),
    )
sparse, dense = (ne.estimate(courses[i], lambda mean: mean[0, -1] / mean[2, -1]) for i in (0, -1))
chapter.claim(
    "The equations give the final size on a network",
    where="Eqs. 1–4",
    paper="simulated / predicted = 1",
    ours=f"{sparse}; with degrees × 16, {dense}",
    check=agrees(sparse, 1, 0.1),
    proviso=("if contacts are many and weak", agrees(dense, 1, 0.1)),
)
chapter.claim(
    "Outbreaks from nodes of low degree die out more often",
    where="finite size",
    paper="more often",
    ours=f"{remark[0]} against {remark[1]}",
    check=above(ne.estimate(remarks, lambda mean: mean[0] - mean[1]), 0, rule="difference above 0"),
)
gain = ne.estimate(remarks, lambda mean: mean[2] / mean[3])
chapter.claim(
    "Targeting hubs beats random control",
    where="conclusion",
    paper="much more effective",
    ours=f"outbreaks {gain} times smaller",
    check=above(gain, 2),
)
slowing = ne.estimate(covered, lambda mean: mean[0] / mean[1])
chapter.claim(
    "Local structure slows the spread",
    where="conclusion",
    paper="slower",
    ours=f"{slowing} times as long",
    check=above(slowing, 1),
)
chapter.claim(
    "Assortative mixing gives a faster start and a smaller epidemic",
    where="conclusion",
    paper="faster; smaller",
    ours=f"growth rate × {starts[1] / starts[0]:.2f}; final size × {totals[1] / totals[0]:.2f}",
    check=above(starts[1] / starts[0], 1) & below(totals[1] / totals[0], 1),
)
chapter.verdicts()

# %% [markdown]
# ## Exercises

# %% [markdown]
# ### Exercise 2.1: Two kinds of people (quick check)
#
# Nine people in ten have 2 contacts and the rest have 22. By what factor does $R_0$ exceed $\rho_0$?

# %% [markdown]
# #### Solution
#
# $\langle k\rangle=4$ and $\langle k^2\rangle=0.9\times4+0.1\times484=52$, so the factor is $52/16$.

# %%
two_kinds = ne.DegreeDistribution([2, 22], [0.9, 0.1])
print(f"{two_kinds.kappa / two_kinds.mean:.2f}")

# %% [markdown]
# ### Exercise 2.2: The homogeneous limit (derivation)
#
# Show that when every node has the same degree, Eqs. 4 and 5 reduce to $I=1-e^{-\rho_0I}$. Solve
# this by iteration at $\rho_0=2$.

# %% [markdown]
# #### Solution
#
# With one degree $k$, Eq. 5 reads $k\alpha=\rho_0(1-e^{-k\alpha})=\rho_0I$. Put that into Eq. 4.

# %%
size = 1.0
for _ in range(50):
    size = 1 - np.exp(-2 * size)
print(f"iterated {size:.5f}, library {mean_field.final_size(finite[0], 2 / m):.5f}")

# %% [markdown]
# ### Exercise 2.3: Are hubs always bad news? (derivation)
#
# Compare the scale-free and the homogeneous population at equal $\rho_0$. Show that for large
# $\rho_0$ the scale-free one has the *smaller* epidemic, and find where the two cross.

# %% [markdown]
# #### Solution
#
# For large $\rho_0$ nearly every edge is exposed, so $\alpha\to\beta$ in both. The share that escapes
# is $\langle e^{-\beta k}\rangle$, which by Jensen's inequality exceeds
# $e^{-\beta\langle k\rangle}$. The many nodes of low degree are the ones that escape.

# %%
grid = np.linspace(1, 2, 201)
excess = mean_field.final_size(infinite, grid / 8) - mean_field.final_size(finite[0], grid / m)
print(f"the curves cross at rho_0 = {grid[np.argmax(excess < 0)]:.2f}")

# %% [markdown]
# ### Exercise 2.4: Which threshold is real? (project)
#
# When every node has degree 4, mean field puts the threshold at $\beta=1/4$ and the fixed-network
# theory at $1/2$. Choose rates that tell them apart, and simulate.

# %% [markdown]
# #### Solution
#
# At $\beta=0.4$ only mean field predicts an epidemic; the simulation has just the small outbreaks of
# its 30 seeds. At $0.7$ both predict one, of different sizes.

# %%
rng = chapter.rng("regular")
regular = ne.configuration_model(np.full(20_000, 4), rng)
trial = [0.4, 0.7]
outs = [ne.simulate(regular, ne.SIR(rate), 50, 30, rng=rng) for rate in trial]
table(
    {
        r"$\beta$": trial,
        "simulated": [ne.estimate(out.sizes / 20_000) for out in outs],
        "fixed network": fixed_network.final_size(finite[0], trial),
        "mean field": mean_field.final_size(finite[0], trial),
    }
)
