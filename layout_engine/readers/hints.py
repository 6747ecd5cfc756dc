"""What the user says about a source, where the reader would otherwise guess."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from numbers import Integral

from layout_engine.model.errors import InputError
from layout_engine.model.kinds import Choice, Kind, Names, Number, Paths, Switch, Text, refusal
from layout_engine.model.options import Declared, Option, option
from layout_engine.model.reading import Reading
from layout_engine.readers.forms.form import Form

FORMS = {form.keyword: form.title for form in Form}
STEPS = ("change", "day", "month", "quarter", "year")
ALL_SHEETS = "*"
EACH_ROW = "row number"  # in place of the header of a column of elements
ONE_SET = "one set"  # in place of that of a column of sets

_MOST_YEARS = 10_000  # in one step
_TABLE = "The table"  # the heading of the hints that say what its columns mean


class MendableError(InputError):
    """A fault that these further keywords would mend. `label` is for their button."""

    def __init__(self, problem: str, label: str = "", keywords: Reading | None = None) -> None:
        super().__init__(problem)
        self.label, self.keywords = label, keywords or {}


@dataclass(frozen=True, slots=True)
class Header(Text):
    """The header of a column, which has this role in a reading."""

    role: str = ""


@dataclass(frozen=True, slots=True)
class Headers(Names):
    """One header, or with a repeated flag several. A comma is part of the header."""

    metavar: str = "NAME"
    role: str = ""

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


_of_columns = partial(option, section=_TABLE)


@dataclass(frozen=True, kw_only=True)
class Hints(Declared):
    """None leaves the matter to the reader."""

    sheet: str | None = option(
        None, Text(), "Sheet", "The sheet of a workbook, or * for a timestamp from each."
    )
    header_row: int | None = option(
        None, Number(whole=True), "Header row", "The header's row, from 1; 0 if there is none."
    )
    form: str | None = _of_columns(None, Choice(FORMS), "Form", "Read a table in this form.")
    element_column: tuple[str, ...] = _of_columns(
        (), Headers(role="elements"), "Who or what", "The column of the elements. Repeatable."
    )
    label_column: tuple[str, ...] = _of_columns(
        (), Headers(role="labels"), "Names", "The column of names for identifiers. Repeatable."
    )
    set_column: tuple[str, ...] = _of_columns(
        (), Headers(role="sets"), "Belongs to what", "A column of names or of yes/no. Repeatable."
    )
    time_column: tuple[str, ...] = _of_columns(
        (), Headers(role="time"), "When", "The column of the time. Repeat it for year and month."
    )
    start_column: str | None = _of_columns(
        None, Header(role="start"), "From", "The column in which spells start, or who is added."
    )
    end_column: str | None = _of_columns(
        None, Header(role="end"), "To", "The column in which spells end, or who is removed."
    )
    end_inclusive: bool | None = _of_columns(
        None, Switch(), "Ends belong to spells", "A spell still holds at its end."
    )
    event_column: str | None = _of_columns(
        None, Header(role="event"), "Event", "The column that says joined or left."
    )
    flag_column: str | None = _of_columns(
        None, Header(role="flag"), "Holds", "The column that says whether a row is a membership."
    )
    count_column: str | None = _of_columns(
        None, Header(role="count"), "Count", "The column of the counts."
    )
    inclusive: bool | None = _of_columns(
        None, Switch(), "Inclusive counts", "The count of A includes those who are in B too."
    )
    expand: tuple[str, ...] = _of_columns(
        (), Names(), "A set for each value", "Make a set of each value in these columns."
    )
    rules: Mapping[str, str] = _of_columns(
        {}, _Rules(), "Rules", "Make a set by a comparison. Repeatable.", other_flags=("--rule",)
    )
    threshold: float | None = _of_columns(
        None, Number(least=-math.inf), "Threshold", "A cell with more than this is a member."
    )
    count_as_no: tuple[str, ...] = _of_columns(
        (), Names(), "Counts as no", "Other answers in yes/no columns, which make no member."
    )
    transpose: bool | None = _of_columns(
        None, Switch(), "Elements across", "The header names the elements."
    )
    ignore: tuple[str, ...] = _of_columns((), Names(), "Left out", "Leave out these columns.")
    where: str | None = option(
        None, Text("'COLUMN = VALUE'"), "Only rows where", "Keep only the rows that pass this rule."
    )
    weight_column: str | None = option(
        None, Header(role="weight"), "Weigh by", "The column of what each element weighs."
    )
    weight_rule: str | None = option(
        None,
        Choice({"sum": "Add them up", "once": "Take one"}),
        "Several rows",
        "Add up the weights in an element's rows at a timestamp, or take the one that they repeat.",
    )
    unit: str | None = option(None, Text("UNIT"), "Unit", "Of the weights, such as $ or people.")
    noun: str | None = option(
        None,
        Text("NOUN"),
        "Call them",
        "What to call the elements, such as countries or person/people.",
        unset="their column's header",
    )
    universe: int | None = option(
        None,
        Number(least=1, whole=True),
        "Universe",
        "How many elements there could have been, for tests against chance.",
    )
    every: str | int | None = option(
        None, _Step(), "Timestamps", f"Step through time: {', '.join(STEPS)}, or a number of years."
    )
    time_order: tuple[str, ...] = option(
        (), Names(), "Order", "The timestamps in their order, where it is not plain."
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
    repair_names: bool | None = option(
        None, Switch(), "Repair names", "Mend names that were decoded twice, such as CÃ´te."
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.static and self.time_column:
            raise InputError(
                f"The data cannot be static and have the time column {self.time_column[0]!r}. "
                "Choose one of the two."
            )

    @classmethod
    def column_hints(cls) -> dict[str, Header | Headers]:
        """Those that give columns a role."""
        kinds = ((name, each.kind) for name, each in cls.declarations().items())
        return {name: kind for name, kind in kinds if isinstance(kind, Header | Headers)}

    def headers(self, name: str) -> tuple[str, ...]:
        """Of the columns that this hint names."""
        value = getattr(self, name) or ()
        return (value,) if isinstance(value, str) else value

    def keywords(self) -> Reading:
        """What is said, as JSON values that `read` takes."""
        said: Reading = {}
        for name, declared in self.declarations().items():
            if (value := getattr(self, name)) != declared.default:
                one = isinstance(declared.kind, Headers) and len(value) == 1
                said[name] = value[0] if one else list(value) if isinstance(value, tuple) else value
        return said

    def flags(self) -> str:
        """The same, ready to paste into a shell."""
        options = self.declarations()
        flags = (options[name].on_command_line(getattr(self, name)) for name in self.keywords())
        return " ".join(flags).replace("--rules ", "--rule ")

    def about_columns(self) -> list[str]:
        """Those of its keywords that say what the columns of a table mean."""
        return [name for name in self.keywords() if self.declarations()[name].section == _TABLE]

    def mentions(self, header: str) -> bool:
        """Whether it names the column, if only in a rule."""
        named = (each for name in self.column_hints() for each in self.headers(name))
        texts = (*named, *self.expand, *self.rules.values(), self.where or "")
        return any(header.casefold() in text.casefold() for text in texts)

    def of_the_source(self) -> Hints:
        """Without what is said of the columns."""
        unsaid: Reading = dict.fromkeys([*self.about_columns(), "static"])
        return replace(self, **unsaid)


_PICTURE_OPTIONS = (
    Option("pictures", None, Paths(), "Pictures", "A folder of pictures, or one. Repeatable."),
    Option("picture_config", None, Text("FILE"), "Configuration", "RectEuler's, of pictures."),
    Option("picture_size", None, Text("FIELD"), "Size", "The field that sizes the pictures."),
)


def read_options() -> dict[str, Option]:
    """Every keyword of `read`."""
    return {**Hints.declarations(), **{each.name: each for each in _PICTURE_OPTIONS}}
