"""The bundled examples, as datasets/catalogue.toml lists them."""

from __future__ import annotations

import tomllib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

from layout_engine.model.dataset import Dataset, Keywords
from layout_engine.readers.hints import Hints
from layout_engine.readers.text.cells import as_text
from layout_engine.resources import DATASETS

_GAPMINDER_COUNTRIES = 40
_GAPMINDER_YEARS = range(1957, 2008, 10)


@dataclass(frozen=True, slots=True)
class Example:
    name: str  # what `read` and the command take in place of a path
    title: str
    look_for: str
    credit: str
    noun: str | None = None  # for its elements
    file: str = ""  # in datasets/; without one, the example is derived
    view: str = "rectangles"  # the view that suits it best
    sets: Mapping[str, str] = field(default_factory=dict)  # name -> definition
    reading: Keywords = field(default_factory=dict)  # of `read`, where the reader needs any
    units: Mapping[str, str] = field(default_factory=dict)  # of the columns that can be weights
    notes: Sequence[Mapping[str, str]] = ()  # a story, as `layout` takes it

    def load(self, hints: Hints | None = None) -> Dataset:
        from layout_engine.readers.formats.blob import Blob
        from layout_engine.readers.interpreting import dataset_of, interpret
        from layout_engine.readers.sources import Cells, parse
        from layout_engine.readers.tables.grid import gather

        own, hints = Hints.among(self.reading), hints or Hints()
        own = own.of_the_source() if hints.about_columns() else own
        hints = Hints.among({"noun": self.noun, **own.keywords(), **hints.keywords()})
        hints = replace(hints, unit=hints.unit or self.units.get(hints.weight_column or ""))
        if self.file:
            content = parse(Blob.of(self.file, DATASETS / self.file), hints)
        else:
            content = Cells(gather(enumerate(_DERIVED[self.name](), 1)))
        return replace(dataset_of(interpret(content, hints)), name=self.title)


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


@cache
def _gapminder() -> list[list[str]]:
    """The most populous countries of Plotly's table, in the sets that the catalogue defines."""
    from plotly.data import gapminder

    table = gapminder()
    largest = table[table.year == _GAPMINDER_YEARS[-1]].nlargest(_GAPMINDER_COUNTRIES, "pop")
    table = table[table.country.isin(largest.country) & table.year.isin(_GAPMINDER_YEARS)]
    columns = {
        "Name": table.country,
        "Year": table.year,
        **{name: table.continent == name for name in sorted(set(table.continent))},
        "Rich": table.gdpPercap >= 10_000,
        "Poor": table.gdpPercap < 1_000,
        "Long-lived": table.lifeExp >= 70,
        "Populous": table["pop"] >= 50_000_000,
    }
    return [list(columns), *(list(map(str, row)) for row in zip(*columns.values(), strict=True))]


@cache
def _gapminder_world() -> list[list[str]]:
    """All of Plotly's table, with its numbers, of which the catalogue's rules make sets."""
    from plotly.data import gapminder

    table = gapminder()[["country", "year", "continent", "gdpPercap", "lifeExp", "pop"]]
    return [list(table.columns), *(list(map(as_text, row)) for row in table.to_numpy().tolist())]


_DERIVED: Mapping[str, Callable[[], list[list[str]]]] = {
    "gapminder": _gapminder,
    "gapminder_world": _gapminder_world,
}
