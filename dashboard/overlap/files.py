"""The page's Save menu. Apart from the maps' own work, so that they stay live while it saves."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from dashboard import runs
from dashboard.overlap import sources
from layout_engine import InputError


@runs.heavy("Making the file")
def saved(key: str, extension: str, choices: Mapping[str, Any]) -> runs.File:
    from layout_engine.overlap.export import FORMATS, Choices, render

    if extension not in FORMATS:
        raise InputError(f"There is no format {extension!r}. Use one of: {', '.join(FORMATS)}.")
    heat = sources.heat_map(key)
    runs.progress(0.3)
    name = "rectangles" if extension == "csv" else "overlap"
    return runs.File(f"{name}.{extension}", render(heat, extension, Choices(**choices)))
