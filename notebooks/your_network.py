# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Your own network: is it scale-free, and does it matter?
#
# In October 2009 the children and teachers of a French primary school wore radio badges for two
# days. The badges noted whenever two of them were face to face, close enough to pass on a cough.
# Would this network have looked familiar to the authors of our four papers?
#
# They assume two things: that degrees follow a power law, and that the wiring is otherwise more or
# less random. We shall test both, on the school and on a network of online messages, and ask which
# an epidemic cares about. To put your own network in place of the messages, name its file here.

# %%
PATH = None  # your file, such as "contacts.csv", with a pair of people on each row
OPTIONS = {}  # keywords for ne.read_network, such as {"columns": [1, 2]}
QUICK = False  # True takes fewer samples

# %% tags=["hide-input"]
import warnings

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import powerlaw
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

import netepi_core as ne
from netepi_core.reporting import Chapter, data_file, literal, points, primary_school, say, table
from netepi_core.theory import message_passing, percolation

chapter = Chapter(6, quick=QUICK)

# %% [markdown]
# ## Two real networks
#
# The network of messages is CollegeMsg, which records who wrote to whom in an online community of students
# ([Panzarasa et al. 2009](../book/bibliography.md#panzarasa2009)). Messages carry no disease, but show what
# people do when contact costs almost nothing. If you named a file, here or
# [for all of Chapters 6 to 8](../book/running.md#settings), check that this report has the right columns and
# number of nodes. For help, see [Reading networks](../book/reading.md).

# %%
source = data_file(PATH, OPTIONS)
with warnings.catch_warnings(action="ignore", category=UserWarning):
    as_given = ne.read_network(source.path, **source.network_options)
print(as_given.origin)  # this repeats any warnings
print(f"nodes: {as_given.n_nodes:,}")

# %% [markdown]
# Like the papers, we count every edge alike; Exercise 6.5 gives them weights. In the school we join
# every pair that met at all. Those data are the work of the
# [SocioPatterns collaboration](http://www.sociopatterns.org)
# ([Stehlé et al. 2011](../book/bibliography.md#stehle2011school);
# [Gemmetto et al. 2014](../book/bibliography.md#gemmetto2014)), and are licensed CC BY-NC-SA.

# %%
net = as_given.with_weights(None)
NAME = "CollegeMsg" if source.is_example else "your network"

spells, class_of = primary_school()  # a row for each meeting, and each one's class
school = ne.Network.from_edges(spells[["one", "other"]].drop_duplicates())
real = {NAME: net, "the school": school}

# %% tags=["remove-input"]
if net.n_edges == 0:
    raise ValueError("this network has no edges, so nothing can spread on it")
dists = [each.degree_distribution for each in real.values()]
unevenness = [dist.kappa / dist.mean for dist in dists]
table(
    {
        "Network": real,
        "Nodes": [each.n_nodes for each in real.values()],
        "Mean degree": [f"{dist.mean:.1f}" for dist in dists],
        "Largest degree": [each.degrees.max() for each in real.values()],
        r"$\kappa$": [f"{dist.kappa:.1f}" for dist in dists],
        r"$\kappa/\langle k\rangle$": [f"{ratio:.2f}" for ratio in unevenness],
    },
    caption="The degrees of two real networks.",
)
say(rf"""Recall that $\kappa=\langle k^2\rangle/\langle k\rangle$ is the mean degree at the end of an
edge, and so the degree that an infection meets. In {NAME} that is {unevenness[0]:.1f} times the
degree of the average person. In the school, with hardly any hubs, it is only {unevenness[1] - 1:.0%} more.""")
if net.n_nodes < 100:
    say(f"""**With only {net.n_nodes} nodes, take all that follows as a rough guide.** The theories are
    made for large networks.""")

