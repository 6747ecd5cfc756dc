"""What is written under a curved diagram."""

from __future__ import annotations

from layout_engine.model.wording import listed, plural
from layout_engine.views.amounts import Amounts
from layout_engine.views.curves.document import CurveDocument, CurveFrame

MOST_LISTED = 4


def legend(document: CurveDocument) -> str:
    frames = document["frames"]
    amounts = Amounts.of(document)
    sentences = [f"Areas do not show how many {plural(amounts.noun)} a zone holds."]
    if amounts.column and document.get("cards") == "counts":
        sentences.append(f"A number is the zone's {amounts.meaning}.")
        sentences += [] if document.get("compact") else [amounts.totals]
    if document.get("compact"):
        sentences.append("A small zone shows only its number.")
    if any(frame.get("helper_zones") for frame in frames):
        sentences.append("Hatched zones are empty.")
    verdicts = (frame.get("well_formed", {}).get("no_concurrency") for frame in frames)
    if any(verdict and not verdict["holds"] for verdict in verdicts):
        sentences.append("Curves that run together are one border.")
    return " ".join(sentences)


def remark(frame: CurveFrame) -> str:
    several = [name for name, rings in frame["curves"].items() if len(rings) > 1]
    return f"Drawn as several curves: {listed(several, MOST_LISTED)}." if several else ""
