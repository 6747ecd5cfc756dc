"""A view that the rest of the code has never heard of."""

import inspect
import json
import re
from dataclasses import dataclass

import pytest

import layout_engine
from layout_engine.cli import main
from layout_engine.document.types import FrameHeader, Header
from layout_engine.draw.scene import Scene, Text
from layout_engine.export.options import ExportOptions
from layout_engine.model.kinds import Number
from layout_engine.model.options import Options, option
from layout_engine.model.records import GroupRecord
from layout_engine.readers.hints import read_options
from layout_engine.views.protocol import View
from layout_engine.views.registry import VIEWS, layout_options
from tests.servers import ROOT


@dataclass(frozen=True, kw_only=True)
class TallyOptions(Options):
    letter_size: int = option(12, Number(8, 40, whole=True), "Letter size", "Of the tally.")


class TallyFrame(FrameHeader):
    groups: list[GroupRecord]
    tally: int


class TallyDocument(Header):
    frames: list[TallyFrame]


class Tally(View):
    name = family = "tally"
    title = "Tally"
    options_type, document_type = TallyOptions, TallyDocument

    def solve(self, data, options, watch):
        return {"frames": [{"tally": frame.size} for frame in data.frames]}

    def faults(self, document, data):
        pairs = zip(document["frames"], data.frames, strict=True)
        return ["a tally is wrong" for drawn, frame in pairs if drawn["tally"] != frame.size]

    def scene(self, document, index, show):
        text, size = (
            f"{document['frames'][index]['tally']} counted",
            document["options"]["letter_size"],
        )
        return Scene(
            (0, 0, 200, 50), (Text(key="t", role="note", text=text, x=0, y=25, size=size),)
        )


@pytest.fixture
def tally(monkeypatch):
    monkeypatch.setitem(VIEWS, "tally", Tally())


def test_registered_view_is_laid_out_exported_and_verified(tally, tmp_path):
    result = layout_engine.layout({"A": ["x", "y"], "B": ["z"]}, view="tally")
    for name in ("a.svg", "a.pdf", "a.html", "a.json"):
        result.save(tmp_path / name)
    assert "3 counted" in (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert layout_engine.Layout.load(tmp_path / "a.json").to_dict() == result.to_dict()
    (tmp_path / "a.json").write_text(
        json.dumps(result.to_dict()).replace('"tally": 3', '"tally": 4')
    )
    with pytest.raises(layout_engine.InputError, match="a tally is wrong"):
        layout_engine.Layout.load(tmp_path / "a.json")


def test_registered_view_is_known_to_the_command(tally, tmp_path):
    with pytest.raises(SystemExit) as ended:
        main(["layout", "europe", "--view", "tally", "-o", str(tmp_path / "a.svg")])
    assert not ended.value.code
    assert "45 counted" in (tmp_path / "a.svg").read_text(encoding="utf-8")


def keywords(function):
    parameters = inspect.signature(function).parameters.values()
    return {p.name: p.default for p in parameters if p.kind is p.KEYWORD_ONLY}


@pytest.mark.parametrize(
    ("function", "options", "others"),
    [
        (layout_engine.read, read_options(), set()),
        (layout_engine.layout, layout_options(), {"static", "progress", "stop"}),
        (layout_engine.Layout.save, ExportOptions.declarations(), set()),
    ],
)
def test_signature_is_that_of_the_declared_options(function, options, others):
    written = keywords(function)
    assert written.keys() - options.keys() == others
    for name, declared in options.items():
        assert declared.checked(written[name]) == declared.checked(None), name
        assert re.search(rf"\b{name}\b", function.__doc__), name


def test_manual_lists_every_keyword_of_read():
    page = (ROOT / "docs/data-formats.md").read_text(encoding="utf-8")
    table = page.partition("## Options")[2].partition("\n## ")[0]
    assert [name for name in read_options() if f"`{name}`" not in table] == []


@pytest.mark.parametrize(
    ("function", "declared"),
    [
        ("layout", layout_options()),
        ("Layout.save", ExportOptions.declarations()),
    ],
)
def test_manual_lists_every_option_with_its_default(function, declared):
    page = (ROOT / "docs/command-and-api.md").read_text(encoding="utf-8")
    table = re.search(rf"Keywords of `{function}`.*?\n\n(.*?)\n\n", page, re.S)[1]
    rows = [[cell.strip() for cell in line.split("|")[1:]] for line in table.splitlines()[2:]]
    listed = {name: row[1] for row in rows for name in re.findall(r"`(\w+)`", row[0])}
    assert listed.keys() == declared.keys()
    for name, own in declared.items():
        if isinstance(own.default, bool):
            assert listed[name] == ("on" if own.default else "off"), name
        elif own.default:
            written = own.default if isinstance(own.default, str) else f"{own.default:g}"
            assert listed[name].strip("`") == written, name
