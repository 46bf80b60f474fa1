"""Gathers verdicts and misprints from the notebooks' outputs into the pages that ask for them."""

import json
from collections import Counter
from pathlib import Path

from sphinx.application import Sphinx

from netepi_core.reporting._claims import FAILED, VERDICTS, claims_table, misprints_table
from netepi_core.reporting._text import markdown_table

Findings = dict[str, list[dict[str, str]]]


def gather(root: Path, kind: str) -> Findings:
    """The "claims" or "misprints" of each chapter, under a link to it, in order of publication."""
    found = {}
    for path in sorted((root / "notebooks").glob("*.ipynb"), key=lambda path: path.stem[-4:]):
        cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
        authors = cells[0]["source"][0].removeprefix("# ").split(":")[0]
        for output in (output for cell in cells for output in cell.get("outputs", [])):
            if rows := output.get("metadata", {}).get("netepi", {}).get(kind):
                found[f"[{authors}](../notebooks/{path.name})"] = rows
    return found


def _totals(claims: Findings) -> str:
    counts = [Counter(claim["verdict"] for claim in rows) for rows in claims.values()]
    counts.append(sum(counts, Counter()))
    columns = {verdict.capitalize(): [count[verdict] for count in counts] for verdict in VERDICTS}
    return markdown_table({"Paper": [*claims, "**All**"]} | columns)


def _failures(claims: Findings) -> str:
    return "\n".join(
        f"- {paper}: {claim['statement']}. Paper: {claim['paper']}. Ours: {claim['ours']}."
        for paper, rows in claims.items()
        for claim in rows
        if claim["verdict"] == FAILED
    )


def fill_page(app: Sphinx, docname: str, source: list[str]) -> None:
    if "<!-- findings:" not in source[0]:
        return
    claims, misprints = (gather(Path(app.srcdir), kind) for kind in ("claims", "misprints"))
    blocks = {
        "totals": _totals(claims),
        "failures": _failures(claims),
        "claims": "\n\n".join(f"## {paper}\n\n{claims_table(r)}" for paper, r in claims.items()),
        "misprints": "\n\n".join(
            f"## {paper}\n\n{misprints_table(r)}" for paper, r in misprints.items()
        ),
    }
    for name, block in blocks.items():
        source[0] = source[0].replace(f"<!-- findings: {name} -->", block)
