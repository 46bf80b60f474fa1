"""Each check passes a right answer with another seed, and refuses the usual wrong ones."""

import re

import nbformat
import numpy as np
import pytest
from scipy.integrate import solve_ivp

from course.book import lectures
from course.checks import NotYet, judge
from course.tasks import tasks_of
from course.worksheets import build_worksheets
from scripts.refresh import execute

EXERCISES = [(lecture, exercise) for lecture in lectures() for exercise in lecture.exercises]
# The book solves Exercise 3.4 in symbols alone.
WITH_NUMBERS = [pair for pair in EXERCISES if pair[1].number != "3.4"]


def name_of(pair):
    return f"{pair[0].name}-{pair[1].number}"


@pytest.mark.parametrize("exercise", EXERCISES, ids=name_of)
def test_a_check_tells_right_from_wrong_under_other_seeds(exercise):
    lecture, exercise = exercise
    tasks, number = tasks_of(lecture), exercise.number
    key, task = tasks.key[number], tasks.by_number[number]
    for seed in (1, 2):
        judge(key, tasks.answers(number, seed))
    assert task.mistakes
    for index, (*_, hint) in enumerate(task.mistakes):
        with pytest.raises(NotYet, match=re.escape(hint)):
            judge(key, tasks.answers(number, seed=3, mistake=index))


@pytest.mark.parametrize("exercise", WITH_NUMBERS, ids=name_of)
def test_a_key_agrees_with_a_number_in_the_books_solution(exercise):
    lecture, exercise = exercise
    text = re.sub(r"\\t?frac\{?(\d+?)\}?\{?(\d+)\}?", r"\1/\2", exercise.solution)
    text = re.sub(r"(?<=\d),(?=\d{3})", "", text)
    printed = []  # each with half a unit of its last digit
    for top, bottom in re.findall(r"(\d+)/([1-9]\d*)", text):
        printed.append((int(top) / int(bottom), 0))
    for digits, per_cent in re.findall(r"(\d+(?:\.\d+)?)(\\?%)?", text):
        unit = 0.01 if per_cent else 1
        rounding = 0.5 * 10.0 ** -len(digits.partition(".")[2]) if "." in digits or per_cent else 0
        printed.append((unit * float(digits), unit * rounding))
    answers = tasks_of(lecture).key[exercise.number].values()
    assert any(
        abs(abs(value) - number) <= tolerance + rounding
        for answer in answers
        if "tolerance" in answer
        for value, tolerance in zip(
            np.ravel(answer["value"]), np.ravel(answer["tolerance"]), strict=True
        )
        for number, rounding in printed
    )


def test_the_key_to_the_course_in_time_solves_its_differential_equations():
    def slope_of_z(_, z):
        return 0.15 * z * (1 - np.euler_gamma - 1 / 0.15 - np.log(z))

    precise = {"rtol": 1e-9, "atol": 0}
    phi = solve_ivp(lambda _, phi: phi * (0.1 - 2 * phi), [0, 40], [0.001], **precise)
    z = solve_ivp(slope_of_z, [0, 10], [1e-6], **precise)
    key = tasks_of(lectures()[2]).key["3.4"]
    assert key["phi_later"]["value"] == pytest.approx(phi.y[0, -1])
    assert key["z_later"]["value"] == pytest.approx(z.y[0, -1])


@pytest.mark.parametrize("lecture", lectures(), ids=lambda lecture: lecture.name)
def test_a_worksheet_is_blank_for_students_and_passes_with_its_solutions(lecture, tmp_path):
    build_worksheets([lecture], tmp_path / "teacher", tmp_path / "students")
    folder, file = tmp_path / "students" / lecture.stem, f"{lecture.stem}.ipynb"
    blank = nbformat.read(folder / file, as_version=4)
    text = "\n".join(cell.source for cell in blank.cells)
    count = len(lecture.exercises)
    assert text.count("## Exercise") == text.count("\ncheck(") == count
    assert text.count("\nYOUR ANSWER HERE") == count
    assert not re.search("SOLUTION|chapter.figure|chapter.claim", text)
    answer_cells = [cell for cell in blank.cells if cell.id.startswith("code-")]
    assert all("raise NotImplementedError" in cell.source for cell in answer_cells)

    solved = nbformat.read(tmp_path / "teacher" / "source" / lecture.stem / file, as_version=4)
    solved.cells[1].source = solved.cells[1].source.replace("default_rng()", "default_rng(4)")
    execute(solved, folder)
    assert str([cell.get("outputs") for cell in solved.cells]).count(": right.") == count
    assert solved.cells[1].outputs == []