# %% [markdown]
# ## Is it a power law?
#
# A power law is a straight line on logarithmic axes. But so, over a short enough stretch, is almost
# anything. We need a test, and we take it from
# [Clauset, Shalizi and Newman (2009)](../book/bibliography.md#clauset2009). It has three steps.
#
# **Fit the exponent.** Suppose that the $n$ degrees from $k_{\min}$ upwards, the *tail*, follow a
# power law. For continuous degrees its density is $(\gamma-1)\,k_{\min}^{\gamma-1}\,k^{-\gamma}$.
# The *likelihood* of the data is the product of this over our degrees $k_i$, so its logarithm is
#
# $$\ell=n\ln\frac{\gamma-1}{k_{\min}}-\gamma\sum_i\ln\frac{k_i}{k_{\min}}.$$
#
# The best exponent makes the data most likely. Setting $d\ell/d\gamma=0$ gives
#
# $$\gamma=1+\frac{n}{\sum_i\ln(k_i/k_{\min})}.\tag{6.1}$$
#
# **Find where the tail starts.** Try each $k_{\min}$, and keep the one whose fitted curve strays
# least from the tail's own cumulative distribution.
#
# **Compare with rivals.** Fit another law to the same tail. For each node, take the logarithm of its degree's
# chance under the power law, less that under the rival. The *score* is the mean of these differences, divided by
# its standard error. So above 2 the data favour the power law, and below $-2$ the rival. We try three rivals: the
# exponential $e^{-k/k_0}$, which has no great hubs; the *lognormal*, in which $\ln k$ follows a bell curve; and
# a *truncated* power law, $k^{-\gamma}e^{-k/k_0}$, whose largest hubs are missing.
#
# The `powerlaw` package ([Alstott et al. 2014](../book/bibliography.md#alstott2014)) does all this for
# whole-number degrees. As a *control* we add a Barabási–Albert (BA) network, which we know to be scale-free.

# %%
RIVALS = ["exponential", "lognormal", "truncated_power_law"]


def fit_tail(degrees):
    ranges = {"alpha": [1, 20]}  # its name for gamma; by default it stops at 3
    settings = {"discrete": True, "parameter_ranges": ranges, "verbose": 0}
    scores = []
    with warnings.catch_warnings(action="ignore"):  # of trial fits that fail
        fit = powerlaw.Fit(degrees, **settings)
        for rival in RIVALS:
            test = fit.distribution_compare("power_law", rival, normalized_ratio=True)
            scores.append(test[0])
    return {"start": int(fit.xmin), "exponent": fit.power_law.alpha, "scores": scores}


ba = ne.barabasi_albert(1900, m=7, rng=chapter.rng("control"))
tested = {NAME: net, "the school": school, "a BA network": ba}
tails = {}
for name, each in tested.items():
    if len(np.unique(each.degrees)) >= 10:  # with fewer there is no tail to fit
        tails[name] = fit_tail(each.degrees)


# %% tags=["hide-input"]
def in_tail(name):
    return np.sum(tested[name].degrees >= tails[name]["start"])


fig, axes = plt.subplots(1, 3, figsize=(7.8, 3.1), sharex=True, sharey=True)
for series, (name, each) in enumerate(tested.items()):
    ax, dist = axes[series], each.degree_distribution
    at_least, joined = dist.probabilities[::-1].cumsum()[::-1], dist.degrees > 0
    ax.loglog(
        dist.degrees[joined], at_least[joined], f"C{series}o", ms=4, mew=0, alpha=0.6, label=name
    )
    if name in tails:
        start, exponent = tails[name]["start"], tails[name]["exponent"]
        ends = np.array([start, each.degrees.max()])
        line = in_tail(name) / each.n_nodes * ((ends - 0.5) / (start - 0.5)) ** (1 - exponent)
        ax.plot(ends, [float(f"{y:.2g}") for y in line], "k--", lw=1.5, label=f"fit to {name}")
        ax.axvspan(*ends, color="0.9", lw=0, zorder=0)
        ax.text(0.07, 0.07, rf"$\gamma={exponent:.1f}$", transform=ax.transAxes, fontsize=12)
    ax.set(title=f"({'abc'[series]}) {name}", xlabel="degree $k$")
    ax.xaxis.set_major_formatter("{x:,g}")
axes[0].set(ylabel="share with degree $k$ or more", ylim=(0.4 / max(net.n_nodes, 1900), 1.6))
chapter.figure(
    fig,
    "degrees",
    caption="""The method finds a power law in every tail that it is given (dashed). Compare the widths of the
    tails (shaded). The last few points are noisy, and droop even for the BA network.""",
    alt="""Three cumulative degree distributions on logarithmic axes. The school's falls off a cliff,
    and the BA network's is straight for nearly all its length.""",
)

# %% tags=["remove-input"]
scores = {name: found["scores"] for name, found in tails.items()}
rivals = ["exponential", "lognormal", "truncated law"]
table(
    {"Tail of": tails, "Nodes": map(in_tail, tails)}
    | {
        rival.capitalize(): [
            f"{row[i]:z.1f}".replace("-", "−") if np.isfinite(row[i]) else "–"
            for row in scores.values()
        ]
        for i, rival in enumerate(rivals)
    },
    caption="The power law's score against each rival. Above 2 it wins, and below −2 it loses.",
)


