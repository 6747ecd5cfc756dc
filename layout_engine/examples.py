"""The bundled examples, as datasets/catalogue.toml lists them."""

from __future__ import annotations

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache

from layout_engine.dataset import Dataset
from layout_engine.readers.hints import Hints
from layout_engine.readers.sources import interpret, parse
from layout_engine.resources import DATASETS


@dataclass(frozen=True, slots=True)
class Example:
    name: str  # what `read` and the command take in place of a path
    title: str
    look_for: str
    credit: str
    file: str = ""
    view: str = "rectangles"  # the view that suits it best
    sets: Mapping[str, str] = field(default_factory=dict)  # name -> definition

    def load(self, hints: Hints | None = None) -> Dataset:
        hints = hints or Hints()
        raw = (DATASETS / self.file).read_bytes()
        return replace(interpret(parse(raw, self.file, hints), hints), name=self.title)


@cache
def catalogue() -> Mapping[str, Example]:
    """Every example by its name, in the order in which to offer them."""
    entries = tomllib.loads((DATASETS / "catalogue.toml").read_text(encoding="utf-8"))
    return {name: Example(name, **entry) for name, entry in entries.items()}


def find(name: str) -> Example | None:
    """The example with this name or title, whatever its letter case and word separators."""
    wanted = _plain(name)
    return next((e for e in catalogue().values() if wanted in map(_plain, _aliases(e))), None)


def _aliases(example: Example) -> tuple[str, ...]:
    return example.name, example.title, example.title.partition(" (")[0]


def _plain(name: str) -> str:
    return name.casefold().translate(str.maketrans("", "", " -_"))
