"""What the Export dialog offers."""

from __future__ import annotations

from typing import TypedDict

from dashboard import runs
from dashboard.ids import Keywords
from layout_engine.answers.catalogue import tables_of
from layout_engine.draw.fonts import installed_families
from layout_engine.export.options import ExportOptions
from layout_engine.model.kinds import Choice, Switch
from layout_engine.model.wording import plural


class Declaration(TypedDict):
    label: str
    help: str
    unset: str
    switch: bool | None  # a switch's first position


class Choices(TypedDict):
    tables: list[str]
    charts: list[str]
    fonts: list[str]
    noun: str


def declarations() -> dict[str, Declaration]:
    """The dialog's fields follow from these."""
    return {
        name: {
            "label": option.label,
            "help": option.help,
            "unset": option.unset,
            "switch": bool(option.default) if isinstance(option.kind, Switch) else None,
        }
        for name, option in ExportOptions.declarations().items()
    }


@runs.heavy("Listing the tables", brief=True, unless=runs.small_dataset)
def choices(dataset_id: str, options: Keywords) -> Choices:
    data, charts = runs.data(dataset_id, options), ExportOptions.declarations()["chart"].kind
    tables = list(tables_of(data))
    return {
        "tables": tables,
        "charts": [name for name in tables if isinstance(charts, Choice) and name in charts.labels],
        "fonts": installed_families(),
        "noun": plural(data.noun),
    }
