"""What is read without a doubt is what was written, and so is whatever an offered option gives."""

import ast
import re
from collections import Counter

import pytest

import netepi_core as ne
from tests.reading.files import as_set, read
from tests.reading.layouts import random_file

N_FILES = 100
OFFER = re.compile(
    r"\b(columns|format|weight|time|end|directed|missing)=(\[.*?\]|\(.*?\)|'.*?'|\w+)"
)
# The warnings which say that the result itself rests on a guess.
DOUBT = re.compile("taken for the|read as no edge")


def outcome(saved, reader, options):
    """The result, if there is one that is not in doubt, and all that was said of it."""
    try:
        found = read(saved.content, reader, **options)
    except ValueError as error:
        return None, [] if "may be an adjacency matrix" in str(error) else [str(error)]  # or a list
    said = found.origin.notes
    if re.search("columns .* taken for the nodes", " ".join(said)):
        return None, []  # and any other advice rests on that
    return None if DOUBT.search(" ".join(said)) else found, said


def check(saved, found, options):
    pairs = found.labels[found.pairs if isinstance(found, ne.Contacts) else found.edges].tolist()
    assert as_set(pairs) == as_set(row[2:] for row in saved.rows)
    if found.directed:
        assert {(str(u), str(v)) for u, v in pairs} == {row[2:] for row in saved.rows}
    if isinstance(found, ne.Contacts):
        n = 2 if "end" in options else 1
        times = zip(found.times, found.times + found.durations, strict=True)
        rows = [(*t[:n], *sorted(map(str, pair))) for t, pair in zip(times, pairs, strict=True)]
        assert Counter(rows) == Counter((*row[:n], *sorted(row[2:])) for row in saved.rows)


def follow_offers(saved, reader, options, counts, depth=2):
    found, said = outcome(saved, reader, options)
    if found is not None:
        check(saved, found, options)
        counts["after an offer" if options else "at once"] += 1
    for message in said if depth else ():
        offer = {name: ast.literal_eval(value) for name, value in OFFER.findall(message)}
        if "read_contacts" in message:
            follow_offers(saved, ne.read_contacts, offer, counts, 0)
        elif offer.keys() - options.keys():
            follow_offers(saved, reader, options | offer, counts, depth - 1)


@pytest.mark.parametrize("n_times", [0, 1, 2], ids=["pairs", "instants", "spells"])
def test_no_silence_and_no_offer_gives_a_wrong_result(n_times):
    counts = Counter()
    for seed in range(n_times, 3 * N_FILES, 3):
        saved = random_file(seed, n_times)
        for reader in [ne.read_network, ne.read_contacts][: 1 + bool(n_times)]:
            try:
                follow_offers(saved, reader, {}, counts)
            except AssertionError as error:
                raise AssertionError(f"seed {seed}, {reader.__name__}") from error
    # To refuse everything would pass the checks above.
    assert min(counts["at once"], counts["after an offer"]) > N_FILES / 4


@pytest.mark.parametrize("n_times", [0, 1, 2], ids=["pairs", "instants", "spells"])
def test_answering_the_question_gives_what_was_written(n_times):
    for seed in range(n_times, 3 * N_FILES, 3):
        saved = random_file(seed, n_times)
        options = dict(zip(["time", "end"], saved.spell, strict=False)) or {"weight": False}
        options |= {"columns": saved.ends, "directed": True}
        reader = ne.read_contacts if n_times else ne.read_network
        try:
            found = read(saved.content, reader, **options)
        except ValueError as error:
            assert "header=" in str(error), seed
            found = read(saved.content, reader, **options, header=saved.has_header)
        check(saved, found, options)
