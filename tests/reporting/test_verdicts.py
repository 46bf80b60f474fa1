import pytest

from netepi_core import Estimate
from netepi_core.reporting import Chapter, Check, above, agrees, below, literal

YES, NO, UNSURE = (Check(holds, "rule") for holds in (True, False, None))


def test_rules_can_pass_fail_and_abstain():
    sharp, vague = Estimate(1.0, 0.01, 100), Estimate(1.0, 0.5, 100)
    assert [agrees(sharp, target).holds for target in (1.03, 1.04)] == [True, False]
    assert [agrees(sharp, 1.1, 0.07).holds, agrees(vague, 1.1).holds] == [True, None]
    assert [above(sharp, bound).holds for bound in (0.9, 0.99, 1.1)] == [True, None, False]
    assert [below(1.0, bound).holds for bound in (1, 1.1)] == [False, True]
    assert [(YES & other).holds for other in (YES, NO, UNSURE)] == [True, False, None]


@pytest.mark.parametrize(
    ("check", "proviso", "verdict"),
    [
        (YES, None, "**reproduced** "),
        (NO, ("if so", YES), "**reproduced with a proviso**: if so"),
        (NO, ("if so", NO), "**not reproduced**"),
        (UNSURE, None, "**inconclusive**"),
    ],
)
def test_verdicts(check, proviso, verdict, capsys):
    chapter = Chapter(1, quick=True)
    chapter.claim("It holds", where="Eq. 1", paper=1, ours=2, check=check, proviso=proviso)
    capsys.readouterr()
    chapter.verdicts()
    shown = capsys.readouterr().out
    assert verdict in shown
    assert "not at the paper's scale" in shown


def test_one_setting_changes_every_seed(monkeypatch):
    first = Chapter(1).rng("a").random()
    assert first == Chapter(1).rng("a").random() != Chapter(1).rng("b").random()
    monkeypatch.setenv("NETEPI_SEED", "12345")
    assert Chapter(1).rng("a").random() != first


def test_users_text_stays_text():
    assert not set(literal("<b>$x$ *a* _b_ |`[]\n")) & set("<>$*_|`[]\n")
