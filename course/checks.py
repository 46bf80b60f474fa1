"""`check` says whether your answer is right. Keep this file beside the worksheet."""

import json
from pathlib import Path
from typing import Any

import numpy as np

KEY = Path(__file__).with_name("checks.json")


class NotYet(AssertionError):
    """Jupyter shows this as its message alone, and nbgrader counts it as a failed test."""

    def _render_traceback_(self) -> list[str]:
        return [f"Not yet. {self}"]


def agrees(given: Any, expected: dict[str, Any]) -> bool:
    """Whether `given` is the expected text, or is within the tolerance of the expected numbers."""
    if isinstance(expected["value"], str):
        return isinstance(given, str) and given.strip().lower() == expected["value"].lower()
    return bool(np.all(np.abs(_as_numbers(given) - expected["value"]) <= expected["tolerance"]))


def _as_numbers(given: Any) -> np.ndarray:
    if isinstance(given, list | tuple):
        return np.array([_as_numbers(each) for each in given])
    return np.asarray(getattr(given, "value", given), dtype=float)


def _check_form(name: str, given: Any, expected: Any) -> None:
    if isinstance(expected, str):
        return
    shape = np.shape(expected)
    wanted = f"a list of {shape[0]} numbers" if shape else "one number"
    try:
        is_right = _as_numbers(given).shape == shape and given is not None
    except (TypeError, ValueError):
        is_right = False
    if not is_right:
        raise NotYet(f"`{name}` should be {wanted}, with or without errors, not {given!r:.60}.")


def _slip(given: Any, expected: dict[str, Any]) -> str:
    if isinstance(expected["value"], str):
        return ""
    if agrees(_as_numbers(given) / 100, expected):
        return "Give a share, and not a percentage."
    return "Check the order." if agrees(np.flip(_as_numbers(given)), expected) else ""


def judge(key: dict[str, Any], answers: dict[str, Any]) -> None:
    for name, expected in key.items():
        _check_form(name, answers[name], expected["value"])
    for name, expected in key.items():
        if agrees(answers[name], expected):
            continue
        known = [m["hint"] for m in expected["mistakes"] if agrees(answers[name], m)]
        hint = known[0] if known else _slip(answers[name], expected) or expected["hint"]
        raise NotYet(f"`{name}` is not right. {hint}")


def check(exercise: str, **answers: Any) -> None:
    judge(json.loads(KEY.read_text("utf-8"))[exercise], answers)
    print(f"Exercise {exercise}: right.")
