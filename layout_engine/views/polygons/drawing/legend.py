"""Which of the two views a picture shows, and how to read it."""

from __future__ import annotations

from layout_engine.draw.scene import Show
from layout_engine.model.errors import InputError
from layout_engine.model.wording import singular
from layout_engine.views.amounts import Amounts
from layout_engine.views.polygons.document import PolygonDocument

_SHOWN = {"primal": ("primal",), "dual": ("dual",), "both": ("primal", "dual")}


def shown_sides(document: PolygonDocument, show: Show) -> tuple[str, ...]:
    """By default those that were optimised: a second view would halve the size of the names."""
    choice = str(show.get("sides") or "optimised")
    if choice == "optimised":
        return _SHOWN.get(str(document["options"].get("polygons", "primal")), _SHOWN["both"])
    if choice not in _SHOWN:
        raise InputError(f"sides is {choice!r}. Use one of: optimised, both, primal, dual.")
    return _SHOWN[choice]


def legend(document: PolygonDocument, show: Show) -> str:
    counts = any("group_vertices" in frame for frame in document["frames"])
    amounts = Amounts.of(document)
    vertex = "Each group" if counts else f"Each {singular(amounts.noun)}"
    sentences = {
        "primal": "A set is the polygon with its members at the corners.",
        "dual": f"{vertex} is the polygon with its sets at the corners.",
    }
    parts = [sentences[name] for name in shown_sides(document, show)]
    if counts:
        parts.append(f"A vertex has the {amounts.meaning} in exactly those sets.")
        parts += [amounts.totals] if amounts.totals and "distance" not in document else []
    return " ".join([*parts, "Areas mean nothing."])
