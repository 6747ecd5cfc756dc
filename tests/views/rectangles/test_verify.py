import copy

import pytest

import layout_engine
from layout_engine.model.errors import VerificationError
from layout_engine.views.rectangles import output
from layout_engine.views.rectangles.drawing.zones import pieces
from layout_engine.views.rectangles.verify import faults
from tests.views.rectangles.support import dataset

DATA = dataset("a ab ac", "a ab ac").select(timestamps=["0"])
PART = {
    "sets": [
        {"name": "a", "box": [0, 0, 300, 200], "label": [0, 0, 20, 20]},
        {"name": "b", "box": [40, 40, 140, 140], "label": [40, 40, 60, 60]},
        {"name": "c", "box": [160, 40, 260, 140], "label": [160, 40, 180, 60]},
    ],
    "groups": [
        {"sets": ["a"], "elements": ["a"], "box": [40, 160, 80, 180]},
        {"sets": ["a", "b"], "elements": ["ab"], "box": [70, 80, 110, 100]},
        {"sets": ["a", "c"], "elements": ["ac"], "box": [190, 80, 230, 100]},
    ],
}


def judged(*parts):
    return list(faults({"gap": 8, "frames": [{"outside": [], "parts": list(parts)}]}, DATA))


def test_sound_layout_has_no_fault():
    assert judged(PART) == []


@pytest.mark.parametrize(
    ("kind", "index", "key", "value", "fault"),
    [
        ("groups", 0, "elements", ["a", "a"], "R1"),
        ("groups", 0, "sets", ["a", "b"], "R1"),
        ("groups", 0, "box", [40, 145, 80, 165], "R2: 'a' is not outside 'b'"),
        ("groups", 1, "box", [100, 80, 135, 100], "R2: 'ab' is not inside 'b'"),
        ("sets", 2, "box", [160, 40, 320, 140], "R3: 'c' is not nested"),
        ("sets", 1, "box", [40, 40, 155, 140], "R3: the disjoint"),
        ("groups", 1, "box", [62, 50, 110, 70], "R4: 'ab' touches"),
        ("sets", 1, "label", [45, 40, 65, 60], "R4: the label"),
        ("sets", 0, "label", [0, 0, 50, 50], "R4: the border"),
        ("sets", 2, "box", [160, 40, 296, 140], "R5"),
    ],
)
def test_each_broken_rule_is_found(kind, index, key, value, fault):
    part = copy.deepcopy(PART)
    part[kind][index][key] = value
    assert any(fault in found for found in judged(part))


def test_parts_that_touch_are_found():
    first = {"sets": PART["sets"][:2], "groups": PART["groups"][:2]}
    second = {"sets": PART["sets"][::2], "groups": PART["groups"][2:]}
    assert judged(first, second) == ["at '0', R6: two parts touch"]


def test_faulty_layout_is_withheld(monkeypatch):
    monkeypatch.setattr(output, "DECIMALS", -2)
    with pytest.raises(VerificationError, match=r"R[2-5]"):
        layout_engine.layout(DATA, max_iterations=10)


def test_zone_pieces_are_classed_and_measured():
    cross = {
        "sets": [{"name": "a", "box": [0, 10, 30, 20]}, {"name": "b", "box": [10, 0, 20, 40]}],
        "groups": [
            {"sets": ["a"], "box": [2, 12, 8, 18]},
            {"sets": ["b"], "box": [12, 22, 18, 38]},
        ],
    }
    assert sorted((p.sets, p.kind, p.area) for p in pieces(cross)) == [
        (("a",), "filled", 100),
        (("a",), "spare", 100),
        (("a", "b"), "unwanted", 100),
        (("b",), "filled", 200),
        (("b",), "spare", 100),
    ]
