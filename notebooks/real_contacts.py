# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Real contacts: which details change the answer?
#
# A child comes to school with influenza. She spends half an hour face to face with her best friend, and seconds with dozens of
# others. She plays in the yard, goes home at night, and is ill for some days. Our four papers leave all of that out.
#
# Every model must leave things out, so the useful question is what each omission costs. We shall build a detailed
# model of an outbreak in the school of [Chapter 6](your_network.ipynb), take its details away one at a time, and
# measure what changes. Then we ask it a head teacher's question: should I close the class?
#
# To use a record of your own, name a file with two people and a time on each row. Our remarks on the school's
# results are then left out.

# %%
PATH = None  # your file, such as "contacts.csv"
OPTIONS = {}  # keywords for ne.read_contacts, such as {"time": "start", "end": "end"}
DAY = None  # a day in your file's unit of time, such as 86_400 or 1; None guesses
QUICK = False  # True takes fewer samples

# %% tags=["hide-input"]
import warnings
from itertools import permutations

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
from scipy import stats

import netepi_core as ne
from netepi_core.reporting import (
    Chapter,
    data_file,
    literal,
    points,
    primary_school,
    say,
    table,
)

chapter = Chapter(8, quick=QUICK)

# %% [markdown]
# ## A small case
#
# A list of who met whom, and when, is a *record*, or *temporal network*. Here are two records of four people. In the
# first, Ann spends day 1 with Bo, Bo spends day 2 with Cy, and Cy day 3 with Di. The second has the same meetings in the
# opposite order. Each meeting is a *spell*, with a start and an end. Ann is the first case, and nobody recovers.

# %%
forwards = [(0, 1, "Ann", "Bo"), (1, 2, "Bo", "Cy"), (2, 3, "Cy", "Di")]
backwards = [(0, 1, "Cy", "Di"), (1, 2, "Bo", "Cy"), (2, 3, "Ann", "Bo")]

# %% tags=["hide-input"]
names = ["Ann", "Bo", "Cy", "Di"]
orders = {
    "(a) Forwards": (forwards, {"Ann": 0, "Bo": 0, "Cy": 1, "Di": 2}),
    "(b) Backwards": (backwards, {"Ann": 0, "Bo": 2}),
}
fig, axes = plt.subplots(1, 2, figsize=(7, 2.6), sharey=True)
for ax, (title, (meetings, reached)) in zip(axes, orders.items(), strict=True):
    for start, end, *pair in meetings:
        ax.fill_between([start, end], *map(names.index, pair), color="0.85", label=f"_day {end}")
    for row, name in enumerate(names):
        ax.plot([0, 3], [row, row], color="0.5", lw=1, label=f"_{name}")
        if name in reached:
            style = {"lw": 5, "solid_capstyle": "butt", "label": f"_{name} reached"}
            ax.plot([reached[name], 3], [row, row], "C1", **style)
    ax.set(title=title, xlabel="time, in days", xticks=range(4), ylim=(3.4, -0.4))
    ax.set_yticks(range(4), names)
chapter.figure(
    fig,
    "small-case",
    caption="""Two records with the same network. A grey block is a spell of contact. A person's line is thick from
    the moment at which an infection from Ann could first reach them.""",
    alt="""Two timelines of four people. On the left infection steps down from Ann to all three others.
    On the right it reaches only Bo, on the last day.""",
)

# %% [markdown]
# Forget the days, and both records give the same chain, Ann–Bo–Cy–Di. Yet in the second Ann cannot infect Cy,
# because Bo meets Cy before he meets Ann. Infection needs a *time-respecting path*: a chain of contacts, each
# later than the one before.
#
# During a spell a case transmits at the rate $\beta$, so a spell of length $d$ transmits with chance $1-e^{-\beta d}$.
# Take $\beta=\ln2$ a day, which makes that $\tfrac12$. Forwards, Bo is infected with chance $\tfrac12$, Cy with
# $\tfrac14$ and Di with $\tfrac18$, so the mean outbreak, with Ann, is 1.875. Backwards it is only 1.5.

# %%
half = ne.SI(rate=np.log(2))
rng = chapter.rng("small case")
for name, meetings in {"forwards": forwards, "backwards": backwards}.items():
    four = ne.Contacts.from_spells(meetings)
    out = ne.simulate(four, half, runs=20_000, initial=["Ann"], rng=rng)
    print(f"{name}: mean size {ne.estimate(out.sizes)}")

# %% [markdown]
# ## Two days at school
#
# The school has 232 children in ten classes, and ten teachers. Their badges noted every 20 seconds who was face to face with whom
# ([Stehlé et al. 2011](../book/bibliography.md#stehle2011school); [Gemmetto et al. 2014](../book/bibliography.md#gemmetto2014)).
# The data are the [SocioPatterns collaboration](http://www.sociopatterns.org)'s, under the licence CC BY-NC-SA.

# %%
spells, class_of = primary_school()
record = ne.Contacts.from_spells(spells).in_units(86_400)  # from seconds to days


