import random
from itertools import combinations

import pytest

from layout_engine import InputError
from layout_engine.draw.colours import PALETTE, assign_colours, difference
from layout_engine.draw.scene import SetPaint
from layout_engine.draw.style import Style
from layout_engine.model.dataset import Dataset, Frame


def ring(count, seed=0):
    """Sets that each overlap two others, in a shuffled order, and the overlapping pairs."""
    names = [f"set {i}" for i in range(count)]
    order = random.Random(seed).sample(names, count)
    pairs = list(zip(order, order[1:] + order[:1], strict=True))
    return Dataset(tuple(names), (Frame.of("", dict(zip(names, pairs, strict=True))),)), pairs


def test_red_and_green_count_as_alike_but_blue_and_orange_do_not():
    assert difference("#cc3311", "#558800") < 0.05 < 0.25 < difference("#0072b2", "#e69f00")


@pytest.mark.parametrize("count", [6, 10, 20, 3000])
@pytest.mark.parametrize("seed", range(3))
def test_overlapping_sets_get_colours_far_apart(count, seed):
    data, pairs = ring(count, seed)
    colours = assign_colours(data)
    assert min(difference(colours[a], colours[b]) for a, b in pairs) > 0.11


def test_no_colour_is_repeated_until_the_palette_runs_out():
    assert sorted(assign_colours(ring(len(PALETTE))[0]).values()) == sorted(set(PALETTE))


def test_any_two_of_ten_sets_differ_for_colour_blind_readers():
    assert min(difference(a, b) for a, b in combinations(PALETTE[:10], 2)) > 0.07


def test_label_text_contrasts_with_its_tab():
    style = Style({"dark": "#332288", "light": "#e69f00"})
    assert style.resolve(SetPaint("dark", "contrast")) == ("#ffffff", 1)
    assert style.resolve(SetPaint("light", "contrast")) == ("#000000", 1)


def test_saturation_runs_from_grey_to_unchanged():
    assert Style({"a": "#cc3366"}, saturation=0).colour("a") == "#808080"
    assert Style({"a": "#cc3366"}, saturation=1).colour("a") == "#cc3366"


@pytest.mark.parametrize(
    "choice", [{"colours": {"a": 'red" onload="x'}}, {"saturation": -1}, {"fill_opacity": "1"}]
)
def test_bad_style_is_refused(choice):
    with pytest.raises(InputError):
        Style(**choice)
