# %% 8.1
# Set `on_paper`, the exact mean number infected.
### BEGIN SOLUTION
on_paper = 1 + 1 / 2 + (3 / 6) / 4 + (1 / 6) / 8
### END SOLUTION


def outbreak_sizes(order):
    # `order` lists the pairs that meet on the three days. A spell is (start, end, one, other).
    # Set `sizes` from 5000 runs of the lecture's model `half`, with Ann as the first case.
    ### BEGIN SOLUTION
    four = ne.Contacts.from_spells([(day, day + 1, a, b) for day, (a, b) in enumerate(order)])
    sizes = ne.simulate(four, half, runs=5000, initial=["Ann"], rng=rng).sizes
    ### END SOLUTION
    return sizes


six_orders = permutations([("Ann", "Bo"), ("Bo", "Cy"), ("Cy", "Di")])
simulated = ne.estimate(np.mean([outbreak_sizes(order) for order in six_orders], axis=0))
print(f"on paper {on_paper:.3f}, simulated {simulated}")

# %% 8.1 check
ANSWERS = {
    "on_paper": "In how many of the six orders can each person be reached? Count Ann too.",
    "simulated": "Give each pair a spell of one day, in the order given.",
}
MISTAKES = [
    ("1 + 1 / 2 + (3", "1 / 2 + (3", "The outbreak includes Ann."),
    (
        "(3 / 6) / 4 + (1 / 6) / 8",
        "(1 / 4 + 1 / 8) / 2",
        "That averages forwards and backwards. There are four more orders.",
    ),
    ('initial=["Ann"], ', "", "Without `initial`, the first case is a random person."),
]

# %% 8.2
# Set `none_exponential` and `none_fixed`, the chance that nobody is infected with each kind of
# period. In both, the mean period is 1 and each partner's risk is 1/2.
### BEGIN SOLUTION
edge_rate = 1  # it beats recovery with chance b / (b + 1) = 1/2
none_exponential = 1 / (1 + 10 * edge_rate)
none_fixed = (1 / 2) ** 10
### END SOLUTION

# %% 8.2 check
ANSWERS = {
    "none_exponential": "Find the rate of one edge first. Then let recovery race all the edges.",
    "none_fixed": "With a fixed period, does one edge's fate tell you anything about another's?",
}
MISTAKES = [
    (
        "1 / (1 + 10 * edge_rate)",
        "(1 / 2) ** 10",
        "The edges share one period, so are not independent.",
    ),
    (
        "edge_rate = 1",
        "edge_rate = np.log(2)",
        "That rate gives a risk of 1/2 only if the period is fixed.",
    ),
    ("edge_rate = 1", "edge_rate = 1 / 2", "The 1/2 is a chance, and not a rate."),
]

# %% 8.3
# The full model is slow to run, so take its mean offspring and its size from the lecture.
full_offspring = quoted("the record has R = #")
full_size = quoted(", size #, mean")


def major_size(net, rng):
    sizes = ne.simulate(net, illness(), runs=50, rng=rng).sizes
    return sizes[sizes > N / 10].mean() / N


def fit_once(rng):
    cases = ne.simulate(crowd, illness(), runs=150, t_max=15, history=True, rng=rng).cases
    # `cases` has a row for each case of each run, with its "generation" and "offspring".
    # Set `refitted` to `crowd` with its weights rescaled, which is the same as changing beta.
    ### BEGIN SOLUTION
    crowd_offspring = cases.loc[cases["generation"] == 0, "offspring"].mean()
    refitted = crowd.with_weights(crowd.weights * full_offspring / crowd_offspring)
    ### END SOLUTION
    return {"before": major_size(crowd, rng), "after": major_size(refitted, rng)}


fits = ne.sweep(fit_once, networks=24, rng=rng)  # fit afresh, so that the error covers the fit
fitted_size = fits["after"]
# Set `error_left`, the share of the crowd's error in the size that remains, with fits.derive.
### BEGIN SOLUTION
error_left = fits.derive(lambda mean: (mean["after"] - full_size) / (mean["before"] - full_size))
### END SOLUTION
print(f"size {fits['before']} before and {fitted_size} after; share left {error_left}")

