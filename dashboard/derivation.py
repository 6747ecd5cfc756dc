"""The keywords of `read` that a run can still change once its dataset is stored."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from layout_engine import Dataset
from layout_engine.model.kinds import Names, Text
from layout_engine.model.options import Declared, option
from layout_engine.readers.examples import catalogue

SECTION = "Other columns"  # of the Data panel


@dataclass(frozen=True, kw_only=True)
class Derivation(Declared):
    weight_column: str | None = option(
        None, Text(), "Size by", "The column that gives the weights."
    )
    unit: str | None = option(
        None, Text(), "Unit", "Such as $ or people: $1.2M, 38M people.", section=SECTION
    )
    where: tuple[str, ...] | None = option(
        None,
        Names(),
        "Only where",
        "Choose values, or type a rule such as seats >= 10.",
        section=SECTION,
        unset="Everyone",
    )


def derived(data: Dataset, dataset_id: str, options: Mapping[str, object]) -> Dataset:
    """The data as a run with these options sees it."""
    asked = Derivation.among(options)
    if asked == Derivation():
        return data
    from layout_engine.readers.values.stored import filtered, reweighed

    if asked.where:
        data = filtered(data, rule_of(asked.where))
    if asked.weight_column not in (None, data.weight_column):
        units = catalogue()[dataset_id].units if dataset_id in catalogue() else {}
        data = reweighed(data, asked.weight_column, units.get(str(asked.weight_column), ""))
    return replace(data, unit=asked.unit) if asked.unit and data.weighted else data


def rule_of(conditions: Sequence[str]) -> str:
    """All conditions must hold, but of those that ask one column for a value, any."""
    alternatives: dict[str, list[str]] = {}
    for condition in conditions:
        column = condition.partition(" = ")[0] if condition.count(" = ") == 1 else condition
        alternatives.setdefault(column, []).append(condition)
    terms = [" or ".join(each) for each in alternatives.values()]
    return " and ".join(f"({t})" if len(terms) > 1 and " or " in t else t for t in terms)
