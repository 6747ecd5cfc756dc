import json

import numpy as np
import pandas as pd
import pytest
import xlsxwriter

from layout_engine import InputError, TooLargeError
from layout_engine.overlap import HeatMap, read, records

BOXES = [[0, 1, 2.5, 3], [-4, 5, 6, 7]]
NAMES = ("Zoë", "b")


def region(name, x0, y0, x1, y1):
    return {"id": name, "factors": [{"lower": x0, "upper": x1}, {"lower": y0, "upper": y1}]}


def read_text(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "boxes.txt"
    path.write_bytes(text.encode(encoding))
    return read(path)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("name,x0,y0,x1,y1\nZoë,0,1,2.5,3\nb,-4,5,6,7", "utf-8-sig"),
        ("XMax;YMax;x_min;y_min;ID\r\n2,5;3;0;1;Zoë\r\n\r\n6;7;-4;5;b\r\n", "cp1252"),
        ("Storms\n\nstorm\tx1\ty1\tx2\ty2\nZoë\t0\t1\t25e-1\t3\nb\t−4\t5\t6\t7\n", "utf-16"),
        ("label, x, y, width, height\nZoë, 0, 1, 2.5, 2\nb, -4, 5, 10, 2", "utf-8"),
        ("Zoë,0,1,2.5,3\nb,-4,5,6,7", "utf-8"),
        (json.dumps({"regions": [region("Zoë", *BOXES[0]), region("b", *BOXES[1])]}), "utf-8"),
        (
            '[{"name": "Zoë", "x0": 0, "y0": 1, "x1": 2.5, "y1": 3},'
            ' {"id": "b", "x": -4, "y": 5, "w": 10, "h": 2}]',
            "utf-8",
        ),
    ],
)
def test_every_spelling_gives_the_same_rectangles(tmp_path, text, encoding):
    found = read_text(tmp_path, text, encoding)
    assert (found.boxes.tolist(), found.names) == (BOXES, NAMES)


