"""Small layouts with fixed geometry, so that tests of drawing need no solver."""

import json

from layout_engine.saved import load_document

ODD_NAMES = ("<b>x</b> & %{y} $a$", "=1+1", "東京 Ελλάδα", '<r>"a", b</r>')


def minimal(mover="Sweden", second_set="NATO"):
    """Two frames with only the keys that every layout must have. `mover` joins `second_set`."""

    def frame(timestamp, alone, both, outside):
        sets = [
            {"name": "EU", "box": [0, 0, 440, 220], "label": [0, 0, 40, 22]},
            {"name": second_set, "box": [210, 40, 420, 200], "label": [210, 40, 400, 62]},
        ]
        groups = [
            {"sets": ["EU"], "elements": alone, "box": [10, 32, 200, 100]},
            {"sets": ["EU", second_set], "elements": both, "box": [220, 72, 410, 140]},
        ]
        parts = [{"sets": sets, "groups": groups}]
        return {"timestamp": timestamp, "outside": outside, "empty_sets": ["EFTA"], "parts": parts}

    frames = [
        frame("2020", ["Ireland", mover], ["France"], ["Albania"]),
        frame("2025", ["Ireland"], ["France", mover], []),
    ]
    head = {"format": "recteuler-layout", "version": 1, "view": "rectangles", "gap": 10}
    return {**head, "frames": frames}


def split():
    """One frame in two parts, which both have the set EU."""
    document = minimal()
    del document["frames"][1]
    sets = [
        {"name": "EU", "box": [500, 0, 700, 130], "label": [500, 0, 540, 22]},
        {"name": "Euro", "box": [510, 32, 690, 120], "label": [510, 32, 560, 54]},
    ]
    groups = [{"sets": ["EU", "Euro"], "elements": ["Malta"], "box": [520, 64, 600, 100]}]
    document["frames"][0]["parts"].append({"sets": sets, "groups": groups})
    return document


def with_unwanted_zone():
    """One frame, which shows a place in NATO alone although no element is in NATO alone."""
    document = minimal()
    del document["frames"][1]
    part = document["frames"][0]["parts"][0]
    part["sets"][1]["box"][2] = 700
    part["sets"].append({"name": "G7", "box": [460, 72, 690, 190], "label": [460, 72, 500, 94]})
    part["groups"].append(
        {"sets": ["G7", "NATO"], "elements": ["USA"], "box": [470, 110, 550, 150]}
    )
    return document


def loaded(document):
    return load_document(json.dumps(document).encode(), "layout.json")
