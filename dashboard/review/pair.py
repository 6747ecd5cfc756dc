"""Two runs side by side: their figures, and their diagrams of one timestamp at one scale."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TypedDict

from dash import html
from dash.development.base_component import Component

from dashboard import runs
from dashboard.review.listing import Entry, options_of, written
from dashboard.statistics.scope import stored
from dashboard.statistics.settings import method_line, other_settings
from dashboard.store.schema import ACTIVE
from dashboard.widgets.figures import tiles
from layout_engine.document.focus import focus_line
from layout_engine.document.types import Document
from layout_engine.draw.scene import Scene, Show
from layout_engine.export.browser.series import SeriesData, scene_data
from layout_engine.export.sheet import frame_scene
from layout_engine.views.registry import VIEWS

_NO_FIGURES = {True: "Its figures come when it has ended.", False: "It has no figures."}


class Pictures(TypedDict):
    timestamps: list[str]  # those that there are to choose from
    timestamp: str
    scenes: list[SeriesData]
    left_out: list[str]


def partner(listed: Sequence[Entry], opened: Entry, chosen: str | None) -> Entry | None:
    """The run to set beside the open one: as chosen, or the newest, of its view if possible."""
    others = [entry for entry in listed if entry["revision"] and entry is not opened]
    view = opened["options"]["view"]
    return max(
        others,
        key=lambda e: (e["id"] == chosen, e["options"]["view"] == view, e["number"]),
        default=None,
    )


def heading(entry: Entry, reference: Entry | None = None) -> list[Component]:
    """A run's name and figures, with how they differ from those of the reference."""
    options, view = options_of(entry), entry["options"]["view"]
    about = method_line(options) or VIEWS[view].title
    alike = reference["figures"] if reference and reference["options"]["view"] == view else {}
    figures = {
        label: [written(view, label, value), _difference(value, alike.get(label))]
        for label, value in entry["figures"].items()
    }
    return [
        html.H3([f"Run {entry['number']}", html.Small(other_settings(options))]),
        tiles(figures, about) if figures else html.P(_NO_FIGURES[entry["state"] in ACTIVE]),
    ]


def _difference(value: float, reference: float | None) -> Component | None:
    if not reference or not (change := round(100 * (value / reference - 1))):
        return None
    text = f"{change:+} %".replace("-", "\N{MINUS SIGN}")
    if value >= 2 * reference:
        text = f"{value / reference:,.1f} \N{MULTIPLICATION SIGN}"
    return html.Small(text, title="Against the open run")


@runs.heavy("Drawing the runs", brief=True)
def pictures(revisions: list[tuple[str, int]], timestamp: str | None, show: Show) -> Pictures:
    """`revisions` name the runs. One that lacks the timestamp shows its last, under its title."""
    documents = [stored(run_id) for run_id, _ in revisions]
    times = [[frame["timestamp"] for frame in document["frames"]] for document in documents]
    played = [own for own, d in zip(times, documents, strict=True) if VIEWS[d["view"]].plays]
    shared = [time for time in times[0] if all(time in own for own in played)]
    offered = (shared or times[0]) if played else []
    chosen = timestamp if timestamp in offered else (offered or [""])[-1]
    indices = [own.index(chosen) if chosen in own else len(own) - 1 for own in times]
    scenes = [_scene(d, index, show) for d, index in zip(documents, indices, strict=True)]
    if len({document["view"] for document in documents}) == 1:
        scenes = at_one_scale(scenes)
    return {
        "timestamps": offered,
        "timestamp": chosen or "",
        "scenes": [scene_data(s, d["colours"]) for s, d in zip(scenes, documents, strict=True)],
        "left_out": [
            focus_line(d, index if VIEWS[d["view"]].plays else None)
            for d, index in zip(documents, indices, strict=True)
        ],
    }


def at_one_scale(scenes: Sequence[Scene]) -> list[Scene]:
    """The scenes in boxes of one size, so that the more compact one looks smaller."""
    width, height = (max(s.box[axis + 2] - s.box[axis] for s in scenes) for axis in (0, 1))
    return [replace(s, box=(*s.box[:2], s.box[0] + width, s.box[1] + height)) for s in scenes]


def _scene(document: Document, index: int, show: Show) -> Scene:
    return VIEWS[document["view"]].picture(document, show) or frame_scene(document, index, show)
