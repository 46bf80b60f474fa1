"""Verdicts on a paper's claims, its misprints, and the tables that show them."""

from collections.abc import Mapping, Sequence

from ._rules import Check
from ._text import markdown_table

REPRODUCED, QUALIFIED, FAILED, OPEN = VERDICTS = (
    "reproduced",
    "reproduced with a proviso",
    "not reproduced",
    "inconclusive",
)


def judge(as_stated: Check | None, proviso: tuple[str, Check] | None) -> dict[str, str]:
    """The verdict, the rule behind it, and the proviso if one was needed."""
    if as_stated is None and proviso is None:
        raise ValueError("a claim needs a check, a proviso with its check, or both")
    checks = [check for check in (as_stated, proviso and proviso[1]) if check]
    rule = "; failing that, ".join(dict.fromkeys(check.rule for check in checks))
    if as_stated and as_stated.holds:
        return {"verdict": REPRODUCED, "rule": as_stated.rule, "proviso": ""}
    if proviso and proviso[1].holds:
        return {"verdict": QUALIFIED, "rule": rule, "proviso": proviso[0]}
    undecided = any(check.holds is None for check in checks)
    return {"verdict": OPEN if undecided else FAILED, "rule": rule, "proviso": ""}


def claims_table(claims: Sequence[Mapping[str, str]]) -> str:
    return markdown_table(
        {
            "Claim": [f"{claim['statement']} ({claim['where']})" for claim in claims],
            "Paper": [claim["paper"] for claim in claims],
            "Ours": [claim["ours"] for claim in claims],
            "Rule": [claim["rule"] for claim in claims],
            "Verdict": [
                f"**{claim['verdict']}**" + (claim["proviso"] and f": {claim['proviso']}")
                for claim in claims
            ],
        }
    )


def misprints_table(misprints: Sequence[Mapping[str, str]]) -> str:
    headings = {
        "Where": "where",
        "The text we worked from reads": "reads",
        "It should read": "should_read",
        "Check": "evidence",
    }
    return markdown_table({name: [row[key] for row in misprints] for name, key in headings.items()})
