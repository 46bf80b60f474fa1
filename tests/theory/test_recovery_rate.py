"""A change in the unit of time changes no size, and scales every threshold and clock."""

import inspect

import numpy as np
import pytest

import netepi_core as ne
from netepi_core.theory import asymptotic, closed_forms, fixed_network, growth, mean_field, sis

LAW, CUT = ne.PowerLaw(3, k_min=3), ne.PowerLaw(3, 3, 300)
FUNCTIONS = [
    function
    for module in (asymptotic, closed_forms, fixed_network, mean_field, sis)
    for name, function in inspect.getmembers(module, inspect.isfunction)
    if function.__module__ == module.__name__ and name[0] != "_"
]


@pytest.mark.parametrize("function", FUNCTIONS, ids=lambda f: f"{f.__module__[19:]}.{f.__name__}")
def test_only_the_ratio_of_the_rates_matters(function):
    def result(unit, **recovery):
        is_cut = function in (asymptotic.threshold, asymptotic.reproduction_number)
        is_steep = function.__name__ == "threshold"  # so that it is not 0
        known = {
            "dist": CUT if is_cut else ne.PowerLaw(4.5, k_min=3) if is_steep else LAW,
            "net": ne.barabasi_albert(50, 3, rng=1),
            "rate": 0.25 * unit,
            "times": np.array([1.0, 8]) / unit,
            "degrees": [3, 30],
            "start": 1e-4,
        }
        names = known.keys() & inspect.signature(function).parameters.keys()
        found = function(**{name: known[name] for name in names}, **recovery)
        return getattr(found, "recovered", found) / (unit if is_steep else 1)

    assert np.all(result(1) > 0)
    assert result(0.2, recovery_rate=0.2) == pytest.approx(result(1), rel=1e-7)
    with pytest.raises(ValueError, match="recovery_rate must be above 0"):
        result(1, recovery_rate=0)


def test_a_course_keeps_the_times_that_it_was_given():
    assert mean_field.time_course(LAW, 0.1, [2, 4], recovery_rate=0.5).times.tolist() == [2, 4]


@pytest.mark.parametrize(
    "function",
    [
        mean_field.time_course,
        fixed_network.time_course,
        growth.time_course,
        growth.early_prevalence,
    ],
)
def test_an_initial_share_of_1_is_not_one_node(function):
    with pytest.warns(UserWarning, match="1 means everyone"):
        function(CUT, 0.1, [1], initial=1)
