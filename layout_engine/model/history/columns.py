"""What is known of each element at each timestamp, as arrays. Groups point into them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Codes: TypeAlias = "NDArray[np.integer[Any]]"
Floats: TypeAlias = "NDArray[np.float64]"
Mask: TypeAlias = "NDArray[np.bool_]"
Value = str | float


class Names:
    """The distinct names of the elements. An element's code is its name's index."""

    def __init__(self, names: Sequence[str]) -> None:
        self._names = names

    def __len__(self) -> int:
        return len(self._names)

    def __reduce__(self) -> tuple[type[Names], tuple[Sequence[str]]]:
        return Names, (self._names,)

    @cached_property
    def array(self) -> NDArray[np.object_]:
        import numpy as np

        return np.fromiter(self._names, object, len(self))

    @cached_property
    def codes(self) -> dict[str, int]:
        return dict(zip(self._names, range(len(self)), strict=True))

    def at(self, chosen: Codes | Mask) -> list[str]:
        names: list[str] = self.array[chosen].tolist()
        return names


@dataclass(frozen=True, slots=True, eq=False)
class Attribute:
    """An entry's value is `levels[codes[entry]]`. A missing one is "" or nan."""

    codes: Codes
    levels: Sequence[Value] | Floats

    def at(self, entries: Codes) -> list[Value]:
        return [self.levels[code] for code in self.codes[entries].tolist()]


@dataclass(frozen=True, slots=True, eq=False)
class Columns:
    """An entry is one element at one timestamp. Each array has a value for each entry."""

    names: Names
    elements: Codes
    weights: Floats | None = None
    attributes: Mapping[str, Attribute] = field(default_factory=dict)


@dataclass(frozen=True, slots=True, eq=False)
class Members:
    """Some entries of one timestamp. They stand for a tuple of names until that is asked for."""

    columns: Columns
    entries: Codes

    def __len__(self) -> int:
        return len(self.entries)

    def names(self) -> list[str]:
        return self.columns.names.at(self.columns.elements[self.entries])

    def weight(self) -> float | None:
        weights = self.columns.weights
        return None if weights is None else float(weights[self.entries].sum())

    def by(self, attribute: str) -> tuple[dict[str, int], dict[str, float]]:
        """How many have each value of the attribute, and what they weigh if they have weights."""
        import numpy as np

        values, weights = self.columns.attributes[attribute], self.columns.weights
        codes = values.codes[self.entries]
        counts = np.bincount(codes)
        used = {str(values.levels[code]): code for code in np.flatnonzero(counts).tolist()}
        sums = None if weights is None else np.bincount(codes, weights[self.entries])
        by_weight = {} if sums is None else {value: float(sums[c]) for value, c in used.items()}
        return {value: int(counts[code]) for value, code in used.items()}, by_weight
