# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Where the papers disagree
#
# Read side by side, the four papers seem to contradict one another. May and Lloyd stress a threshold that Moreno and colleagues all but
# dismiss. Both predict the size of an epidemic by mean field, while Gallos and Argyrakis simulate a model that obeys another theory. Only their paper finds that all degrees
# fare alike, where the others say that hubs are infected most often or first. Who is right?
#
# We put the rival claims about SIR to the same networks. Each dispute yields to the same question, which is worth asking of any
# claim: **at what size, in which model, and averaged over what?** We end with what has been learned since.
#
# Throughout we use the primer's one-step SIR, in which a case infects each neighbour with chance $p$, and the degrees of Barabási–Albert (BA) networks
# with $m=3$, so the mean degree is 6. The sizes and chances are our own choices.

# %%
QUICK = False  # True runs in seconds, on smaller networks

# %% tags=["hide-input"]
from itertools import combinations

import matplotlib.pyplot as plt
import numpy as np

import netepi_core as ne
from netepi_core.reporting import Chapter, points, say, table
from netepi_core.theory import fixed_network, mean_field, percolation

chapter = Chapter(10, quick=QUICK)

# %% [markdown]
# ## Does a finite network have a threshold?
#
# [May and Lloyd](may_lloyd_2001.ipynb) say yes: "infections cannot spread for arbitrarily low transmission
# probabilities". [Gallos and Argyrakis](gallos_argyrakis_2003.ipynb) find "the absence of a threshold" evident, but their exponent is 2, and there
# Chapter 4 found that $\kappa$, the mean degree at the end of an edge, grows almost in proportion to $N$. So their threshold is tiny, though not zero. The dispute is over exponent 3, where [Moreno and colleagues](moreno_2002.ipynb) take their simulations to "definitely confirm the absence of any finite epidemic
# threshold". Chapter 3 showed that simulations cannot do that, since a network with a threshold passes the same tests.
#
# Yet Moreno and colleagues also grant an effective threshold at finite size, which "is not an intrinsic quantity and it is extremely
# small for systems with large enough $N$". So they and May and Lloyd agree that it exists, and that it vanishes as $N\to\infty$. What is
# left to ask is how small it gets.
#
# In a finite network the final size leaves zero gradually, so we need a marker. We take that of [Chapter 9](infections_that_stay.ipynb): the peak of a *fluctuation*, a variance divided by a mean. There it was
# the number of cases that fluctuated, over time. Here it is the size of the largest cluster, between one toss of the edges' coins and the next.

# %%
M = 3
N = chapter.pick(paper=10**5, quick=10**4)
NETWORKS = chapter.pick(paper=10, quick=4)
trial_p = np.geomspace(0.03, 0.2, 80)


