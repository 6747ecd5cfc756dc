"""The sizes of the sets, in their colours."""

from __future__ import annotations

from collections import Counter

from dash.development.base_component import Component

from dashboard.widgets.figures import bars, card, over_time
from layout_engine import Dataset
from layout_engine.document.types import Document
from layout_engine.draw.style import Style
from layout_engine.model.wording import plural

_MOST_SETS = 30  # in one chart
_HEIGHT = 340  # pixels, with room for the legend


def sizes_card(document: Document, timestamp: str | None, style: Style) -> Component:
    """Bars for one timestamp, or lines through all."""
    data = Dataset.from_dict(document)
    frames = [frame for frame in data.frames if timestamp in (None, frame.timestamp)]
    sizes = [Counter(frame.set_magnitudes()) for frame in frames]
    measure = data.weight_column or plural(data.noun)
    what = f"The {data.weight_column} of the members" if data.weighted else "The members"
    names = sorted(data.sets, key=lambda name: -max(size[name] for size in sizes))[:_MOST_SETS]
    colours = [style.colour(name) for name in names]
    help_line = f"{what} of each set, with those in groups that are not drawn."
    if not any("omitted" in frame for frame in document["frames"]):
        help_line = f"{what} of each set."
    if len(names) < len(data.sets):
        help_line = (
            f"{what} of the {len(names)} largest of {len(data.sets):,} sets. "
            "The Excel export has all."
        )
    if timestamp is not None:
        drawn = bars({name: sizes[0][name] for name in names}, measure, colours)
        return card("Set sizes", help_line, drawn, wide=True)
    series = {name: [size[name] for size in sizes] for name in names}
    drawn = over_time(data.timestamps, series, measure, colours=colours, height=_HEIGHT)
    help_line += " Click a name to hide its line, or double-click to see it alone."
    return card("Set sizes over time", help_line, drawn, wide=True)