# %% 8.3 check
ANSWERS = {
    "fitted_size": "A first case is of generation 0. How do its offspring grow with beta?",
    "error_left": "Divide the error after the fit by the error before it.",
}
MISTAKES = [
    (
        "full_offspring / crowd_offspring",
        "crowd_offspring / full_offspring",
        "The crowd has too many offspring. Should its rate go up or down?",
    ),
    (
        'cases.loc[cases["generation"] == 0, "offspring"]',
        'cases["offspring"]',
        "Count only the first cases. Later ones run out of people to infect.",
    ),
    (
        ' / (mean["before"] - full_size)',
        "",
        "That is the error itself. What share is it of the old one?",
    ),
]

# %% 8.4
# Set `predicted`, the chance of a major outbreak, for R = 3 and k = 0.16.
### BEGIN SOLUTION
q = 0
for _ in range(200):
    q = (1 + 3 * (1 - q) / 0.16) ** -0.16
predicted = 1 - q
### END SOLUTION


def uneven_crowd(rng):
    # Draw an infectiousness for each of the N people. Then set `sizes` from 50 runs on `crowd`.
    # The lecture's `illness` takes the shape of the infectious period.
    ### BEGIN SOLUTION
    factors = rng.gamma(shape=0.16, scale=1 / 0.16, size=N)
    model = illness(shape=np.inf)
    sizes = ne.simulate(crowd, model, runs=50, infectiousness=factors, rng=rng).sizes
    ### END SOLUTION
    return {"chance": np.mean(sizes > N / 10)}


observed = ne.sweep(uneven_crowd, networks=100, rng=rng)["chance"]
print(f"predicted {predicted:.3f}, simulated {observed}")

# %% 8.4 check
ANSWERS = {
    "predicted": "Find an equation for q, and feed each result back in until it settles.",
    "observed": "Pass your factors to ne.simulate as `infectiousness`.",
}
MISTAKES = [
    ("predicted = 1 - q", "predicted = q", "That is the chance that the outbreak dies out."),
    ("q = 0\n", "q = 1\n", "q = 1 always solves the equation. Look for a smaller root."),
    ("scale=1 / 0.16, ", "", "The mean of a gamma distribution is its shape times its scale."),
]


# %% 8.5
def risk_by_fifth(rng, wiring):
    net = pairs.with_weights(w)  # the school, with no clock
    if wiring == "control":
        graph = nx.gnm_random_graph(N, pairs.n_edges, seed=int(rng.integers(10**9)))
        # Set `net` to this graph as an ne.Network, with the weights `w` dealt at random.
        ### BEGIN SOLUTION
        net = ne.Network.from_networkx(graph).with_weights(rng.permutation(w))
        ### END SOLUTION
    risk = ne.simulate(net, illness(), runs=100, by_node=True, rng=rng).risk
    # Set `least` and `best`, the mean risk of the N // 5 people of lowest and of highest degree.
    ### BEGIN SOLUTION
    ranked = risk[np.argsort(net.degrees)]
    least, best = ranked[: N // 5].mean(), ranked[-(N // 5) :].mean()
    ### END SOLUTION
    return {"least": least, "best": best, "gap": best - least}


risks = ne.sweep(risk_by_fifth, {"wiring": ["real", "control"]}, networks=20, rng=rng)
least_risk, best_risk, gap = risks["least"], risks["best"], risks["gap"]
print(f"real, then control: least {least_risk}, best {best_risk}, gap {gap}")

# %% 8.5 check
ANSWERS = {
    "least_risk": "Put `risk` in the order of `net.degrees`, lowest first.",
    "best_risk": "Take the fifth from the other end of the same order.",
    "gap": "Rank by the degrees of the network that you simulated, and give the control `w`.",
}
MISTAKES = [
    ("net.degrees", "pairs.degrees", "The control has degrees of its own."),
    (
        "np.argsort(net.degrees)",
        "np.argsort(risk)",
        "Rank people by their degree, and not by their risk.",
    ),
]
