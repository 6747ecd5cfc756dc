from itertools import count

from dashboard.review import pair
from dashboard.review.sweep import Sweep, points
from dashboard.statistics.settings import method_line, other_settings
from dashboard.store.runs import Run
from dashboard.views import family_of
from layout_engine.draw.scene import Scene

OPEN = {"view": "rectangles", "fit": True, "cards": "auto"}
TRADE_OFF = family_of("rectangles").TRADE_OFF
NUMBERS = count(1)


def run(state="done", fraction=0.0, **options):
    facts = {"id": str(next(NUMBERS)), "created": 0, "message": "", "revision": 1, "job": None}
    facts |= {"beats": 0, "deaths": 0, "stop_asked": False, "fraction": fraction}
    return Run("owner", "data", OPEN | options, None, state=state, **facts)


def entry(state="done", **options):
    number = next(NUMBERS)
    facts = {"id": str(number), "number": number, "state": state, "revision": 1}
    return facts | {"options": OPEN | options, "figures": {"Cost": 1, "Movement": 0.1}}


def test_sweep_runs_only_the_values_that_these_settings_lack():
    found = [run(), run(alpha=0), run("stopped", alpha=0.1), run(alpha=0.25, seed=1)]
    found += [run("queued", alpha=0.75), run("running", 0.5, alpha=0.95)]
    sweep = Sweep.around(OPEN, found)
    assert sweep.missing == [0.1, 0.25]
    assert sweep.active == found[-2:]
    assert sweep.progress() == (2, 4, 2.5 / 4)


def test_open_run_alone_is_no_sweep_and_other_views_have_none():
    assert not Sweep.around(OPEN, [run("running")]).active
    assert Sweep.around({"view": "curves"}, [run()]) is None


def test_plot_has_a_line_for_each_solver_and_only_runs_that_can_be_compared():
    opened, low, gurobi = entry(), entry(alpha=0.1), entry(solver="gurobi")
    others = [entry(alpha=0, sets=["A"]), entry("stopped", alpha=0.9), entry(view="curves")]
    assert points([opened, low, gurobi, *others], opened, TRADE_OFF) == [[low, opened], [gurobi]]


def test_partner_is_the_chosen_run_or_the_newest_of_the_same_view():
    listed = old, new, opened, curves = [entry(), entry(), entry(), entry(view="curves")]
    assert pair.partner(listed, opened, None) is new
    assert pair.partner(listed, opened, opened["id"]) is new
    assert pair.partner(listed, opened, curves["id"]) is curves
    assert pair.partner([old], old, None) is None


def test_two_diagrams_get_boxes_of_one_size():
    scenes = pair.at_one_scale([Scene((0, 0, 10, 40), ()), Scene((5, 5, 35, 25), ())])
    assert [scene.box for scene in scenes] == [(0, 0, 30, 40), (5, 5, 35, 45)]


def test_settings_are_told_in_the_words_of_their_controls():
    options = OPEN | {"solver": "gurobi", "alpha": 0.25, "seed": 0, "warm_start": False}
    assert method_line(options) == "Gurobi, \N{GREEK SMALL LETTER ALPHA} 0.25"
    assert other_settings(options | {"sets": list("ABCD")}) == (
        "Sets: A, B and 2 more; Warm start: off"
    )
