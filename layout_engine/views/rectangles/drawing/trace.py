"""The layouts along a frame's trace, which are stored as bare boxes."""

from __future__ import annotations

from layout_engine.model.records import Json


def boxes_of(parts: list[Json]) -> list[Json]:
    return [
        {
            "sets": [[round(v, 1) for v in s["box"]] for s in part["sets"]],
            "groups": [[*(round(v, 1) for v in g["box"]), g["columns"]] for g in part["groups"]],
        }
        for part in parts
    ]


def frame_at(frame: Json, step: int) -> Json:
    """The frame as it was at a step of its trace, or as it is if there is no such step."""
    trace = frame.get("statistics", {}).get("trace", [])
    if not 0 <= step < len(trace):
        return frame
    parts = [
        {
            "sets": [_set_at(s, box) for s, box in zip(part["sets"], then["sets"], strict=True)],
            "groups": [
                {**group, "box": entry[:4], "columns": entry[4]}
                for group, entry in zip(part["groups"], then["groups"], strict=True)
            ],
        }
        for part, then in zip(frame["parts"], trace[step]["boxes"], strict=True)
    ]
    return {**frame, "parts": parts}


def _set_at(drawn: Json, box: list[float]) -> Json:
    x0, y0, x1, y1 = drawn["label"]
    return {**drawn, "box": box, "label": [box[0], box[1], box[0] + x1 - x0, box[1] + y1 - y0]}
