"""A timeline's chart as a scene: made for its room, and marked as the screen would mark it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from layout_engine.draw.geometry import extent, grown, moved
from layout_engine.draw.paragraphs import Flow
from layout_engine.draw.scene import Dot, Mark, Scene, Shape, Show, Text, rectangle
from layout_engine.draw.style import ELEMENT_HIGHLIGHT, SET_HIGHLIGHT, WHITE, lightened
from layout_engine.draw.text import TEXT_SIZE
from layout_engine.model.dataset import Dataset
from layout_engine.model.history.queries import selected
from layout_engine.model.wording import counted, plural
from layout_engine.views.timeline.document import TimelineRecord
from layout_engine.views.timeline.drawing import cohort
from layout_engine.views.timeline.drawing.chart import STRIPE, Chart, Label, written
from layout_engine.views.timeline.drawing.compose import chart
from layout_engine.views.timeline.drawing.naming import row_name, set_names
from layout_engine.views.timeline.drawing.shapes import band_shapes, trace
from layout_engine.views.timeline.options import TimelineOptions
from layout_engine.views.timeline.rows import timeline

_MOST_HINTS = 3000  # more would only swell a file
_DIMMED, _MARKED_SET, _BACKING = 0.35, 0.18, 0.85  # opacities
_LEAST_WIDTH, _LEAST_ROWS = 340, 3
_MOST_KEYS, _GAP = 60, 8


@dataclass(frozen=True, slots=True)
class Marking:
    """As on the screen, one element and one set are pinned, and more than that are a selection."""

    element: str | None
    set: str | None
    chosen: frozenset[str]
    element_colour: str
    set_colour: str

    @classmethod
    def of(cls, show: Show, data: Dataset) -> Marking:
        """Names stand one to a line. With "pin", all in "highlight" are a selection."""
        elements, sets = (
            [name for name in str(show.get(key) or "").split("\n") if name]
            for key in ("highlight", "highlight_sets")
        )
        if "pin" in show:
            element = str(show["pin"] or "") or None
        else:
            element = elements.pop() if len(elements) == 1 else None
        if sets[1:] and not data.only_counts:
            elements += data.history.named(
                selected(data, [{"all": [{"within": [s]}]} for s in sets])
            )
        return cls(
            element,
            sets[0] if len(sets) == 1 else None,
            frozenset(elements),
            str(show.get("element_highlight", ELEMENT_HIGHLIGHT)),
            str(show.get("set_highlight", SET_HIGHLIGHT)),
        )


def scene(data: Dataset, record: TimelineRecord, options: TimelineOptions, show: Show) -> Scene:
    """Where the height is too little for all rows, the last gathers more of them."""
    marking, legend = Marking.of(show, data), show.get("legend") is not False
    width = max(_LEAST_WIDTH, float(show["width"] or 0)) if "width" in show else None
    height = float(show.get("height") or math.inf)
    first = None
    if options.rows == "elements" and (marking.chosen or marking.element):
        first = data.history.mask([*marking.chosen, marking.element or ""])
        record = timeline(data, options, first)
    while True:
        drawn = chart(record, data, width)
        if height < math.inf:
            below = _footer(drawn, record, data, marking, width or drawn.body.width, legend).box[3]
            drawn = chart(record, data, width, height - below - _GAP)
        made = _scene(drawn, record, data, marking, width, legend)
        excess, rows = made.box[3] - made.box[1] - height, len(record["rows"])
        if excess <= 0 or rows <= _LEAST_ROWS:
            return made
        fewer = max(_LEAST_ROWS, rows - math.ceil(excess / drawn.body.height * rows / 2))
        record = timeline(data, replace(options, max_rows=fewer), first)


def _scene(
    drawn: Chart,
    record: TimelineRecord,
    data: Dataset,
    marking: Marking,
    width: float | None,
    legend: bool,
) -> Scene:
    side, body, of_elements = drawn.side, drawn.body, record.get("of") == "elements"
    shared, numbers = bool(marking.chosen) and not of_elements, body.numbers
    bands = (band for band in body.bands if band.kind != "minor")
    marks: list[Mark] = [*band_shapes("band", bands, _DIMMED if shared else 1)]
    if shared:
        shares, numbers = cohort.shares(body, record, data, marking.chosen)
        marks += band_shapes("share", shares, 1)
    if marking.element is not None and not of_elements:
        marks += trace(cohort.bars_of(body, record, data, marking.element), marking.element_colour)
    labels = list(_texts(label for label in (*body.labels, *numbers) if label.stretch <= 1))
    right = max([body.width, side.overhang, *(extent(label)[2] for label in labels)])
    right = right if width is None else width - side.width
    ground = [_stripes("stripes", drawn, range(0, len(body.rows), 2), right, STRIPE)]
    ground += _marked(drawn, record, marking)
    footer = _footer(drawn, record, data, marking, side.width + right, legend)
    below = [moved(mark, -side.width, body.height + _GAP) for mark in footer.marks]
    box = (-side.width, -side.header, right, body.height + _GAP + footer.box[3])
    return Scene(box, (*ground, *marks, *_hints(drawn, record, data), *side.marks, *labels, *below))


def _marked(drawn: Chart, record: TimelineRecord, marking: Marking) -> Iterator[Shape]:
    """Colour behind the names of the rows that are pinned or selected."""
    rows = list(enumerate(record["rows"]))
    of_set = [i for i, row in rows if marking.set in row.get("sets", ())]
    chosen = [i for i, row in rows if row.get("element") in marking.chosen]
    pinned = [i for i, row in rows if "element" in row and row["element"] == marking.element]
    for key, own, colour in (
        ("pinned-set", of_set, lightened(marking.set_colour, _MARKED_SET)),
        ("chosen", chosen, cohort.SELECTED_STAY),
        ("pinned", pinned, marking.element_colour),
    ):
        if own:
            yield _stripes(key, drawn, own, 0, colour)


def _stripes(key: str, drawn: Chart, rows: Iterable[int], right: float, fill: str) -> Shape:
    places = (drawn.body.rows[row] for row in rows)
    boxes = ((-drawn.side.width, top, right, top + height) for top, height in places)
    rings = tuple(ring for box in boxes for ring in rectangle(box))
    return Shape(key=key, role="note", rings=rings, fill=fill)


def _hints(drawn: Chart, record: TimelineRecord, data: Dataset) -> Iterator[Dot]:
    """Bars share their shapes, so an unseen dot on each carries its tooltip in SVG and Plotly."""
    bars = [(band, band.source or 0) for band in drawn.body.bands if band.kind == "bar"]
    names = [row_name(row, record.get("of", "groups"), data) for row in record["rows"]]
    for bar, row in bars if len(bars) <= _MOST_HINTS else ():
        weight = "" if bar.weight is None else f" ({written(bar.weight, data)})"
        amount = f"{counted(bar.number, data.noun)}{weight} at {data.frames[bar.at].timestamp}"
        hint = f"{names[row]}\n{amount}"
        x, y, radius = (bar.x0 + bar.x1) / 2, bar.y0 + bar.thickness / 2, min(8, bar.x1 - bar.x0)
        yield Dot(key=f"{bar.at}:{row}", role="note", hint=hint, opacity=0, x=x, y=y, radius=radius)


def _texts(labels: Iterable[Label]) -> Iterator[Mark]:
    for i, (words, x, y, _, paint, anchor, ribbon) in enumerate(labels):
        text = Text(key=f"label:{i}", role="note", text=words, x=x, y=y, size=TEXT_SIZE)
        text = replace(text, colour=paint, anchor=anchor)
        if ribbon:
            x0, y0, x1, y1 = grown(extent(text), 2)
            rings = rectangle((x0, y0 + 2, x1, y1 - 2))
            yield Shape(key=f"backing:{i}", role="note", rings=rings, fill=WHITE, opacity=_BACKING)
        yield text


def _footer(
    drawn: Chart,
    record: TimelineRecord,
    data: Dataset,
    marking: Marking,
    width: float,
    legend: bool,
) -> Scene:
    """Without the legend, it still says what is gathered or left out."""
    flow, of_elements = Flow(width), record.get("of") == "elements"
    if drawn.keys and legend and of_elements:  # the sheet has the key of `colour_by`
        flow.key("key", "Sets", drawn.keys, _MOST_KEYS)
    notes: Sequence[str] = [
        drawn.reading * legend,
        *drawn.notes,
        f"The numbers count the {len(marking.chosen):,} highlighted {plural(data.noun)}."
        * (bool(marking.chosen) and not of_elements),
        f"The line follows {marking.element}." * (marking.element is not None and not of_elements),
        f"The rows of {set_names(data)[marking.set]} are marked."
        if marking.set and not of_elements
        else "",
    ]
    flow.paragraph("note", " ".join(notes))
    return flow.scene()
