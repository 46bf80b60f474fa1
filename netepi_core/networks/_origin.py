"""Where a network came from, and what was changed to make it simple."""

from dataclasses import dataclass

from .._checks import warn


class SimplificationWarning(UserWarning):
    """Some of the input was dropped, merged or ignored, or looks wrong. `Origin` keeps it all."""


@dataclass(frozen=True)
class Origin:
    """How a network was made or read. ``print(net.origin)`` shows it.

    Attributes
    ----------
    source : str
        The generator, or the name of the file.
    details : tuple of (str, str)
        How a file was understood: its format, header, columns and so on.
    directed : bool
        Whether the input had directions, which were ignored.
    self_loops : int
        Input edges dropped because they joined a node to itself.
    repeats : int
        Input edges merged with an earlier one. Their weights, if any, were added up.
    lost_stubs : int
        In a configuration model, the sum of the degrees asked for less the sum obtained.
    zero_weights : int
        Input edges dropped because their weight was 0.
    notes : tuple of str
        What the reader guessed, left out or found suspicious, and what to pass instead.
    """

    source: str
    details: tuple[tuple[str, str], ...] = ()
    directed: bool = False
    self_loops: int = 0
    repeats: int = 0
    lost_stubs: int = 0
    zero_weights: int = 0
    notes: tuple[str, ...] = ()

    @property
    def changes(self) -> list[str]:
        """What was merged, dropped or lost, in words."""
        counts = {
            "self-loops dropped": self.self_loops,
            "repeated edges merged": self.repeats,
            "stubs lost": self.lost_stubs,
            "edges of weight 0 dropped": self.zero_weights,
        }
        listed = [f"{what}: {count:,}" for what, count in counts.items() if count]
        return ["directions: ignored", *listed] if self.directed else listed

    def __str__(self) -> str:
        details = [f"{name}: {value}" for name, value in self.details]
        notes = [f"note: {note}" for note in self.notes]
        return "\n".join([f"source: {self.source}", *details, *self.changes, *notes])


def warn_of_changes(origin: Origin) -> None:
    """Where directions were ignored, the first note must be the one on how to keep them."""
    advice, notes = origin.notes[: origin.directed], origin.notes[origin.directed :]
    if origin.changes:
        changes = f"simplified {origin.source} ({'; '.join(origin.changes)})"
        warn("; ".join([changes, *advice]), SimplificationWarning)
    for note in notes:
        warn(f"{origin.source}: {note}", SimplificationWarning)
