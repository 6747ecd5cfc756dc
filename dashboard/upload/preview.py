"""What the reader understood, shown before anything is run."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from dash import html
from dash.development.base_component import Component

from dashboard.upload.study import Study
from layout_engine.model.dataset import Dataset
from layout_engine.model.wording import counted
from layout_engine.views.registry import VIEWS

_SHOWN_ELEMENTS = 5
_SHOWN_SETS = 8
_SHOWN_TIMESTAMPS = 12
_SHOWN_NOTICES = 30


def preview(found: Study, file_name: str) -> list[Component]:
    if found.error:
        return [html.Div(found.error, className="alert alert-danger", role="alert")]
    data = found.data
    if data is None:
        invitation = "The form of your data, its elements, sets and timestamps will show here."
        return [html.P(invitation, className="upload-empty")]
    form = f"saved layout ({VIEWS[found.saved['view']].title})" if found.saved else data.form
    timed = data.timestamps != ("",)
    counts = [
        counted(len(data.elements), "element"),
        counted(len(data.sets), "set"),
        counted(len(data.frames), "timestamp") if timed else "static",
        *([counted(len(data.pictures), "picture")] if data.pictures else []),
    ]
    parts = [
        html.P([html.Strong(file_name), f": {form}"], className="upload-form"),
        html.Ul([html.Li(count) for count in counts], className="upload-counts"),
    ]
    if timed:
        parts.append(html.P(_timeline(data.timestamps), className="upload-timeline"))
    if data.elements:
        parts.append(html.Div(_sample(data), className="upload-sample", tabIndex=0))
    if data.notices:
        notices = [html.Li(notice) for notice in data.notices[:_SHOWN_NOTICES]]
        if hidden := len(data.notices[_SHOWN_NOTICES:]):
            notices.append(html.Li(f"About lists {counted(hidden, 'further notice')}."))
        parts.append(html.Ul(notices, className="upload-notices"))
    return parts


def _timeline(timestamps: Sequence[str]) -> str:
    if len(timestamps) > _SHOWN_TIMESTAMPS:
        timestamps = [*timestamps[: _SHOWN_TIMESTAMPS - 2], "…", timestamps[-1]]
    return " → ".join(timestamps)


def _sample(data: Dataset) -> Component:
    """One element of each of the first groups, since those of one group all look alike."""
    frame = next((frame for frame in data.frames if frame.groups), data.frames[0])
    memberships = frame.memberships()
    firsts = [
        next((e for e in g.elements if e in data.pictures), g.elements[0]) for g in frame.groups
    ]
    firsts.sort(key=lambda element: element not in data.pictures)
    elements = list(islice(dict.fromkeys([*firsts, *memberships]), _SHOWN_ELEMENTS))
    used = frozenset().union(*(memberships[element] for element in elements))
    sets = data.ordered(sorted(data.sets, key=lambda name: name not in used)[:_SHOWN_SETS])
    header = [html.Th(frame.timestamp), *(html.Th(name, title=name) for name in sets)]
    if hidden := len(data.sets) - len(sets):
        header.append(html.Th(f"+ {hidden:,} more", className="text-muted"))
    rows = [
        html.Tr([_name(data, element), *(html.Td("●" * (s in memberships[element])) for s in sets)])
        for element in elements
    ]
    return html.Table([html.Thead(html.Tr(header)), html.Tbody(rows)])


def _name(data: Dataset, element: str) -> Component:
    picture = data.pictures.get(element)
    thumbnail = html.Img(src=picture.uri, alt="") if picture else None
    return html.Th([thumbnail, element], title=element)
