"""An option is declared once, as a field of a dataclass. Flags, controls and checks follow."""

from __future__ import annotations

import shlex
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cache
from typing import Any, Literal, Self

from layout_engine.model.kinds import Kind, Number, Switch


@dataclass(frozen=True, slots=True)
class Option:
    """A keyword in Python, a flag of the command and a control in the app."""

    name: str
    default: Any
    kind: Kind
    label: str
    help: str
    section: str = ""  # the heading that its control stands under
    unset: str = ""  # what leaving it out means, where the default is None
    other_flags: tuple[str, ...] = ()

    @property
    def flag(self) -> str:
        return "--" + self.name.replace("_", "-")

    def checked(self, value: object) -> Any:
        """The value in its plain form. None stands for the default."""
        value = self.default if value is None else value
        return None if value is None else self.kind.checked(self.name, value)

    def on_command_line(self, value: object) -> str:
        """The flag that gives this value, ready to paste into a shell."""
        if isinstance(self.kind, Switch):
            return self.flag if value else f"--no-{self.flag[2:]}"
        return " ".join(f"{self.flag} {shlex.quote(text)}" for text in self.kind.written(value))


def option(
    default: object,
    kind: Kind,
    label: str,
    help: str,
    *,
    section: str = "",
    unset: str = "",
    other_flags: tuple[str, ...] = (),
) -> Any:
    """A field of a `Declared` dataclass."""
    declared = {"option": Option("", default, kind, label, help, section, unset, other_flags)}
    if isinstance(default, dict):
        return field(default_factory=default.copy, metadata=declared)
    return field(default=default, metadata=declared)


@dataclass(frozen=True)
class Declared:
    """The base of frozen dataclasses whose fields are options. Values are checked on creation."""

    def __post_init__(self) -> None:
        for name, declared in self.declarations().items():
            object.__setattr__(self, name, declared.checked(getattr(self, name)))

    @classmethod
    @cache
    def declarations(cls) -> Mapping[str, Option]:
        declared = (f for f in fields(cls) if "option" in f.metadata)
        return {f.name: replace(f.metadata["option"], name=f.name) for f in declared}

    @classmethod
    def among(cls, keywords: Mapping[str, Any]) -> Self:
        """An instance from those of the keywords that are its own."""
        return cls(**{name: keywords[name] for name in cls.declarations() if name in keywords})


@dataclass(frozen=True, kw_only=True)
class Options(Declared):
    """What every view's solver is told. A view adds its own options in a subclass."""

    # These two follow from the focus. Unless `all_names`, a long list of names is cut short.
    cards: Literal["names", "counts"] = "names"
    all_names: bool = False
    earlier: Mapping[str, Any] | None = None  # the document to extend, in a view that `obeys`

    seed: int = option(
        0,
        Number(whole=True),
        "Seed",
        "The same seed gives the same layout; another seed gives another.",
        section="Effort",
    )
    time_limit: float | None = option(
        None,
        Number(metavar="SECONDS"),
        "Time limit (s)",
        "Stop refining after this long, and keep the best layout so far.",
        section="Effort",
        unset="none",
        other_flags=("--time",),
    )
    threads: int | None = option(
        None,
        Number(least=1, whole=True),
        "Threads",
        "The most threads to search on.",
        section="Effort",
        unset="automatic",
    )
    warm_start: bool = option(
        True,
        Switch(),
        "Warm start",
        "Start each timestamp from the layout of its neighbours.",
        section="Effort",
    )
