"""Every focus keyword has a control, and with them no example is too much for a view."""

import pytest

from dashboard import ids, runs
from dashboard.derivation import derived, rule_of
from dashboard.panels import attributes, focus
from dashboard.panels.request import control_values, make_request
from dashboard.runs.orders import OPENING, checked_options
from dashboard.store.runs import get
from layout_engine import InputError, layout
from layout_engine.document.focus import focus_line
from layout_engine.model.focus.options import Focus
from layout_engine.readers.examples import catalogue
from layout_engine.readers.values.stored import weight_columns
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


def test_values_of_one_column_are_alternatives_and_all_other_conditions_must_hold():
    chosen = ["segment = Small", "seats >= 10", "segment = Mid"]
    assert rule_of(chosen) == "(segment = Small or segment = Mid) and seats >= 10"
    found = {"conditions": ["segment = Small", "region = North"]}
    assert attributes.conditions(found, None, "seats >") == []
    assert attributes.conditions(found, chosen[:1], "seats > 3") == [chosen[0], "seats > 3"]


def test_example_is_weighed_by_a_likely_column_in_its_unit():
    data = catalogue()["gapminder_world"].load()
    by_people = derived(data, "gapminder_world", {"weight_column": weight_columns(data)[0]})
    assert (by_people.weight_column, by_people.unit) == ("pop", "people")
    assert by_people.frames[-1].magnitude == pytest.approx(6.25e9, rel=0.01)


def test_uploaded_fitted_layout_runs_again_with_its_colours_and_its_other_sets(flask, service):
    data = {name: [f"{name}{i}" for i in range(size)] for size, name in enumerate("ABCDE", 1)}
    saved = layout(data, max_sets=2, max_iterations=100).to_dict()
    with flask.test_request_context():
        run = get(service.database, runs.add_layout(saved))
        again = layout(runs.dataset(run.dataset), **run.options | {"alpha": 0.1}).to_dict()
    assert again["colours"] == saved["colours"]
    assert focus_line(again) == focus_line(saved)
    assert "only in the other sets" in focus_line(again)