def outcomes(name):
    by_verb = {}
    for rival, score in zip(rivals, scores[name], strict=True):
        verb = "beats" if score > 2 else "loses to" if score < -2 else "draws with"
        by_verb.setdefault(verb, []).append(f"the {rival}")
    return ", and ".join(f"{verb} {' and '.join(names)}" for verb, names in by_verb.items())


say(f"""The school is not scale-free. Its fitted tail is a cliff, which does not span even a factor of two, and there
the power law {outcomes("the school")}.""")
if NAME in tails:
    say(
        f"In {NAME} the power law {outcomes(NAME)}. Its tail holds {in_tail(NAME) / net.n_nodes:.0%} of the nodes, and the control's {in_tail('a BA network') / ba.n_nodes:.0%}."
    )
else:
    say("Your network has fewer than ten different degrees, so it has no tail to fit.")
say("""A draw says little. A short tail gives small scores whatever its law, and even the BA network only draws with the last two rivals, which can imitate a power law as closely as we like. **Such a test can show that a rival fits better, but it cannot prove a power
law.** So the question is still disputed. [Broido and Clauset (2019)](../book/bibliography.md#broido2019) tested
nearly 1,000 networks, and found strongly scale-free ones to be rare.
[Voitalov et al. (2019)](../book/bibliography.md#voitalov2019), with a wider definition, found them not
so rare.""")

# %% [markdown]
# ## Does the name of the law matter?
#
# We use the [primer](primer.ipynb)'s one-step SIR, in which a case
# infects each neighbour with chance $p$ and then recovers. With random wiring its reproduction number
# is $R_0=p(\kappa-1)$, so its threshold is $1/(\kappa-1)$. That formula never asks which law the
# degrees follow.
#
# So let us separate the law from $\kappa$. We take a power law with $\langle k\rangle=4.15$ and $\kappa\approx12.4$, and choose two other laws
# to match both numbers. One has just two kinds of people. The other is lognormal, and matches if $\ln k$ has the variance
# $\sigma^2=\ln(\kappa/\langle k\rangle)$ and the mean $\ln\langle k\rangle-\sigma^2/2$. A fourth network keeps the power law and its
# exponent, but stops at a smaller degree.

# %%
N = chapter.pick(paper=100_000, quick=10_000)
LAWS = ["power law", "lognormal", "two kinds", "power law, cut short"]
chances = np.linspace(0.02, 0.4, 20)


def draw_degrees(law, rng):
    if law == "lognormal":
        return np.round(rng.lognormal(mean=0.875, sigma=1.045, size=N)).astype(int)
    if law == "two kinds":
        return rng.choice([3, 34], size=N, p=[0.963, 0.037])
    k_max = 100 if law == "power law" else 20
    return ne.power_law_degrees(N, exponent=2.5, k_min=2, k_max=k_max, rng=rng)


def with_law(rng, law):
    degrees = draw_degrees(law, rng)
    degrees[0] += degrees.sum() % 2  # ends come in pairs
    wired = ne.configuration_model(degrees, rng)
    largest = ne.percolate(wired, chances, samples=2, rng=rng).largest
    dist = wired.degree_distribution
    return {"size": largest.mean(axis=0) / N, "mean": dist.mean, "kappa": dist.kappa}


laws = ne.sweep(with_law, {"law": LAWS}, networks=5, rng=chapter.rng("laws"))

# %% tags=["hide-input"]
fig, ax = plt.subplots(figsize=(7, 3.9))
for series, law in enumerate(LAWS):
    found = laws.at(law=law)
    label = (
        rf"{law}: $\langle k\rangle={found['mean'].value:.1f}$, $\kappa={found['kappa'].value:.1f}$"
    )
    points(ax, chances, found["size"], series, ls=":", lw=0.8, label=label)
for law, series in [(LAWS[0], 0), (LAWS[3], 3)]:
    threshold = 1 / (laws.at(law=law)["kappa"].value - 1)
    ax.axvline(threshold, ymax=0.2, color=f"C{series}", lw=1, label=f"_threshold, {law}")
    ax.text(threshold, 0.14, r"$1/(\kappa-1)$", color=f"C{series}", ha="center")
