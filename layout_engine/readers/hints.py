"""What the user says about a source, where the reader would otherwise guess."""

from __future__ import annotations

from dataclasses import dataclass

from layout_engine.model.errors import InputError

FORMS = {
    "matrix": "matrix",
    "long": "long table",
    "lists": "elements with lists of sets",
    "columns": "a column of members for each set",
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Hints:
    """`layout_engine.read` explains each. None leaves the matter to the reader."""

    static: bool | None = None
    form: str | None = None
    element_column: str | None = None
    set_column: str | None = None
    time_column: str | None = None
    expand: tuple[str, ...] = ()
    encoding: str | None = None
    sheet: str | None = None

    def __post_init__(self) -> None:
        if self.form is not None and self.form not in FORMS:
            raise InputError(f"form is {self.form!r}. Use one of: {', '.join(FORMS)}.")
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
