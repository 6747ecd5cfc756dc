"""A table gives the same dataset in every container, and a damaged one gets a plain message."""

import bz2
import datetime
import gzip
import io
import json
import lzma
import sys
import tracemalloc
import zipfile
from decimal import Decimal
from random import Random

import pandas as pd
import polars as pl
import pyarrow as pa
import pyreadstat
import pytest

import layout_engine
from layout_engine import InputError
from layout_engine.readers.formats import archives
from layout_engine.readers.formats.blob import Blob
from layout_engine.readers.formats.dataframes import read_frame
from layout_engine.readers.limits import MEGABYTE
from tests.readers.support import CLEAN, TRUTH, facts, told, workbook

FRAME = pd.read_csv(io.StringIO(CLEAN))
RAW = CLEAN.encode()


def zipped(files):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def written(write, **options):
    write(stream := io.BytesIO(), **options)
    return stream.getvalue()


def arrow_stream(stream):
    table = pa.Table.from_pandas(FRAME)
    with pa.ipc.new_stream(stream, table.schema) as writer:
        writer.write(table)


CONTAINERS = {
    "a.csv.gz": gzip.compress(RAW),
    "a.csv.bz2": bz2.compress(RAW),
    "a.csv.xz": lzma.compress(RAW),
    "a.zip": zipped({"../x/a.csv": RAW, "README.txt": "About", "__MACOSX/x/a.csv": "\0"}),
    "book.zip": zipped({"a.xlsx": workbook(Data=[line.split(",") for line in CLEAN.split()])}),
    "a.parquet": FRAME.to_parquet(),
    "indexed.parquet": FRAME.set_index("Name").to_parquet(),
    "counted.parquet.gz": gzip.compress(FRAME.set_axis([7, 3, 4]).to_parquet()),
    "a.feather": written(FRAME.to_feather),
    "a.arrow": written(arrow_stream),
    "a.jsonl": FRAME.to_json(orient="records", lines=True).encode(),
    "a.dta": written(FRAME.to_stata, write_index=False, version=118),
    "old.dta": written(FRAME.to_stata, write_index=False, version=114),
}


@pytest.mark.parametrize("name", CONTAINERS)
def test_container_is_known_by_its_content(read, tmp_path, name):
    for data in (read(CONTAINERS[name], name), layout_engine.read(io.BytesIO(CONTAINERS[name]))):
        assert (facts(data), data.notices) == (TRUTH, ())
    assert [path.name for path in tmp_path.iterdir()] == [name]