ax.set(xlabel="transmission chance $p$", ylabel="share in the largest outbreak", ylim=(-0.015, 0.7))
ax.legend(loc="upper left", fontsize=11)
chapter.figure(
    fig,
    "laws",
    caption=f"""Three laws with one $\\kappa$ leave zero together. Two power laws with one exponent do
    not. The networks have {N:,} nodes, randomly wired.""",
    alt="""Four rising curves. Three start from the same small chance and then fan out. The fourth
    starts at about twice that chance.""",
)

# %% tags=["remove-input"]
spread = np.ptp(laws["size"].value[:3], axis=0).max()
say(rf"""**In a large, randomly wired network, $\kappa$ sets the threshold, whatever the law is called.** (It must be large enough that
$\kappa$ does not hang on one or two hubs.) The exponent alone tells us
little, for cutting the tail at 20 in place of 100 multiplies the threshold by
{(laws["kappa"].value[0] - 1) / (laws["kappa"].value[3] - 1):.1f}.

Beyond the threshold the three matched curves differ, by up to {spread:.0%} of the nodes. So the size needs all the degrees, but the theory can take them just as they were counted.
We need a law only to go beyond the data, to a larger population.""")

# %% [markdown]
# ## Does the wiring matter?
#
# To test the papers' second assumption, take two edges at random, A–B and C–D,
# and turn them into A–D and C–B, unless that would repeat an edge or join a node to itself. All four
# nodes keep their degrees. After many such swaps the wiring is as random as those degrees allow
# ([Maslov and Sneppen 2002](../book/bibliography.md#maslov2002)). We call the result a *rewired twin*.
#
# Here is a village of eight households. Each has five members who all meet, and one edge leads to the
# next house.

# %%
houses = nx.caveman_graph(8, 5)  # eight groups of five: 0 to 4, 5 to 9, ...
houses.add_edges_from((last, (last + 1) % 40) for last in range(4, 40, 5))
village = ne.Network.from_networkx(houses)
village_twin = ne.rewire(village, rng=chapter.rng("village"))

# %% tags=["hide-input"]
house, member = np.divmod(np.arange(40), 5)
places = np.exp(2j * np.pi * house / 8) * (1 - 0.25 * np.exp(2j * np.pi * (member + 0.5) / 5))
titles = ["(a) The village", "(b) A rewired twin"]
fig, axes = plt.subplots(1, 2, figsize=(7, 3.6))
for ax, each, title in zip(axes, [village, village_twin], titles, strict=True):
    ends = places[each.edges.T]
    ax.plot(ends.real, ends.imag, color="0.6", lw=0.7)
    ax.plot(places.real, places.imag, "o", ms=6)
    ax.set_title(title, loc="center")
    ax.set_aspect("equal")
    ax.set_axis_off()
chapter.figure(
    fig,
    "village",
    caption="Each node has the same place, and the same degree, in both networks.",
    alt="Left: eight tight groups of five in a ring. Right: the same nodes, with edges all across the ring.",
)

# %% [markdown]
# No theory that knows only the degrees can tell these two apart. An infection can. In the village most
# edges lead to housemates who have been infected already, while in the twin they lead to new people.
# So a gap between a network and its twins measures the wiring, and a gap between the twins and a
# theory measures the theory.
#
# We try this on our two real networks, and on a town made to resemble the village: 400 households of
# five, and 600 edges between random people. For each we raise $p$ until $R_0=4$, or $p=1$. Here $R_0$ always means the
# $p(\kappa-1)$ that random wiring would give.

# %%
rng = chapter.rng("town")
streets = nx.caveman_graph(400, 5)
streets.add_edges_from(rng.choice(2000, size=2, replace=False) for _ in range(600))
town = ne.Network.from_networkx(streets)
networks = {NAME: net, "the school": school, "the town": town}

effort = chapter.pick(paper=2_000_000, quick=200_000)
SAMPLES = int(np.clip(effort / net.n_edges, 2, 100))  # fewer on a large network


def chance_for(each, r0):
    onward = each.degree_distribution.kappa - 1
    return r0 / onward if onward > r0 else 1.0


def chances_for(each):
    return np.linspace(0.05, 1, 20) * chance_for(each, r0=4)


def against_a_twin(rng, name):
    original = networks[name]
    pair = {"as it is": original, "twins": ne.rewire(original, rng)}
    sizes = {}
    for wiring, each in pair.items():
        clusters = ne.percolate(each, chances_for(original), SAMPLES, rng=rng)
        sizes[wiring] = clusters.largest.mean(axis=0) / each.n_nodes
    return sizes


