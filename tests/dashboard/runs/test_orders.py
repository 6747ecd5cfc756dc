from dataclasses import replace

import pytest

from dashboard.runs import orders
from dashboard.settings import Settings
from dashboard.store.packing import digest
from layout_engine import InputError, read
from layout_engine.model.dataset import Picture
from layout_engine.views.registry import Request

DATA = read({"A": ["x", "y"], "B": ["y"]})


def key(data=DATA, **options):
    return orders.reuse_key(digest(data.to_dict()), Request.of(orders.checked_options(options)))


def test_spelling_of_the_same_settings_does_not_change_the_key():
    assert key() == key(view="rectangles", alpha=0.5, set_size=1, time_limit=None)
    assert key(sets=["A", "B"]) == key(sets=["B", "A"])
    assert key(split="RandomSplit") == key(split="random")


def test_data_settings_and_engine_version_change_the_key(monkeypatch):
    pictured = replace(DATA, pictures={"x": Picture("data:image/png;base64,AAAA", 30, 30)})
    keys = [key(), key(seed=1), key(view="curves"), key(sets=["A"]), key(time_limit=1)]
    keys += [key(read({"A": ["x"], "B": ["y"]})), key(pictured)]
    monkeypatch.setattr(orders, "ENGINE_VERSION", "next")
    keys.append(key())
    assert len(set(keys)) == len(keys)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("threads", 4),
        ("progress", "print"),
        ("data", "europe.csv"),
        ("view", ["curves"]),
        ("view", "circles"),
        ("alpha", "half"),
        ("alpha", float("nan")),
        ("seed", 2**70),
        ("seed", True),
        ("warm_start", "no"),
        ("sets", "A"),
        ("elements", [["x"]]),
        ("timestamp", {}),
        ("energy_weights", [1]),
        ("energy_weights", {"area": "much"}),
    ],
)
def test_bad_option_is_refused_by_name(name, value):
    with pytest.raises(InputError, match=name):
        orders.checked_options({name: value})


def test_saved_layout_opens_whatever_options_it_names():
    known = {"view": "curves", "options": {"seed": 3, "future": 1}}
    assert orders.saved_options(known) == {"view": "curves", "seed": 3}
    for options in ({"seed": -1}, "none"):
        assert orders.saved_options({"view": "dual", "options": options}) == {"view": "dual"}


@pytest.mark.parametrize("text", ["0", "-1", "two", "1.5", "inf"])
def test_bad_limit_is_refused_by_name(text):
    with pytest.raises(InputError, match=f"RECTEULER_MAX_JOBS is '{text}'"):
        Settings.from_environment({"RECTEULER_MAX_JOBS": text})
