"""The computed part of each exercise: its starter code and solution, and the key that checks it.

A file in `exercises` has two cells for each such exercise. `# %% 1.1` holds the code, with the
solution between nbgrader's markers. `# %% 1.1 check` sets ANSWERS, a hint for each name that the
student must set, and MISTAKES, each a piece of the solution, its usual wrong form, and a hint.
Names that the code does not set come from the lecture, as do any listed in `# %% also`.
`quoted("a phrase with #")` becomes the number that the lecture has in place of the #.
"""

import ast
import contextlib
import io
import json
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import numpy as np
from scipy import stats

from course.book import Lecture
from course.checks import agrees
from course.lecture_code import code_for, global_names
from netepi_core import Estimate

EXERCISES = Path(__file__).with_name("exercises")
_ROUNDING = 0.01  # an exact answer may be off by this share, so three digits are enough
_FALSE_ALARM = 1e-3  # the chance that a right, random answer is refused
_SETTINGS = ("NETEPI_SEED", "NETEPI_SCALE", "NETEPI_NETWORK", "NETEPI_NETWORK_OPTIONS")
_FOR_WORKSHEETS = {
    r"^QUICK = .*\n": "",
    r", quick=QUICK\)$": ")\nchapter.quick = True",  # without its notice about verdicts
    r"^(PATH = None).*": r"\1  # the checks expect the book's example",
}
_OPENING = f"""import os

import numpy as np
{{imports}}
import netepi_core as ne
from checks import check

for setting in {json.dumps(_SETTINGS)}:
    os.environ.pop(setting, None)  # the checks expect the book's own networks

{{lecture}}

rng = np.random.default_rng()  # so your runs differ from your neighbour's"""


@dataclass(frozen=True)
class Task:
    code: str
    hints: dict[str, str]
    mistakes: list[tuple[str, str, str]]

    def with_mistake(self, index: int) -> str:
        right, wrong, _ = self.mistakes[index]
        if self.code.count(right) != 1:
            raise ValueError(f"a solution should have {right!r} once, to make a mistake of it")
        return self.code.replace(right, wrong)


def _expected(answer: Any) -> dict[str, Any]:
    """The value of an answer, and how far from it another right answer may be."""
    if isinstance(answer, str):
        return {"value": answer}
    if isinstance(answer, list | tuple):
        parts = [_expected(each) for each in answer]
        return {name: [part[name] for part in parts] for name in ("value", "tolerance")}
    value = np.asarray(getattr(answer, "value", answer), dtype=float)
    tolerance = _ROUNDING * np.abs(value) + 1e-9
    if isinstance(answer, Estimate):
        # The student's result and ours each have this error, which we know only from our samples.
        errors = stats.t.isf(_FALSE_ALARM / 2 / value.size, answer.n_samples - 1) * np.sqrt(2)
        tolerance = np.maximum(tolerance, errors * answer.error)
    return {"value": value.tolist(), "tolerance": tolerance.tolist()}


@contextlib.contextmanager
def _quietly() -> Iterator[None]:
    settings = os.environ.copy()
    try:
        with contextlib.redirect_stdout(io.StringIO()):
            yield
    finally:
        os.environ.update(settings)


class Tasks:
    """Those of one lecture, by the number of the exercise."""

    def __init__(self, lecture: Lecture) -> None:
        source = (EXERCISES / f"{lecture.name}.py").read_text("utf-8")
        source = re.sub(r'quoted\("(.*?)"\)', lambda found: lecture.number_in(found[1]), source)
        _, *parts = re.split(r"^# %% (.*)\n", source, flags=re.M)
        cells = {name: code.strip() for name, code in zip(parts[::2], parts[1::2], strict=True)}
        self._lecture, self._also = lecture, cells.pop("also", "")
        self.by_number: dict[str, Task] = {}
        for number in (name for name in cells if not name.endswith(" check")):
            check = ast.parse(cells[f"{number} check"])
            hints, mistakes = (ast.literal_eval(assignment.value) for assignment in check.body)
            self.by_number[number] = Task(cells[number], hints, mistakes)
        if unknown := set(self.by_number) - {each.number for each in lecture.exercises}:
            raise ValueError(f"{lecture.name} has no Exercise {min(unknown)}")

    @cached_property
    def opening(self) -> str:
        """The worksheet's first cell."""
        names = global_names(self._also)[1]
        for task in self.by_number.values():
            for code in [task.code, *map(task.with_mistake, range(len(task.mistakes)))]:
                sets, uses = global_names(code)
                names |= uses - sets
        imports, rest = code_for(self._lecture, names - {"rng"})
        own = {"import numpy as np", "import netepi_core as ne"}
        imports = "\n".join(line for line in imports.splitlines() if line not in own)
        for pattern, replacement in _FOR_WORKSHEETS.items():
            rest = re.sub(pattern, replacement, rest, flags=re.M)
        rest = rest and f"# From the lecture, at the quick scale.\n{rest}"
        return re.sub("\n{3,}", "\n\n", _OPENING.format(imports=imports, lecture=rest))

    @cached_property
    def _given(self) -> dict[str, Any]:
        names: dict[str, Any] = {}
        with _quietly():
            exec(self.opening.replace("from checks import check", ""), names)
        return names

    def answers(self, number: str, seed: int, mistake: int | None = None) -> dict[str, Any]:
        """What the solution gives with this seed, or what it gives with one of its mistakes."""
        task = self.by_number[number]
        names = self._given | {"rng": np.random.default_rng(seed)}
        with _quietly():
            exec(task.code if mistake is None else task.with_mistake(mistake), names)
        return {name: names[name] for name in task.hints}

    @cached_property
    def key(self) -> dict[str, Any]:
        """What `check` reads."""
        return {number: self._key_to(number) for number in self.by_number}

    def _key_to(self, number: str) -> dict[str, Any]:
        task, right = self.by_number[number], self.answers(number, seed=0)
        key = {
            name: _expected(right[name]) | {"hint": hint, "mistakes": []}
            for name, hint in task.hints.items()
        }
        for index, (*_, hint) in enumerate(task.mistakes):
            wrong = self.answers(number, seed=0, mistake=index)
            caught = [name for name in key if not agrees(wrong[name], key[name])]
            if not caught:
                raise ValueError(f"the check of Exercise {number} would pass this mistake: {hint}")
            for name in caught:
                key[name]["mistakes"].append(_expected(wrong[name]) | {"hint": hint})
        return key


tasks_of = cache(Tasks)  # a key takes seconds to make
