"""What the user says about a source, where the reader would otherwise guess."""

from __future__ import annotations

from dataclasses import dataclass

from layout_engine.model.errors import InputError
from layout_engine.model.kinds import Choice, Names, Paths, Switch, Text
from layout_engine.model.options import Declared, Option, option

FORMS = {
    "matrix": "matrix",
    "long": "long table",
    "lists": "elements with lists of sets",
    "columns": "a column of members for each set",
}


@dataclass(frozen=True, kw_only=True)
class Hints(Declared):
    """None leaves the matter to the reader."""

    static: bool | None = option(
        None, Switch(), "No time", "The data has no timestamps, or must have them."
    )
    form: str | None = option(None, Choice(FORMS), "Form", "Read a table in this form.")
    element_column: str | None = option(None, Text(), "Elements", "The column of the elements.")
    set_column: str | None = option(None, Text(), "Sets", "The column of the sets.")
    time_column: str | None = option(None, Text(), "Time", "The column of the timestamps.")
    expand: tuple[str, ...] = option(
        (), Names(), "A set for each value", "Make a set of each value in these columns."
    )
    encoding: str | None = option(
        None, Text(), "Encoding", "The file's text encoding, such as cp1252."
    )
    sheet: str | None = option(None, Text(), "Sheet", "The sheet of a workbook.")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.static and self.time_column:
            raise InputError(
                f"The data cannot be static and have the time column {self.time_column!r}. "
                "Choose one of the two."
            )
        if self.set_column and self.form in ("matrix", "columns"):
            raise InputError(
                f"The form {self.form!r} has no set column, but {self.set_column!r} is given as "
                "one. Choose one of the two."
            )

    def about_columns(self) -> bool:
        """Whether anything is said that only a table can obey."""
        return any((self.form, self.element_column, self.set_column, self.time_column, self.expand))


_PICTURE_OPTIONS = (
    Option("pictures", None, Paths(), "Pictures", "A folder of pictures, or one. Repeatable."),
    Option("picture_config", None, Text("FILE"), "Configuration", "RectEuler's, of pictures."),
    Option("picture_size", None, Text("FIELD"), "Size", "The field that sizes the pictures."),
)


def read_options() -> dict[str, Option]:
    """Every keyword of `read`."""
    return {**Hints.declarations(), **{each.name: each for each in _PICTURE_OPTIONS}}
