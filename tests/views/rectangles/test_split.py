from itertools import combinations

import numpy as np
import pytest

from layout_engine.views.rectangles.topology.relations import likeness
from layout_engine.views.rectangles.topology.split import by_medoids
from tests.views.rectangles.support import IMPOSSIBLE, dataset, solved, zones_of


def frame_of(zones, **options):
    return solved(dataset(zones), **{"max_iterations": 500, **options})["frames"][0]


def part_of_each_group(frame):
    return {tuple(g["sets"]): k for k, part in enumerate(frame["parts"]) for g in part["groups"]}


def test_frame_that_fits_is_not_split():
    frame = frame_of(zones_of("abcd", 1, 2, 3, 4))
    assert (len(frame["parts"]), frame["split"]) == (1, None)


def test_proof_names_a_minimal_conflict():
    frame = frame_of(IMPOSSIBLE)
    assert len(frame["parts"]) == 2
    assert frame["split"]["proven"] and frame["split"]["minimal"]
    assert frame["statistics"]["repeated_sets"]
    conflict = ["".join(sets) for sets in frame["split"]["conflict"]]
    assert len(frame_of(" ".join(conflict))["parts"]) == 2
    assert len(conflict) < len(IMPOSSIBLE.split())


def test_split_for_lack_of_time_is_unproven():
    split = frame_of(IMPOSSIBLE, split_time=0)["split"]
    assert (split["proven"], split["conflict"]) == (False, [])
    assert "may exist" in split["reason"]


@pytest.mark.parametrize(
    ("name", "strategy"),
    [("cluster", "cluster"), ("recursiveclusterSplit", "cluster"), ("randomSplit", "random")],
)
def test_papers_strategies_split(name, strategy):
    frame = frame_of(IMPOSSIBLE, split=name)
    assert len(frame["parts"]) >= 2
    assert frame["split"]["strategy"] == strategy


def test_medoids_are_the_best_pair():
    masks = np.random.default_rng(0).choice(np.arange(1, 256), 14, replace=False).tolist()
    distance = 1 - likeness(masks)
    best = min(np.minimum(distance[a], distance[b]).sum() for a, b in combinations(range(14), 2))
    halves = by_medoids(range(14), likeness(masks))
    assert sum(distance[np.ix_(h, h)].sum(axis=0).min() for h in halves) == pytest.approx(best)


@pytest.mark.parametrize("strategy", ["proof", "cluster"])
def test_groups_and_parts_keep_their_places(strategy):
    data = dataset(IMPOSSIBLE, IMPOSSIBLE + " g", " ".join(reversed(IMPOSSIBLE.split())))
    document = solved(data, split=strategy)
    first, second, third = map(part_of_each_group, document["frames"])
    assert first == third
    assert first.items() <= second.items()
    assert document["statistics"]["movement"] < 0.05


def test_dense_data_out_of_time_is_still_drawn_whole():
    zones = zones_of("abcdefgh", 1, 2, 3)
    assert len(part_of_each_group(frame_of(zones, time_limit=0))) == len(zones.split())
