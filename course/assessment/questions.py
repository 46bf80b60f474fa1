"""The right answers to a paper, and the marks and feedback for a student's."""

import re
from collections.abc import Callable

import netepi_core as ne
from course.assessment.paper import DOSES, FIELDS, PEOPLE, THEORIES, Paper, label

Answers = dict[str, str]
Marked = tuple[int, str]
_EXACT = 0.02  # of an answer that needs no simulation, to allow for rounding
_SIZE = 0.03  # of the people, so that the right theory passes as well as a simulation
_LONGEST_NUMBER = 200  # characters, with any remark; the patterns are slow on far more
_DECIMAL = r"((?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d{1,2})?)"


def right_answers(paper: Paper) -> Answers:
    return {
        "threshold": f"{paper.threshold:.4f}",
        "chance": f"{paper.estimated_chance[0]:.3f}",
        "size": f"{paper.size_without_doses:.3f}",
        "vaccinate": " ".join(map(label, paper.hubs)),
        "model": paper.model,
        "weaker_size": f"{paper.predicted_size(paper.model, paper.weaker):.3f}",
        "bound": f"{paper.sis_bound:.4f}",
    }


def _number(text: str) -> float | None:
    """Read 0.25, 0,25, 25%, 1/4, 0.25 ± 0.01, "p = 0.25 (by likelihood)" or np.float64(0.25)."""
    if len(text) > _LONGEST_NUMBER:
        return None
    text = re.sub(r"np\.float\d*\((.*?)\)", r"\1", text.lower().replace(",", "."))
    text = re.split("[=≈~]", re.sub(r"\s[(#][^=]*$", "", text))[-1].strip()
    found = re.fullmatch(
        rf"{_DECIMAL} *(?:/ *{_DECIMAL})? *(%?) *(?:(?:±|\+/?-) *[\d.]+ *(%?))?", text
    )
    if not found or not (divisor := float(found[2] or 1)):
        return None
    return float(found[1]) / divisor / (100 if found[3] or found[4] else 1)


def _model(text: str) -> str | None:
    named = [
        name for name in THEORIES if name.replace("-", "") in re.sub("[^a-z]", "", text.lower())
    ]
    return named[0] if len(named) == 1 else None


def _people(text: str) -> list[int] | None:
    """Read P0007, p7 or 7, between any marks, as in a printed list."""
    words = re.findall(r"\w+", re.sub(r"np\.str_", "", text).upper())
    if not all(
        re.fullmatch("P?[0-9]{1,4}", word) and int(word.lstrip("P")) < PEOPLE for word in words
    ):
        return None
    return sorted({int(word.lstrip("P")) for word in words})


def unread(answers: Answers) -> list[str]:
    """The answers that were given, but that only a person could make sense of."""
    readers = dict.fromkeys(FIELDS, _number) | {"model": _model, "vaccinate": _people}
    return [name for name, read in readers.items() if answers[name] and read(answers[name]) is None]


def _mark_number(
    text: str, right: float, tolerance: float, method: str, mistakes: dict[float, str]
) -> Marked:
    given, answer = _number(text), f"The answer is {right:.3g}, within {tolerance:.1g}. {method}"
    if given is None:
        return 0, f"{text!r:.60} is not one number. {answer}" if text else f"No answer. {answer}"
    if abs(given - right) <= tolerance:
        return 2, "Right."
    known = [hint for wrong, hint in mistakes.items() if abs(given - wrong) <= tolerance]
    return 0, " ".join([*known[:1], answer])


def _threshold(paper: Paper, answers: Answers) -> Marked:
    mistakes = {
        1 / paper.dist.kappa: "That is 1/κ, which counts the edge by which a case was infected.",
        1 / paper.dist.mean: "That uses the mean degree, but an infection meets κ.",
    }
    right, method = paper.threshold, "It is 1/(κ − 1): see Chapter 1."
    return _mark_number(answers["threshold"], right, _EXACT * right, method, mistakes)


def _chance(paper: Paper, answers: Answers) -> Marked:
    right, error = paper.estimated_chance
    degrees = paper.net.degrees[paper.cases["node"].to_numpy(int)]
    mistakes = {
        len(degrees) / degrees.sum(): "That counts tries on people who were no longer susceptible."
    }
    method = "Find the p that makes the cases most likely, or the one that gives their final size."
    return _mark_number(answers["chance"], right, 4 * error, method, mistakes)


def _size(paper: Paper, answers: Answers) -> Marked:
    right = paper.size_without_doses
    mistakes = {right**2: "That is the mean over all runs, minor ones included."}
    method = "Use percolation theory (Exercise 1.3), or simulate the largest cluster."
    return _mark_number(answers["size"], right, _SIZE, method, mistakes)


def _vaccinate(paper: Paper, answers: Answers) -> Marked:
    people = _people(answers["vaccinate"])
    if people is None:
        return 0, "Your list holds something that is not a label of network.csv."
    if not people:
        return 0, "No answer. Protect the best connected: see Chapter 7."
    if len(people) > DOSES:
        return 0, f"You listed {len(people):,} people, and there are only {DOSES} doses."
    none = paper.size_without_doses
    hubs, yours = paper.size_after(paper.hubs), paper.size_after(people)
    gain = (none - yours) / (none - hubs)
    return 2 if gain >= 0.9 else 1 if gain >= 0.4 else 0, (
        f"Your campaign cuts the outbreak from {none:.1%} to {yours:.1%}. "
        f"Protecting the best connected cuts it to {hubs:.1%}. "
        "Nine tenths of that gain earn two marks, and four tenths one."
    )


def _theory(paper: Paper, answers: Answers) -> Marked:
    if _model(answers["model"]) != paper.model:
        sizes = ", ".join(
            f"{name} {paper.predicted_size(name, paper.strength):.2f}" for name in THEORIES
        )
        seen = sum(paper.sizes) / len(paper.sizes) / PEOPLE
        return (
            0,
            f"It is {paper.model}. The outbreaks took {seen:.2f}, and the theories give: {sizes}.",
        )
    right, method = paper.predicted_size(paper.model, paper.weaker), "Use the same theory again."
    marks, feedback = _mark_number(answers["weaker_size"], right, _SIZE, method, {})
    return (2, feedback) if marks else (1, f"The model is right, but not the size. {feedback}")


def _bound(paper: Paper, answers: Answers) -> Marked:
    for_sir = 1 / ne.non_backtracking_eigenvalue(paper.net)
    mistakes = {
        1 / paper.dist.kappa: "That is the mean-field threshold, which is no bound.",
        for_sir: "That is the bound for SIR. SIS can turn back.",
    }
    right, method = paper.sis_bound, "It is 1 over the adjacency eigenvalue: see Chapter 9."
    return _mark_number(answers["bound"], right, _EXACT * right, method, mistakes)


QUESTIONS: dict[str, Callable[[Paper, Answers], Marked]] = {
    "threshold": _threshold,
    "chance": _chance,
    "size": _size,
    "vaccinate": _vaccinate,
    "theory": _theory,
    "bound": _bound,
}
