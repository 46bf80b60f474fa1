"""A quick look at one deck leaves the rest of a built course alone."""

import subprocess
import sys

from course.book import ROOT


def test_building_only_slides_keeps_the_worksheets(tmp_path):
    kept = [tmp_path / "students" / "README.md", tmp_path / "teacher" / "worksheets" / "marks.csv"]
    for file in kept:
        file.parent.mkdir(parents=True)
        file.write_text("kept", "utf-8")
    options = ["--only", "slides", "--chapters", "immunisation", "--folder", tmp_path]
    subprocess.run([sys.executable, "-m", "course", *options], cwd=ROOT, check=True)
    assert (tmp_path / "teacher" / "slides" / "07-immunisation.html").exists()
    assert all(file.read_text("utf-8") == "kept" for file in kept)
