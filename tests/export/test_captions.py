import io
from xml.etree import ElementTree

import pytest
from python_calamine import CalamineWorkbook

import layout_engine
from layout_engine import InputError, Layout
from layout_engine.document.focus import focus_line
from layout_engine.draw.geometry import extent, hull, sides
from layout_engine.draw.style import ELEMENT_HIGHLIGHT, SET_HIGHLIGHT
from tests.draw.documents import loaded, minimal, with_unwanted_zone
from tests.export.support import (
    BRIEF,
    QUICK,
    csv_rows,
    exported,
    focused,
    only_counts,
    pdf_pages,
    sheet,
    svg_words,
    words,
)


def marks_of(document, **options):
    return {mark.key: mark for mark in sheet(document, **options).marks}


def test_sheet_tags_the_mover_and_says_what_changed():
    marks = marks_of(loaded(minimal()))
    assert [key for key in marks if "tag:" in key] == ["1/tag:element:Sweden"]
    tag = extent(marks["1/tag:element:Sweden"])
    assert hull([tag, extent(marks["1/element:Sweden"])]) == tag
    assert "Albania vanished; Sweden joined NATO." in words(marks.values())


@pytest.mark.parametrize(
    ("options", "told"),
    [
        ({"changes": False}, False),
        ({"timestamp": 2025}, False),
        ({"timestamp": 2025, "changes": True}, True),
    ],
)
def test_one_timestamp_stands_alone_unless_changes_are_asked_for(options, told):
    marks = marks_of(loaded(minimal()), **options)
    assert ("Since 2020: Albania vanished" in words(marks.values())) is told
    assert any("tag:" in key for key in marks) is told


def test_long_timestamp_is_wrapped_whole():
    document = minimal()
    document["frames"][0]["timestamp"] = long = (
        "Harry Potter and the Order of the Phoenix, part two"
    )
    assert long in words(marks_of(loaded(document)).values())


def test_highlight_marks_the_element_and_the_set_in_every_frame_and_is_told_first():
    marks = marks_of(loaded(minimal()), highlight=["Sweden", "NATO"])
    for cell in ("0/", "1/"):
        assert marks[cell + "tag:element:Sweden"].fill == ELEMENT_HIGHLIGHT
        assert marks[cell + "glow:set:0:NATO"].stroke == SET_HIGHLIGHT
        assert cell + "glow:set:0:EU" not in marks
    assert "Sweden joined NATO; Albania vanished" in words(marks.values())
    assert "Highlighted: Sweden Highlighted: NATO" in words(marks.values())


def test_highlight_fills_its_share_of_a_count_card():
    marks = marks_of(focused(), highlight=["a0", "a1", "a2"], timestamp=2025)
    card, share = (sides(extent(marks[f'0/{kind}group:["A"]'])) for kind in ("", "chosen:"))
    assert share == pytest.approx((card[0] * 3 / 9, card[1]))


def test_element_in_an_omitted_group_is_found_and_has_not_vanished():
    said = words(marks_of(focused(), highlight=["Bo"]).values())
    assert "Bo joined B" in said
    assert "Bo is in A and B, a group that is not drawn" in said
    assert "In none of these sets: 1" in said
    assert "vanished" not in said


def test_unknown_highlight_is_refused_with_the_nearest_names(tmp_path):
    result = Layout(loaded(minimal()))
    for attempt in (
        lambda **k: result.save(tmp_path / "a.svg", **k),
        lambda **k: result.save(tmp_path / "a.gif", **k),
        result.figure,
    ):
        with pytest.raises(InputError, match=r"highlight.*'Swedn'.*'Sweden'"):
            attempt(highlight=["France", "Swedn"])
    assert not list(tmp_path.iterdir())


def test_cohort_may_have_members_at_timestamps_that_are_left_out():
    data = {"1": {"A": ["Al"]}, "2": {"A": ["Al", "Bo"]}, "3": {"A": ["Al"]}}
    document = layout_engine.layout(data, max_timestamps=2, **QUICK).to_dict()
    said = words(marks_of(document, highlight=["Al", "Bo"]).values())
    assert "Highlighted: Al " in said
    assert "Not highlighted, as this layout leaves them out: Bo" in said


def test_blank_zones_have_a_legend_and_can_be_tinted():
    document = loaded(with_unwanted_zone())
    for tinted in (False, True):
        marks = marks_of(document, show={"tint_empty": tinted}).values()
        assert any(mark.role == "blank" for mark in marks) is not tinted
        assert ("Blank zones" in words(marks)) is not tinted


def test_svg_describes_itself():
    root = ElementTree.fromstring(exported(loaded(minimal(mover="<b>&")), "svg"))
    assert root.get("role") == "img"
    assert "EU (3) and NATO (2)" in root[0].text
    assert "<b>& joined NATO" in root[0].text


def test_every_export_says_what_is_left_out():
    document = focused()
    line = focus_line(document)
    assert line.startswith("2 of 3 sets; 1 smaller group")
    book = CalamineWorkbook.from_filelike(io.BytesIO(exported(document, "xlsx")))
    said = {
        "svg": svg_words(exported(document, "svg")),
        "pdf": pdf_pages(exported(document, "pdf"))[0].extract_text(),
        "a4": pdf_pages(exported(document, "pdf", page="a4"))[0].extract_text(),
        "csv": csv_rows(exported(document, "csv", table="flows"))[1][-1],
        "xlsx": book.get_sheet_by_name("Left out").to_python()[1][0],
        "table": Layout(document).table().attrs["left_out"],
        "plotly": " ".join(Layout(document).figure().data[-1].text),
        "notebook": svg_words(Layout(document)._repr_mimebundle_()[0]["image/svg+xml"]),
    }
    assert [name for name, text in said.items() if line not in " ".join(text.split())] == []


def test_counts_alone_are_exported_with_differences_and_no_names():
    document = only_counts()
    said = svg_words(exported(document, "svg"))
    for phrase in ("1,000,000,000", "In no set: 1,204", "500,000,000 → 700,000,000"):
        assert phrase in said
    assert marks_of(document)['1/gain:["A", "B"]'].text == "+200,000,000"
    assert ["2025", "A; B", "700000000", "700000000", ""] in csv_rows(exported(document, "csv"))
    book = CalamineWorkbook.from_filelike(io.BytesIO(exported(document, "xlsx")))
    assert book.sheet_names == [
        "Groups",
        "Changes",
        "Sets",
        "Turnover",
        "Overlaps",
        "Findings",
        "Remarks",
    ]
    assert exported(document, "gif", highlight=["B"], **BRIEF).startswith(b"GIF89a")
    with pytest.raises(InputError, match=r"only counts.*'members'.*groups, changes, sets"):
        exported(document, "csv", table="members")


def test_view_that_does_not_play_is_one_picture_and_no_movie():
    document = only_counts("timeline")
    for page in (None, "letter"):
        [only] = pdf_pages(exported(document, "pdf", page=page, highlight=["B"]))
        assert all(part in only.extract_text() for part in ("2020", "2025", "Highlighted: B"))
    with pytest.raises(InputError, match=r"no movie.*rectangles"):
        exported(document, "gif")
