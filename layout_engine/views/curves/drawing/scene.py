"""One frame of a curved diagram as marks."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely

from layout_engine.document.focus import whole_size
from layout_engine.draw.geometry import grown, hull
from layout_engine.draw.scene import (
    FAINT,
    MUTED,
    Box,
    Image,
    Mark,
    Role,
    Scene,
    SetPaint,
    Shape,
    Show,
    Text,
)
from layout_engine.draw.style import WHITE
from layout_engine.draw.text import LINE_HEIGHT, NAME_SIZE
from layout_engine.model.dataset import Frame, Group, group_of
from layout_engine.model.records import GroupRecord, PictureRecord
from layout_engine.model.wording import counted, listed, percent
from layout_engine.views.curves import names, regions
from layout_engine.views.curves.document import CurveDocument
from layout_engine.views.curves.drawing.outlines import STROKE_WIDTH, outlines
from layout_engine.views.curves.drawing.stage_names import FINISHED, chosen_stage
from layout_engine.views.curves.drawing.tabs import tab
from layout_engine.views.curves.lettering import (
    COUNT_HEIGHT,
    COUNT_SIZE,
    SHARE_SIZE,
    label_text,
    tab_size,
)

HATCH_PITCH = 8.0  # diagram units


def scene(document: CurveDocument, index: int, show: Show) -> Scene:
    """`show["stage"]` picks an earlier stage of the construction: see `stage_names.STAGES`."""
    frame = document["frames"][index]
    stage = chosen_stage(document["view"], show.get("stage"))
    if stage != FINISHED:
        from layout_engine.views.curves.drawing.stages import stage_scene

        if earlier := stage_scene(document, frame, stage):
            return earlier
    curves = {name: rings for name, rings in frame["curves"].items() if rings}
    lines = outlines(curves)
    marks: list[Mark] = [_set(name, rings) for name, rings in lines.items()]
    groups, omitted = (
        list(map(group_of, each)) for each in (frame["groups"], frame.get("omitted", ()))
    )
    whole = whole_size(document, index)
    marks += _zones(curves, lines, groups, omitted, document["sets"], whole)
    totals: Mapping[str, int] = {}
    if "count_points" in frame:
        totals = Frame("", (*groups, *omitted)).set_sizes()
        for group, at in zip(frame["groups"], frame["count_points"], strict=True):
            marks += _count(group, at, whole)
    else:
        shown = frame.get("names_shown") or [group.size for group in groups]
        for group, count in zip(frame["groups"], shown, strict=True):
            marks += _names(group, count, frame["points"], document["pictures"])
    boxes: list[Box] = [
        grown(shapely.linearrings(ring).bounds, STROKE_WIDTH) for r in lines.values() for ring in r
    ]
    for name, tabs in (frame.get("labels") or _tabs_on_top(lines)).items():
        for number, (x0, y0, x1, y1) in enumerate(tabs):
            boxes.append((x0, y0, x1, y1))
            marks += tab(name, boxes[-1], number, total=totals.get(name))
    return Scene(hull(boxes), tuple(marks))


def _tabs_on_top(lines: Mapping[str, Sequence[np.ndarray]]) -> dict[str, list[Box]]:
    """For a layout from another program, which has no places for the sets' names."""
    tabs = {}
    for name, rings in lines.items():
        (x, y), (width, height) = rings[0][0].tolist(), tab_size(label_text(name))
        tabs[name] = [(x - width / 2, y - height, x + width / 2, y)]
    return tabs


def _set(name: str, rings: Sequence[np.ndarray]) -> Shape:
    return Shape(
        key=f"set:0:{name}",
        role="set",
        sets=(name,),
        rings=tuple(map(regions.as_points, rings)),
        fill=SetPaint(name, "tint"),
        stroke=SetPaint(name),
        stroke_width=STROKE_WIDTH,
    )


