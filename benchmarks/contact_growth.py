"""Build a record of so many instants or spells and run outbreaks, in a process of its own."""

import json
import sys

import netepi_core as ne
from benchmarks.by_hand import PERIOD, random_contacts
from benchmarks.timing import best, peak_memory, time_runs

MAJOR, MINOR = ne.SIR(0.2, 1 / PERIOD), ne.SIR(0.03, 1 / PERIOD)


def prepare(n_contacts: int) -> ne.Contacts:
    contacts = random_contacts(n_contacts, spell=1 if sys.argv[2] == "spells" else 0)
    ne.simulate(contacts, MINOR, 1)  # the first call lists each node's contacts
    return contacts


prepare(1000)  # load the compiled kernels
preparing, (contacts,) = best(lambda: prepare(int(sys.argv[1])), 1)
major, minor = time_runs(contacts, MAJOR, 5, initial=20)[0], time_runs(contacts, MINOR, 10_000)[0]
print(json.dumps([preparing, major, minor, peak_memory()]))
