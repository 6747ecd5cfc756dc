import copy
import json
import random
from functools import reduce
from operator import getitem
from pathlib import Path

import pytest

from layout_engine import InputError, Layout, layout
from layout_engine.export.render import render
from layout_engine.saved import is_layout, load_document
from tests.draw.documents import loaded, minimal

GROUP = ("frames", 0, "parts", 0, "groups", 0)
DATA = {"A": ["a", "ab", "abc"], "B": ["ab", "abc", "b"], "C": ["abc", "c"]}


def changed(document, path, value):
    document = copy.deepcopy(document)
    reduce(getitem, path[:-1], document)[path[-1]] = value
    return document


def places(value, path=()):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield (*path, key)
            yield from places(value[key], (*path, key))


@pytest.mark.parametrize("view", ["rectangles", "curves", "dual", "polygons"])
def test_saved_layout_opens_unchanged(view, tmp_path):
    result = layout(DATA, view=view)
    result.save(tmp_path / "saved.json")
    assert Layout.load(tmp_path / "saved.json").to_dict() == result.to_dict()


def test_layout_with_only_the_required_keys_opens():
    document = loaded(minimal())
    assert document["sets"] == list(document["colours"]) == ["EU", "NATO", "EFTA"]
    assert document["notices"] == []


def test_curves_without_groups_get_them_from_the_geometry():
    whole = layout(DATA, view="curves").to_dict()
    frame = {key: whole["frames"][0][key] for key in ("timestamp", "outside", "curves", "points")}
    bare = {key: whole[key] for key in ("format", "version", "view")} | {"frames": [frame]}
    assert render(loaded(bare), "csv") == render(whole, "csv")
    assert b">abc<" in render(loaded(bare), "svg")


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (("version",), 2, "version 2.*Update"),
        (("format",), "other", "not a saved layout"),
        (("view",), ["pie"], "pie.*rectangles"),
        (("frames",), [], "frames is"),
        (("colours",), {"EU": '"/><script>'}, "colour of 'EU'"),
        (("pictures",), {"France": {"uri": "x.png", "width": 9, "height": 9}}, "of 'France'"),
        ((*GROUP, "box", 1), "32", r"frames\[0\].parts\[0\].groups\[0\].box\[1\] is '32'"),
        ((*GROUP, "box", 1), float("nan"), "not valid JSON"),
        ((*GROUP, "box"), [220, 150, 400, 190], "misstate"),
        ((*GROUP, "elements"), ["France"], "'France' is at a timestamp twice"),
        (("frames", 0, "empty_sets"), ["EU"], "'EU' is listed as empty"),
        (("frames", 0, "timestamp"), "2025", "'2025' is there twice"),
    ],
)
def test_damaged_layout_is_refused_with_the_place(path, value, message):
    with pytest.raises(InputError, match=f"^layout.json: .*{message}"):
        loaded(changed(minimal(), path, value))


@pytest.mark.parametrize("content", [b"", b"[]", b"\xff\xfe", b"[" * 100_000, b'{"format": "rec'])
def test_what_is_not_a_layout_is_refused(content):
    assert not is_layout(content)
    with pytest.raises(InputError, match=r"file\.json"):
        load_document(content, "file.json")


@pytest.mark.parametrize("view", ["rectangles", "curves", "polygons"])
def test_any_damage_is_refused_or_harmless(view):
    document, rng = layout(DATA, view=view).to_dict(), random.Random(0)
    paths = [path for path in places(document) if len(path) < 8 and path[-1] not in range(2, 9999)]
    refused = 0
    for path in rng.sample(paths, 60):
        value = rng.choice([None, -1, 1e300, "x", [], {}, [[1]], True])
        try:
            opened = loaded(changed(document, path, value))
        except InputError:
            refused += 1
        else:
            assert render(opened, "pdf").startswith(b"%PDF"), path
    assert refused > 10


def test_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"absent\.json cannot be read"):
        Layout.load(tmp_path / "absent.json")


def test_own_colours_are_saved_with_the_layout(tmp_path):
    Layout(loaded(minimal())).save(tmp_path / "a.json", colours={"EU": "#123456"})
    assert json.loads((tmp_path / "a.json").read_text())["colours"]["EU"] == "#123456"


def test_failed_save_keeps_the_old_file_and_leaves_no_other(tmp_path, monkeypatch):
    def disk_full(path, content):
        path.write_text("half")
        raise OSError(28, "No space left on device")

    target = tmp_path / "a.csv"
    target.write_text("old")
    monkeypatch.setattr(Path, "write_bytes", disk_full)
    with pytest.raises(InputError, match="No space left"):
        Layout(loaded(minimal())).save(target)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.csv", "old")]


def test_figure_shows_the_chosen_timestamp():
    shown = Layout(loaded(minimal())).figure(2020).to_json()
    assert "Albania" in shown
    assert "Albania" not in Layout(loaded(minimal())).figure(2025).to_json()


@pytest.mark.parametrize("view", ["rectangles", "curves", "dual", "polygons"])
def test_layout_saved_by_the_first_release_opens_whole(view, tmp_path):
    path = Path(__file__).with_name("layouts_version_1") / f"{view}.json"
    result = Layout.load(path)
    assert result.to_dict() == json.loads(path.read_text(encoding="utf-8"))
    result.save(tmp_path / "a.svg")
    assert "Sweden" in (tmp_path / "a.svg").read_text(encoding="utf-8")
