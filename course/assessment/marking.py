"""Mark a folder of returned answers. They are only read as text, and one bad file stops nothing."""

import json
import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from course.assessment.paper import FIELDS, HANDED_OUT, Paper, answers_file
from course.assessment.questions import QUESTIONS, Answers, unread
from course.assessment.spreadsheets import as_text, write_table

_LARGEST_FILE = 100_000  # bytes
_LINE = re.compile(
    rf"[\W\d]*({'|'.join(['paper', *FIELDS]).replace('_', '[ _-]?')})[\s`*]*[:=](.*)", re.I
)


@dataclass
class _Returned:
    file: str
    answers: Answers = field(default_factory=lambda: dict.fromkeys(["paper", *FIELDS], ""))
    fault: str = ""


def _parse(text: str, answers: Answers) -> None:
    """An answer may start on the next line, and a list of people may take several."""
    name = ""
    for line in text.splitlines():
        if found := _LINE.match(line):
            name = re.sub("weaker.?size", "weaker_size", found[1].lower())
            answers[name] = found[2].strip() or answers[name]
        elif name == "vaccinate" or (name and not answers[name]):
            answers[name] = f"{answers[name]} {line}".strip()


def _read(path: Path, folder: Path) -> _Returned:
    returned = _Returned(path.relative_to(folder).as_posix())
    try:
        if path.suffix.lower() == ".zip":
            returned.fault = "an archive; unzip it"
        elif path.stat().st_size > _LARGEST_FILE:
            returned.fault = "too large to be a file of answers"
        elif (text := as_text(path)).startswith((r"{\rtf", "%PDF", "PK\3\4")):
            returned.fault = "not plain text"
        else:
            _parse(text, returned.answers)
            returned.fault = "" if any(map(returned.answers.get, FIELDS)) else "it holds no answers"
    except ValueError:
        returned.fault = "not plain text"
    except OSError as error:
        returned.fault = error.strerror or "it cannot be opened"
    return returned


def _sort_out(folder: Path, codes: list[str]) -> dict[str, list[_Returned]]:
    """The files for each code, found by name or else by content. Strays go under ''."""
    by_code = defaultdict(list)
    for path in sorted(folder.rglob("*")):
        is_litter = any(
            part.startswith((".", "__MACOSX")) for part in path.relative_to(folder).parts
        )
        if path.is_file() and not is_litter and path.name not in HANDED_OUT:
            returned = _read(path, folder)
            places = path.name.upper(), returned.answers["paper"].upper(), returned.file.upper()
            found = (code for place in places for code in codes if code in place)
            by_code[next(found, "")].append(returned)
    return by_code


def _choose(files: list[_Returned], code: str) -> tuple[_Returned | None, str]:
    """The file to mark, and the status to report."""
    if not files:
        return None, "missing"
    name = answers_file(code)
    best = min(files, key=lambda each: (bool(each.fault), Path(each.file).name != name))
    notes = []
    if Path(best.file).name != name:
        notes.append("misnamed")
    if best.answers["paper"].upper() not in ("", code):
        notes.append("it holds another paper's code")
    if names := unread(best.answers):
        notes.append(f"could not read: {', '.join(names)}")
    if others := [each.file for each in files if each is not best]:
        notes.append(f"not marked: {', '.join(others)}")
    return best, "; ".join([f"broken: {best.fault}" if best.fault else "marked", *notes])


def mark_papers(folder: Path, returned: Path) -> str:
    """Write `marks.csv` and the feedback, beside the key, and say what was done."""
    teacher = folder / "teacher"
    if not (teacher / "key.json").is_file():
        raise ValueError(
            f"{folder} holds no assessment; set it again with the same class list and secret"
        )
    if not returned.is_dir():
        raise ValueError(f"{returned} is not a folder; put the returned files in one, unzipped")
    key = json.loads((teacher / "key.json").read_text("utf-8"))
    by_code = _sort_out(returned, [student["code"] for student in key["students"]])
    (teacher / "feedback").mkdir(exist_ok=True)
    rows = [[*key["headings"], "paper", "file", "status", *QUESTIONS, "total"]]
    tally = Counter[str]()
    no_marks = [""] * (len(QUESTIONS) + 1)
    for student in key["students"]:
        best, status = _choose(by_code[student["code"]], student["code"])
        marks, lines = no_marks, [student["name"], f"Paper {student['code']}: {status}"]
        if best and not best.fault:
            paper = Paper(student["seed"])
            results = {name: mark(paper, best.answers) for name, mark in QUESTIONS.items()}
            marks = [given for given, _ in results.values()]
            marks.append(sum(marks))
            lines += [
                f"{i + 1}. {name} ({given}/2). {why}"
                for i, (name, (given, why)) in enumerate(results.items())
            ]
            lines.append(f"Total: {marks[-1]}/{2 * len(QUESTIONS)}")
        rows.append([*student["row"], student["code"], best.file if best else "", status, *marks])
        feedback = teacher / "feedback" / f"{student['file']}.txt"
        feedback.write_text("\n\n".join(lines) + "\n", "utf-8", errors="replace")
        tally[re.sub(":.*", "", re.sub(";.*", " with a remark to check", status))] += 1
    for stray in by_code[""]:
        status = f"unknown: {stray.fault or 'it has the code of no paper'}"
        rows.append([*[""] * len(key["headings"]), "", stray.file, status, *no_marks])
        tally["unknown"] += 1
    write_table(teacher / "marks.csv", rows)
    counts = ", ".join(f"{count:,} {status}" for status, count in tally.items())
    return f"{counts}.\nThe marks are in {teacher / 'marks.csv'}, and the feedback beside them."