def fluctuation(net, rng):
    samples = max(2 * 10**6 // net.n_nodes, 10)  # fewer on a large network
    largest = ne.percolate(net, p=trial_p, samples=samples, rng=rng).largest
    return largest.var(axis=0, ddof=1) / largest.mean(axis=0)


def peak(curve):
    """The centre of all that is above 80% of the top. The top alone is noisy."""
    if curve.argmax() in (0, len(curve) - 1):
        raise ValueError("the peak is at an end of trial_p, so widen that range")
    excess = np.maximum(curve - 0.8 * curve.max(), 0)
    return np.average(trial_p, weights=excess)


# %% [markdown]
# We do this for several sizes. For comparison, the [primer](primer.ipynb)'s theory puts the threshold at
# $1/(\kappa-1)$. Without hubs, if everyone had six contacts, that would be $1/5$.


# %%
def threshold_at_size(rng, n):
    net = ne.barabasi_albert(n, m=M, rng=rng)
    return {"curve": fluctuation(net, rng), "kappa": net.degree_distribution.kappa}


def measured_thresholds(mean):
    return np.array([peak(curve) for curve in mean["curve"]])


sizes = chapter.pick(paper=[10**3, 10**4, 10**5, 10**6], quick=[10**3, 10**4, 10**5])
by_size = ne.sweep(threshold_at_size, {"n": sizes}, NETWORKS, rng=chapter.rng("sizes"))
peaks = by_size.derive(measured_thresholds)
predicted = by_size.derive(lambda mean: 1 / (mean["kappa"] - 1))

# %% tags=["hide-input"]
fig, (left, right) = plt.subplots(1, 2, figsize=(8, 3.8))
for series, n in enumerate(sizes):
    curve = by_size.at(n=n)["curve"]
    points(left, trial_p[::2], curve[::2], series, ms=3, ls=":", lw=0.8, label=f"$N$ = {n:,}")
left.set(xlim=(0.02, 0.2), xlabel="transmission chance $p$", title="(a) finding the threshold")
left.set(yscale="log", ylim=(1, 1500), ylabel="fluctuation of the largest cluster")
left.yaxis.set_major_formatter("{x:,g}")
left.legend()
right.text(sizes[0], 0.187, "six contacts each", fontsize=11)
right.text(sizes[1], 0.1, "BA, measured", fontsize=11)
right.text(sizes[0], 0.025, r"BA, $1/(\kappa-1)$", fontsize=11)
right.plot(sizes, np.full(len(sizes), 1 / 5), "k", lw=1, label="six contacts each")
points(right, sizes, peaks, 6, label="BA, measured")
right.plot(sizes, predicted.value, "k--", lw=1, label=r"BA, $1/(\kappa-1)$")
right.set(xscale="log", xlabel="number of nodes $N$", title="(b) its slow fall")
right.set(ylim=(0, 0.21), ylabel="threshold $p_c$")
chapter.figure(
    fig,
    "finite-size",
    caption="A peak marks the threshold of a finite BA network (a; the lines only join "
    "the points). The threshold falls slowly with $N$ (b).",
    alt="Left: peaks that move to smaller p as N grows. Right: the threshold sinks slowly with N, "
    "above the theory's curve and well above zero.",
)

# %% tags=["remove-input"]
per_decade = (M + 1) / 2 * np.log(10)
world_kappa = by_size["kappa"].value[-1] + per_decade * np.log10(10**10 / sizes[-1])
say(rf"""The measured threshold falls from {peaks[0]} on {sizes[0]:,} nodes to {peaks[-1]} on {sizes[-1]:,}.
At every size it is about {np.mean(peaks.value / predicted.value):.1f} times the theory's, and we shall ask why.

To look further we must use the theory. Whole-number BA degrees have the tail $P(k)\approx2m(m+1)/k^3$, a little heavier than the continuous $2m^2/k^3$ of earlier chapters. So $\langle k^2\rangle$ grows as $2m(m+1)\ln k_{{\max}}$. The largest degree
grows as $\sqrt N$, which makes that $m(m+1)\ln N$, and dividing by $\langle k\rangle=2m$,
each factor of ten in $N$ adds $\frac12(m+1)\ln10={per_decade:.1f}$ to $\kappa$. Now go on from $\kappa={by_size["kappa"].value[-1]:.0f}$ on {sizes[-1]:,} nodes to ten billion, more than there are
people. Then $\kappa$ would be about {world_kappa:.0f}, and $1/(\kappa-1)$ would be {1 / (world_kappa - 1):.3f}. That is {(world_kappa - 1) / 5:.0f} times below $1/5$, and our measurements suggest that it is an underestimate.

**On these networks the SIR threshold vanishes in the limit. But at the size of all humanity, it is at most about {(world_kappa - 1) / 5:.0f} times
lower than with six contacts each.** Moreno and colleagues are right that it is not "intrinsic", since it depends on $N$. Their "extremely small" suits
heavier tails better (Exercise 10.1).""")

# %% [markdown]
# ### Why is the measured threshold higher?
#
# The gap in Figure 10.1b has two possible causes. The theory assumes *random wiring*, but a BA network is grown, and
# its history decides who is joined to whom. And the theory marks the point at which chains of infection begin to
# multiply, which in a finite network need not be where our peak is. To separate the two, we need that point for
# the network as it is actually wired. [Chapter 6](your_network.ipynb) found it: $1/\Lambda$, the inverse of the non-backtracking eigenvalue (see also Exercise 10.6).
#
# We give each grown network a randomly wired *twin*, as in Chapter 6. For speed we make it by pairing all the ends afresh, and drop the few edges that repeat another or join a node to itself. On both we find three numbers that the
# simple theory takes to be equal: $\kappa-1$, $\Lambda$, and the measured $1/p_c$. We also note whom the hubs
# are joined to.


# %%
def twins(rng):
    grown = ne.barabasi_albert(N, m=M, rng=rng)
    return {"grown": grown, "twin": ne.configuration_model(grown.degrees, rng)}


def three_numbers(rng):
    found = {}
    for name, net in twins(rng).items():
        one, other = net.degrees[net.edges].T  # at the two ends of each edge
        # The degree at the far end, whichever end is the hub.
        next_to_hubs = np.concatenate([other[one >= 100], one[other >= 100]])
        found[f"{name} kappa-1"] = net.degree_distribution.kappa - 1
        found[f"{name} Lambda"] = ne.non_backtracking_eigenvalue(net)
        found[f"{name} curve"] = fluctuation(net, rng)
        found[f"{name} next to hubs"] = next_to_hubs.mean()
    return found


causes = ne.sweep(three_numbers, networks=5, rng=chapter.rng("causes"))

# %% tags=["remove-input"]
WIRINGS = ["twin", "grown"]
headings = {"kappa-1": r"$\kappa-1$", "Lambda": r"$\Lambda$", "1/peak": "measured $1/p_c$"}


def number(mean, name, key):
    return 1 / peak(mean[f"{name} curve"]) if key == "1/peak" else mean[f"{name} {key}"]


def column(key):
    return causes.derive(lambda mean: np.array([number(mean, name, key) for name in WIRINGS]))


def drop(name, first, second):
    return causes.derive(lambda mean: number(mean, name, first) - number(mean, name, second))


table(
    {"Network": WIRINGS} | {title: column(key) for key, title in headings.items()},
    caption=f"Three versions of the inverse threshold, on {N:,} nodes.",
)
say(rf"""Read each row from left to right. These are inverses, so each drop raises the threshold. The drop from $\kappa-1$ to $\Lambda$ is the *wiring*. It is
{drop("grown", "kappa-1", "Lambda")} for the grown network, against {drop("twin", "kappa-1", "Lambda")} for its twin.
(Even the twin loses a little. Two hubs can share only one edge, so hubs have fewer hubs for neighbours than chance would give.) A grown hub gathers most of its edges from latecomers,
which stay small. The neighbours of nodes of degree 100 or more have a mean degree of {causes["grown next to hubs"]},
against {causes["twin next to hubs"]} in the twin, so a walk that leaves a hub has fewer ways to go on.

The drop from $\Lambda$ to $1/p_c$ is the *finite size*. It is {drop("grown", "Lambda", "1/peak")} for the grown network, and it is there
in the twin too, at {drop("twin", "Lambda", "1/peak")}. Walks may come back to a hub again and again, round a loop, but an infection can use it
only once. Just above $1/\Lambda$, chains multiply only thanks to the few largest hubs. Once those are spent, each case causes fewer than one more, and
the cluster stops growing. It takes a higher $p$ for one cluster to pull clear of the rest. So a finite network has a range of transition, which scarce hubs make wider (Exercise 10.4). Our marker lies on its upper side, and another marker would give another drop.""")

# %% [markdown]
# ## Mean field or percolation?
#
# May and Lloyd, and Moreno and colleagues, find the final size by mean field. [Gallos and
# Argyrakis](gallos_argyrakis_2003.ipynb) simulate one-step SIR, which is percolation. Chapters 2 and 3 found mean field too high for
# weak infections. Let us now lay both theories over a wide range of $p$, and ask how much the wiring matters to the size
# of a major outbreak. We expect percolation theory ([Newman 2002](../book/bibliography.md#newman2002)) to fit the twin.

# %%
chances = np.array([0.07, 0.08, 0.1, 0.12, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6])
smooth_p = np.geomspace(0.06, 0.6, 60)


def final_sizes(rng):
    found, nets = {}, twins(rng)
    for name, net in nets.items():
        clusters = ne.percolate(net, p=chances, samples=4, rng=rng)
        found[name] = clusters.largest.mean(axis=0) / N
    dist = nets["twin"].degree_distribution
    found["percolation"] = percolation.final_size(dist, smooth_p)
    found["mean field"] = mean_field.final_size(dist, smooth_p)
    return found


answers = ne.sweep(final_sizes, networks=NETWORKS, rng=chapter.rng("theories"))

# %% tags=["hide-input"]
fig, (left, right) = plt.subplots(1, 2, figsize=(8, 3.8))
for ax, top in [(left, 0.6), (right, 0.16)]:
    line, dots = smooth_p <= top, chances <= top
    ax.plot(smooth_p[line], answers["percolation"].value[line], "k", lw=1, label="percolation")
    ax.plot(smooth_p[line], answers["mean field"].value[line], "k--", lw=1, label="mean field")
    points(ax, chances[dots], answers["twin"][dots], 1, mfc="none", ms=7, label="twin")
    points(ax, chances[dots], answers["grown"][dots], label="grown")
    ax.set(xlabel="transmission chance $p$")
left.set(ylabel="share in the largest cluster", title="(a) the wide view")
right.set(yscale="log", ylabel="the same, on a log scale", title="(b) near the threshold")
right.set_yticks([0.02, 0.05, 0.1, 0.2], ["0.02", "0.05", "0.1", "0.2"])
right.yaxis.set_minor_formatter("")
left.legend()
chapter.figure(
    fig,
    "theories",
    caption=f"""Percolation theory fits the randomly wired twin, while mean field is first too high and then too low (a). Near the threshold both are much too high for the grown network (b). $N$ = {N:,}.""",
    alt="Left: both sets of points seem to follow the solid curve, and the dashed curve crosses it. "
    "Right: at small p the grown network's points fall well below the solid curve.",
)

# %% tags=["remove-input"]
shortfall = answers.derive(lambda mean: mean["grown"] / mean["twin"])
crossing = smooth_p[np.argmax(answers["mean field"].value < answers["percolation"].value)]
say(rf"""In panel (a) the wiring seems to matter little. At $p={chances[6]}$ the grown network's outbreak is
{shortfall[6].value:.2f} times its twin's. But at $p={chances[0]}$, in panel (b), the ratio is only {shortfall[0].value:.2f}. A weak epidemic depends on the routes
from hub to hub, which the grown network is short of. A strong one reaches the hubs anyway, and gains from their being tied to small nodes. For the twin, though, percolation theory fits every point. Mean field crosses it near $p={crossing:.2f}$, and a test made only there would flatter mean field.""")

# %% [markdown]
# To see why they cross, compare their equations. The first is from Exercise 1.3, where $x$ is the chance that a given edge brings the infection. The second is Chapter 2's equation for the exposure $\alpha$, with $x$ for $\alpha$ and $p$ for the rate.
#
# $$\text{percolation: }x=p\sum_k\frac{kP(k)}{\langle k\rangle}\left[1-(1-x)^{k-1}\right],$$
#
# $$\text{mean field: }x=p\sum_k\frac{kP(k)}{\langle k\rangle}\left[1-e^{-kx}\right].$$
#
# Mean field has $k$ for $k-1$. It lets a case spend an edge on the node that infected it, which overstates the spread. It also has
# $e^{-x}$ for $1-x$, and since $e^{-x}$ is the larger, that lets too many escape. In a weak infection $e^{-x}\approx1-x$, so the first difference wins. In a
# strong one the second does. Neither is a fault if contacts are constantly redrawn, as May and Lloyd's equations assume.
#
# Where they cross depends on the model. In continuous time a rate $\lambda$ crosses a fixed edge only with the chance $\lambda/(1+\lambda)$, which lowers the true curve, and mean field is then too high throughout (Exercise 2.5). Moreno and colleagues' rule of one try per node
# lowers it too (Chapter 3).

# %% [markdown]
# ## Do all degrees run the same risk?
#
# Gallos and Argyrakis say that they do, although they also stress that hubs boost an outbreak. May and Lloyd, and Moreno and
# colleagues, find that risk rises with degree. (So does the speed of infection, which is Barthélemy and colleagues' point.) Gallos and
# Argyrakis do not say how they averaged. Chapter 4's report recovered their picture by averaging over all runs, on networks of exponent 2. One
# formula shows how that average misleads. It is the percolation form of the risk that Chapters 2 and 3 derived, and we try it on the BA degrees.
#
# Let $x$ be the chance that a given edge brings a node the infection in a major outbreak. A node of degree $k$ escapes
# only if all its edges fail, so its risk is $1-(1-x)^k$. Minor outbreaks infect almost nobody, and a run from one random seed is
# major with chance $S$, the share of nodes in the giant cluster. So
#
# $$\text{risk in a major outbreak}=1-(1-x)^k,$$
#
# $$\text{risk over all runs}\approx S\,[1-(1-x)^k].$$
#
# Percolation theory supplies $x$ and $S$. We test it on randomly wired networks, pooling the degrees in bins, and
# counting an outbreak as major if it reaches 1% of the nodes.

# %%
P_HUBS = 0.12
bins = [3, 4, 6, 10, 16, 32, 64, 128, N]
smooth_k = np.geomspace(3, 300, 60)


def risk_by_degree(rng):
    net = twins(rng)["twin"]
    dist = net.degree_distribution
    out = ne.simulate(net, ne.DiscreteSIR(P_HUBS), runs=400, by_degree=True, rng=rng)
    major = out.major(N // 100)

    def per_node(counts):
        """From a count for each of out.degrees to a mean for each bin."""
        # With weights, a histogram adds them up in each bin.
        in_bin, _ = np.histogram(out.degrees, bins, weights=counts)
        nodes, _ = np.histogram(out.degrees, bins, weights=out.nodes_by_degree)
        return in_bin / nodes

    return {
        "k": per_node(out.degrees * out.nodes_by_degree),  # the bin's mean degree
        "all runs": per_node(out.sizes_by_degree.mean(axis=0)),
        "major": per_node(major.sizes_by_degree.mean(axis=0)),
        "theory": percolation.size_by_degree(dist, P_HUBS, smooth_k),
        "S": percolation.final_size(dist, P_HUBS),
    }


risks = ne.sweep(risk_by_degree, networks=NETWORKS, rng=chapter.rng("hubs"))

# %% tags=["hide-input"]
fig, (left, right) = plt.subplots(1, 2, figsize=(8, 3.8), sharex=True)
in_theory, giant, k = risks["theory"].value, risks["S"].value, risks["k"].value
averages = [("major", "major outbreaks", 1, "C0"), ("all runs", "all runs", giant, "C1--")]
for series, (key, name, factor, line) in enumerate(averages):
    points(left, k, risks[key], series, label=name)
    left.plot(smooth_k, factor * in_theory, line, lw=1, label=f"_theory, {name}")
    escapes = risks.derive(lambda mean, key=key: 1 - mean[key])
    seen = escapes.value > 0.01
    points(right, k[seen], escapes[seen], series, label=name)
    right.plot(smooth_k, 1 - factor * in_theory, line, lw=1, label=f"_theory, {name}")
for ax in (left, right):
    ax.set(xscale="log", yscale="log", xlabel="degree $k$ (mean of the bin)")
    ax.xaxis.set_major_formatter("{x:g}")
    ax.set_yticks([0.01, 0.03, 0.1, 0.3, 1], ["1%", "3%", "10%", "30%", "100%"])
left.set(ylabel="risk of infection", title="(a) the infected")
right.set(ylabel="chance of escape", ylim=(0.01, 1.3), title="(b) the uninfected")
left.legend(loc="lower right")
chapter.figure(
    fig,
    "hubs",
    caption=f"""Risk rises with degree in both averages (a). The chance of escape plunges in major outbreaks, where the last bin is off the scale, but hardly falls over all runs (b). Lines are the two formulas; $p={P_HUBS}$ and $N$ = {N:,}.""",
    alt="""Left: two parallel rising curves. Right: one curve plunges as the degree grows, and the other is nearly flat.""",
)

# %% tags=["remove-input"]
in_major = risks.derive(lambda mean: mean["major"][-1] / mean["major"][0])
in_all = risks.derive(lambda mean: mean["all runs"][-1] / mean["all runs"][0])
say(f"""A hub of degree {bins[-2]} or more is {in_major.value:.1f} times as likely to be infected as a node of degree 3 in major outbreaks. Over all runs the ratio is again {in_all.value:.1f}, because $S$ cancels.
**With random wiring, hubs run the greater risk, whichever average we take.**

What the average changes is the look of the *uninfected*. Gallos and Argyrakis found that their degrees keep the original power law, and inferred that all degrees are infected alike. Now the uninfected have the distribution $P(k)$ times the chance of escape.
In a major outbreak that chance plunges with $k$. But over all runs it levels off at $1-S$, here {1 - giant:.0%}, since even the largest hub escapes the runs that die at once. So the power law survives, although the risks are far from equal.
The remedy is their own main result: outbreaks are minor or major, and the two should be reported apart.""")

# %% [markdown]
# ## What has been learned since
#
# The four papers appeared between 2001 and 2004. Their main picture has lasted, and four things have been added to it.
#
# **Theory has caught up with fixed networks.** The edge-based equation of [Volz (2008)](../book/bibliography.md#volz2008) and
# [Miller (2011)](../book/bibliography.md#miller2011) follows a whole epidemic on a randomly wired network, with none of mean field's errors. Message passing
# ([Karrer and Newman 2010](../book/bibliography.md#karrer2010)) does the same node by node, on one given network. Both can fail where people live in small, tight groups, such as the households of
# [Chapter 6](your_network.ipynb).
#
# **SIR and SIS have parted company.** In mean field both have the threshold $1/\kappa$. But [Castellano and Pastor-Satorras (2010)](../book/bibliography.md#castellano2010) found that for SIS, on large enough networks, it is set by the largest hub, which
# its neighbours can reinfect. So it vanishes even above exponent 3 ([Chapter 9](infections_that_stay.ipynb)). SIR, which uses a hub only once, keeps its threshold at those exponents.
#
# **Power laws are disputed, but uneven spreading is real.** [Broido and Clauset (2019)](../book/bibliography.md#broido2019) found social networks to be at best weakly scale-free, and [our school](your_network.ipynb) has no hubs to speak of. Yet from contact tracing for eight
# diseases, [Lloyd-Smith et al. (2005)](../book/bibliography.md#lloydsmith2005) found that infectiousness is often highly skewed between individuals. In their models that makes outbreaks rarer but more explosive. Unequal contact is only one cause of
# such skew ([Chapter 8](real_contacts.ipynb)).
#
# **Contacts can be measured.** The papers had to assume a network. Badges now record one, every 20 seconds, and we can ask [which of its details matter](real_contacts.ipynb). For an illness of several days in our school, the strength of the ties did, and so did the weekends, while the order of meetings within two days did not.
#
# ## Summary
#
# - **At what size?** Moreno and colleagues are right that the SIR threshold of a BA network vanishes in the limit. But it does so only as $1/\ln N$, so May and Lloyd are right that it is still there at any human scale.
# - **In which model?** Mean field suits contacts that are constantly redrawn. For one-step SIR on a large, randomly wired network, percolation theory gives the size of a major outbreak, and mean field errs in both directions. Near the threshold a grown network departs from both.
# - **Averaged over what?** With random wiring, hubs run the greater risk in either average. Runs that die at once can hide it, which may be what misled Gallos and Argyrakis.
#
# All four papers agree that hubs drive an epidemic, and where the wiring is near random this book bears them out. An infection does not meet the average person. It travels along edges, and so it
# meets the well connected first and most often. That lowers the threshold, speeds the early growth ([Chapter 5](barthelemy_2004.ipynb)), and tells us whom to protect ([Chapter 7](immunisation.ipynb)).
#
# ## Further reading
#
# - [Pastor-Satorras et al. (2015)](../book/bibliography.md#pastorsatorras2015) review the field, and
#   [Kiss, Miller and Simon (2017)](../book/bibliography.md#kiss2017) is a textbook to go on to.
# - [Radicchi (2015)](../book/bibliography.md#radicchi2015) tries $1/\Lambda$ on 109 real networks, and finds it worse than the formula from the degrees in over 40% of cases.
#
# ## Exercises

# %% [markdown]
# ### Exercise 10.1: Halve the threshold (quick check)
#
# A BA network with $m=3$ and $10^4$ nodes has $\kappa-1\approx18$. How large must it grow to halve $1/(\kappa-1)$? What if the exponent were 2.5, with
# a largest degree that still grows as $\sqrt N$?

# %% [markdown]
# #### Solution
#
# $\kappa-1$ must double, and each factor of ten adds $2\ln10=4.6$ to it. That takes $18/4.6\approx4$ factors of ten. At exponent 2.5, $\langle k^2\rangle$ grows as
# $\int k^{-1/2}dk\propto\sqrt{k_{\max}}\propto N^{1/4}$, so for large networks a factor of $2^4=16$ in $N$ is enough, every time.
# There the threshold does become very small.

# %%
onward = by_size.at(n=10**4)["kappa"].value - 1
print(f"BA: about 10^{4 + onward / (2 * np.log(10)):.0f} nodes")

# %% [markdown]
# ### Exercise 10.2: Same number, different model (derivation)
#
# On a random network in which every degree is 6, find the SIR threshold by mean field, for one-step SIR, and for continuous-time
# SIR with recovery rate 1. When does the difference stop mattering?

# %% [markdown]
# #### Solution
#
# Mean field gives $1/\kappa$. On a fixed network a case has $\kappa-1$ edges to use, so one-step SIR needs $p>1/(\kappa-1)$. In continuous
# time an edge transmits with chance $\lambda/(1+\lambda)$, and setting that to $1/(\kappa-1)$ gives $\lambda=1/(\kappa-2)$. The three draw together
# as $\kappa$ grows.

# %%
six_each = ne.DegreeDistribution(degrees=[6], probabilities=[1])
print(f"mean field: {mean_field.threshold(six_each):.3f}")
print(f"one step: {percolation.threshold(six_each):.3f}")
print(f"continuous time: {fixed_network.threshold(six_each):.3f}")

# %% [markdown]
# ### Exercise 10.3: Two averages (quick check)
#
# Half of the people have 2 contacts and half have 10, randomly wired. At $p=0.16$, percolation theory gives $x=0.053$. Find each group's chance of escape in a major outbreak, and over all runs from one random seed. Which pair would make you say that degree hardly matters?

# %% [markdown]
# #### Solution
#
# The risks in a major outbreak are $1-(1-x)^k$. Their mean is $S$, and multiplying by it gives those over all runs. The ratio of the risks is the same in both, but over all runs both groups nearly always escape.

# %%
halves = ne.DegreeDistribution(degrees=[2, 10], probabilities=[0.5, 0.5])
risk = percolation.size_by_degree(halves, p=0.16, degrees=[2, 10])
giant = percolation.final_size(halves, p=0.16)
print("escape in a major outbreak:", np.round(1 - risk, 2))
print("escape over all runs:      ", np.round(1 - giant * risk, 2))

# %% [markdown]
# ### Exercise 10.4: More nodes, the same hubs (project)
#
# We said that scarce hubs widen the gap between $\Lambda$ and the measured $1/p_c$. Test that. Repeat the degrees of a 1,000-node BA network many times
# over, wire them at random, and find the peak. Why do you also need a control, in which every degree is 8?

# %% [markdown]
# #### Solution
#
# Copying leaves the degrees as they are, but supplies more hubs of each, and the measured $1/p_c$ climbs towards $\Lambda$. Yet any finite network has such a gap, and only the excess over the control is due to hubs. A growing BA network closes the gap far more slowly, because it keeps making larger hubs, of which there are always few.

# %%
thousand = ne.barabasi_albert(1000, m=M, rng=chapter.rng("thousand"))


def copied(rng, copies):
    ratios = {}
    for name, degrees in {"hubs": thousand.degrees, "control": [8] * 1000}.items():
        net = ne.configuration_model(np.tile(degrees, copies), rng)
        eigenvalue = ne.non_backtracking_eigenvalue(net)
        ratios[name] = 1 / peak(fluctuation(net, rng)) / eigenvalue
    return ratios


copies = [1, 5, 25]
enlarged = ne.sweep(copied, {"copies": copies}, networks=5, rng=chapter.rng("copies"))
table(
    {"Copies": copies, "With hubs": enlarged["hubs"], "Control": enlarged["control"]},
    caption=r"The measured $1/p_c$, as a share of $\Lambda$.",
)

# %% [markdown]
# ### Exercise 10.5: A club that fools the walks (project)
#
# Take an Erdős–Rényi network of 20,000 nodes and mean degree 8, and join 20 of its nodes all to each other. Compare $1/(\kappa-1)$ and $1/\Lambda$ with the measured threshold. Which is the better guide, and why?

# %% [markdown]
# #### Solution
#
# Walks within the club multiply by 18 at each step, for ever, so $\Lambda$ is at least that. But an infection uses up the club's 20 members at once. So $1/\Lambda$ is far too low, and the formula that knows less does better. For SIS the same club would
# hold the infection (Exercise 9.5).

# %%
rng = chapter.rng("club")
graph = ne.erdos_renyi(20_000, mean_degree=8, rng=rng).to_networkx()
graph.add_edges_from(combinations(range(20), 2))
net = ne.Network.from_networkx(graph)
print(f"1/(kappa - 1): {percolation.threshold(net.degree_distribution):.3f}")
print(f"1/Lambda:      {1 / ne.non_backtracking_eigenvalue(net):.3f}")
print(f"measured:      {peak(fluctuation(net, rng)):.3f}")

# %% [markdown]
# ### Exercise 10.6: Counting the routes (project)
#
# Every chain of infection is a *non-backtracking walk*, a route along edges that never turns straight back. Their number grows by the factor $\Lambda$ with each step.
#
# 1. Keep, for each direction of each edge, the number of walks that end with that step, starting from 1. Those that go on from $u$ to $v$ are all that have arrived at $u$, less those that came from $v$.
# 2. Show that the first step multiplies the total by $\kappa-1$.
# 3. Follow 25 steps on a BA network of 200 nodes, and compare the last factor with the library's $\Lambda$.

# %% [markdown]
# #### Solution
#
# A node of degree $k$ receives $k$ walks and sends on $k(k-1)$, so the first factor is $\langle k(k-1)\rangle/\langle k\rangle$. Later factors depend on where those edges lead. In a large, randomly wired network with no degree much above $\sqrt N$, every step is like the first, and $\Lambda=\kappa-1$.


# %%
def walk_growth(net, steps=25):
    """The factor by which non-backtracking walks multiply at the last step."""
    u, v = net.edges.T
    forward = np.ones(net.n_edges)  # from u to v
    backward = np.ones(net.n_edges)
    for _ in range(steps):
        before = forward.sum() + backward.sum()
        # For each node, add up the walks that have just arrived there.
        arrived = np.bincount(v, weights=forward, minlength=net.n_nodes)
        arrived += np.bincount(u, weights=backward, minlength=net.n_nodes)
        forward, backward = arrived[u] - backward, arrived[v] - forward
    return (forward.sum() + backward.sum()) / before


small = ne.barabasi_albert(200, m=M, rng=chapter.rng("small"))
for steps in [1, 2, 5, 25]:
    print(f"step {steps}: {walk_growth(small, steps):.3f}")
print(f"kappa - 1: {small.degree_distribution.kappa - 1:.3f}")
print(f"the library's eigenvalue: {ne.non_backtracking_eigenvalue(small):.3f}")
