"""From the Layout panel's controls to a request, and back."""

from dataclasses import dataclass
from types import SimpleNamespace

from dash import html, no_update

from dashboard import ids
from dashboard.panels.layout import offered
from dashboard.panels.per_view import option_defaults, option_sections
from dashboard.panels.request import control_values, make_request
from dashboard.runs.orders import checked_options
from dashboard.views import family_of
from layout_engine.model.kinds import Names, Number
from layout_engine.model.options import Options, option
from layout_engine.views.registry import VIEWS

VALUES = {"sets": ["EU"], "seed": None, "alpha": 0, "warm_start": False, "start": "random"}
CONTROLS = [ids.option(name) for name in VALUES]


def options_for(**asked):
    asked = {"dataset": "upload", "view": "rectangles", "fresh": False, "nonce": 1} | asked
    return make_request(asked, CONTROLS, list(VALUES.values()))["options"]


def test_new_view_gets_its_controls_without_a_module_in_the_dashboard(monkeypatch):
    @dataclass(frozen=True, kw_only=True)
    class StarOptions(Options):
        rays: int = option(5, Number(whole=True), "Rays", "", section="Stars")
        bright: tuple | None = option(None, Names(), "Bright", "", section="Stars")

    view = SimpleNamespace(name="stars", family="stars", title="Stars", options_type=StarOptions)
    monkeypatch.setitem(VIEWS, "stars", view)
    assert family_of("stars").statistics is None
    assert html.Div(option_sections())[ids.option("rays")].placeholder == "5"
    assert "alpha" not in option_defaults("stars")

    controls = [ids.option("rays"), ids.option("bright")]
    asked = {"dataset": "upload", "view": "stars", "fresh": False, "nonce": 1}
    options = make_request(asked, controls, [7, 'Vega, "A, B"'])["options"]
    assert options == {"view": "stars", "rays": 7, "bright": ["Vega", "A, B"]}
    assert control_values({"options": options}, controls) == [7, 'Vega,"A, B"']


def test_request_holds_the_filled_controls_of_the_current_view_only():
    assert options_for() == {"view": "rectangles", "sets": ["EU"], "alpha": 0, "warm_start": False}
    assert options_for(view="polygons") == {
        "view": "polygons",
        "sets": ["EU"],
        "start": "random",
        "warm_start": False,
    }


def test_another_dataset_forgets_the_chosen_sets_and_an_example_opens_in_its_own_view():
    assert options_for(fresh=True, view="dual").keys().isdisjoint({"sets", "alpha"})
    assert options_for(fresh=True, view="dual", dataset="europe")["view"] == "rectangles"


def test_controls_follow_a_run_and_fall_back_to_their_defaults():
    options = {"view": "rectangles", "seed": 3, "warm_start": False}
    values = control_values({"options": options}, CONTROLS)
    assert values == [no_update, 3, 0.5, False, no_update]


def test_each_of_the_timelines_options_has_a_control_whose_value_reaches_the_run():
    chosen = {"rows": "intersections", "order": "size", "min_degree": 1, "max_degree": 2}
    chosen |= {"min_size": 3, "max_rows": 9}
    assert option_defaults("timeline").keys() >= chosen.keys()
    asked = {"dataset": "upload", "view": "timeline", "fresh": False, "nonce": 1}
    request = make_request(asked, list(map(ids.option, chosen)), list(chosen.values()))
    assert checked_options(request["options"]) == {"view": "timeline", **chosen}


def test_long_lists_offer_what_was_typed_and_keep_what_was_chosen():
    names = [f"Name {i}" for i in range(100_000)]
    assert len(offered(names, None, None)) < 1000
    assert offered(names, ["Name 7"], "name 99999") == ["Name 99999", "Name 7"]
