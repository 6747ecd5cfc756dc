"""A frame's picture: the primal or the dual, or both side by side."""

from __future__ import annotations

from dataclasses import replace

from layout_engine.document.focus import whole_size
from layout_engine.draw.colours import value_colours
from layout_engine.draw.geometry import grown, hull, moved, shifted
from layout_engine.draw.labels import set_labels
from layout_engine.draw.scene import Box, Mark, Scene, Show
from layout_engine.model.dataset import Dataset
from layout_engine.views.amounts import Gains
from layout_engine.views.polygons.counts import Counts, by_group
from layout_engine.views.polygons.document import PolygonDocument
from layout_engine.views.polygons.drawing.captions import ViewCaptions
from layout_engine.views.polygons.drawing.colouring import Colouring, colouring
from layout_engine.views.polygons.drawing.hints import hints
from layout_engine.views.polygons.drawing.legend import shown_sides
from layout_engine.views.polygons.drawing.marks import Nodes, view_scene
from layout_engine.views.polygons.measure import strays
from layout_engine.views.polygons.sides import SIDES, points_of, side

BORDER = 80.0  # units beyond the outermost vertices, for names and waterdrops
NARROWEST = 360.0
WINDOW = (1300.0, 640.0)  # the size at which a diagram is seen at its natural scale
_WIDEST_LABEL = 110.0
_VIEW_GAP = 110.0  # between two views that are made to measure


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
        tooltips = hints(sides[name].polygons, of_sets, attributes, astray[other], counts)
        nodes[name] = Nodes(
            of_sets, colours, tooltips, memberships, counts, labels, not strict, gains
        )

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
        words = ViewCaptions(name, view.box if strict else plane, distance)
        words.write_keys([polygons.colouring] + [vertices.colouring] * (len(shown) == 1))
        if strict:
            words.write_unnamed(data, frame, named, colour == "set", "number" if counts else "name")
        words.write_strays(len(astray[name]))
        captions = words.scene(titled=len(shown) > 1)
        marks += [moved(m, place * width, 0) if place else m for m in view.marks + captions.marks]
        boxes.append(shifted(hull([view.box, captions.box]), place * width, 0))
    return Scene(hull(boxes), tuple(marks), distance)


def _plane(document: PolygonDocument, shown: tuple[str, ...]) -> Box:
    points = [p for f in document["frames"] for name in shown for p in points_of(f, name).values()]
    xs, ys = zip(*points, strict=True)
    x0, y0, x1, y1 = min(xs), min(ys), max(xs), max(ys)
    lack = max(0.0, NARROWEST - (x1 - x0)) / 2
    return grown((x0 - lack, y0, x1 + lack, y1), BORDER)
