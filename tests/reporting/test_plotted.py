import csv

import numpy as np
import pytest
from matplotlib.figure import Figure

from netepi_core import Estimate
from netepi_core.reporting import points
from netepi_core.reporting._plotted import as_csv, plotted_series


def numbers(draw):
    figure = Figure()
    draw(figure.subplots())
    names = ("panel", "series", "x_label", "y_label")
    return [{k: v for k, v in one.items() if k not in names} for one in plotted_series(figure)]


@pytest.mark.parametrize(
    ("draw", "expected"),
    [
        (lambda ax: ax.plot([1, 123456], [1 / 3, 2]), {"x": "1 123456", "y": "0.3333 2"}),
        (lambda ax: ax.scatter([1, 2], [3, 4]), {"x": "1 2", "y": "3 4"}),
        (lambda ax: ax.bar([1, 2], [3, 4]), {"x": "1 2", "y": "3 4"}),
        (lambda ax: ax.barh([1, 2], [3, 4]), {"x": "3 4", "y": "1 2"}),
        (lambda ax: ax.stairs([3, 4], [1, 2, 5]), {"x": "1 2", "y": "3 4"}),
        (lambda ax: ax.vlines([2], 3, 4), {"x": "2 2", "y": "3 4"}),
        (lambda ax: ax.axvline(2.5), {"x": "2.5"}),
        (lambda ax: ax.axhline(2.5), {"y": "2.5"}),
        (lambda ax: ax.axvspan(2, 3), {"x": "2 3"}),
        (lambda ax: ax.figure.colorbar(ax.imshow([[1, 2]])), {"value": "1 2"}),
        (lambda ax: ax.inset_axes([0, 0, 0.5, 0.5]).plot([1], [2]), {"x": "1", "y": "2"}),
        (
            lambda ax: ax.errorbar([1, 2], [3, 4], yerr=0.5, errorevery=2),
            {"x": "1 2", "y": "3 4", "y_error": "0.5 nan"},
        ),
        (
            lambda ax: points(ax, [1, 2], Estimate(np.array([3, 4]), np.array([0.123, 0.5]), 9)),
            {"x": "1 2", "y": "3 4", "y_error": "0.12 0.5"},
        ),
        (
            lambda ax: points(ax, [1, 2], [Estimate(3, 0.123, 9), Estimate(4, 0.5, 2)]),
            {"x": "1 2", "y": "3 4", "y_error": "0.12 0.5"},
        ),
    ],
)
def test_each_kind_of_mark_is_read_back_once(draw, expected):
    assert numbers(draw) == [expected]


def test_a_drawing_gives_no_numbers():
    assert numbers(lambda ax: (ax.plot([1], [2]), ax.set_axis_off())) == []


def test_rounding_hides_what_differs_between_processors():
    def with_noise(noise):
        return numbers(lambda ax: ax.plot([0.12345 + noise, 0.5 + noise, noise]))

    assert with_noise(1e-15) == with_noise(-1e-15) != with_noise(1e-4)


def test_csv_names_each_point_and_keeps_labels_as_text():
    figure = Figure()
    left, right = figure.subplots(1, 2, sharey=True)
    left.set_ylabel("size")
    right.plot([1, 2], [3, 4], label='=SUM(1,"a")')
    right.axvline(1.5, label="_threshold")
    right.set(title="(b)", xlabel="p")
    assert list(csv.reader(as_csv(plotted_series(figure)).splitlines())) == [
        ["panel", "series", "x_label", "y_label", "x", "y"],
        ["(b)", '\'=SUM(1,"a")', "p", "size", "1", "3"],
        ["(b)", '\'=SUM(1,"a")', "p", "size", "2", "4"],
        ["(b)", "threshold", "p", "size", "1.5", ""],
    ]
