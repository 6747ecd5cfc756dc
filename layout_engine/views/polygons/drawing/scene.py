"""A frame's picture: the primal or the dual, or both side by side."""

from __future__ import annotations

from collections.abc import Iterator

from layout_engine.document.focus import whole_size
from layout_engine.draw.geometry import grown, hull, moved, shifted
from layout_engine.draw.scene import MUTED, Box, Dot, Mark, Scene, Show, Text
from layout_engine.draw.text import shorten, text_width
from layout_engine.model.dataset import Dataset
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
CAPTION_SIZE = 13.0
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
    nodes = {}  # by the view in which they are the polygons
    for name, other in (("primal", "dual"), ("dual", "primal")):
        of_sets = name == "primal"
        attributes = data.set_attributes if of_sets else data.element_attributes
        colours = colouring(real if of_sets else data, at, of_sets, colour)
        if name not in shown and not (colours.paints and colours.on_vertices):
            colours = Colouring()
        told = hints(sides[name].polygons, of_sets, attributes, astray[other], counts)
        nodes[name] = Nodes(of_sets, colours, told, memberships, counts)

    # One plane for all timestamps, so that the views stand still in playback.
    plane = _plane(document, shown)
    width, height = plane[2] - plane[0], plane[3] - plane[1]
    distance = max(1.0, len(shown) * width / WINDOW[0], height / WINDOW[1])
    size = CAPTION_SIZE * distance
    if len(shown) == 1:  # there is no neighbour to keep clear of, so the frame takes only its own
        plane = _plane(alone, shown)
    marks: list[Mark] = []
    boxes = []
    for place, name in enumerate(shown):
        polygons, vertices = nodes[name], nodes["dual" if name == "primal" else "primal"]
        angles = drawn.get("drops", {}).get(name, {})
        view = view_scene(sides[name], angles, polygons, vertices, astray[name], distance)
        keys = [polygons.colouring] + [vertices.colouring] * (len(shown) == 1)
        captions = _captions(name, plane, size, keys, len(astray[name]), titled=len(shown) > 1)
        marks += [moved(m, place * width, 0) if place else m for m in view.marks + captions.marks]
        boxes.append(shifted(hull([view.box, captions.box]), place * width, 0))
    return Scene(hull(boxes), tuple(marks), distance)


def _plane(document: PolygonDocument, shown: tuple[str, ...]) -> Box:
    points = [p for f in document["frames"] for name in shown for p in points_of(f, name).values()]
    xs, ys = zip(*points, strict=True)
    x0, y0, x1, y1 = min(xs), min(ys), max(xs), max(ys)
    lack = max(0.0, NARROWEST - (x1 - x0)) / 2
    return grown((x0 - lack, y0, x1 + lack, y1), BORDER)


def _captions(
    name: str, plane: Box, size: float, keys: list[Colouring], astray: int, titled: bool
) -> Scene:
    """The view's title above the plane, and its legends below."""
    left, top, right, bottom = plane
    marks: list[Mark] = [
        Text(key=f"{name}-title", role="note", text=TITLES[name], x=left, y=top, size=size * 1.1)
    ] * titled
    rows = [[(key.title, None), *key.legend.items()] for key in keys if key.title]
    if astray:
        rows.append([(stray_sentence(astray), STRAY)])
    y = bottom - size
    for number, row in enumerate(rows):
        for item, (text, colour, x, line) in enumerate(_flow(row, right - left - size, size)):
            key, at = f"{name}-legend-{number}-{item}", y + (line + 1) * 1.6 * size
            if colour:
                middle, radius = left + x + size / 2, size * 0.45
                marks.append(
                    Dot(key=f"{key}-dot", role="note", fill=colour, x=middle, y=at, radius=radius)
                )
            x += left + (1.3 * size if colour else 0)
            marks.append(Text(key=key, role="note", text=text, x=x, y=at, size=size, colour=MUTED))
        y = at
    return Scene((left, top - size * titled, right, y + size), tuple(marks))


def _flow(
    items: list[tuple[str, str | None]], width: float, size: float
) -> Iterator[tuple[str, str | None, float, int]]:
    """Texts and their swatches, each with its x and its line."""
    x, line = 0.0, 0
    for whole, colour in items:
        swatch = 1.3 * size if colour else 0.0
        text = shorten(whole, size, width - swatch)
        needed = swatch + text_width(text, size)
        if x and x + needed > width:
            x, line = 0.0, line + 1
        yield text, colour, x, line
        x += needed + size
