"""The kinds of value that options take: how each is checked, and written on a command line."""

from __future__ import annotations

import csv
import io
import math
import os
import reprlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import Any, Protocol

from layout_engine.model.errors import InputError


class Kind(Protocol):
    """Errors call the option by `name`, which is its keyword, or by `flag`."""

    @property
    def metavar(self) -> str:
        """What stands for the value in the command's help."""
        ...

    def checked(self, name: str, value: Any) -> Any:
        """The value in its plain form. Raises InputError if it is not of this kind."""
        return value

    def parsed(self, flag: str, texts: Sequence[str]) -> Any:
        """The value, from the text after each use of its flag."""
        return texts[-1]

    def written(self, value: Any) -> list[str]:
        """The texts that `parsed` turns into this value."""
        return [str(value)]


def refusal(name: str, value: object, wanted: str) -> InputError:
    return InputError(f"{name} is {reprlib.repr(value)}. Use {wanted}.")


@dataclass(frozen=True, slots=True)
class Switch(Kind):
    """On or off: --name and --no-name."""

    metavar: str = ""

    def checked(self, name: str, value: Any) -> bool:
        if value not in (True, False):
            raise refusal(name, value, "true or false")
        return bool(value)


@dataclass(frozen=True, slots=True)
class Text(Kind):
    """One name. A number stands for its digits, as years are names of timestamps."""

    metavar: str = "NAME"

    def checked(self, name: str, value: Any) -> str:
        if isinstance(value, Mapping | list | tuple | set):
            raise refusal(name, value, "one name")
        return str(value)


@dataclass(frozen=True, slots=True)
class Number(Kind):
    """`step` is set where a slider suits the range."""

    least: float = 0
    most: float = math.inf
    whole: bool = False
    metavar: str = "N"
    step: float | None = None

    @property
    def _noun(self) -> str:
        return "a whole number" if self.whole else "a number"

    def checked(self, name: str, value: Any) -> float:
        fits = isinstance(value, Integral if self.whole else Real)
        if not (fits and self.least <= value <= self.most and value < math.inf):
            bounded = self.most < math.inf
            span = f"from {self.least:g} to {self.most:g}" if bounded else f"≥ {self.least:g}"
            raise refusal(name, value, f"{self._noun} {span}")
        return int(value) if self.whole else float(value)

    def parsed(self, flag: str, texts: Sequence[str]) -> float:
        try:
            return int(texts[-1]) if self.whole else float(texts[-1])
        except ValueError:
            example = "" if self.whole else ", such as 0.5"
            raise refusal(flag, texts[-1], self._noun + example) from None


@dataclass(frozen=True, slots=True)
class Choice(Kind):
    """One of the keys of `labels`. `aliases` are further words for them, in lower case."""

    labels: Mapping[str, str]
    aliases: Mapping[str, str] = field(default_factory=dict)

    @property
    def metavar(self) -> str:
        return "|".join(self.labels)

    def checked(self, name: str, value: Any) -> str:
        word = self.aliases.get(str(value).lower(), value)
        if word not in list(self.labels):
            raise refusal(name, value, f"one of: {', '.join(self.labels)}")
        return str(word)


@dataclass(frozen=True, slots=True)
class Names(Kind):
    """Several names, or one: A,B,C."""

    metavar: str = "A,B,C"

    def checked(self, name: str, value: Any) -> tuple[str, ...]:
        items = value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
        return tuple(dict.fromkeys(Text().checked(name, item) for item in items))

    def parsed(self, flag: str, texts: Sequence[str]) -> list[str]:
        """White space is tidied as it is in the data."""
        rows = csv.reader((" ".join(text.split()) for text in texts), skipinitialspace=True)
        return [name.strip() for row in rows for name in row if name.strip()]

    def written(self, value: Iterable[str]) -> list[str]:
        line = io.StringIO()
        csv.writer(line, lineterminator="").writerow(value)
        return [line.getvalue()]


@dataclass(frozen=True, slots=True)
class Pairs(Kind):
    """A value for each of some names: NAME=VALUE,NAME=VALUE. None leaves a name's default."""

    values: Kind
    metavar: str = "NAME=VALUE,..."

    def checked(self, name: str, value: Any) -> dict[str, Any]:
        if not isinstance(value, Mapping):
            raise refusal(name, value, "a value for each name")
        return {
            key: None if item is None else self.values.checked(f"{name}[{key!r}]", item)
            for key, item in value.items()
        }

    def parsed(self, flag: str, texts: Sequence[str]) -> dict[str, Any]:
        pairs = {}
        for item in Names().parsed(flag, texts):
            key, _, text = (part.strip() for part in item.rpartition("="))
            if not key:
                raise InputError(f"{flag} has {item!r}. Write each item as NAME=VALUE.")
            pairs[key] = self.values.parsed(f"{flag} {key}", [text])
        return pairs

    def written(self, value: Mapping[str, Any]) -> list[str]:
        return Names().written(f"{k}={self.values.written(v)[0]}" for k, v in value.items())


@dataclass(frozen=True, slots=True)
class Paths(Kind):
    """A file or folder, or with a repeated flag several."""

    metavar: str = "PATH"

    def parsed(self, flag: str, texts: Sequence[str]) -> str | list[str]:
        return texts[0] if len(texts) == 1 else list(texts)

    def written(self, value: Any) -> list[str]:
        return [str(path) for path in ([value] if isinstance(value, str | os.PathLike) else value)]
