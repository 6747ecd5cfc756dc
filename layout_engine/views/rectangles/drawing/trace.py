"""The layouts along a frame's trace, which are stored as bare boxes."""

from __future__ import annotations

from layout_engine.views.rectangles.document import (
    PartRecord,
    RectangleFrame,
    SetRecord,
    TracedPart,
)


def frame_at(frame: RectangleFrame, step: int) -> RectangleFrame | None:
    """The frame as it was at a step of its trace, or as it is if there is no such step.

    None if the step's boxes are not those of this frame.
    """
    trace = frame["statistics"]["trace"] if "statistics" in frame else []
    if not 0 <= step < len(trace):
        return frame
    traced = trace[step].get("boxes", [])
    if list(map(_lengths, traced)) != list(map(_lengths, frame["parts"])):
        return None
    parts: list[PartRecord] = [
        {
            "sets": [_set_at(s, box) for s, box in zip(part["sets"], then["sets"], strict=True)],
            "groups": [
                {**group, "box": entry[:4], "columns": max(1, int(entry[4]))}
                for group, entry in zip(part["groups"], then["groups"], strict=True)
            ],
        }
        for part, then in zip(frame["parts"], traced, strict=True)
    ]
    return {**frame, "parts": parts}


def _lengths(part: PartRecord | TracedPart) -> tuple[int, int]:
    return len(part["sets"]), len(part["groups"])


def _set_at(drawn: SetRecord, box: list[float]) -> SetRecord:
    x0, y0, x1, y1 = drawn["label"]
    return {**drawn, "box": box, "label": [box[0], box[1], box[0] + x1 - x0, box[1] + y1 - y0]}
