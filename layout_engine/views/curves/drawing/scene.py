"""One frame of a curved diagram as marks."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import shapely

from layout_engine.document.focus import whole_size
from layout_engine.draw.geometry import grown, hull, moved, sides
from layout_engine.draw.grounds import grounds, ranks
from layout_engine.draw.labels import set_labels
from layout_engine.draw.paragraphs import Flow
from layout_engine.draw.scene import FAINT, Box, Mark, Scene, SetPaint, Shape, Show
from layout_engine.draw.style import WHITE
from layout_engine.model.dataset import Frame, Group, group_of
from layout_engine.views.amounts import Amounts
from layout_engine.views.curves import regions
from layout_engine.views.curves.document import CurveDocument, CurveFrame
from layout_engine.views.curves.drawing.contents import Contents, group_key
from layout_engine.views.curves.drawing.outlines import COMPACT_STROKE_WIDTH, STROKE_WIDTH, outlines
from layout_engine.views.curves.drawing.stage_names import FINISHED, chosen_stage
from layout_engine.views.curves.drawing.tabs import tab
from layout_engine.views.curves.lettering import Tabs

# Diagram units
HATCH_PITCH = 8.0
_OVERHANG = 5  # of curves that run side by side
_KEY_GAP = 4


def scene(document: CurveDocument, index: int, show: Show) -> Scene:
    """`show["stage"]` picks an earlier stage of the construction: see `stage_names.STAGES`."""
    frame = document["frames"][index]
    stage = chosen_stage(document["view"], show.get("stage"))
    if stage != FINISHED:
        from layout_engine.views.curves.drawing.stages import stage_scene

        if earlier := stage_scene(document, frame, stage):
            return earlier
    curves = {name: rings for name, rings in frame["curves"].items() if rings}
    stroke = COMPACT_STROKE_WIDTH if document.get("compact") else STROKE_WIDTH
    lines, zones, order = outlines(curves, stroke), regions.zones(curves), ranks(document)
    borders = [_set(name, rings, stroke) for name, rings in lines.items()]
    groups, omitted = (
        list(map(group_of, each)) for each in (frame["groups"], frame.get("omitted", ()))
    )
    amounts, whole = Amounts.of(document), whole_size(document, index)
    marks: list[Mark] = [*grounds(sorted(borders, key=lambda border: order[border.sets[0]]))]
    of_zones = list(_zones(zones, [*groups, *omitted], document["sets"], amounts, whole))
    marks += [*(m for m in of_zones if m.role != "group"), *borders]
    marks += (mark for mark in of_zones if mark.role == "group")
    boxes, tabs = _tab_boxes(document, frame), Tabs.of(document)
    taken = [box for each in boxes.values() for box in each]
    marks += Contents.of(document, index, show, zones, taken).marks(frame)
    totalled = "count_points" in frame and not document.get("compact")
    totals = Frame("", (*groups, *omitted)).set_magnitudes() if totalled else {}
    for name, each in boxes.items():
        total = amounts.number(totals[name]) if name in totals else ""
        hint = amounts.set_hint(name, totals.get(name))
        for number, box in enumerate(each):
            marks += tab(name, box, tabs.labels[name].lines, number, total, hint)
    return Scene(scene_box(document, index), (*marks, *_key(document, frame).marks))


def scene_box(document: CurveDocument, index: int) -> Box:
    frame = document["frames"][index]
    key = _key(document, frame)
    return hull([_diagram_box(document, frame), *([key.box] if key.marks else [])])


def unlabelled(frame: CurveFrame) -> list[str]:
    """The sets whose labels found no room."""
    labels = frame.get("labels", frame["curves"])
    return [name for name, rings in frame["curves"].items() if rings and not labels.get(name)]


def _diagram_box(document: CurveDocument, frame: CurveFrame) -> Box:
    if not any(frame["curves"].values()):
        return 0, 0, 0, 0
    tabs = (grown(box, 1) for each in _tab_boxes(document, frame).values() for box in each)
    return hull([grown(regions.bounds(frame["curves"]), _OVERHANG), *tabs])


def _key(document: CurveDocument, frame: CurveFrame) -> Scene:
    """Under the diagram, the colours of the sets that have no label."""
    if not (names := unlabelled(frame)):
        return Scene((0, 0, 0, 0), ())
    box = _diagram_box(document, frame)
    flow, top = Flow(sides(box)[0]), box[3] + _KEY_GAP
    labels = set_labels(document["sets"], 0.85 * flow.width, 1, bold=False)
    flow.key("curves", "", [(labels[name].text, SetPaint(name)) for name in names], len(names))
    marks = tuple(moved(mark, box[0], top) for mark in flow.marks)
    return Scene((box[0], top, box[2], top + flow.y), marks)


def _tab_boxes(document: CurveDocument, frame: CurveFrame) -> dict[str, list[Box]]:
    """A layout from another program has no places for the sets' names, so they stand on top."""
    if "labels" in frame:
        return {n: [(b[0], b[1], b[2], b[3]) for b in each] for n, each in frame["labels"].items()}
    tabs, boxes = Tabs.of(document), {}
    for name, rings in frame["curves"].items():
        if rings:
            (x, y), (width, height) = min(rings[0], key=lambda point: point[1]), tabs.size(name)
            boxes[name] = [(x - width / 2, y - height, x + width / 2, y)]
    return boxes


def _set(name: str, rings: Sequence[np.ndarray], stroke: float) -> Shape:
    return Shape(
        key=f"set:0:{name}",
        role="set",
        sets=(name,),
        rings=tuple(map(regions.as_points, rings)),
        stroke=SetPaint(name),
        stroke_width=stroke,
    )


def _zones(
    zones: Mapping[frozenset[str], list[shapely.Polygon]],
    groups: Sequence[Group],
    order: Sequence[str],
    amounts: Amounts,
    whole: int,
) -> Iterator[Shape]:
    """An unpainted shape for each group, to point at, and hatching on each zone without one."""
    members = {group.sets: group for group in groups}
    for zone, pieces in zones.items():
        sets = tuple(name for name in order if name in zone)
        area = shapely.MultiPolygon(pieces)
        key, rings = group_key(sets), regions.lines_of(area.boundary)
        if group := members.get(zone):
            yield Shape(
                key=f"group:{key}",
                role="group",
                sets=sets,
                elements=group.elements,
                hint=amounts.group_hint(group, sets, whole),
                rings=rings,
            )
            continue
        hint = amounts.empty_hint(sets)
        yield Shape(key=f"empty:{key}", role="ground", hint=hint, rings=rings, fill=WHITE)
        hatching = regions.lines_of(_hatching(area.bounds) & area)
        yield Shape(key=f"hatch:{key}", role="ground", rings=hatching, closed=False, stroke=FAINT)


def _hatching(box: Box) -> shapely.MultiLineString:
    x0, y0, x1, y1 = box
    height = y1 - y0
    pitch = max(HATCH_PITCH, (x1 - x0 + height) / 500)
    return shapely.MultiLineString(
        [[(x, y1), (x + height, y0)] for x in np.arange(x0 - height, x1, pitch)]
    )
