"""A call that mixes up units or clocks warns, once; an ordinary call does not."""

import numpy as np
import pytest

import netepi_core as ne

pytestmark = pytest.mark.filterwarnings("error")
DAY, START = 86_400, 1_291_597_340
rng = np.random.default_rng(1)
ONE = rng.integers(30, size=9000)
TICKS = np.r_[0, 4 * DAY, 20 * rng.integers(4 * DAY // 20, size=8998)]
ROWS = np.c_[START + TICKS, ONE, (ONE + rng.integers(1, 30, 9000)) % 30]
WARD = ne.Contacts.from_rows(ROWS, duration=20)
SPELLS = ne.Contacts.from_spells(np.c_[ROWS[:, 0] - 20, ROWS])
JITTERED = ne.Contacts.from_rows(np.c_[ROWS[:, 0] + rng.random(9000), ROWS[:, 1:]])
BY_DAY = ne.Contacts.from_rows([(0, "a", "b"), (1, "b", "c"), (5, "a", "c")])
IN_SECONDS, IN_DAYS = ne.SIR(24 / DAY, 1 / (4 * DAY)), ne.SEIR(24, 1 / 2, 1 / 4)
OWN_CLOCK = "counts from the first contact"


@pytest.mark.parametrize(
    ("contacts", "model", "options", "message"),
    [
        (ne.Contacts.from_rows([(0, "a", "b")], 100), ne.SIR(0.1, 1), {}, "from_spells"),
        (ne.Contacts.from_rows([(0, 0, 1), (0, 1, 2)], [0.01, 2]), ne.SIS(1, 0.2), {}, "spells"),
        (WARD, IN_SECONDS, {"times": np.arange(31) * DAY}, r"cuts \d+ of 50 runs.*repeated"),
        (SPELLS, IN_SECONDS, {"t_max": 30 * DAY}, "repeated"),
        (WARD, IN_DAYS, {}, "over in 6 units.*ticks every 20.*in_units"),
        (SPELLS, IN_DAYS, {}, "in_units"),
        (JITTERED, ne.SIR(0.5), {}, "in_units"),
        (BY_DAY, ne.SIR(1, 24), {}, "ticks every 1"),
        (WARD, ne.SEIR(24, 1 / 14, 1 / 21), {}, "over in 35 units"),
        (WARD.between(START, START + 9 * 3600), IN_DAYS, {}, "in_units"),
        (ne.Contacts.from_rows([(0, 0, 1), (1, 1, 2), (DAY, 0, 2)]), ne.SIR(0.5), {}, "in_units"),
        (WARD.in_units(DAY).repeated(8, 7), IN_SECONDS, {}, "a case lasts 345,600 units"),
        (JITTERED.in_units(DAY), ne.SIR(0.5, 1 / 7), {}, "default duration of 1 into"),
        (WARD.in_units(DAY), IN_DAYS, {"immune": [1], "immune_at": DAY}, "ends at 4, before"),
        (WARD, IN_SECONDS, {"times": [0, START + DAY]}, f"times {OWN_CLOCK}"),
        (WARD, IN_SECONDS, {"times": range(365)}, "times reaches only 364"),
        (WARD, IN_SECONDS, {"times": range(5)}, "times reaches only 4.*in_units"),
        (WARD, IN_SECONDS, {"immune": [1], "immune_at": 2}, "immune_at reaches only 2"),
        (WARD, IN_SECONDS, {"t_max": WARD.times[1]}, f"t_max {OWN_CLOCK}"),
        (WARD, IN_SECONDS, {"times": WARD.times}, f"times {OWN_CLOCK}"),
        (WARD, IN_SECONDS, {"times": [START - 3600, START + DAY]}, f"times {OWN_CLOCK}"),
        (WARD, IN_SECONDS, {"immune": [1], "immune_at": START - DAY}, f"immune_at {OWN_CLOCK}"),
        (WARD.in_units(DAY), IN_DAYS, {"t_max": START / DAY + 5}, OWN_CLOCK),
    ],
)
def test_a_mix_up_gives_one_warning(contacts, model, options, message):
    with pytest.warns(UserWarning, match=message) as caught:
        ne.simulate(contacts, model, 50, rng=1, **options)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    ("contacts", "model", "options"),
    [
        (WARD, IN_SECONDS, {}),
        (WARD, IN_SECONDS, {"times": np.arange(0, 4.3 * DAY, DAY / 4)}),
        (WARD, IN_SECONDS, {"immune": [1, 2], "immune_at": [0, DAY], "t_max": 2 * DAY}),
        (WARD, ne.SI(1e-4), {"times": [0]}),
        (WARD, ne.SIR(0, 1 / 3600), {"times": [30 * DAY]}),  # all are over before the record is
        (WARD.in_units(DAY), IN_DAYS, {"times": range(5)}),
        (SPELLS.in_units(DAY).repeated(8, period=7), IN_DAYS, {"times": range(31)}),
        (BY_DAY, ne.SIR(0.5), {}),
        (BY_DAY.in_units(7), ne.SIR(3.5, 7), {}),
        (ne.Contacts.from_rows([(1, 0, 1), (2, 1, 2), (10, 2, 3)]), ne.SI(1), {"t_max": 10}),
        (WARD.in_units(DAY).repeated(52, 7), IN_DAYS, {"immune": [1], "immune_at": 1 / 48}),
        (ne.Contacts.from_spells([(0, 100, "a", "b")]), ne.SIR(0.1, 1), {}),
    ],
)
def test_an_ordinary_call_is_quiet(contacts, model, options):
    assert len(ne.simulate(contacts, model, 50, rng=1, **options)) == 50


def test_a_state_is_asked_for_on_the_same_clock():
    out = ne.simulate(WARD, IN_SECONDS, 9, 20, rng=1, history=True)
    for time, message in [(WARD.times[0], f"time {OWN_CLOCK}"), (9 * DAY, "repeated")]:
        with pytest.warns(UserWarning, match=message):
            assert out.state(time) == out.state(WARD.span)
    assert repr(out).endswith("; 9 cut short>")
    assert "cut short" not in repr(ne.simulate(WARD, ne.SIR(0, 1 / 3600), rng=1))
