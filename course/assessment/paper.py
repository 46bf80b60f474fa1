"""One student's town, its outbreaks and its right answers, all of which follow from one seed."""

from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import minimize_scalar

import netepi_core as ne
from netepi_core.theory import fixed_network, mean_field, percolation

PEOPLE, DOSES = 2000, 60
THEORIES = {"one-step": percolation, "fixed": fixed_network, "redrawn": mean_field}
FIELDS = ["threshold", "chance", "size", "vaccinate", "model", "weaker_size", "bound"]
HANDED_OUT = ["questions.md", "network.csv", "cases.csv", "sizes.csv"]


def label(node: int) -> str:
    return f"P{node:04}"


def answers_file(code: str) -> str:
    return f"answers-{code}.txt"


class Paper:
    def __init__(self, seed: int) -> None:
        self._seed, rng = seed, np.random.default_rng([seed, 0])
        exponent, k_min, k_max = rng.uniform(2.2, 2.8), rng.integers(2, 4), rng.integers(25, 45)
        degrees = ne.power_law_degrees(PEOPLE, exponent, int(k_min), int(k_max), rng=rng)
        self.net = ne.configuration_model(degrees, rng)
        self.dist = self.net.degree_distribution
        self.threshold = percolation.threshold(self.dist)
        self.chance = rng.uniform(2, 3.5) * self.threshold
        self.new_chance = round(rng.uniform(2.5, 4) * self.threshold, 2)
        # So strong an infection keeps the three theories' sizes well apart.
        self.strength, self.weaker = (
            round(rng.uniform(0.6, 0.7), 2),
            round(rng.uniform(0.4, 0.5), 2),
        )
        self.model = str(rng.choice(list(THEORIES)))

    def _rng(self, stream: int) -> np.random.Generator:
        return np.random.default_rng([self._seed, stream])

    @cached_property
    def cases(self) -> pd.DataFrame:
        """One major outbreak."""
        rng, model = self._rng(1), ne.DiscreteSIR(self.chance)
        while True:
            out = ne.simulate(self.net, model, runs=1, history=True, rng=rng, workers=1)
            if out.sizes[0] > PEOPLE / 20:
                return out.cases[["node", "generation"]]

    @cached_property
    def estimated_chance(self) -> tuple[float, float]:
        """The p that makes `cases` most likely, and its standard error."""
        step = np.full(PEOPLE, np.inf)
        step[self.cases["node"].to_numpy(int)] = self.cases["generation"]
        source, target = np.vstack([self.net.edges, self.net.edges[:, ::-1]]).T
        failures = np.sum(step[source] + 1 < step[target])
        last_tries = np.isfinite(step[source]) & (step[source] + 1 == step[target])
        _, tries = np.unique(target[last_tries], return_counts=True)

        def surprise(p: float) -> float:
            return -failures * np.log1p(-p) - np.log1p(-((1 - p) ** tries)).sum()

        best, h = minimize_scalar(surprise, bounds=(0.001, 0.99), method="bounded").x, 1e-4
        curvature = (surprise(best + h) - 2 * surprise(best) + surprise(best - h)) / h**2
        return best, curvature**-0.5

    def size_after(self, doses: list[int]) -> float:
        """The mean share in the new strain's largest outbreak, with these people immune."""
        rest = self.net.without(doses)
        clusters = ne.percolate(rest, self.new_chance, samples=200, rng=self._rng(2), workers=1)
        return clusters.largest.mean() / PEOPLE

    @cached_property
    def size_without_doses(self) -> float:
        return self.size_after([])

    @property
    def sis_bound(self) -> float:
        return 1 / ne.adjacency_eigenvalue(self.net)

    @property
    def hubs(self) -> list[int]:
        return np.argsort(-self.net.degrees, kind="stable")[:DOSES].tolist()

    def predicted_size(self, model: str, strength: float) -> float:
        return float(THEORIES[model].final_size(self.dist, strength))

    @cached_property
    def sizes(self) -> list[int]:
        """Twenty major outbreaks under the hidden model."""
        rng = self._rng(3)
        if self.model == "redrawn":
            sizes = [self._redrawn_outbreak(rng) for _ in range(150)]
        else:
            model = (ne.SIR if self.model == "fixed" else ne.DiscreteSIR)(self.strength)
            sizes = ne.simulate(self.net, model, runs=150, rng=rng, workers=1).sizes.tolist()
        return [size for size in sizes if size > PEOPLE / 10][:20]

    def _redrawn_outbreak(self, rng: np.random.Generator) -> int:
        """Each infectious contact goes to the owner of a random end of an edge."""
        ends, ever = self.net.edges.ravel(), np.zeros(PEOPLE, bool)
        new = rng.integers(PEOPLE, size=1)
        while len(new):
            ever[new] = True
            exposure = self.net.degrees[new] @ rng.exponential(size=len(new))
            reached = np.unique(rng.choice(ends, rng.poisson(self.strength * exposure)))
            new = reached[~ever[reached]]
        return int(ever.sum())

    def write(self, folder: Path, code: str) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        questions = Path(__file__).with_name("questions.md").read_text("utf-8")
        numbers = {name: getattr(self, name) for name in ("new_chance", "strength", "weaker")}
        files = {
            "questions.md": [questions.format(code=code, people=PEOPLE, doses=DOSES, **numbers)],
            "network.csv": [
                "source,target",
                *(f"{label(a)},{label(b)}" for a, b in self.net.edges),
            ],
            "cases.csv": [
                "person,step",
                *(f"{label(n)},{step}" for n, step in self.cases.to_numpy()),
            ],
            "sizes.csv": ["cases", *map(str, self.sizes)],
        }
        if not (folder / (blank := answers_file(code))).exists():  # it may have been filled in
            files[blank] = [f"paper: {code}", *(f"{field}: " for field in FIELDS)]
        for name, lines in files.items():
            (folder / name).write_text("\n".join(lines) + "\n", "utf-8")