grid = {"name": list(networks)}
wirings = ne.sweep(against_a_twin, grid, networks=5, rng=chapter.rng("twins"))

# %% tags=["hide-input"]
fig, axes = plt.subplots(1, 3, figsize=(7.8, 3.4), sharey=True)
for ax, letter, (name, each) in zip(axes, "abc", networks.items(), strict=True):
    p, found = chances_for(each), wirings.at(name=name)
    fine = np.linspace(0, p[-1], 100)
    theory = percolation.final_size(each.degree_distribution, fine)
    points(ax, p, found["as it is"], 0, ms=3.5, zorder=3, label="as it is")
    points(ax, p, found["twins"], 1, ms=6, mfc="none", label="rewired twins")
    ax.plot(fine, theory, "k", lw=1, label="theory, from the degrees")
    ax.set(title=f"({letter}) {name}", xlabel="transmission chance $p$")
axes[0].set_ylabel("share in the largest outbreak")
fig.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=3, fontsize=11)
chapter.figure(
    fig,
    "wiring",
    caption="""Where a dot leaves its square, the wiring matters. The theory is percolation
    (Exercise 1.3), which is exact for a large network with random wiring.""",
    alt="""Three rising curves of outbreak size. In the school, network and twins coincide. In the town
    the twins follow the theory, and the town itself rises much later.""",
)


# %% tags=["remove-input"]
def widest_gap(name):
    found = wirings.at(name=name)
    gaps = found["as it is"].value - found["twins"].value
    at = np.argmax(abs(gaps))
    return gaps[at], chances_for(networks[name])[at]


gap, where = widest_gap(NAME)
if abs(gap) < 0.05:
    ours = f"""In {NAME} the wiring changes the outbreak by at most {abs(gap):.0%} of the nodes, so the
    degrees tell most of the story."""
else:
    ours = f"""In {NAME} the wiring matters: at $p={where:.2g}$ it makes the outbreak
    {"larger" if gap > 0 else "smaller"} by {abs(gap):.0%} of the nodes."""