def _zones(
    curves: regions.Curves,
    lines: Mapping[str, Sequence[np.ndarray]],
    groups: Sequence[Group],
    omitted: Sequence[Group],
    order: Sequence[str],
    whole: int,
) -> Iterator[Shape]:
    """An unpainted shape for each group, to point at, and hatching on each zone without one."""
    members = {group.sets: group for group in (*groups, *omitted)}
    for zone, pieces in regions.zones(curves).items():
        sets = tuple(name for name in order if name in zone)
        area = shapely.MultiPolygon(pieces)
        key, rings = _group_key(sets), regions.lines_of(area.boundary)
        if group := members.get(zone):
            yield Shape(
                key=f"group:{key}",
                role="group",
                sets=sets,
                elements=group.elements,
                hint=_hint(sets, group.size, whole),
                rings=rings,
            )
            continue
        hollow = _between_lines(area, lines)
        inner = regions.lines_of(hollow.boundary) if hollow.area else ()
        hint = f"No element is in {listed(sets)} only"
        yield Shape(key=f"empty:{key}", role="overlay", hint=hint, rings=inner, fill=WHITE)
        yield Shape(
            key=f"hatch:{key}",
            role="overlay",
            rings=regions.lines_of(_hatching(area.bounds) & hollow),
            closed=False,
            stroke=FAINT,
        )


def _between_lines(
    area: shapely.MultiPolygon, lines: Mapping[str, Sequence[np.ndarray]]
) -> shapely.Geometry:
    """A zone without the strokes of the curves, which lie in it where they run side by side."""
    drawn = [shapely.linearrings(ring) for rings in lines.values() for ring in rings]
    near = shapely.clip_by_rect(drawn, *grown(area.bounds, STROKE_WIDTH))
    return area - shapely.union_all(shapely.buffer(near, STROKE_WIDTH / 2, quad_segs=2))


def _hint(sets: Sequence[str], size: int, whole: int) -> str:
    return f"{counted(size, 'element')} ({percent(size, whole)}) in {listed(sets)} only"


def _count(group: GroupRecord, at: Sequence[float], whole: int) -> Iterator[Text]:
    """A group's number and its share. All are the same size, as the zones are."""
    sets, size = tuple(group["sets"]), group_of(group).size
    key, top = _group_key(sets), at[1] - COUNT_HEIGHT / 2
    digits = _line(f"count:{key}", "count", f"{size:,}", (at[0], top + COUNT_SIZE / 2))
    digits = replace(digits, sets=sets, hint=_hint(sets, size, whole), size=COUNT_SIZE)
    yield digits
    y, share = top + COUNT_HEIGHT - SHARE_SIZE / 2, percent(size, whole)
    yield replace(digits, key=f"share:{key}", text=share, y=y, size=SHARE_SIZE, colour=MUTED)


def _hatching(box: Box) -> shapely.MultiLineString:
    x0, y0, x1, y1 = box
    height = y1 - y0
    pitch = max(HATCH_PITCH, (x1 - x0 + height) / 500)
    return shapely.MultiLineString(
        [[(x, y1), (x + height, y0)] for x in np.arange(x0 - height, x1, pitch)]
    )


def _group_key(sets: Sequence[str]) -> str:
    return json.dumps(sets, ensure_ascii=False)


def _names(
    group: GroupRecord,
    shown: int,
    points: Mapping[str, Sequence[float]],
    pictures: Mapping[str, PictureRecord],
) -> Iterator[Mark]:
    sets, elements = tuple(group["sets"]), tuple(group["elements"])
    for element in elements[:shown]:
        x, y = points[element]
        picture = pictures.get(element)
        hint = (picture.get("tooltip") if picture else None) or element
        if picture:
            half, bottom = picture["width"] / 2, y - LINE_HEIGHT / 2
            yield Image(
                key=f"picture:{element}",
                role="element",
                sets=sets,
                elements=(element,),
                hint=hint,
                box=(x - half, bottom - picture["height"], x + half, bottom),
                uri=picture["uri"],
            )
        line = _line(f"element:{element}", "element", names.name_text(element), (x, y))
        yield replace(line, sets=sets, elements=(element,), hint=hint)
    if hidden := elements[shown:]:
        key, (x, y) = _group_key(sets), points[hidden[0]]
        more, total = names.more_texts(len(hidden), len(elements))
        line = _line(f"more:{key}", "more", more, (x, y - LINE_HEIGHT))
        yield replace(line, sets=sets, elements=hidden, colour=MUTED)
        yield replace(_line(f"count:{key}", "count", total, (x, y)), sets=sets, colour=MUTED)


def _line(key: str, role: Role, text: str, at: Sequence[float]) -> Text:
    return Text(key=key, role=role, text=text, x=at[0], y=at[1], size=NAME_SIZE, anchor="middle")
