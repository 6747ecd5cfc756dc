"""How to read a rectangle diagram, in a line."""

from __future__ import annotations

from layout_engine.draw.scene import Show
from layout_engine.views.amounts import Amounts
from layout_engine.views.rectangles.cards.counts import enlarged
from layout_engine.views.rectangles.document import RectangleDocument
from layout_engine.views.rectangles.drawing.blanks import empty_pieces


def legend(document: RectangleDocument, show: Show) -> str:
    sentences, amounts = [], Amounts.of(document)
    if "area_per_element" in document:
        exception = (
            "" if (most := enlarged(document)) is None else f" (above {amounts.number(most)})"
        )
        sentences.append(f"A card's area shows its {amounts.meaning}{exception}.")
        sentences += [amounts.totals] * bool(amounts.totals and document.get("totals", True))
    tinted = show.get("tint_empty") or show.get("depth")
    if not tinted and any(True for frame in document["frames"] for _ in empty_pieces(frame)):
        sentences.append("Blank zones are empty.")
    if any(frame.get("omitted") for frame in document["frames"]):
        sentences.append("Sets drawn apart may share a group that is not drawn.")
    return " ".join(sentences)
