"""A corpus of seeded inputs with ceilings, so that no change makes layouts worse unseen.

Each figure is a mean over `SEEDS`. A ceiling is 3 % above the cost and 25 % above the movement
that were measured. A change that lowers a figure lowers its ceiling too.
"""

from statistics import fmean

import pytest

import layout_engine
from tests.views.rectangles.support import IMPOSSIBLE, dataset, drawable, solved, zones_of

SEEDS = (0, 1)
# The data, its options, and the most cost and movement.
CORPUS = {
    "static": (lambda: drawable(1, sets=9, points=80), {}, 3060, 0),
    "venn": (lambda: dataset(zones_of("abcd", 1, 2, 3, 4)), {}, 1880, 0),
    "nested": (lambda: dataset("a ab abc abcd ae aef g gh"), {}, 2080, 0),
    "split": (lambda: dataset(IMPOSSIBLE), {}, 4690, 0),
    "drifting": (lambda: drawable(2, sets=7, points=50, frames=5), {}, 15210, 0.0242),
    "long": (lambda: drawable(3, sets=5, points=30, frames=16), {}, 31180, 0.0056),
    "counts": (
        lambda: drawable(4, sets=6, points=900, frames=4),
        {"cards": "counts"},
        16280,
        0.0119,
    ),
    "europe": (lambda: layout_engine.read("europe"), {}, 57210, 0.0196),
}


@pytest.mark.parametrize("case", CORPUS)
def test_layout_is_no_worse_than_its_ceilings(case):
    make, options, most_cost, most_movement = CORPUS[case]
    data = make()
    runs = [solved(data, seed=seed, **options)["statistics"] for seed in SEEDS]
    assert fmean(run["cost"] for run in runs) <= most_cost
    assert fmean(run["movement"] for run in runs) <= most_movement
