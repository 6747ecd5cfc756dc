"""How to read a rectangle diagram, in a line."""

from __future__ import annotations

from layout_engine.draw.scene import Show
from layout_engine.model.dataset import group_of
from layout_engine.views.rectangles.cards.counts import card_area
from layout_engine.views.rectangles.document import RectangleDocument
from layout_engine.views.rectangles.drawing.blanks import empty_pieces


def legend(document: RectangleDocument, show: Show) -> str:
    sentences = []
    if (scale := document.get("area_per_element")) is not None:
        parts = (part for frame in document["frames"] for part in frame["parts"])
        sizes = {group_of(group).size for part in parts for group in part["groups"]}
        enlarged = [size for size in sizes if card_area(size, scale) > size * scale]
        exception = f" (above {max(enlarged):,})" if enlarged else ""
        sentences.append(f"A card's area shows its number{exception}.")
    tinted = show.get("tint_empty") or show.get("depth")
    if not tinted and any(True for frame in document["frames"] for _ in empty_pieces(frame)):
        sentences.append("Blank zones hold no element.")
    if any(frame.get("omitted") for frame in document["frames"]):
        sentences.append("Sets drawn apart may share a group that is not drawn.")
    return " ".join(sentences)
