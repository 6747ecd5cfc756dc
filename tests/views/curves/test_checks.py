"""The verifier and the well-formedness report, on diagrams that are wrong on purpose."""

from copy import deepcopy

import pytest

from layout_engine.model.dataset import Dataset
from layout_engine.views.curves.conditions import well_formedness
from layout_engine.views.curves.verify import faults
from tests.views.curves.support import broken, drawn


def ring(text):
    return [[float(c) for c in point] for point in text.split()]


SQUARE = ring("00 40 42 44 24 04")


@pytest.mark.parametrize(
    ("curves", "expected"),
    [
        ({"a": [SQUARE], "b": [ring("22 42 62 66 26 24")]}, set()),
        ({"a": [SQUARE], "b": [ring("40 80 84 44 42")]}, {"no_concurrency"}),
        ({"a": [SQUARE], "b": [ring("44 84 88 48")]}, {"true_crossings"}),
        ({"a": [SQUARE, ring("66 86 88")]}, {"one_curve_per_set", "connected_zones"}),
        (
            {"a": [SQUARE], "b": [ring("44 85 86")], "c": [ring("44 58 68")]},
            {"true_crossings", "no_triple_points"},
        ),
        (
            {"a": [ring("02 22 42 62 64 44 24 04")], "b": [ring("20 40 42 44 46 26 24 22")]},
            {"connected_zones"},
        ),
        ({"a": [ring("00 22 44 40 22 04")]}, {"simple_curves", "connected_zones"}),
    ],
)
def test_report_names_exactly_the_broken_conditions(curves, expected):
    assert broken({"well_formed": well_formedness(curves)}) == expected


@pytest.mark.parametrize(
    ("spoil", "fault"),
    [
        (lambda f: f["points"].update(a=f["points"]["b"]), "'a' lies in ['b'] but belongs to"),
        (lambda f: f["points"].pop("abc"), "'abc' has no point"),
        (lambda f: f["points"].update(z=[0, 0]), "'z' is not in the data"),
        (lambda f: f["curves"].pop("c"), "'c' has no curve"),
        (lambda f: f["curves"].update(z=[SQUARE]), "'z' has a curve but no member"),
        (lambda f: f["curves"].update(c=[ring("00 44 40 04")]), "'c' crosses itself"),
        (lambda f: f["helper_zones"].clear(), "the zone ['a', 'b'] is empty"),
    ],
)
def test_verifier_finds_what_is_untrue(spoil, fault):
    document = deepcopy(drawn("a b abc", "curves"))
    data = Dataset.from_dict(document)
    assert not list(faults(document, data))
    spoil(document["frames"][0])
    assert fault in next(faults(document, data))
