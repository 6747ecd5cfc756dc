"""Seeded histories with weights and a segment, as plain rows and as datasets of arrays."""

from itertools import pairwise

import numpy as np
import pandas as pd

from layout_engine.model.dataset import Dataset
from layout_engine.model.history.building import frames_from_arrays
from layout_engine.model.history.columns import Attribute

SETS = tuple("ABCD")


def rows(seed, elements=40, years=6, leaving=0.15, shock=None):
    """A row for each element and year. `shock` is a year, a set, and the share who leave it."""
    rng = np.random.default_rng(seed)
    held, tables = rng.random((elements, len(SETS))) < 0.4, []
    segments = rng.choice(["small", "large", "huge"], elements, p=[0.6, 0.3, 0.1])
    for year in map(str, range(2000, 2000 + years)):
        held = held ^ (rng.random(held.shape) < leaving)
        if shock and shock[0] == year:
            held[:, SETS.index(shock[1])] &= rng.random(elements) >= shock[2]
        table = pd.DataFrame(
            {
                "element": [f"e{number}" for number in range(elements)],
                "year": year,
                "sets": [frozenset(np.compress(row, SETS).tolist()) for row in held],
                "weight": rng.integers(0, 1000, elements) / 4,
                "segment": segments,
                "age": rng.integers(18, 90, elements).astype(str),
            }
        )
        tables.append(table[rng.random(elements) < 0.9])
    return pd.concat(tables, ignore_index=True)


def dataset(table, weighted=True, missing=None, **facts):
    def coded(column):
        codes, values = pd.factorize(table[column])
        return list(values), codes

    attributes = {name: Attribute(*coded(name)[::-1]) for name in ("segment", "age")}
    weights = table["weight"].to_numpy() if weighted else None
    frames = frames_from_arrays(
        *coded("year"), *coded("element"), *coded("sets"), weights, attributes, missing
    )
    units = {"weight_column": "revenue", "unit": "$"} if weighted else {}
    return Dataset(SETS, frames, **units, **facts)


def steps(table):
    """Each step's end, with a row for each element that is there before or after."""
    years = [rows for _, rows in table.groupby("year")]
    for before, after in pairwise(years):
        both = before.merge(after, "outer", "element", suffixes=("", "_after"))
        yield after["year"].iloc[0], both.astype(object).where(both.notna(), None)