# %% tags=["remove-input"]
def read_record(source):
    """The contacts in the file, or a ValueError that says why they cannot be studied."""
    with warnings.catch_warnings(action="ignore", category=UserWarning):  # origin repeats them
        contacts = ne.read_contacts(source.path, **source.contact_options)
    if contacts.span == 0:
        raise ValueError("all the contacts share one time")
    # A column of weights, such as "minutes", can pass for a column of times.
    report = dict(contacts.origin.details)
    is_named = {"time", "end"} & set(source.contact_options)
    if not is_named and "dates" not in report.get("times", ""):
        if report["time"] == f"column {source.network_options.get('weight')!r}":
            raise ValueError(f"the only likely times are in {report['time']}, which holds weights")
        if len(np.unique(contacts.pairs, axis=0)) == contacts.n_contacts:
            raise ValueError(f"no pair meets twice, so {report['time']} may hold weights")
    return contacts


def in_days(contacts):
    if DAY is not None:
        return contacts.in_units(DAY)
    if 1e8 < contacts.times[0] < 1e10:  # as dates are
        say("We take your times for seconds since 1970. If they are not, set `DAY`.")
        return contacts.in_units(86_400)
    say("""**We do not know your unit of time, so we let the record last two days, like the school's.** Set `DAY` to give it
    its true length.""")
    return contacts.in_units(contacts.span / 2)


def find_groups(contacts):
    graph = contacts.aggregate().to_networkx()
    groups = nx.community.louvain_communities(nx.convert_node_labels_to_integers(graph), seed=0)
    return {contacts.labels[i]: f"{n + 1}" for n, group in enumerate(groups) for i in group}


source, is_school = data_file(PATH, OPTIONS), True
if not source.is_example:
    try:
        contacts = read_record(source)
    except ValueError as reason:
        say(f"""**This chapter cannot use {literal(source.path.name)}, so all that follows is about the school.** It needs a
        list of contacts with their times, and the attempt to read one ended with: “{literal(reason)}”. If your file does have
        times, name their column in the options, as in `{{"time": "date"}}`. If it has none, Chapters 6 and 7 can still use it.""")
    else:
        print(contacts.origin)
        # The origin and a remark under the brief illnesses say these once, and not for each run.
        warnings.filterwarnings("ignore", "a case is over|contacts of duration|a list of spells")
        record, is_school = in_days(contacts), False
        class_of = find_groups(record)
        say(f"""**From here on the record is yours**, with {record.n_contacts:,} contacts among {record.n_nodes:,} people. In place of
        classes we use the {len(set(class_of.values())):,} groups that NetworkX's `louvain_communities` finds. To use your own, set `class_of`
        to a dictionary from each person to a group.""")

# %% tags=["hide-input"]
group, group_names = pd.factorize(
    pd.Series([class_of[person] for person in record.labels]), sort=True
)
one, other = record.pairs.T
is_within = group[one] == group[other]
hours = 24 * (record.times - (np.floor(record.times[0]) if is_school else record.times[0]))
bins = np.arange(8, 42, 0.25) if is_school else np.linspace(0, 24 * record.span, 100)

fig, (left, right) = plt.subplots(1, 2, figsize=(7.8, 3.4), width_ratios=[1.6, 1])
for kept, name, colour in [
    (np.ones_like(is_within), "between classes", "C1"),
    (is_within, "within a class", "C0"),
]:
    time_in_bin, _ = np.histogram(hours[kept] + 1e-6, bins, weights=24 * record.durations[kept])
    left.stairs(time_in_bin / np.diff(bins), bins, fill=True, color=colour, label=name)
left.set(title="(a) When", ylabel="pairs in contact", xlabel="hours")
left.legend(loc="upper center")
place = np.argsort(np.argsort(group, kind="stable")) * min(len(group), 250) // len(group)
shared = np.zeros((place.max() + 1,) * 2)
np.add.at(shared, (place[one], place[other]), record.durations)
shared += shared.T
right.imshow(
    np.log10(1 + shared / shared[shared > 0].min()), cmap="Greys", interpolation="antialiased"
)
right.set_title("(b) Who with whom")
right.set_axis_off()
if is_school:
    left.set_xticks([9, 13, 17, 33, 37, 41], ["9", "13", "17"] * 2)
    left.set_xlabel("hour of the day, on Thursday and Friday")
    for index, name in enumerate(group_names):
        right.text(-4, place[group == index].mean(), name, ha="right", va="center", fontsize=9)
chapter.figure(
    fig,
    "record",
    caption="""The record. Panel (b) has a row and a column for each person, in order of class, and is darker the longer a pair
    spent together.""",
    alt="""Left: two days of contact with an empty night between, and peaks of contact between classes. Right: a matrix with dark
    blocks along its diagonal.""",
)

