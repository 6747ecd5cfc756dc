"""From the Layout panel's controls to a request, and back."""

from dash import no_update

from dashboard import ids
from dashboard.panels.layout import control_values, make_request, offered
from dashboard.views import MODULES
from layout_engine.views.registry import VIEWS

VALUES = {"sets": ["EU"], "seed": None, "alpha": 0, "warm_start": False, "start": "random"}
CONTROLS = [ids.option(name) for name in VALUES]


def options_for(**asked):
    asked = {"dataset": "upload", "view": "rectangles", "fresh": False, "nonce": 1} | asked
    return make_request(asked, CONTROLS, list(VALUES.values()))["options"]


def test_every_view_has_its_panels():
    assert MODULES.keys() == VIEWS.keys()


def test_request_holds_the_filled_controls_of_the_current_view_only():
    assert options_for() == {"view": "rectangles", "sets": ["EU"], "alpha": 0, "warm_start": False}
    assert options_for(view="polygons") == {"view": "polygons", "sets": ["EU"], "start": "random"}


def test_another_dataset_forgets_the_chosen_sets_and_an_example_opens_in_its_own_view():
    assert options_for(fresh=True, view="dual") == {"view": "dual"}
    assert options_for(fresh=True, view="dual", dataset="europe")["view"] == "rectangles"


def test_controls_follow_a_run_and_fall_back_to_their_defaults():
    values = control_values({"view": "rectangles", "seed": 3, "warm_start": False}, CONTROLS)
    assert values == [None, 3, 0.5, False, no_update]


def test_long_lists_offer_what_was_typed_and_keep_what_was_chosen():
    names = [f"Name {i}" for i in range(100_000)]
    assert len(offered(names, None, None)) < 1000
    assert offered(names, ["Name 7"], "name 99999") == ["Name 99999", "Name 7"]
