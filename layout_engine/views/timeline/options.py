"""The options of the timeline."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from layout_engine.model.errors import InputError
from layout_engine.model.kinds import Choice, Names, Number, refusal
from layout_engine.model.options import Options, option
from layout_engine.views.timeline.document import RowKind

USUAL_ROWS, MOST_ROWS = 30, 1000
OF_ROWS = ("rows", "max_rows", "order", "min_degree", "max_degree", "min_size")
ROW_KINDS: dict[RowKind, str] = {
    "groups": "Groups",
    "intersections": "Intersections",
    "sets": "Sets",
    "elements": "Elements",
}


@dataclass(frozen=True, slots=True)
class _Order(Choice):
    """One of the choices, or a list of rows. As a flag, the rows are parted by semicolons."""

    @property
    def metavar(self) -> str:
        return "|".join([*self.labels, "A,B;C"])

    def checked(self, name: str, value: Any) -> Any:
        if isinstance(value, str) and value in self.labels:
            return value
        if isinstance(value, str | Mapping) or not isinstance(value, Iterable):
            wanted = f"one of: {', '.join(self.labels)}; or a list of rows, each a list of sets"
            raise refusal(name, value, wanted)
        return [list(Names().checked(name, row)) for row in value]

    def parsed(self, flag: str, texts: Sequence[str]) -> str | list[list[str]]:
        if len(texts) == 1 and texts[0] in self.labels:
            return texts[0]
        rows = (row for text in texts for row in (text.split(";") if len(texts) == 1 else [text]))
        return [Names().parsed(flag, [row]) for row in rows]

    def written(self, value: Any) -> list[str]:
        return [value] if isinstance(value, str) else [Names().written(row)[0] for row in value]


@dataclass(frozen=True, kw_only=True)
class TimelineOptions(Options):
    rows: RowKind = option(
        "groups",
        Choice(dict(ROW_KINDS.items())),
        "Rows",
        "What a row of the timeline counts: those in exactly some sets, all who are in some sets, "
        "one set, or one element.",
        section="Timeline",
    )
    max_rows: int = option(
        USUAL_ROWS,
        Number(least=1, most=MOST_ROWS, whole=True),
        "Most rows",
        "If the timeline would have more rows, its last row gathers the rest.",
        section="Timeline",
    )
    order: str | Sequence[Sequence[str]] = option(
        "flow",
        _Order({"flow": "Short ribbons", "size": "Size", "degree": "Degree", "name": "Name"}),
        "Order of rows",
        "So that ribbons are short, by size, by the number of sets, or by name.",
        section="Timeline",
    )
    min_degree: int | None = option(
        None,
        Number(whole=True),
        "Fewest sets in a row",
        "Combinations of fewer sets go to the last row.",
        section="Timeline",
        unset="any",
    )
    max_degree: int | None = option(
        None,
        Number(whole=True),
        "Most sets in a row",
        "Combinations of more sets go to the last row.",
        section="Timeline",
        unset="any",
    )
    min_size: int | None = option(
        None,
        Number(whole=True),
        "Smallest row",
        "Combinations that never have so many elements go to the last row.",
        section="Timeline",
        unset="any",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.max_degree is not None and (self.min_degree or 0) > self.max_degree:
            raise InputError(
                f"min_degree is {self.min_degree} and max_degree is {self.max_degree}, so no "
                "combination would get a row. Lower the first, or raise the second."
            )

    @classmethod
    def of_rows(cls, keywords: Mapping[str, object]) -> Self:
        return cls.among({name: keywords.get(name) for name in OF_ROWS})

    @classmethod
    def saved(cls, keywords: Mapping[str, object]) -> Self:
        """A saved file's options may be another program's."""
        try:
            return cls.of_rows(keywords)
        except InputError:
            return cls()

    @property
    def listed(self) -> list[frozenset[str]]:
        """The rows that `order` names."""
        rows = () if isinstance(self.order, str) else self.order
        return list(dict.fromkeys(map(frozenset, rows)))

    def admits(self, degree: int, peak: int) -> bool:
        """Whether a combination of so many sets, with at most so many elements, gets a row."""
        most = degree if self.max_degree is None else self.max_degree
        return (self.min_degree or 0) <= degree <= most and peak >= (self.min_size or 0)
