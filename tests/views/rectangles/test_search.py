"""The kernels restate the rules and the objective. Here they are held against the originals."""

from random import Random

import numpy as np
import pytest

from layout_engine.views.rectangles.cards.sizing import Sizing
from layout_engine.views.rectangles.mip.polish import polish
from layout_engine.views.rectangles.objective import Objective
from layout_engine.views.rectangles.options import RectangleOptions
from layout_engine.views.rectangles.search import arrays
from layout_engine.views.rectangles.search.annealer import Annealer, Schedule
from layout_engine.views.rectangles.search.key_frames import keys_of
from layout_engine.views.rectangles.search.solver import KERNELS
from layout_engine.views.rectangles.search.track import tracks_of
from layout_engine.views.rectangles.topology import feasibility
from layout_engine.views.rectangles.topology.plan import plan_frames
from layout_engine.views.watch import Watch
from tests.views.rectangles.support import IMPOSSIBLE, dataset, drawable, solved, without_statistics

OPTIONS = RectangleOptions()
ERAS = dataset(*["a ab b bc c"] * 9, *["a ad d de e ae"] * 9)


def planned(data):
    return list(plan_frames(data, Sizing.of(data, OPTIONS), {}, OPTIONS, Watch()))


def prepared(data):
    assert Watch().load_kernels(KERNELS)
    starts = [plan.start for plan in planned(data)]
    objective = Objective.of(starts, OPTIONS)
    prices = objective.prices(starts)
    return [track.priced(prices) for track in tracks_of(starts, objective)], prices


def walked(track, seed):
    """Hot, so that it meets layouts of every kind."""
    annealer = Annealer(track, Random(seed), np.zeros(1, np.bool_), True, [0] * len(track))
    hot = Schedule(300, 0.5, 0.5)
    return annealer.grow(annealer.settle(list(track.starts), hot), [0], 1, hot)


@pytest.mark.parametrize(
    "data",
    [drawable(s, sets=s, points=60, frames=2) for s in (3, 8, 9, 17)] + [dataset(IMPOSSIBLE)],
)
def test_packed_layouts_keep_every_rule_and_have_the_cost_that_is_claimed(data):
    for track in prepared(data)[0]:
        for part, packed in zip(track.parts, walked(track, 0), strict=True):
            layout = arrays.layout_of(part, packed)
            at, half = layout.at.ravel(), layout.halves().ravel()
            assert min(at[v] - at[u] - half[u] - half[v] - d for u, v, d in layout.arcs()) >= 0
            assert layout.cost() == pytest.approx(packed.cost)
            objective = Objective.of([{0: layout}], OPTIONS)
            [best] = polish([{0: layout}], objective, objective.prices([{0: layout}]), Watch())
            assert 0.7 * packed.cost < best[0].cost() <= packed.cost + 1e-6


def test_a_link_is_priced_as_the_objective_prices_it():
    [track], prices = prepared(drawable(4, sets=7, points=80, frames=2))
    for seed in range(5):
        chain = walked(track, seed)[0], walked(track, seed + 1)[1]
        before, after = (arrays.layout_of(*p).at for p in zip(track.parts, chain, strict=True))
        expected = track.links[0].least_price(before, after, prices[1].terms)
        assert track.change(0, *chain) == pytest.approx(expected, rel=1e-4)


def test_key_frames_are_the_ends_and_where_the_groups_change():
    [track], _ = prepared(ERAS)
    assert keys_of(track) == [0, 5, 9, 14, 17]


def test_a_long_timeline_holds_still_within_its_eras_on_any_number_of_threads():
    one, three = (solved(ERAS, threads=threads) for threads in (1, 3))
    assert without_statistics(one) == without_statistics(three)
    steps = [frame["statistics"]["stability"]["element_position"] for frame in one["frames"]]
    assert max(steps[:9] + steps[10:]) < 1e-6


def test_timestamps_with_the_same_groups_ask_sat_once(monkeypatch):
    built, topology = [], feasibility.Topology
    monkeypatch.setattr(feasibility, "Topology", lambda r: built.append(r) or topology(r))
    backward = " ".join(reversed(IMPOSSIBLE.split()))
    plans = planned(dataset(IMPOSSIBLE, backward, IMPOSSIBLE))
    assert len(built) == 1
    assert all(len(plan.start) == 2 and plan.split["proven"] for plan in plans)
