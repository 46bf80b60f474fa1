"""What the stages found. Each returns its own part, and the parts add up."""

from dataclasses import asdict, dataclass, replace

from ..networks._origin import Origin


@dataclass(frozen=True)
class Report:
    # How the input was understood, in the order in which `Origin` prints it.
    format: str = ""
    labels: str = ""
    separator: str = ""
    header: str = ""
    columns: str = ""
    titles_skipped: str = ""
    size_line_skipped: str = ""
    comments_skipped: int = 0
    zeros_skipped: int = 0
    compression: str = ""
    encoding: str = ""
    sheet: str = ""
    weights: str = ""
    time: str = ""
    end: str = ""
    times: str = ""  # their unit and zero, unless they are numbers as written
    duration: str = ""
    direction: str = ""
    edges_listed: int = 0
    contacts_listed: int = 0
    # What the caller is warned of.
    zero_weights: int = 0
    ignored_direction: str = ""  # how to keep it
    notes: tuple[str, ...] = ()

    def __add__(self, later: "Report") -> "Report":
        found = {name: value for name, value in asdict(later).items() if value}
        return replace(self, **found | {"notes": self.notes + later.notes})

    def as_origin(self, source: str) -> Origin:
        found = asdict(self)
        n_zeros, advice, notes = map(found.pop, ("zero_weights", "ignored_direction", "notes"))
        details = tuple(
            (name.replace("_", " "), f"{value:,}" if isinstance(value, int) else value)
            for name, value in found.items()
            if value
        )
        notes = (advice, *notes) if advice else notes
        return Origin(source, details, bool(advice), zero_weights=n_zeros, notes=notes)


def noting(*notes: str) -> Report:
    return Report(notes=notes)