def test_workbooks_frames_and_arrays_are_read(tmp_path):
    header = ["xmin", "ymin", "xmax", "ymax"]
    with xlsxwriter.Workbook(tmp_path / "boxes.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate([header, *BOXES]):
            sheet.write_row(number, 0, row)
    frame = pd.DataFrame(BOXES, columns=header, index=NAMES)
    for source in (tmp_path / "boxes.xlsx", frame, pd.DataFrame(BOXES), np.array(BOXES), BOXES):
        assert read(source).boxes.tolist() == BOXES
    assert read(frame).names == NAMES


def test_swapped_corners_flat_rectangles_and_unused_columns_are_told(tmp_path):
    found = read_text(tmp_path, "x0,y0,x1,y1,weight\n2,3,0,1,9\n1,1,1,5,9\n4,4,9,4,9")
    assert found.boxes[0].tolist() == [0, 1, 2, 3]
    assert found.notices == (
        "Columns that are not used: 'weight'.",
        "Swapped corners were put in order for 1 rectangle (row 2).",
        "2 rectangles with no area cannot cover or overlap anything (first: row 3).",
    )
    assert HeatMap(found).area_by_depth == {1: 4}


def test_stated_bounds_are_the_observation_space_and_grow_to_hold_everything():
    source = {"bounds": region("", 0, 0, 10, 10), "regions": [region("a", 2, 2, 12, 3)]}
    assert HeatMap(source).bounds == (0, 0, 12, 10)


@pytest.mark.parametrize("value", ["nan", "inf", "-Infinity", "1e999", "1e200", "12 km", "1_0"])
def test_value_that_is_no_finite_number_is_an_error_with_its_row(tmp_path, value):
    with pytest.raises(InputError, match=f"boxes.txt: Row 4, column 'y1': '{value}' is"):
        read_text(tmp_path, f"x0,y0,x1,y1\n0,0,1,1\n\n0,0,1,{value}\n")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "It is empty"),
        ("x0,y0,x1,y1\n", "no rectangles"),
        ("x0,y0,x1\n1,2,3", "but no y1"),
        ("x0,y0,x1,y1,X0\n1,2,3,4,5", "x0 twice"),
        ("x0,y0,x1,y1\n1,2,3,4\n1,2,3\n1,2,3,4", "Row 3, column 'y1' is empty"),
        ("x0,y0,x1,y1\n1,2,3,4\n1,2,5,3,4\n1,2,3,4", "Row 3 has more cells"),
        ('{"nodes": []}', "no list of rectangles"),
        ("[[0, 0, 1, 1], [0, 0, 1]]", "Rectangle 2 is"),
        ("[[0, true, 1, 1]]", "Rectangle 1, y0: True"),
        ('{"regions": [{"factors": [{"lower": 0, "upper": 1}]}]}', "Rectangle 1 .* Give two"),
    ],
)
def test_bad_file_is_refused_with_the_place(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        read_text(tmp_path, text)


def test_nan_in_an_array_is_refused():
    with pytest.raises(InputError, match="Rectangle 2, x1: nan"):
        read(np.array([[0, 0, 1, 1], [0, 0, np.nan, 1]]))


def test_too_many_rectangles_are_refused(monkeypatch):
    monkeypatch.setattr(records, "MOST_RECTANGLES", 1)
    with pytest.raises(TooLargeError, match="2 rectangles, and the limit is 1"):
        read(BOXES)


def test_saved_rectangles_read_back_exactly_and_hold_no_formula(tmp_path):
    first = HeatMap({"regions": [region("=1+1", -1e-7, 1 / 3, 2, 3), region('a,"b"', 0, 0, 1, 1)]})
    first.save(tmp_path / "saved.csv")
    again = read(tmp_path / "saved.csv")
    assert "\n'=1+1," in (tmp_path / "saved.csv").read_text("utf-8")
    assert (again.boxes == first.rectangles.boxes).all()
    assert again.names == ("=1+1", 'a,"b"')


@pytest.mark.parametrize("written", ["{:.1f}", "{!r}"])
def test_tiles_given_by_their_sizes_only_touch(tmp_path, written):
    assert HeatMap(read_text(tmp_path, "x,y,width,height\n0.1,0,0.2,1\n0.3,0,0.2,1")).max_depth == 1
    steps = [written.format(step * 0.1) for step in range(-15, 15)]
    rows = [f"{x},{y},0.1,0.1" for x in steps for y in steps]
    heat = HeatMap(read_text(tmp_path, "\n".join(["x,y,w,h", *rows])))
    assert (heat.area_by_depth, heat.overlapping_pairs) == ({1: pytest.approx(9)}, 0)


def test_overlap_that_is_small_but_stated_is_kept():
    boxes = [{"x": 0.1, "y": 0, "w": 0.2000000001, "h": 1}, {"x": 0.3, "y": 0, "w": 0.2, "h": 1}]
    assert HeatMap(boxes).max_depth == 2


@pytest.mark.parametrize(
    ("header", "rows"),
    [
        ("west,south,east,north", "177,0,-178,1\n-179,0,-170,1\n0,0,10,1"),
        ("min_lon,min_lat,max_lon,max_lat", "357,0,2,1\n1,0,10,1\n180,0,190,1"),
        ("begin_lon,begin_lat,end_lon,end_lat", "-178,0,177,1\n-179,0,-170,1\n0,0,10,1"),
    ],
)
def test_box_across_the_antimeridian_goes_the_short_way(tmp_path, header, rows):
    heat = HeatMap(read_text(tmp_path, f"{header}\n{rows}"))
    assert (heat.area_by_depth, list(heat.graph().edges)) == ({1: 22, 2: 1}, [(0, 1)])
    assert ["antimeridian" in notice for notice in heat.notices] == [True]


def test_where_boxes_go_round_the_world_those_across_the_antimeridian_are_cut(tmp_path):
    text = "name,west,south,east,north\nFiji,177,0,-178,1\nWorld,-180,0,180,1\nMost,-170,5,170,6"
    heat = HeatMap(read_text(tmp_path, text))
    assert heat.area_by_depth == {1: 355 + 340, 2: 5}
    assert [heat.rectangles.name(i) for i in heat.at(-179, 0.5)] == ["World", "Fiji"]
    assert "cuts 1 rectangle in two" in heat.notices[0]