say(f"""The town's outbreak is smaller than its twins' by up to {-widest_gap("the town")[0]:.0%} of the people,
and the theory fits only the twins. {ours}""")
ends = [(class_of[a], class_of[b]) for a, b in school.labels[school.edges]]
ways_out = [end for pair in ends if pair[0] != pair[1] for end in pair if end != "Teachers"]
leave_class = len(ways_out) / len(set(ways_out))
leave_house = 2 * np.sum(town.edges[:, 0] // 5 != town.edges[:, 1] // 5) / 400
say(f"""The school is the surprise. It is divided into classes, much as the town is into households, yet it
is within {abs(widest_gap("the school")[0]):.0%} of its twins. (Both leave the theory near the threshold,
because so small a network rounds off the corner.) What counts is how many ways lead out of a tight group. Only
{leave_house:.0f} edges leave the average house, while {leave_class:,.0f} leave the average class.
We have counted a passing word as much as a shared desk, though. [Chapter 8](real_contacts.ipynb) does not.""")

# %% [markdown]
# ## Each node's risk
#
# The degrees can give the size of an outbreak. Do they also tell us who is caught? In Exercise 1.3 every edge brings the
# infection with the same chance $x$, so a node of degree $k$ has the *risk* $1-(1-x)^k$ in a major outbreak. Yet three contacts with hubs are surely worse than three with hermits.
# *Message passing* keeps the real wiring, and still needs no simulation
# ([Karrer, Newman and Zdeborová 2014](../book/bibliography.md#karrer2014)).
#
# Give each edge its own $x$ in each direction, called a *message*. Thus $x_{j\to i}$ is the chance that the outbreak
# can reach $i$ by way of its neighbour $j$. For that, $j$ must be reached from some neighbour $h$ other
# than $i$, and must then transmit. If the routes into $j$ are independent, the chance that they all fail
# is a product, and so
#
# $$x_{j\to i}=p\,\Big[1-\prod_{h\ne i}(1-x_{h\to j})\Big].\tag{6.2}$$
#
# A node escapes only if all the routes into it fail, so its risk is
#
# $$r_i=1-\prod_j(1-x_{j\to i}).\tag{6.3}$$
#
# To solve Eq. 6.2, start every message at its largest possible value, $p$, and apply the equation until
# nothing changes. We try it on the village's twin.


# %%
def pass_messages(graph, p, rounds=100):
    x = {}
    for i, j in graph.edges:
        x[i, j] = x[j, i] = p
    for _ in range(rounds):
        for j, i in x:
            all_fail = np.prod([1 - x[h, j] for h in graph[j] if h != i])
            x[j, i] = p * (1 - all_fail)
    risks = []
    for i in graph:
        risks.append(1 - np.prod([1 - x[j, i] for j in graph[i]]))
    return risks


by_hand = pass_messages(village_twin.to_networkx(), p=0.5)
print("by hand:", np.round(by_hand[:5], 3))
print("library:", np.round(message_passing.risk(village_twin, p=0.5)[:5], 3))

# %% [markdown]
# To test the risks, we toss the coins of all the edges many times, and count how often each node falls in the largest cluster.


# %%
def simulated_risk(each, p, rng):
    n, tosses = each.n_nodes, 20 * SAMPLES
    times_caught = np.zeros(n)
    for _ in range(tosses):
        one, other = each.edges[rng.random(each.n_edges) < p].T  # the edges kept
        # SciPy finds the clusters, from a matrix with a 1 for each of those edges.
        kept = coo_array((np.ones(len(one)), (one, other)), shape=(n, n))
        _, cluster_of_node = connected_components(kept, directed=False)
        largest = np.bincount(cluster_of_node).argmax()  # the commonest number
        times_caught += cluster_of_node == largest
    return times_caught / tosses


risks = {}
for name, each in networks.items():
    dist = each.degree_distribution
    p = chance_for(each, r0=2)
    risks[name] = {
        "simulated": simulated_risk(each, p, chapter.rng(f"risk in {name}")),
        "degree alone": percolation.size_by_degree(dist, p, each.degrees),
        "message passing": message_passing.risk(each, p),
    }

# %% tags=["hide-input"]
panels = [(NAME, "degree alone"), (NAME, "message passing"), ("the town", "message passing")]
fig, axes = plt.subplots(1, 3, figsize=(7.8, 3.4), sharey=True)
for ax, letter, (name, theory) in zip(axes, "abc", panels, strict=True):
    found = risks[name]
    shown = chapter.rng("shown").permutation(len(found["simulated"]))[:600]
    colour = "C0" if name == NAME else "C2"
    predicted = np.round(found[theory][shown], 3)
    ax.plot(predicted, found["simulated"][shown], f"{colour}o", ms=2.5, alpha=0.5, label="nodes")
    ax.plot([0, 1], [0, 1], "k", lw=0.7, label="agreement")
    ax.set(title=f"({letter}) {name},\nby {theory}", xlabel="predicted risk", xticks=[0, 0.5, 1])
axes[0].set_ylabel("simulated risk")
chapter.figure(
    fig,
    "risk",
    caption="""A perfect theory would put every node on the line. Each panel has up to 600 nodes, at $R_0=2$.""",
    alt="""Three scatter plots of simulated against predicted risk. In the town the dots lie far below
    the line of agreement.""",
)


def typical_miss(name, theory):
    return np.sqrt(np.mean((risks[name][theory] - risks[name]["simulated"]) ** 2))


def noise(name):
    risk = risks[name]["simulated"]
    return np.sqrt(np.mean(risk * (1 - risk)) / (20 * SAMPLES))


table(
    {"Network": networks}
    | {
        theory.capitalize(): [f"{typical_miss(name, theory):.3f}" for name in networks]
        for theory in ["degree alone", "message passing"]
    }
    | {"Noise of the simulation": [f"{noise(name):.3f}" for name in networks]},
    caption="How far each theory misses a node's risk, as a root mean square over the nodes.",
)

# %% tags=["remove-input"]
found = risks[NAME]
if typical_miss(NAME, "message passing") < noise(NAME) + 0.02:
    odd = np.argmax(np.round(abs(found["message passing"] - found["degree alone"]), 6))
    ours = f"""In {NAME} message passing can stand in for the simulation. The two theories differ most
    over node {literal(net.labels[odd])}. Its degree of {net.degrees[odd]:,} suggests a risk of
    {found["degree alone"][odd]:.0%}, but Eq. 6.3 gives {found["message passing"][odd]:.0%}, and the
    simulation {found["simulated"][odd]:.0%}."""
else:
    ours = f"""In {NAME} message passing gives a mean risk of {found["message passing"].mean():.0%}, and the
    simulation {found["simulated"].mean():.0%}. Node by node it misses by more than the noise, so
    simulate. The usual causes are short loops, a small network, or one whose parts are joined weakly or not at all."""
say(ours)
say(f"""In the town Eq. 6.3 fails, with a mean risk of {risks["the town"]["message passing"].mean():.0%} against the
true {risks["the town"]["simulated"].mean():.0%}. We assumed that the routes into a node are independent. But suppose that Di's housemates Bo and Cy can be reached only
through Ann. Then both routes fail whenever Ann escapes, and Eq. 6.3 has counted her twice. Worse, a message can
go round the triangle Ann–Bo–Cy for ever, as though the house could keep an outbreak of its own.
**Message passing overstates a major outbreak where tight groups have few ways in and out.**""")

# %% [markdown]
# ### A threshold from the wiring
#
# While the messages are small, the bracket in Eq. 6.2 is just their sum, and $x_{j\to i}\approx p\sum_{h\ne i}x_{h\to j}$. So each round multiplies the list of messages by $p$, and by a matrix of 0s and 1s. Soon that matrix's largest
# eigenvalue $\Lambda$ takes over, and the factor is $p\Lambda$. If every degree is 3, for instance, each sum has two terms, and $\Lambda=2$. This is the *non-backtracking eigenvalue* of Exercise 3.3.
# Messages die away if $p\Lambda<1$, so $\Lambda$ takes the place of $\kappa-1$. Since counting a route twice can only overstate the spread, the true threshold is at least $1/\Lambda$.

# %%
for name, each in networks.items():
    onward = each.degree_distribution.kappa - 1
    eigenvalue = ne.non_backtracking_eigenvalue(each)
    print(f"{name}: kappa - 1 = {onward:.1f}, Lambda = {eigenvalue:.1f}")

# %% tags=["remove-input"]
say(rf"""Neither number sees the town's households: $1/\Lambda$ is {1 / ne.non_backtracking_eigenvalue(town):.2f}, but Figure 6.4c's threshold is near 0.4.
[Chapter 10](disagreements.ipynb) asks why large hubs can put $\Lambda$ below $\kappa-1$.""")

# %% [markdown]
# ## Summary
#
# - Neither the school nor CollegeMsg is well described as scale-free. A fit always returns an exponent, so compare it with rivals and with a control.
# - In a large, randomly wired network the threshold depends on the degrees only through $\kappa$. The final size needs
#   all the degrees, but no law for them.
# - With equal edges, the degrees alone gave the size of an outbreak on both real networks. They do not where tight groups have few ways out, and a rewired twin tells which case you are in.
# - Message passing gives each node's risk from the real wiring. The same groups make it too high, so check it against simulation.
#
# The [next chapter](immunisation.ipynb) asks whom to protect.
#
# ## Further reading
#
# - [Clauset, Shalizi and Newman (2009)](../book/bibliography.md#clauset2009) also test whether a power law
#   fits at all, which our comparison of rivals does not.
# - [Karrer and Newman (2010)](../book/bibliography.md#karrer2010) pass messages in continuous time, and
#   prove that they bound the size of an outbreak on networks with loops.
# - [Newman (2002)](../book/bibliography.md#newman2002mixing) studies another departure from random
#   wiring, *assortativity*, in which hubs prefer hubs. That can lower the threshold, where households raise it.
#
# ## Exercises

# %% [markdown]
# ### Exercise 6.1: An exponent by hand (quick check)
#
# Apply Eq. 6.1 to the degrees of 20 or more in the network `ba`. A whole number stands for all that would round
# to it, so take $k_{\min}=19.5$. BA networks have the exponent 3. How near do you get?

# %% [markdown]
# #### Solution
#
# The logarithm $u=\ln(k/k_{\min})$ has a density proportional to $e^{-(\gamma-1)u}$, whose standard deviation equals its mean. The average of $u$ thus has the relative error
# $1/\sqrt n$, and so does its inverse, $\gamma-1$. Expect a little under 3, because the BA degrees reach their final slope only at large $k$.

# %%
tail = ba.degrees[ba.degrees >= 20]
exponent = 1 + len(tail) / np.sum(np.log(tail / 19.5))
print(f"{exponent:.2f} ± {(exponent - 1) / np.sqrt(len(tail)):.2f}")

# %% [markdown]
# ### Exercise 6.2: Counting triangles (derivation)
#
# Call a node with two of its neighbours a *wedge*. The *clustering coefficient* $C$ is the share of wedges
# in which the two neighbours are joined. Find it for the village by hand. Then compute it for the school and
# the town with `nx.transitivity`. Does a large $C$ tell you that the wiring matters?

# %% [markdown]
# #### Solution
#
# In each household three members have degree 4, and so 6 wedges each. The other two have degree 5, and 10
# each. That makes 38. A wedge is closed only if it lies within the house, as 6 do for each of the 5 members,
# so $C=30/38$. The school has many triangles too, yet its wiring hardly mattered. The school is so dense that its
# twin has nearly as many, so $C$ means little until it is set beside the twin's.

# %%
for name, each in {"village": village, "school": school, "town": town}.items():
    twin = ne.rewire(each, chapter.rng(f"triangles in the {name}"))
    print(f"{name}: C = {nx.transitivity(each.to_networkx()):.3f}")
    print(f"  its twin: {nx.transitivity(twin.to_networkx()):.3f}")

# %% [markdown]
# ### Exercise 6.3: Messages on a ring (derivation)
#
# Solve Eqs. 6.2 and 6.3 when every degree is 4, at $p=1/2$. Then take a long ring in which each node is
# joined to the two nearest on either side. What is the true risk there?

# %% [markdown]
# #### Solution
#
# All messages are equal, so $x=\frac12[1-(1-x)^3]$. With $u=1-x$ that is $u^3-2u+1=0$, or
# $(u-1)(u^2+u-1)=0$. The root with an outbreak is $u=0.618$, and the risk is $1-u^4=0.854$, however the
# nodes are wired. But just three edges cross any point of the ring, and all three fail with chance $1/8$. So
# an infection soon meets a gap on each side, and on a long ring the true risk tends to 0.

# %%
ring = ne.watts_strogatz(2000, k=4, p=0)
print(f"message passing: {message_passing.risk(ring, p=0.5).mean():.3f}")
print(f"simulated: {simulated_risk(ring, 0.5, chapter.rng('ring')).mean():.3f}")

# %% [markdown]
# ### Exercise 6.4: Missing data (project)
#
# A survey misses people. Remove a random half of the nodes of `net`, and see what happens to $\kappa-1$.
# Does the error make the network look safer, or less safe?

# %% [markdown]
# #### Solution
#
# Write $\kappa-1=\langle k(k-1)\rangle/\langle k\rangle$. Each of a node's edges survives with chance one
# half, and each pair of them with chance one quarter. So in a large network $\kappa-1$ halves, and the
# threshold appears twice as high as it is. The network looks safer.


# %%
def survey(rng):
    missed = rng.choice(net.labels, net.n_nodes // 2, replace=False)
    seen = net.without(missed).degree_distribution
    return {"onward": max(seen.kappa - 1, 0)}


surveys = ne.sweep(survey, networks=20, rng=chapter.rng("survey"))
onward = net.degree_distribution.kappa - 1
print(f"kappa - 1 is {onward:.3g}, and appears to be {surveys['onward']}")

# %% [markdown]
# ### Exercise 6.5: Strong and weak contacts (project)
#
# An edge of *weight* $w$ stands for $w$ units of contact, and transmits with chance $1-(1-p)^w$. Weight the
# school's edges by their time in contact, scaled to a mean of 1 so that the total is unchanged. Compare the
# largest outbreak with that for equal weights, and for the same weights dealt out at random. If your file was
# read with weights, as by `{"weight": "minutes"}`, use it instead.

# %% [markdown]
# #### Solution
#
# `percolate` uses a network's weights without being asked. Going from equal weights to dealt ones shows
# the effect of unevenness alone. A person can be infected only once, so heavy edges gain less than light
# ones lose. Going on to the real weights shows the effect of where the heavy edges lie.

# %%
weighted = as_given
if weighted.weights is None:
    weighted = ne.Contacts.from_spells(spells).aggregate()  # weights: time in contact
w = weighted.weights / weighted.weights.mean()
trial_p = [chance_for(weighted, r0) for r0 in (1.5, 2, 4)]


def shared_out(rng):
    sizes = {}
    for name, weights in {"equal": 1, "dealt": rng.permutation(w), "real": w}.items():
        clusters = ne.percolate(weighted.with_weights(weights), trial_p, SAMPLES, rng)
        sizes[name] = clusters.largest.mean(axis=0) / weighted.n_nodes
    return sizes


sizes = ne.sweep(shared_out, networks=10, rng=chapter.rng("weights"))
table(
    {"$p$": trial_p} | {f"{name} weights": sizes[name] for name in sizes},
    caption=f"The largest outbreak, as a share of {weighted.n_nodes:,} nodes.",
)
