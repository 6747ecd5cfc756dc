"""Every focus keyword has a control, and with them no example is too much for a view."""

import pytest

from dashboard import ids
from dashboard.panels import focus
from dashboard.panels.request import control_values, make_request
from dashboard.runs.orders import OPENING, checked_options
from layout_engine import InputError
from layout_engine.model.focus.options import Focus
from layout_engine.readers.examples import catalogue
from layout_engine.views.focusing import focused
from layout_engine.views.registry import VIEWS, Request
from layout_engine.views.watch import Watch

CHOSEN = {
    "fit": False,
    "elements": ["x"],
    "sets": ["N"],
    "max_sets": 3,
    "merge": {"N": ["A", "B"]},
    "max_groups": 4,
    "cards": "counts",
    "colour_by": "segment",
    "panels": "region",
    "timestamps": ["1990, late", "2000"],
    "since": "1990",
    "until": "2000",
    "max_timestamps": 2,
}
CONTROLS = [ids.option(name) for name in CHOSEN]


def options_for(view, fresh=False):
    asked = {"dataset": "upload", "view": view, "fresh": fresh, "nonce": 1}
    return checked_options(make_request(asked, CONTROLS, list(CHOSEN.values()))["options"])


def test_every_keyword_has_a_control_whose_value_reaches_the_run_and_comes_back():
    controlled = {*focus.defaults("rectangles"), *focus.CHOOSER, "timestamp", "weighted"}
    assert controlled >= {*Focus.declarations()}
    assert options_for("rectangles") == {"view": "rectangles", **CHOSEN}
    plain = {name: value for name, value in CHOSEN.items() if name not in focus.CHOOSER}
    shown = control_values(
        {"options": options_for("rectangles")}, [ids.option(name) for name in plain]
    )
    assert shown == list(plain.values())


def test_focus_follows_into_another_view_as_far_as_it_does_anything_but_not_into_other_data():
    assert options_for("curves") == {"view": "curves", **CHOSEN}
    assert CHOSEN.keys() - options_for("timeline").keys() == {"cards", "max_groups"}
    assert options_for("rectangles", fresh=True) == {"view": "rectangles"}


@pytest.mark.parametrize(
    ("name", "value"),
    [("merge", {"N": "A"}), ("merge", ["A"]), ("since", 1990), ("max_sets", 0), ("fit", "yes")],
)
def test_bad_focus_is_refused_by_name(name, value):
    with pytest.raises(InputError, match=name):
        checked_options({name: value})


@pytest.mark.parametrize("example", catalogue())
def test_every_example_opens_in_every_view(example):
    data = catalogue()[example].load()
    for view in VIEWS:
        request = Request.of({**OPENING, "view": view})
        drawn = focused(data, request.focus, request.view, request.options, Watch()).data
        assert drawn.timestamps == data.timestamps
        assert any(frame.groups for frame in drawn.frames)
