"""Write the slides, the worksheets and an example of the assessment to _build/course."""

import argparse
import shutil
import sys
from pathlib import Path

from course.assessment.setting import set_papers
from course.book import ROOT, Lecture, lectures, without_links
from course.slides import build_slides
from course.worksheets import build_worksheets


def write_guides(teacher: Path, students: Path) -> None:
    guide = (ROOT / "book" / "teaching.md").read_text("utf-8")
    (teacher / "README.md").write_text(without_links(guide), "utf-8")
    shutil.copy(ROOT / "course" / "for-students.md", students / "README.md")


def write_example(folder: Path) -> None:
    """A class of two, so that a teacher can see a paper before choosing a secret."""
    folder.mkdir()
    (folder / "class.csv").write_text("Name,ID\nAnn Example,001\nBo Example,002\n", "utf-8")
    set_papers(folder / "class.csv", "only an example", folder)


def write_course(chosen: list[Lecture], teacher: Path, students: Path) -> None:
    if (submitted := teacher / "worksheets" / "submitted").exists():
        sys.exit(f"{submitted} holds students' work, which would be lost; move the course first")
    for folder in (teacher, students):
        shutil.rmtree(folder, ignore_errors=True)
    build_slides(chosen, teacher / "slides")
    print("The slides are done. Now solving the exercises, to make their checks.", flush=True)
    build_worksheets(chosen, teacher / "worksheets", students)
    write_example(teacher / "assessment-example")
    write_guides(teacher, students)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m course", description=__doc__)
    names = [lecture.name for lecture in lectures()]
    parser.add_argument("--chapters", nargs="+", choices=names, default=names)
    parser.add_argument("--folder", type=Path, default=ROOT / "_build" / "course")
    parser.add_argument("--only", choices=["slides"], help="for a quick look at a deck")
    options = parser.parse_args()
    chosen = [lecture for lecture in lectures() if lecture.name in options.chapters]
    teacher, students = options.folder / "teacher", options.folder / "students"
    if options.only:
        build_slides(chosen, teacher / "slides")
        print(f"The slides are in {teacher / 'slides'}.")
    else:
        write_course(chosen, teacher, students)
        print(f"The course is in {options.folder}. Start with teacher/README.md.")
