"""What is written under a curved diagram."""

from __future__ import annotations

from layout_engine.model.wording import listed
from layout_engine.views.curves.document import CurveDocument, CurveFrame

MOST_LISTED = 4


def legend(document: CurveDocument) -> str:
    frames = document["frames"]
    sentences = ["Areas do not show how many elements a zone holds."]
    if any(frame.get("helper_zones") for frame in frames):
        sentences.append("Hatched zones hold none.")
    verdicts = (frame.get("well_formed", {}).get("no_concurrency") for frame in frames)
    if any(verdict and not verdict["holds"] for verdict in verdicts):
        sentences.append("Curves that run together are one border.")
    return " ".join(sentences)


def remark(frame: CurveFrame) -> str:
    several = [name for name, rings in frame["curves"].items() if len(rings) > 1]
    return f"Drawn as several curves: {listed(several, MOST_LISTED)}." if several else ""
