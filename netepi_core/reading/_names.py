"""What the names in a header say about their columns."""

import re
from collections.abc import Sequence
from typing import Any

_NODE = (
    "(?:node|vertex|person|user|id|name|individual|participant|actor|animal|protein|gene|author"
    "|airport|station)"
)
_PLACE = rf"(?:{_NODE}|case|patient|host|farm|herd|holding|premises|ward|hospital)"
# A line list has a row for each case, which names the case that infected it.
_CASE = r"(case|patient)?id|case|caseno"
_INFECTOR = r"(infector|infectedby|sourcecase|parent)(id)?"
# The names of two ends, with the surest first.
_ENDS = [
    (
        rf"{_NODE}*(source|src|from|sender|origin|ego|caller|infector){_NODE}*"
        rf"|start{_NODE}+|{_NODE}+[1ai]|tail|[iu]",
        rf"{_NODE}*(target|tgt|dst|dest|destination|to|receiver|recipient|alter|callee|infectee)"
        rf"{_NODE}*|end{_NODE}+|{_NODE}+[2bj]|head|[jv]",
    ),
    (_CASE, _INFECTOR),
    (rf"index{_PLACE}+|primary{_PLACE}*", rf"secondary{_PLACE}*"),
    (
        rf"{_PLACE}*(source|from|origin|sending|infector|donor|seller){_PLACE}*",
        rf"{_PLACE}*(target|to|dest|destination|receiving|infectee|recipient|buyer){_PLACE}*",
    ),
]
_GIVES = r"from|sender|sending|origin|caller|infector|\w+ed ?by|source ?case|donor|seller|tail"
_TAKES = "to|receiver|receiving|recipient|destination|dest|dst|callee|infectee|buyer|head|secondary"
# These are used for the ends of undirected edges too.
_MAY_GIVE, _MAY_TAKE = "source|src|ego|start|parent|primary|index", "target|tgt|alter|end"
_NOT_NODES = re.compile(
    r"|t|ts|w|(contact|start|end)?(time|date)(time|stamp|step|start|end)?s?|day|year|step"
    r"|weights?|duration|count|value|rating|score|index|edgeid|unnamed\d*"
)
_ROLES = {
    "index": r"|(.* )?(id|index|key)|unnamed \d+|layer|type|class|group|age",
    "tie": r"w|n|(.* )?(weights?|wt|strength|ties?|counts?|freq|frequency|value)",
    "length": r"(.* )?(duration|length)( .*)?",
    "end": r"(.* )?(end|stop|finish|terminus)(time|date)?( .*)?",
    "time": r"t|ts|when|(.* )?((date|time|stamp|step)+s?|day|year|wave|start|begin|onset)( .*)?",
}
_UNITS = {"seconds": 1, "min": 60, "mins": 60, "minutes": 60, "hours": 3600, "days": 86_400}
_PART = re.compile(r"(?:\w+ )?(?:epi|iso)?(year|quarter|month|week|day|hour|min)(?: n[or]\w*)?")


def _plain(name: Any) -> str:
    return re.sub(r"[\W_]", "", str(name)[:99].lower())


def named_ends(names: Sequence[Any]) -> tuple[int, int] | None:
    """The positions of a pair such as source and target, if there is just one."""
    plain = list(enumerate(map(_plain, names)))
    found = [[[i for i, x in plain if re.fullmatch(words, x)] for words in pair] for pair in _ENDS]
    for first, second in found[:2] if all(found[0]) else found:  # usual names outrank rare ones
        if len(first) == len(second) == 1 and first != second:
            # The order of the columns is that of the labels, on which seeded results depend.
            one, other = first + second if [first, second] == found[0] else sorted(first + second)
            return one, other
    return None


def implies_direction(first: Any, second: Any) -> bool:
    return _mentions(f"{first} {second}", f"{_GIVES}|{_TAKES}") or flow(first, second) < 0


def flow(first: Any, second: Any) -> int:
    """Above 0 if the names say that the first column infects the second; below, the opposite."""
    gives, takes = f"{_GIVES}|{_MAY_GIVE}", f"{_TAKES}|{_MAY_TAKE}"
    forwards = _mentions(first, gives) + _mentions(second, takes)
    return forwards - _mentions(second, gives) - _mentions(first, takes)


def _mentions(name: Any, words: str) -> bool:
    return bool(re.search(rf"\b{_PLACE}*({words}){_PLACE}*\b", " ".join(_words(name))))


def owner_among(first: Any, second: Any) -> int | None:
    """In a line list, which of the two ends is the case that the row is about."""
    for side, (one, other) in enumerate([(first, second), (second, first)]):
        if re.fullmatch(_CASE, _plain(one)) or re.fullmatch(_INFECTOR, _plain(other)):
            return side
    return None


def are_default_names(names: Sequence[Any]) -> bool:
    """Whether these are V1, V2 and so on, which R gives to columns that have no names."""
    return any(list(names) == [f"{mark}{i + 1}" for i in range(len(names))] for mark in "VX")


def _words(name: Any) -> list[str]:
    return [word.lower() for word in re.findall(r"[A-Z]?[a-z]+|[A-Z]+|[^\W_]+", str(name)[:99])]


def named_unit(name: Any) -> int | None:
    """The seconds in the unit of time that a name mentions."""
    return next((_UNITS[word] for word in _words(name) if word in _UNITS), None)


def named_part(name: Any) -> str | None:
    """The part of a date that a name such as "ISO week" or "week_no" stands for."""
    found = _PART.fullmatch(" ".join(_words(name)))
    return found[1] if found and named_role(name) not in ("length", "end") else None


def named_role(name: Any) -> str | None:
    """``"index"``, ``"tie"``, ``"length"``, ``"end"`` or ``"time"``, if the name suggests one."""
    words = " ".join(_words(name))
    return next((role for role, names in _ROLES.items() if re.fullmatch(names, words)), None)


def names_place(name: Any) -> bool:
    return bool(re.fullmatch("(ward|room|unit|location|site|group|event|class)(id)?", _plain(name)))


def names_no_node(name: Any) -> bool:
    """Whether this is the name of a time, a weight or an index."""
    return bool(_NOT_NODES.fullmatch(_plain(name)))


def are_known(names: Sequence[str]) -> bool:
    """Whether a row holds words that only a header would. A letter or node1 may be a label."""
    telling = [names[end] for end in named_ends(names) or ()] + [*filter(names_no_node, names)]
    return any(len(_plain(name)) > 1 and not name[-1].isdigit() for name in telling)
