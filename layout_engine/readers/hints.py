"""What the user says about a source, where the reader would otherwise guess."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import cast

from layout_engine.model.errors import InputError
from layout_engine.model.kinds import Choice, Kind, Names, Number, Paths, Switch, Text, refusal
from layout_engine.model.options import Declared, Option, option
from layout_engine.model.reading import Reading

FORMS = {
    "matrix": "matrix",
    "long": "long table",
    "lists": "elements with lists of sets",
    "columns": "a column of members for each set",
    "spells": "spells with a start and an end",
    "dates": "a column of joining dates for each set",
    "wide": "a column for each timestamp",
    "snapshots": "snapshots of the members",
    "events": "a log of joining and leaving",
    "counts": "counts of combinations",
}
STEPS = ("change", "day", "month", "quarter", "year")
ALL_SHEETS = "*"

_MOST_YEARS = 10_000  # in one step
_OF_THE_SOURCE = ("encoding", "sheet", "header_row", "missing", "every", "static")


@dataclass(frozen=True, slots=True)
class _Headers(Names):
    """One header, or with a repeated flag several. A comma is part of the header."""

    metavar: str = "NAME"

    def parsed(self, flag: str, texts: Sequence[str]) -> list[str]:
        return list(texts)

    def written(self, value: Iterable[str]) -> list[str]:
        return list(value)


@dataclass(frozen=True, slots=True)
class _Step(Kind):
    metavar: str = "STEP"

    def checked(self, name: str, value: object) -> str | int:
        text = str(value).strip().lower()
        if text in STEPS:
            return text
        whole = isinstance(value, Integral | str) and text.isdecimal() and len(text) < 9
        if not (whole and 1 <= int(text) <= _MOST_YEARS):
            raise refusal(name, value, f"a number of years, or one of: {', '.join(STEPS)}")
        return "year" if int(text) == 1 else int(text)


@dataclass(frozen=True, slots=True)
class _Rules(Kind):
    """{name: comparison}, or texts such as "Rich: gdpPercap >= 10000"."""

    metavar: str = "'NAME: COLUMN >= N'"

    def checked(self, name: str, value: object) -> dict[str, str]:
        if isinstance(value, str | list | tuple):
            texts = [value] if isinstance(value, str) else list(map(str, value))
            value = self.parsed(name, texts)
        if not isinstance(value, Mapping) or not all(isinstance(v, str) for v in value.values()):
            raise refusal(name, value, 'a comparison for each set, as in {"Rich": "gdp >= 10000"}')
        rules = {" ".join(str(key).split()): text for key, text in value.items()}
        if "" in rules or len(rules) < len(value):
            raise refusal(name, value, "a name of its own for each set")
        return rules

    def parsed(self, flag: str, texts: Sequence[str]) -> dict[str, str]:
        rules = {}
        for text in texts:
            name, _, comparison = text.partition(": " if ": " in text else ":")
            if name.strip() in rules:
                raise InputError(f"Two rules are named {name.strip()!r}. Rename one.")
            rules[name.strip()] = (comparison or text).strip()
        return rules

    def written(self, value: Mapping[str, str]) -> list[str]:
        return [f"{name}: {comparison}" for name, comparison in value.items()]


@dataclass(frozen=True, kw_only=True)
class Hints(Declared):
    """None leaves the matter to the reader."""

    sheet: str | None = option(
        None, Text(), "Sheet", "The sheet of a workbook, or * for a timestamp from each."
    )
    header_row: int | None = option(
        None, Number(whole=True), "Header row", "The header's row, from 1; 0 if there is none."
    )
    form: str | None = option(None, Choice(FORMS), "Form", "Read a table in this form.")
    element_column: tuple[str, ...] = option(
        (), _Headers(), "Elements", "The column of the elements."
    )
    label_column: str | None = option(
        None, Text(), "Names", "The column of names, where the elements are identifiers."
    )
    set_column: tuple[str, ...] = option(
        (), _Headers(), "Sets", "The column of the sets. Repeatable."
    )
    time_column: tuple[str, ...] = option(
        (), _Headers(), "Time", "The column of the timestamps. Repeat it for year and month."
    )
    start_column: str | None = option(
        None, Text(), "Start", "The column in which spells start, or a log says who is added."
    )
    end_column: str | None = option(
        None, Text(), "End", "The column in which spells end, or a log says who is removed."
    )
    end_inclusive: bool | None = option(
        None, Switch(), "Ends belong to spells", "A spell still holds at its end."
    )
    event_column: str | None = option(None, Text(), "Event", "The column that says joined or left.")
    count_column: str | None = option(None, Text(), "Count", "The column of the counts.")
    inclusive: bool | None = option(
        None, Switch(), "Inclusive counts", "The count of A includes those who are in B too."
    )
    expand: tuple[str, ...] = option(
        (), Names(), "A set for each value", "Make a set of each value in these columns."
    )
    rules: Mapping[str, str] = option(
        {}, _Rules(), "Rules", "Make a set by a comparison. Repeatable.", other_flags=("--rule",)
    )
    threshold: float | None = option(
        None, Number(least=-math.inf), "Threshold", "A cell with more than this is a member."
    )
    transpose: bool | None = option(
        None, Switch(), "Elements across", "The header names the elements."
    )
    ignore: tuple[str, ...] = option((), Names(), "Left out", "Leave out these columns.")
    every: str | int | None = option(
        None, _Step(), "Step", f"Step through time: {', '.join(STEPS)}, or a number of years."
    )
    static: bool | None = option(
        None, Switch(), "No time", "The data has no timestamps, or must have them."
    )
    missing: tuple[str, ...] | None = option(
        None, Names(), "Missing values", "Cells that mean no value.", unset="NA, NaN, .. and others"
    )
    encoding: str | None = option(
        None, Text(), "Encoding", "The file's text encoding, such as cp1252."
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.static and self.time_column:
            raise InputError(
                f"The data cannot be static and have the time column {self.time_column[0]!r}. "
                "Choose one of the two."
            )
        if self.set_column and self.form in ("matrix", "columns", "dates"):
            raise InputError(
                f"The form {self.form!r} has no set column, but {self.set_column[0]!r} is given "
                "as one. Choose one of the two."
            )

    def keywords(self) -> Reading:
        """What is said, as JSON values that `read` takes."""
        said: dict[str, object] = {}
        for name, declared in self.declarations().items():
            if (value := getattr(self, name)) != declared.default:
                one = isinstance(declared.kind, _Headers) and len(value) == 1
                said[name] = value[0] if one else list(value) if isinstance(value, tuple) else value
        return cast(Reading, said)

    def flags(self) -> str:
        """The same, ready to paste into a shell."""
        options = self.declarations()
        flags = (options[name].on_command_line(getattr(self, name)) for name in self.keywords())
        return " ".join(flags).replace("--rules ", "--rule ")

    def about_columns(self) -> bool:
        """Whether anything is said of what the columns of a table mean."""
        return any(name not in _OF_THE_SOURCE for name in self.keywords())

    def of_the_source(self) -> Hints:
        """Without what is said of the columns."""
        return Hints(**{name: getattr(self, name) for name in _OF_THE_SOURCE if name != "static"})


_PICTURE_OPTIONS = (
    Option("pictures", None, Paths(), "Pictures", "A folder of pictures, or one. Repeatable."),
    Option("picture_config", None, Text("FILE"), "Configuration", "RectEuler's, of pictures."),
    Option("picture_size", None, Text("FIELD"), "Size", "The field that sizes the pictures."),
)


def read_options() -> dict[str, Option]:
    """Every keyword of `read`."""
    return {**Hints.declarations(), **{each.name: each for each in _PICTURE_OPTIONS}}
