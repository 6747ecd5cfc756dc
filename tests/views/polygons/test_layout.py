import json
import math
import random
from itertools import combinations

import numpy as np
import pytest
import shapely

from layout_engine.model.dataset import Dataset, Frame
from layout_engine.model.errors import InputError
from layout_engine.views.polygons import solve
from layout_engine.views.polygons.optimise import problem
from layout_engine.views.polygons.optimise.packing import pack
from layout_engine.views.polygons.sides import SIDE
from layout_engine.views.polygons.verify import faults
from tests.views.polygons.support import dataset, lay_out, marks

CHAIN = {"A": "abc", "B": "cdef", "C": "fg", "D": "g", "E": "fhijk", "F": "kl"}


def positions(document):
    return [(frame["vertices"], frame["dual_vertices"]) for frame in document["frames"]]


def shifts(before, after):
    return [math.dist(before[name], after[name]) for name in before if name in after]


@pytest.mark.parametrize("start", ["force", "circular", "random"])
@pytest.mark.parametrize("mode", ["primal", "dual", "joint"])
def test_every_mode_and_start_draws_the_example_cleanly(mode, start):
    final = lay_out("films", polygons=mode, start=start)["statistics"]["final"]
    assert set(final) == ({"primal", "dual"} if mode == "joint" else {mode})
    for figures in final.values():
        assert figures["overlaps"] == figures["strays"] == figures["crowded"] == 0
        assert figures["regularity"] > 0.9


def test_a_lone_set_is_a_regular_polygon_with_unit_sides():
    points = lay_out(dataset({"A": "abcdefg"}))["frames"][0]["vertices"].values()
    lengths = sorted(math.dist(p, q) for p, q in combinations(points, 2))
    assert lengths[:7] == pytest.approx([SIDE] * 7, rel=0.01)


def test_a_huge_set_is_round():
    sets = {"A": [f"e{i}" for i in range(1500)], "B": ["e0", "x", "y"]}
    figures = lay_out(dataset(sets))["statistics"]["final"]["primal"]
    assert figures["regularity"] > 0.9 and figures["crowded"] == figures["strays"] == 0


def test_a_seed_repeats_and_another_differs():
    first, again, other = (positions(lay_out(dataset(CHAIN), seed=s)) for s in (1, 1, 2))
    assert first == again != other


def test_dual_distance_keeps_dual_vertices_at_their_polygons():
    def distance(weight):
        document = lay_out("films", polygons="joint", energy_weights={"dual_distance": weight})
        return document["statistics"]["energies"]["dual_distance"]

    assert distance(2) < distance(0) / 10


def test_the_papers_weights_are_the_defaults():
    names = ("regularity", "area", "separation", "intersection")
    alone, joint = (
        lay_out(dataset(CHAIN), polygons=mode)["statistics"]["weights"]
        for mode in ("primal", "joint")
    )
    assert [alone[name] for name in names] == [0.30, 0.16, 0.36, 0.18]
    assert {joint[name] for name in (*names, "dual_distance")} == {0.2}


@pytest.mark.parametrize(
    "weights", [{"aera": 1}, {"area": -1}, {"area": math.nan}, {"area": "1"}, {"area": 1e9}]
)
def test_a_bad_weight_is_refused_by_name(weights):
    with pytest.raises(InputError, match=f"energy_weights.*{next(iter(weights))}.*Use"):
        lay_out(dataset(CHAIN), energy_weights=weights)


def test_unconnected_pieces_are_apart_in_both_views():
    sets = {f"{name}{k}": [f"{m}{k}" for m in own] for k in range(7) for name, own in CHAIN.items()}
    for points in positions(lay_out(dataset(sets)))[0]:
        hulls = [
            shapely.MultiPoint([p for name, p in points.items() if name[1] == str(k)]).envelope
            for k in range(7)
        ]
        assert min(a.distance(b) for a, b in combinations(hulls, 2)) > SIDE


@pytest.mark.parametrize("seed", range(20))
def test_packed_boxes_never_meet(seed):
    rng = np.random.default_rng(seed)
    layouts = [rng.normal(size=(3, 2)) * rng.uniform(0, 4) for _ in range(25)]
    moves = pack(layouts, list(rng.random(25) < seed / 19))
    boxes = [
        shapely.MultiPoint(xy + move).envelope for xy, move in zip(layouts, moves, strict=True)
    ]
    assert min(a.distance(b) for a, b in combinations(boxes, 2)) > 1


def test_a_timestamp_starts_from_the_one_before():
    data = dataset(CHAIN, CHAIN, CHAIN | {"A": "abcz", "G": "xy"})
    (first, _), (same, _), (changed, _) = positions(lay_out(data))
    assert max(shifts(first, same)) < 0.02
    assert np.median(shifts(same, changed)) < SIDE / 10
    cold = positions(lay_out(data, warm_start=False))
    assert np.median(shifts(cold[1][0], cold[2][0])) > SIDE / 2


@pytest.mark.parametrize("seed", range(12))
def test_any_small_dataset_is_laid_out_and_drawn(seed, monkeypatch):
    monkeypatch.setattr(solve, "MAX_WORK", 3e6)
    rng, sets = random.Random(seed), tuple("abcdefg")  # elements have the same names
    frames = tuple(
        Frame.of(str(t), {e: rng.sample(sets, rng.choice(sizes)) for e in "abcdefghijkl"})
        for t, sizes in enumerate(rng.sample([[0], [0, 1], [0, 1, 2, 3], [7], [1, 6]], 3))
    )
    document = lay_out(Dataset(sets, frames), polygons=("primal", "dual", "joint")[seed % 3])
    json.dumps(document, allow_nan=False)
    for index, frame in enumerate(frames):
        drawn = marks(document, index, sides="both")
        assert len({mark.key for mark in drawn}) == len(drawn)
        assert {s for m in drawn if m.role == "set" for s in m.sets} == frame.used_sets()
        assert document["frames"][index]["outside"] == list(frame.outside)


def test_a_dense_piece_says_what_was_left_out(monkeypatch):
    monkeypatch.setattr(problem, "MAX_PAIR_WORK", 0)
    monkeypatch.setattr(solve, "MAX_WORK", 1e7)
    rng = random.Random(0)
    document = lay_out(dataset({f"S{i}": rng.sample("abcdefghijklmnop", 8) for i in range(60)}))
    assert any("were left out" in notice for notice in document["notices"])
    assert document["statistics"]["final"]["primal"]["crowded"] == 0


def test_stopping_keeps_a_whole_layout_and_drafts_can_be_drawn():
    drafts = []

    def keep(progress):
        if progress.draft:
            drafts.append(progress.draft())

    document = lay_out(
        dataset(CHAIN, CHAIN | {"G": "lm"}), progress=keep, stop=lambda: len(drafts) > 1
    )
    assert document["statistics"]["cut_short"] and len(document["frames"]) == 2
    assert all(marks(draft, sides="both") for draft in drafts)


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda frame: frame["vertices"].pop("a"), "'a' has no vertex"),
        (lambda frame: frame["dual_vertices"].update(Z=[0, 0]), "vertex for 'Z'"),
        (lambda frame: frame["vertices"].update(a=[math.nan, 0]), "no point"),
        (lambda frame: frame["vertices"].update(b=frame["vertices"]["a"]), "hides"),
        (lambda frame: frame["drops"]["primal"].update(D="up"), "angle 'up'"),
    ],
)
def test_a_false_layout_is_found_out(change, fault):
    data = dataset(CHAIN)
    document = lay_out(data)
    change(document["frames"][0])
    assert fault in " ".join(faults(document, data))
