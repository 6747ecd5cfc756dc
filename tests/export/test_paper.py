from itertools import combinations

import pytest

from layout_engine import InputError
from layout_engine.draw.geometry import extent, grown, hull
from layout_engine.draw.scene import Text
from layout_engine.export.measured import sheets
from layout_engine.export.options import ExportOptions
from tests.export.support import exported, history, pdf_pages
from tests.export.test_sheet import apart, crowded


def scenes(document, **options):
    made = sheets(document, ExportOptions(page="a4", **options))
    return [page() for page in made.pages], made.scale


@pytest.mark.parametrize(("page", "size"), [("a4", [595, 842]), ("Letter", [612, 792])])
def test_pages_are_of_the_paper_and_hold_every_timestamp_once(page, size):
    document = history(9)
    printed = pdf_pages(exported(document, "pdf", page=page))
    assert 1 < len(printed) < 9
    assert all(sorted(map(round, each.mediabox[2:])) == size for each in printed)
    lines = [line for each in printed for line in each.extract_text().splitlines()]
    assert [line for line in lines if line.startswith("Week")] == [f"Week {i}" for i in range(9)]


def test_names_have_one_readable_size_on_all_pages():
    printed, scale = scenes(history(9))
    [size] = {m.size for page in printed for m in page.marks if "element:Fr" in m.key}
    assert size * scale >= 6


@pytest.mark.parametrize(("per_page", "count"), [(None, None), (1, 7), (5, 2), (6, 2)])
def test_text_keeps_within_the_margins_and_clear_of_other_text(per_page, count):
    printed, scale = scenes(crowded(), per_page=per_page)
    assert count in (None, len(printed))
    for page in printed:
        printable = grown(page.box, -20 / scale)
        assert hull([printable, *map(extent, page.marks)]) == printable
        boxes = [extent(mark) for mark in page.marks if isinstance(mark, Text)]
        assert all(apart(a, b) for a, b in combinations(boxes, 2))


def test_unknown_paper_is_refused_with_those_on_offer():
    with pytest.raises(InputError, match=r"page is 'A0'.*a4, letter"):
        ExportOptions(page="A0")
