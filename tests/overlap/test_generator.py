import numpy as np
import pytest

from layout_engine import InputError
from layout_engine.overlap import HeatMap, generate


def test_seed_decides_the_rectangles():
    first, again, other = (generate(50, seed=seed).boxes for seed in (1, 1, 2))
    assert (first == again).all()
    assert (first != other).all()


@pytest.mark.parametrize(
    ("distribution", "spread", "in_middle_fifth"),
    [
        ("uniform", 0.289, 0.2),
        ("triangular", 0.204, 0.36),
        ("gaussian", 0.191, 0.388),
        ("bimodal", 0.309, 0.023),
    ],
)
def test_positions_follow_the_distribution(distribution, spread, in_middle_fifth):
    starts = generate(20_000, size_percent=0.01, distribution=distribution).boxes[:, :2] / 1000
    assert starts.std(axis=0) == pytest.approx([spread] * 2, abs=0.005)
    assert (abs(starts - 0.5) < 0.1).mean() == pytest.approx(in_middle_fifth, abs=0.01)


@pytest.mark.parametrize("percent", [1, 5, 10])
def test_rectangles_stay_in_the_square_and_within_the_size(percent):
    boxes = generate(5000, size_percent=percent, distribution="bimodal").boxes
    sides = boxes[:, 2:] - boxes[:, :2]
    assert (np.clip(boxes, 0, 1000) == boxes).all()
    assert 0 < sides.min() < 9.9 * percent < sides.max() <= 10 * percent


def test_dense_bimodal_data_is_as_crowded_as_in_the_paper():
    heat = HeatMap(generate(2000, distribution="bimodal"))
    assert heat.overlapping_pairs == pytest.approx(11_053, rel=0.06)


@pytest.mark.parametrize(
    ("keywords", "words"),
    [
        ({"count": 0}, "from 1 to 500,000"),
        ({"count": 500_001}, "from 1 to 500,000"),
        ({"seed": -1}, "seed is -1"),
        ({"size_percent": float("nan")}, "size is nan"),
        ({"distribution": "normal"}, "'normal'.*gaussian"),
    ],
)
def test_bad_recipe_is_refused(keywords, words):
    with pytest.raises(InputError, match=words):
        generate(**{"count": 5, **keywords})
