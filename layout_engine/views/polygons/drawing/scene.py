"""A frame's picture: the primal or the dual, or both side by side."""

from __future__ import annotations

from dataclasses import replace

from layout_engine.document.focus import whole_size
from layout_engine.draw.colours import value_colours
from layout_engine.draw.geometry import grown, hull, moved, shifted
from layout_engine.draw.labels import set_labels
from layout_engine.draw.paragraphs import Flow
from layout_engine.draw.scene import INK, Box, Dot, Mark, Scene, SetPaint, Show
from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.wording import counted
from layout_engine.views.amounts import Gains
from layout_engine.views.polygons.counts import Counts, by_group
from layout_engine.views.polygons.document import PolygonDocument
from layout_engine.views.polygons.drawing.colouring import Colouring, colouring
from layout_engine.views.polygons.drawing.hints import hints
from layout_engine.views.polygons.drawing.legend import shown_sides
from layout_engine.views.polygons.drawing.marks import STRAY, Nodes, view_scene
from layout_engine.views.polygons.measure import stray_sentence, strays
from layout_engine.views.polygons.sides import SIDES, points_of, side

BORDER = 80.0  # units beyond the outermost vertices, for names and waterdrops
NARROWEST = 360.0
WINDOW = (1300.0, 640.0)  # the size at which a diagram is seen at its natural scale
UNNAMED = "unnamed"  # in the key of the line that counts the words that found no room
_WIDEST_LABEL = 110.0
_NARROWEST_CAPTIONS, _VIEW_GAP = 150.0, 110.0  # of a diagram that is made to measure
_MOST_IN_KEY = 40
TITLES = {"primal": "Primal: sets are polygons", "dual": "Dual: elements are polygons"}


def scene(document: PolygonDocument, index: int, show: Show) -> Scene:
    """`show` may have "sides" (both, primal, dual) and "colour" (set, size, an attribute)."""
    drawn, shown = document["frames"][index], shown_sides(document, show)
    colour = str(show.get("colour") or "set")
    # Only colours by size depend on the other frames.
    alone: PolygonDocument = {**document, "frames": [drawn]}
    real = Dataset.as_drawn(document if colour == "size" else alone)
    at = index if colour == "size" else 0
    counts = None
    if "group_vertices" in drawn:
        counts = Counts.of(real, real.frames[at], whole_size(document, index))
    data = by_group(real) if counts else real
    frame = data.frames[at]
    if not frame.groups:
        return Scene((0, 0, 0, 0), ())
    sides = {name: side(name, data, frame, drawn) for name in SIDES}
    astray = {name: strays(sides[name]).inside if name in shown else {} for name in sides}
    memberships = {name: p.members for p in sides["dual"].polygons for name in p.names}
    strict, labels = "distance" in document, set_labels(document["sets"], _WIDEST_LABEL)
    by_value = value_colours(document.get("by_values", ()))
    values = drawn.get("values", {}).get(document.get("colour_by", ""), {})
    gains = Gains.of(document, index, show)
    nodes = {}  # by the view in which they are the polygons
    for name, other in (("primal", "dual"), ("dual", "primal")):
        of_sets = name == "primal"
        attributes = data.set_attributes if of_sets else data.element_attributes
        colours = colouring(real if of_sets else data, at, of_sets, colour)
        if colour == "set" and not of_sets:
            colours = replace(
                colours, paints={e: by_value[v] for e, v in values.items() if v in by_value}
            )
        if name not in shown and not (colours.paints and colours.on_vertices):
            colours = Colouring()
        told = hints(sides[name].polygons, of_sets, attributes, astray[other], counts)
        nodes[name] = Nodes(of_sets, colours, told, memberships, counts, labels, not strict, gains)

    # One plane for all timestamps, so that the views stand still in playback.
    plane = _plane(document, shown)
    width, height = plane[2] - plane[0], plane[3] - plane[1]
    distance = max(1.0, len(shown) * width / WINDOW[0], height / WINDOW[1])
    if strict:
        distance = document["distance"]
        width += _VIEW_GAP * distance - 2 * BORDER
    if len(shown) == 1:  # there is no neighbour to keep clear of, so the frame takes only its own
        plane = _plane(alone, shown)
    marks: list[Mark] = []
    boxes = []
    for place, name in enumerate(shown):
        polygons, vertices = nodes[name], nodes["dual" if name == "primal" else "primal"]
        angles = drawn.get("drops", {}).get(name, {})
        view, named = view_scene(
            sides[name], angles, polygons, vertices, astray[name], distance, strict, by_value
        )
        around = view.box if strict else plane
        flow = Flow(max(_NARROWEST_CAPTIONS, (around[2] - around[0]) / distance))
        for number, key in enumerate(
            [polygons.colouring] + [vertices.colouring] * (len(shown) == 1)
        ):
            if key.legend:
                flow.key(
                    f"{name}-legend-{number}", key.title, list(key.legend.items()), _MOST_IN_KEY
                )
            else:
                flow.paragraph(f"{name}-legend-{number}", key.title)
        if strict:
            _write_unnamed(flow, name, data, frame, named, counts is not None, colour == "set")
        if count := len(astray[name]):
            dot = Dot(key=f"{name}-stray-dot", role="note", x=4, y=0, radius=4, fill=STRAY)
            flow.paragraph(f"{name}-stray", stray_sentence(count), dot)
        captions = _placed(name, flow, around, distance, len(shown) > 1)
        marks += [moved(m, place * width, 0) if place else m for m in view.marks + captions.marks]
        boxes.append(shifted(hull([view.box, captions.box]), place * width, 0))
    return Scene(hull(boxes), tuple(marks), distance)


def _plane(document: PolygonDocument, shown: tuple[str, ...]) -> Box:
    points = [p for f in document["frames"] for name in shown for p in points_of(f, name).values()]
    xs, ys = zip(*points, strict=True)
    x0, y0, x1, y1 = min(xs), min(ys), max(xs), max(ys)
    lack = max(0.0, NARROWEST - (x1 - x0)) / 2
    return grown((x0 - lack, y0, x1 + lack, y1), BORDER)


def _write_unnamed(
    flow: Flow,
    view: str,
    data: Dataset,
    frame: Frame,
    named: set[tuple[bool, str]],
    counts: bool,
    own_colours: bool,
) -> None:
    """A key to the sets whose labels found no room, and how many other words found none."""
    sets = [name for name in data.ordered(frame.used_sets()) if (True, name) not in named]
    if sets and own_colours:
        labels = set_labels(data.sets, 0.85 * flow.width, 1, bold=False)
        entries = [(labels[name].text, SetPaint(name)) for name in sets]
        flow.key(f"{view}-sets", "", entries, _MOST_IN_KEY)
    others = sum((False, e) not in named for group in frame.groups for e in group.elements)
    if lacking := others + (0 if own_colours else len(sets)):
        words = counted(lacking, "number" if counts and own_colours else "name")
        flow.paragraph(f"{view}-{UNNAMED}", f"No room for {words}")


def _placed(name: str, below: Flow, around: Box, distance: float, titled: bool) -> Scene:
    """The view's title above a box, and the flow below it."""
    left, top, _, bottom = around
    above = Flow(below.width)
    above.paragraph(f"{name}-title", TITLES[name] * titled, colour=INK)
    top -= above.y * distance
    marks = [moved(mark, left, top, scale=distance) for mark in above.marks]
    marks += [moved(mark, left, bottom, scale=distance) for mark in below.marks]
    box = left, top, left + below.width * distance, bottom + below.y * distance
    return Scene(box, tuple(marks))