@pytest.mark.parametrize("name", CONTAINERS)
def test_damaged_container_is_read_or_refused_in_words(read, name):
    whole, random = CONTAINERS[name], Random(0)
    with pytest.raises(InputError, match=r"damaged|not valid JSON"):
        read(whole[: len(whole) * 2 // 3 - 1], name)
    refused = 0
    for _ in range(15):
        place = random.randrange(len(whole))
        try:
            read(whole[:place] + bytes(8 * [255]) + whole[place + 8 :], name)
        except InputError:
            refused += 1
    assert refused or name.endswith("dta")  # whose bytes are mostly unused labels


def test_spss_gives_labels_in_their_order_or_names_the_extra(tmp_path, monkeypatch):
    frame = pd.DataFrame({"name": list("abab"), "visit": [2, 2, 1, 1], "club": list("XYYY")})
    labels = {"visit": {1: "screening", 2: "follow-up"}}
    pyreadstat.write_sav(frame, path := tmp_path / "a.sav", variable_value_labels=labels)
    data = layout_engine.read(path, element_column="name", set_column="club", time_column="visit")
    assert list(facts(data).items()) == [
        ("screening", {"a": {"Y"}, "b": {"Y"}}),
        ("follow-up", {"a": {"X"}, "b": {"Y"}}),
    ]
    monkeypatch.setitem(sys.modules, "pyreadstat", None)
    with pytest.raises(InputError, match=r"pip install .*\[spss\]"):
        layout_engine.read(path)


def test_ordered_categories_keep_their_order(read):
    order = ["seed", "bud", "bloom"]
    cells = {"name": list("aaa"), "stage": ["bloom", "seed", "bud"], "club": list("XYX")}
    frame = pd.DataFrame(cells).astype({"stage": pd.CategoricalDtype(order, ordered=True)})
    enum = pl.DataFrame(cells, schema_overrides={"stage": pl.Enum(order)})
    said = {"element_column": "name", "set_column": "club", "time_column": "stage"}
    for source in (
        frame,
        enum,
        io.BytesIO(frame.to_parquet()),
        io.BytesIO(written(enum.write_ipc)),
    ):
        assert list(layout_engine.read(source, **said).timestamps) == order


def test_values_of_arrow_are_spelled_as_those_of_pandas():
    numbers = [0.1, 2.0, -3.5, 1e-7, 123456.7, 1e6, 1e21, 0.0, None]
    frame = pd.DataFrame(
        {
            "double": numbers,
            "single": pd.Series(numbers, dtype="float32"),
            "whole": pd.array([*range(8), None], "Int64"),
            "flag": pd.array([True, False, None] * 3, "boolean"),
            "moment": pd.to_datetime(["2020-01-02 00:00", "2020-01-02 03:04", None] * 3),
            "zoned": pd.to_datetime(["2020-01-02", "2021-01-02", None] * 3, utc=True),
            "day": [datetime.date(2020, 1, 2), None, None] * 3,
            "price": [Decimal("1.50"), Decimal("2.25"), None] * 3,
            "bytes": [b"a", b"", None] * 3,
            "nothing": None,
        }
    )
    theirs, ours = read_frame(pa.Table.from_pandas(frame)).columns, read_frame(frame).columns
    assert [column.cells for column in theirs] == [column.cells for column in ours]


def test_lists_and_records_in_columns_of_arrow():
    names, clubs = (
        ["Österreich", "France", "Norway", "Peru"],
        [["EU"], ["EU", "NATO"], ["NATO"], None],
    )
    wanted = {"": {**TRUTH[""], "Peru": set()}}
    table = pa.table({"name": [{"short": name} for name in names], "sets": clubs})
    records = pa.table(
        {"name": names, "sets": [[{"set": c} for c in each or []] for each in clubs]}
    )
    parquet = io.BytesIO(written(pl.from_arrow(table).write_parquet))
    for source in (table, pl.from_arrow(table), pl.from_arrow(table).lazy(), parquet, records):
        assert facts(layout_engine.read(source)) == wanted


@pytest.mark.parametrize("pack", [gzip.compress, lambda raw: zipped({"a.csv": raw})])
def test_archive_is_limited_by_its_unpacked_size_before_memory_is_spent(pack):
    blob = Blob.of("a", pack(bytes(24 * MEGABYTE)))
    tracemalloc.start()
    with pytest.raises(InputError, match="unpacks to more than the limit"):
        archives.unpacked(blob, room=20 * MEGABYTE)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * MEGABYTE


def test_archive_without_a_table_says_what_it_holds(read):
    with pytest.raises(InputError, match=r"no data file, only 'a\.pdf'"):
        read(zipped({"a.pdf": "%PDF"}), "a.zip")
    with pytest.raises(InputError, match="archives in archives"):
        read(gzip.compress(gzip.compress(gzip.compress(RAW))), "a.gz")


def test_zip_of_several_files_is_read_as_a_folder(read):
    years = {"2020/eu.csv": RAW, "2021/eu.csv": RAW.replace(b"Norway,0", b"Norway,1")}
    data = read(zipped(years), "a.zip")
    assert [frame["Norway"] for frame in facts(data).values()] == [{"NATO"}, {"EU", "NATO"}]
    assert data.timestamps == ("2020", "2021")


def members(*names):
    return [{"name": name, "seats": len(name)} for name in names]


EU, NATO = members("Österreich", "France"), members("France", "Norway")
FLAGS = {name: {"EU": "EU" in sets, "NATO": "NATO" in sets} for name, sets in TRUTH[""].items()}


@pytest.mark.parametrize(
    ("value", "said"),
    [
        ({"EU": EU, "NATO": NATO}, {}),
        (FLAGS, {}),
        ([{"name": {"common": name}, **flags} for name, flags in FLAGS.items()], {}),
        ({"page": 1, "data": [{"name": name, **flags} for name, flags in FLAGS.items()]}, {}),
        (
            [{"club": "EU", "members": EU}, {"club": "NATO", "members": NATO}],
            {"element_column": "members.name", "set_column": "club"},
        ),
    ],
)
def test_nested_json_is_a_table(read, value, said):
    assert facts(read(json.dumps(value), "a.json", **said)) == TRUTH


def test_nested_json_keeps_time_and_tells_what_it_leaves_out(read):
    timed = {"2020": {"EU": EU, "NATO": NATO}, "2021": {"EU": NATO, "NATO": NATO}}
    assert facts(read(json.dumps(timed), "a.json"))["2020"] == TRUTH[""]
    clubs = {"about": "x", "clubs": [{"set": "EU", "members": EU}, {"set": "X", "members": []}]}
    data = read(json.dumps(clubs), "a.json", element_column="members.name", set_column="set")
    assert "and not 'about'" in told(data) and "no members are left out: 1" in told(data)


def test_record_that_holds_itself_is_refused():
    record = {"name": "a"}
    record["self"] = record
    with pytest.raises(InputError, match="limit of 64"):
        layout_engine.read([record])


def test_faulty_line_of_json_lines_is_named(read):
    with pytest.raises(InputError, match="Line 3"):
        read('{"a": 1}\n{"a": 2}\n{"a": }\n', "a.jsonl")


@pytest.mark.parametrize("codecs", [["latin-1"], ["cp1252"], ["cp1252", "cp1252"]])
def test_names_that_were_decoded_twice_are_told_and_repaired(read, codecs):
    names = ["Côte d’Ivoire", "Città", "Perú", "Martín", "Peru"]
    twice = names
    for codec in codecs:
        twice = [name.encode().decode(codec) for name in twice]
    rows = [["Name", "A"], *([name, "1"] for name in twice)]
    files = {"a.csv": "\n".join(map(",".join, rows)), "a.json": json.dumps({"A": twice})}
    for name, content in {**files, "a.xlsx": workbook(Data=rows)}.items():
        data = read(content, name)
        assert "decoded twice" in told(data)
        mended = read(content, name, **data.readings[0])
        assert (list(mended.elements), mended.notices) == (names, ())
    assert read("Name,A\nSÃO PAULO,1\n“CAFÉ”,1\nÄra,1\nFuß…,1").notices == ()