# %% tags=["remove-input"]
if is_school:
    _, pair = np.unique(record.pairs, axis=0, return_inverse=True)
    per_pair = np.sort(np.bincount(pair, record.durations))
    say(f"""The classes mix in the breaks and around midday, and at night nobody meets. Only {np.mean(np.bincount(pair, is_within) > 0):.0%} of the pairs who met lie within a class, but they hold
    {np.average(is_within, weights=record.durations):.0%} of all the time in contact. The pairs are very unequal: the closest tenth
    of them hold {per_pair[-len(per_pair) // 10 :].sum() / per_pair.sum():.0%} of it.""")

# %% [markdown]
# An epidemic takes weeks, so we play the record again and again, for a term of 60 days. That keeps the lessons, breaks and nights. It leaves
# out homes, any change of friends, and for now the weekends.

# %%
N = record.n_nodes
CYCLE = np.ceil(round(record.span, 6))  # whole days, so that nights keep their length
REPEATS = int(np.ceil(60 / CYCLE))
REPEATS = min(REPEATS, 1 + 3_000_000 // record.n_contacts)  # to fit in memory
term = record.repeated(REPEATS, period=CYCLE)
print(f"{term.n_contacts:,} meetings over {REPEATS * CYCLE:.0f} days")

# %% [markdown]
# ## An illness like influenza
#
# Volunteers who were given influenza began to shed the virus within a day, and went on for about five
# ([Carrat et al. 2008](../book/bibliography.md#carrat2008)). We choose a *latent period* of one day on average, in which a person is *exposed*, or infected but
# not yet infectious, and then an *infectious period* of four. This model is called SEIR.
#
# Both periods vary from case to case. Constant rates would make them exponential, so that the likeliest moment to recover is the first.
# Think instead of an illness as $a$ stages in a row, each an exponential wait. Their sum has the *gamma distribution* of *shape* $a$,
# and its standard deviation is the mean over $\sqrt a$. Thus $a=1$ is exponential, and $a=\infty$ is a fixed period. We take $a=4$.
#
# Last, we need $\beta$. If no contact were wasted on someone already infected, an average case would infect
#
# $$\beta\times\text{time in contact per day}\times\text{days infectious}$$
#
# others. We call that the *strength* of the illness, and choose it to be 3.

# %%
daily_contact = 2 * record.durations.sum() / (N * CYCLE)  # two people share a spell
print(f"an average person has {24 * 60 * daily_contact:.0f} minutes of contact a day")


def illness(latent=1, infectious=4, shape=4, strength=3):
    return ne.SEIR(
        rate=strength / (daily_contact * infectious),
        onset_rate=1 / latent,  # "onset" is the end of the latent period
        recovery_rate=1 / infectious,
        onset_shape=4,
        shape=shape,
    )


# %% [markdown]
# We start each run from one random person, newly exposed on the first morning. As the primer warned, an outbreak either dies early or takes off, so we
# measure two things: the *chance* that it is major, which we take to mean a tenth of the people, and its *size* when it is. The *mean* over all runs is nearly their product.

# %%
RUNS = chapter.pick(paper=2500, quick=200)


def outcome(where, model, name, **start):
    out = ne.simulate(where, model, RUNS, rng=chapter.rng(name), **start)
    is_major = out.sizes > max(N / 10, 1)
    major = out.sizes[is_major] / N
    return {
        "chance": ne.estimate(is_major),
        "size": ne.estimate(major) if len(major) > 1 else None,
        "mean": ne.estimate(out.sizes / N),  # over all runs
        "unfinished": out.unfinished.mean(),  # still going when the term ends
    }


full = outcome(term, illness(), "full model")
print(f"chance {full['chance']}, size {full['size']}, mean {full['mean']}")

# %% tags=["remove-input"]
if full["unfinished"] > 0.05:
    say(f"""**{full["unfinished"]:.0%} of the runs were still going when the record ended**, so its sizes are only the sizes so far. A permanent network has
    no such end.""")
present = len(np.unique(record.pairs[record.times < record.times[0] + 5])) / N
if present < 0.8:
    say(f"""**Only {present:.0%} of your people have a contact in the first five days.** The rest, as first cases, mostly recover before they arrive. That lowers
    the record's chance beside a permanent network's, whatever the order of the later contacts. Cut the record to a busy stretch with `between`, or raise `DAY`.""")
if N < 50:
    say(
        "**This is a very small record.** With so few people there is no clear line between a small outbreak and an epidemic."
    )

# %% [markdown]
# ## Details of the illness
#
# This is our full model. Now we change one thing at a time. As a *control* we also change nothing but the random numbers, which shows how large a difference
# luck alone can make.

# %%
illnesses = {
    "control: no change": illness(),
    "almost no latent period": illness(latent=0.001),
    "latent for two days": illness(latent=2),
    "fixed infectious period": illness(shape=np.inf),
    "exponential period": illness(shape=1),
}
by_illness = {name: outcome(term, model, name) for name, model in illnesses.items()}


# %% tags=["hide-input"]
def draw_changes(results):
    """A row for each result, with its chance and size beside the full model's."""
    fig, axes = plt.subplots(
        1, 2, figsize=(7.6, 1.2 + 0.42 * len(results)), sharex=True, sharey=True
    )
    for series, (what, title) in enumerate([("chance", "(a) Chance"), ("size", "(b) Size")]):
        ax = axes[series]
        if full[what] is not None:
            ax.axvline(full[what].value, color="0.5", lw=1, label=f"_full model, {what}")
        for row, (name, found) in enumerate(results.items()):
            if found[what] is not None:
                value, style = found[what].value, f"C{series}{'os'[series]}"
                ax.errorbar(value, row, xerr=found[what].error, fmt=style, ms=7, label=f"_{name}")
                is_lower = full[what] is not None and value < full[what].value - 0.01
                side, offset = ("right", -9) if is_lower else ("left", 9)
                beside = {"textcoords": "offset points", "ha": side, "va": "center"}
                ax.annotate(f"{value:.0%}", (value, row), (offset, 0), fontsize=11, **beside)
        ax.set(title=title, xlabel=["share of runs", "share of people"][series])
        ax.xaxis.set_major_formatter("{x:.0%}")
    axes[0].set_yticks(range(len(results)), results, fontsize=11)
    axes[0].set_ylim(len(results) - 0.5, -0.5)
    axes[0].margins(x=0.2)
    if is_school:
        axes[0].set_xlim(0.45, 1.05)
    return fig


def change(found, what):
    """From the full model, in percentage points."""
    return 100 * (found[what].value - full[what].value)


def list_changes(results):
    for what in ["chance", "size"]:
        clear = [
            f"{name} ({change(found, what):+.0f})"
            for name, found in results.items()
            if found[what] is not None
            and full[what] is not None
            and abs(change(found, what)) > max(2, 300 * (found[what] - full[what]).error)
        ]
        say(
            f"Changes in the {what} of over two points and three standard errors: {'; '.join(clear) or 'none'}."
        )


chapter.figure(
    draw_changes(by_illness),
    "illness",
    caption="""What the details of the illness do to a major outbreak. The upright lines are the full model. Most error bars are smaller than
    their points.""",
    alt="""A chart of five variants. The chance moves far for a fixed or an exponential period, and the size moves little for any.""",
)

# %% tags=["remove-input"]
if is_school:
    fixed, exponential = by_illness["fixed infectious period"], by_illness["exponential period"]
    say(f"""For so long an illness the latent period hardly matters. It changes when a case is infectious, but the same friends will still be there. The variability of the
    infectious period matters a great deal. From a fixed period to an exponential one of the same mean, the chance falls from
    {fixed["chance"].value:.0%} to {exponential["chance"].value:.0%}. Yet the size falls only from {fixed["size"].value:.0%} to {exponential["size"].value:.0%}.""")
else:
    list_changes(by_illness)

# %% [markdown]
# Why should variation act on the chance? Take a first case with two friends, each infected with chance $\tfrac12$. With a fixed period the two are independent, and
# she infects nobody with chance $\tfrac14$. Now let half of all cases recover at once, and the rest stay infectious for very long. Each friend's risk is still
# $\tfrac12$, but she infects both or neither, and fails with chance $\tfrac12$.
#
# The contacts *out of* a case share one period, so they tend to fail together, and starting an epidemic depends on those. Whether a person is caught by an epidemic depends on the contacts
# *into* them, which come from different cases, and stay independent. So **well above the threshold, where contacts are many and weak, a more variable infectious period makes an epidemic less likely, but hardly smaller**
# (compare [Kenah and Robins 2007](../book/bibliography.md#kenah2007) and [Miller 2007](../book/bibliography.md#miller2007)).
#
# ## Details of the contacts
#
# Now we keep the illness, and simplify the record in five steps, much as
# [Stehlé et al. (2011)](../book/bibliography.md#stehle2011) and [Karsai et al. (2011)](../book/bibliography.md#karsai2011) did theirs. Each keeps the *total* time in contact, or we should learn only that more contact spreads more disease.
#
# 1. **Shuffled times.** The spells' starting times are dealt out afresh. Nights stay empty, but the order of the meetings is lost.
# 2. **No clock.** Each pair is joined by a permanent edge. Its *weight* $w$ is the share of the time that the pair spent together, and it transmits at the rate $\beta w$.
# 3. **Shuffled weights.** The weights are dealt at random among the edges, so the strong ties no longer lie together in the classes.
# 4. **Equal edges.** Every pair that ever met gets the mean weight. This is the papers' kind of network, as in Exercise 6.5.
# 5. **Well mixed.** Everyone meets everyone equally, in one *crowd*.

# %%
partners = min(N - 1, 250)  # everyone else, unless the record is large
crowd = ne.erdos_renyi(N, mean_degree=partners, rng=chapter.rng("crowd"))
crowd = crowd.with_weights(daily_contact / crowd.degrees.mean())

rng = chapter.rng("views")
shuffled = record.shuffled(rng)  # a long spell may now run past the end
pairs = record.aggregate()  # weights: time together, over the record's span
w = pairs.weights * record.span / CYCLE  # the span lacks the last night
views = {
    "control: no change": term,
    "1. shuffled times": shuffled.repeated(REPEATS, period=max(CYCLE, shuffled.span)),
    "2. no clock": pairs.with_weights(w),
    "3. shuffled weights": pairs.with_weights(rng.permutation(w)),
    "4. equal edges": pairs.with_weights(w.mean()),
    "5. well mixed": crowd,
}
by_view = {name: outcome(view, illness(), name) for name, view in views.items()}

# %% tags=["hide-input"]
chapter.figure(
    draw_changes(by_view),
    "contacts",
    caption="What the details of the contacts do. Each row omits one more detail.",
    alt="A chart of six views. The first three agree. In the last three the chance and the size grow step by step.",
)

# %% tags=["remove-input"]
if is_school:
    say(f"""After Ann and Bo, it may be a surprise that dropping the clock changes the size by only {abs(change(by_view["2. no clock"], "size")):.1f} points. But a case is infectious for days, and in that time meets all its friends
    in every order.\n\nThe later steps do count. They take contact that was being wasted on close friends already infected, and give it to people who were hard to reach. So at equal total contact the papers' kind of network
    overstates this epidemic by {change(by_view["4. equal edges"], "size"):.0f} points.""")
else:
    list_changes(by_view)

# %% [markdown]
# ### When the clock does matter
#
# A case who is ill only briefly cannot meet her friends in every order, and should feel the clock. We shorten the infectious period, at the same strength.

# %%
HOURS = [1, 3, 8, 24, 96]  # mean infectious periods
brief = {"no clock": [], "the record": []}
for name, where in {"no clock": views["2. no clock"], "the record": term}.items():
    for hours in HOURS:
        model = illness(infectious=hours / 24)
        brief[name].append(outcome(where, model, f"{name}, {hours}")["mean"])


# %% tags=["hide-input"]
fig, ax = plt.subplots(figsize=(7, 3.6))
for series, name in enumerate(brief):
    points(ax, HOURS, brief[name], series, ms=7, ls=":", lw=1, label=name)
ax.set(
    xscale="log",
    xlabel="mean infectious period",
    ylabel="mean outbreak, over all runs",
    ylim=(0, None),
)
ax.set_xticks(HOURS, ["1 hour", "3 hours", "8 hours", "1 day", "4 days"])
ax.yaxis.set_major_formatter("{x:.0%}")
ax.minorticks_off()
ax.legend(loc="lower right", fontsize=11)
chapter.figure(
    fig,
    "brief",
    caption="Illnesses of equal strength and different lengths, each latent for a day.",
    alt="""The permanent network gives a level line. For illnesses under a day the record gives far smaller outbreaks.
    The two meet at four days.""",
)

# %% tags=["remove-input"]
untimed, timed = (estimates[0].value for estimates in brief.values())
why = "After the latent period, most such cases are infectious only while the school is shut."
say(f"""An illness that is infectious for an hour takes {timed:.0%} of the people on average in the record, and {untimed:.0%} with no clock.
{why if is_school else ""}""")
tick = np.diff(np.unique(record.times)).min(initial=record.span)
if not is_school and max(tick, np.average(record.durations, weights=record.durations)) > 0.2 / 24:
    say("""**Your record may be too coarse for the briefest of these.** Its times are far apart, or its contacts long, beside an hour. A contact that was read with no end acts at one instant; see
    [spells](../book/how-to.md#use-spells-and-outlast-the-record).""")

# %% [markdown]
# Even our influenza should feel a rhythm that is longer than itself. So we put back the weekends, by repeating the first five days once a week, and start on each weekday in turn. Weekends also remove contact, so the
# control is a permanent network with the same reduced total.

# %%
five_days = term.between(term.times[0], term.times[0] + 5)
weeks = five_days.repeated(int(np.ceil(REPEATS * CYCLE / 5)), period=7)
by_start = []
for weekday in range(5):
    start = weeks.times[0] + weekday
    found = outcome(weeks.between(start, np.inf), illness(), f"weekday {weekday}")
    by_start.append(found["mean"])

weekly = five_days.aggregate()
control = weekly.with_weights(weekly.weights * five_days.span / 7)
print(f"no weekends: {full['mean']}")
print(f"control:     {outcome(control, illness(), 'less contact')['mean']}")
print(f"weekends:    {sum(by_start) / 5}")

# %% tags=["remove-input"]
del weeks, views  # to free their memory
if is_school:
    say("""These are means over all runs. Two thirds or so of the fall is the loss of contact, and the rest is the rhythm. Cases begin on school days, so most run into a weekend, and some lose half their infectious days.
    **In this school, weights can stand in for rhythms that are much shorter than the illness, but not reliably for longer ones.** Where friendships change, or people arrive and leave, even a long illness may need the clock.""")

# %% [markdown]
# ## Superspreading
#
# Do unequal contacts and illnesses make *superspreaders*? Epidemiologists answer by counting each case's *offspring*, the people whom it infects.
#
# With many contacts, each of small chance, a case that expects $\nu$ offspring has a Poisson number $X$. That has
# the variance $\nu$, and so the mean square $\nu+\nu^2$. Now let $\nu$ differ between cases, with mean $R$. Then $\langle X^2\rangle=R+\langle\nu^2\rangle$, so the variance of $X$ is $R$ plus the variance of $\nu$. Writing the latter as $R^2/k$,
#
# $$\text{variance of the offspring}=R+\frac{R^2}{k}.\tag{8.1}$$
#
# This defines the *dispersion* $k$, which has nothing to do with a degree. It is infinite if all cases are alike, and the smaller it is, the more of the spreading is done by a few.
# [Lloyd-Smith et al. (2005)](../book/bibliography.md#lloydsmith2005) found 0.16 for SARS in Singapore, and [Endo et al. (2020)](../book/bibliography.md#endo2020) about 0.1 for COVID-19.
#
# If only the infectious period varies, $\nu$ is proportional to it, and has the variance $R^2/a$. So a large, well-mixed crowd has $k=a=4$, and is our control. We count the offspring of first cases, who have nearly everyone left to infect.


# %%
def inverse_dispersion(moments):
    """1/k by Eq. 8.1, from the means of the offspring and of their squares."""
    mean, mean_square = moments
    return (mean_square - mean**2 - mean) / mean**2


runs = min(RUNS, 1_000_000 // N)  # a history takes memory
offspring, inverse_k = {}, {}
for name, where in {"crowd": crowd, "record": term}.items():
    rng = chapter.rng(f"offspring, {name}")
    cases = ne.simulate(where, illness(), runs, t_max=20, history=True, rng=rng).cases
    counts = cases.loc[cases["generation"] == 0, "offspring"].to_numpy()
    offspring[name] = counts
    print(f"the {name} has R = {ne.estimate(counts)}")
    if np.count_nonzero(counts) >= 10:  # enough for a variance
        moments = np.column_stack([counts, counts**2])
        inverse_k[name] = ne.estimate(moments, inverse_dispersion)
        print(f"  and 1/k = {inverse_k[name]}")

# %% tags=["hide-input"]
counts = offspring["record"]
R, numbers = max(counts.mean(), 1e-3), np.arange(13)
fig, ax = plt.subplots(figsize=(7, 3.6))
points(ax, numbers, ne.estimate(counts[:, None] == numbers), ms=7, zorder=3, label="the full model")
ax.plot(numbers, stats.poisson.pmf(numbers, R), "k:", label=r"all cases alike, $k=\infty$")
ax.plot(
    numbers,
    stats.nbinom.pmf(numbers, 0.16, 0.16 / (0.16 + R)),
    "C1--",
    label="as uneven as SARS, $k=0.16$",
)
ax.set(xlabel="offspring of the first case", ylabel="share of first cases", xticks=numbers)
ax.legend(fontsize=11)
chapter.figure(
    fig,
    "offspring",
    caption=f"""Three distributions with the same mean, {R:.1f}. That for SARS has a gamma-distributed $\\nu$, and its
    tail runs far off the page.""",
    alt="The simulated offspring are a little more spread out than a Poisson curve. In the SARS curve most cases infect nobody.",
)

# %% tags=["remove-input"]
if is_school:
    say(f"""So our full model has $k={1 / inverse_k["record"].value:.1f}$, against the crowd's {1 / inverse_k["crowd"].value:.1f}. Both are far from SARS. Two effects partly cancel. Some children have more contact than others, which lowers $k$. But close ties raise it, and keep $R$ below 3, since a friend can be infected only once.\n\nIn the school {np.mean(counts == 0):.0%} of first cases infect nobody, against {(1 + R / 0.16) ** -0.16:.0%} on the SARS curve.
    Uneven infectiousness (Exercise 8.4), real hubs or an illness of hours could give far more superspreading.""")

# %% [markdown]
# ## Should we close the class?
#
# We go back to the term without weekends, and take as the first case the child with the median contact in the largest class. We send the class home for five days, the length of an average illness, by deleting
# its members' spells. One control sends home only that child. Another sends home the second largest class, at about the same cost in lessons.

# %%
classes = pd.Series([class_of[person] for person in record.labels])
by_size = classes.value_counts().index
own_class = np.flatnonzero(classes == by_size[0])
other_class = np.flatnonzero(classes.isin(by_size[1:2]))
time_in_contact = pairs.to_scipy().sum(axis=1)
in_order = own_class[np.argsort(time_in_contact[own_class], kind="stable")]
first_case = in_order[len(in_order) // 2]

CLOSURES = {
    "another class": other_class,
    "only the first case": [first_case],
    "her class": own_class,
    "the whole school": range(N),
}


def after_closure(sent_home, first_day, name):
    starts = term.times - term.times[0]
    is_closed = (starts >= first_day) & (starts < first_day + 5)
    is_cancelled = is_closed & np.isin(term.pairs, sent_home).any(axis=1)
    rows = np.column_stack([starts, starts + term.durations, term.pairs])
    rest = ne.Contacts.from_spells(rows[~is_cancelled], nodes=range(N))
    return outcome(rest, illness(), name, initial=[first_case])


FIRST_DAYS = chapter.pick(paper=[2, 4, 8], quick=[2])  # since she was infected
still_open = after_closure(sent_home=[], first_day=0, name="open")
closed = {name: [] for name in CLOSURES}
for name, sent_home in CLOSURES.items():
    for day in FIRST_DAYS:
        closed[name].append(after_closure(sent_home, day, f"{name}, {day}"))

# %% tags=["hide-input"]
fig, axes = plt.subplots(1, 2, figsize=(7.6, 3.9), sharey=True)
for ax, what, title in zip(axes, ["chance", "size"], ["(a) Chance", "(b) Size"], strict=True):
    if still_open[what] is not None:
        ax.axhline(still_open[what].value, color="0.5", lw=1, label="nobody sent home")
    for series, (name, results) in enumerate(closed.items()):
        if all(found[what] is not None for found in results):
            values = [found[what] for found in results]
            days = np.add(FIRST_DAYS, 0.16 * (series - 1.5))  # a little apart, so that all show
            points(ax, days, values, series, ms=7, ls=":", lw=1, label=name)
    ax.set(title=title, xlabel="day on which they are sent home", xticks=FIRST_DAYS, ylim=(0, 1))
    ax.yaxis.set_major_formatter("{x:.0%}")
axes[0].set_ylabel("share of runs, or of people")
fig.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=3, fontsize=11)
chapter.figure(
    fig,
    "closure",
    caption="What one absence of five days does to a major outbreak. On day 2 the first case has been infectious for about a day.",
    alt="""Left: closing the first case's class early cuts the chance almost as much as closing the school, and closing another class does nothing. Right: the size
    changes little.""",
)

# %% tags=["remove-input"]
early = {name: results[0]["chance"].value for name, results in closed.items()}
say(f"""From this first case, who has {time_in_contact[first_case] / time_in_contact.mean():.1f} times the overall average contact, the chance of a major outbreak is {still_open["chance"].value:.0%}. On day 2, closing her class makes it {early["her class"]:.0%}; closing the other,
{early["another class"]:.0%}; and closing them all, {early["the whole school"]:.0%}. Sending home only her gives {early["only the first case"]:.0%}.""")
if is_school:
    say("""By day 4 it is too late to remove her alone, but closing the class still helps, by removing some whom she has infected unseen. Within a week the infection has crossed the yard. And an
    outbreak that survives the closing of a class finds almost everyone still susceptible, and grows nearly as large as it would have. So a single closure is a bet on ending the outbreak, and must be made early. Our model flatters it, since children at home meet nobody.""")

# %% [markdown]
# ## Summary
#
# - Infection follows time-respecting paths, so two records with the same network can have different epidemics.
# - For influenza in the school, a weighted network can stand in for the lessons and nights, but not for the weekends. An illness of hours can feel the clock far more.
# - At equal total contact, equal edges and a well-mixed model both overstate the school's epidemic.
# - A more variable infectious period made our epidemic much less likely, and only a little smaller.
# - The dispersion $k$ measures superspreading. Our influenza shows little of it in the school.
# - Closing the first case's class for five days can end an outbreak, if it is done early. It hardly shrinks one that it fails to end.
#
# These are findings about one school and an invented illness. The method carries over: change one thing, hold the totals, and set the effect beside a control. The
# [next chapter](infections_that_stay.ipynb) turns to infections that give no immunity.
#
# ## Further reading
#
# - [Holme and Saramäki (2012)](../book/bibliography.md#holme2012) review temporal networks.
# - [Gemmetto et al. (2014)](../book/bibliography.md#gemmetto2014) simulate closing this school's classes again and again, as cases are detected.
# - [Karsai et al. (2011)](../book/bibliography.md#karsai2011) find that bursts of communication slow an infection down, while
#   [Rocha, Liljeros and Holme (2011)](../book/bibliography.md#rocha2011) find that the real timing of sexual contacts speeds one up.
#
# ## Exercises

# %% [markdown]
# ### Exercise 8.1: Shuffling by hand (quick check)
#
# Deal the three days of the small case to its three pairs at random. What is the mean outbreak from Ann? Work it out on paper, and then check by simulating all six orders.

# %% [markdown]
# #### Solution
#
# Bo can always be reached. Cy can be reached if Ann–Bo comes before Bo–Cy, which is so in three orders of the six, and Di in only one. The mean is therefore
# $1+\tfrac12+\tfrac36\cdot\tfrac14+\tfrac16\cdot\tfrac18=\tfrac{79}{48}\approx1.646$. It lies between the forward and the backward record, so a true order can be
# better or worse for the infection than a shuffled one.

# %%
rng = chapter.rng("six orders")
sizes = []
for order in permutations([("Ann", "Bo"), ("Bo", "Cy"), ("Cy", "Di")]):
    meetings = [(day, day + 1, a, b) for day, (a, b) in enumerate(order)]
    four = ne.Contacts.from_spells(meetings)
    sizes.append(ne.simulate(four, half, runs=5000, initial=["Ann"], rng=rng).sizes)
print(f"mean size {ne.estimate(np.mean(sizes, axis=0))}")

# %% [markdown]
# ### Exercise 8.2: Failing together (derivation)
#
# A first case has ten partners on permanent edges, and an exponential period of mean 1. Each partner is infected with chance $\tfrac12$. Find the chance that nobody is, and compare it with that for a
# fixed period.

# %% [markdown]
# #### Solution
#
# An edge of rate $b$ beats recovery with chance $b/(b+1)$, so $b=1$. The ten edges together transmit at the rate 10, and recovery beats them all with chance $1/11$. With a fixed period we need $b=\ln2$. The edges then
# fail independently, and the chance is $1/1024$.

# %%
star = ne.Network.from_edges([(0, partner) for partner in range(1, 11)])
rng = chapter.rng("star")
models = {"exponential": ne.SIR(rate=1), "fixed": ne.SIR(rate=np.log(2), shape=np.inf)}
for name, model in models.items():
    out = ne.simulate(star, model, runs=100_000, initial=[0], rng=rng)
    print(f"{name}: infects nobody with chance {ne.estimate(out.sizes == 1)}")

# %% [markdown]
# ### Exercise 8.3: Fit the rate (project)
#
# A modeller seldom knows $\beta$, and fits it to data. Choose it for the well-mixed crowd so that a first case has as many offspring as in the full model. How much of the crowd's error in the size is left?

# %% [markdown]
# #### Solution
#
# The offspring are nearly proportional to $\beta$, so we scale the crowd's weights by the ratio of the two means. A fitted rate absorbs part of the error, in the school about half, but it cannot know that some people are harder to reach than others.

# %%
ratio = offspring["record"].mean() / max(offspring["crowd"].mean(), 1 / RUNS)
fitted = outcome(crowd.with_weights(crowd.weights * ratio), illness(), "fitted")
print(f"full model: {full['size']}")
print(f"crowd: {by_view['5. well mixed']['size']}, and fitted: {fitted['size']}")

# %% [markdown]
# ### Exercise 8.4: As uneven as SARS (project)
#
# Give each person of the crowd an `infectiousness` drawn from a gamma distribution with mean 1 and shape 0.16, and fix the infectious period. Let $q$ be the chance that a case's line of descendants dies out. Show that $q=\langle q^X\rangle$, and that for a Poisson $X$ of mean $\nu$ this is $e^{-\nu(1-q)}$. Then use
# $\langle e^{-s\nu}\rangle=(1+sR/k)^{-k}$, with $R=3$, to predict the chance of a major outbreak, and simulate it.

# %% [markdown]
# #### Solution
#
# A line dies out if those of all $X$ offspring do. Summing the Poisson series, $\sum_Xq^Xe^{-\nu}\nu^X/X!=e^{-\nu(1-q)}$, and so
# $q=[1+R(1-q)/k]^{-k}$. We start from $q=0$, and feed each result back in. Only a few people now matter, so we draw them afresh many times.

# %%
q = 0
for _ in range(200):
    q = (1 + 3 * (1 - q) / 0.16) ** -0.16


def uneven_crowd(rng):
    factors = rng.gamma(shape=0.16, scale=1 / 0.16, size=N)
    model = illness(shape=np.inf)
    out = ne.simulate(crowd, model, runs=50, infectiousness=factors, rng=rng)
    return {"chance": np.mean(out.sizes > N / 10)}


uneven = ne.sweep(uneven_crowd, networks=100, rng=chapter.rng("uneven"))
print(f"predicted {1 - q:.3f}, simulated {uneven['chance']}")

# %% [markdown]
# ### Exercise 8.5: Do the papers' hubs matter here? (project)
#
# The papers find that the best connected are most at risk. On the weighted network, compare the risk of the best-connected fifth with that of the least connected. Then do the same on a control without hubs: an Erdős–Rényi network with the
# same weights. Why would it be a poor test only to ask which risk is the larger?

# %% [markdown]
# #### Solution
#
# Degrees vary a little by chance even in the control, so it passes that test too. Only the size of the gap tells us what the real degrees add. In the school it is several times the control's, because the least connected are safer, and not because the best connected are worse off.


# %%
def risk_gap(rng, wiring):
    net = pairs.with_weights(w)
    if wiring == "control":
        graph = nx.gnm_random_graph(N, pairs.n_edges, seed=int(rng.integers(10**9)))
        net = ne.Network.from_networkx(graph).with_weights(rng.permutation(w))
    risk = ne.simulate(net, illness(), runs=200, by_node=True, rng=rng).risk
    in_order, fifth = risk[np.argsort(net.degrees, kind="stable")], 1 + N // 5
    return {"least": in_order[:fifth].mean(), "best": in_order[-fifth:].mean()}


wirings = ["real", "control"]
gaps = ne.sweep(risk_gap, {"wiring": wirings}, networks=10, rng=chapter.rng("gaps"))
table(
    {"Network": wirings, "Least connected": gaps["least"], "Best": gaps["best"]},
    caption="The risk, over all runs, of the least and best connected fifths.",
)
