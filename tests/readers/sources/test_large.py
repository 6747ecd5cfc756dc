"""A large file gives the same cells, dataset, notices and errors as a small one."""

import io
from random import Random

import pandas as pd
import pytest

import layout_engine
from layout_engine import InputError
from layout_engine.readers import sources
from layout_engine.readers.formats import columnar
from layout_engine.readers.large import delimited, sampling
from layout_engine.readers.large.progress import watching
from layout_engine.readers.tables import large_text
from layout_engine.readers.tables.grid import gather
from layout_engine.readers.text.delimited import rows_of

CELLS = ["", "", "1", " 0", "007", "NA", "Ölü", "long name", '"a,b"', '""', '"two\nlines"']
CELLS += ['"say ""so"""']
ODD_CELLS = [' "a,b"', '5" disk', '"a"b', '"x" ', "\ufeff", '"cr\rhere"']


def content(read, *arguments):
    try:
        grid = read(*arguments)
    except InputError as error:
        return str(error)
    rows = [grid.row(i)[:extent] for i, extent in enumerate(grid.extents.tolist())]
    return rows, grid.numbers.tolist(), grid.lengths.tolist()


@pytest.fixture
def as_if_large(monkeypatch):
    def lower_the_thresholds(block=200):
        monkeypatch.setattr(delimited, "BLOCK_BYTES", block)
        monkeypatch.setattr(sampling, "SAMPLE_ROWS", 200)
        monkeypatch.setattr(sampling, "MOST_SHOWN_VALUES", 20)
        monkeypatch.setattr(columnar, "BATCH_CELLS", 1000)
        monkeypatch.setattr(delimited, "FEW_BYTES", 30)
        monkeypatch.setattr(large_text, "LEAST_LETTERS", 0)
        monkeypatch.setattr(sources, "LEAST_STREAMED_BYTES", 0)

    return lower_the_thresholds


def test_blocks_give_the_cells_of_the_csv_module(as_if_large):
    as_if_large()
    random = Random(0)
    for turn in range(120):
        cells = CELLS * 3 + ODD_CELLS * (turn % 3 == 0)
        widths = random.choices([3, 0, 1, 4], [10 if turn % 2 else 1000, 1, 1, 1], k=30)
        lines = [",".join(random.choices(cells, k=width)) for width in widths]
        if turn % 10 == 0:
            lines[-2] = '"open'
        text = random.choice(["\n", "\r\n", "\r"]).join(lines) + random.choice(["", "\n"])
        raw = text.encode()
        small = content(lambda text: gather(rows_of(text, ",", 2)), text)
        assert content(delimited.stream_grid, io.BytesIO(raw), len(raw), ",", 2) == small, text


def test_reading_tells_its_progress_and_can_be_stopped(as_if_large):
    as_if_large()
    text = "name,club\n" + "".join(f"p{n},c{n % 3}\n" for n in range(400))
    shares = []
    with watching(lambda stage, share: shares.append(share)):
        layout_engine.read(io.StringIO(text))
    assert shares == sorted(shares) and len(set(shares)) > 10 and 0.8 < shares[-1] <= 1

    def stop(stage, share):
        raise TimeoutError(stage)

    with pytest.raises(TimeoutError, match="Reading rows"), watching(stop):
        layout_engine.read(io.StringIO(text))


def customers(random):
    """Rows of a long table, of a matrix and of spells, with a column to weigh by."""
    held = [
        (
            f"C{who:03}",
            year,
            random.sample("PQRS", random.randint(1, 3)),
            ("Small", "Large")[who % 2],
        )
        for year in range(2018, 2022)
        for who in range(150)
        if random.random() < 0.9
    ]
    return {
        "customer,year,product,segment,revenue": [
            [who, year, name, segment, random.randrange(9000) / 100]
            for who, year, names, segment in held
            for name in names
        ],
        "customer,year,Phone,Mail,Chat,revenue": [
            [who, year, *(int(name in names) for name in "PQR"), random.randrange(900)]
            for who, year, names, _ in held
        ],
        "customer,plan,start,end,revenue": [
            [who, names[0], year, random.choice([year, year + 2, ""]), random.randrange(900)]
            for who, year, names, _ in held
        ],
    }


def outcome(raw, **keywords):
    try:
        data = layout_engine.read(io.BytesIO(raw), **keywords)
    except InputError as error:
        return error.problem.removesuffix(" Or choose a reading:")
    return data.to_dict()


FAULTS = ["", "NA", "-3", "maybe", "Ölü", '"a, b"', "1,2", '"open', "\xff", "\0"]


@pytest.mark.parametrize("seed", range(2))
def test_large_file_gives_the_dataset_notices_and_errors_of_a_small_one(as_if_large, seed):
    random, cases = Random(seed), []
    for header, rows in customers(random).items():
        for fault in [None, *random.sample(FAULTS, 4)]:
            cells = [list(map(str, row)) for row in rows]
            if fault is not None:
                row = random.choice(cells[len(cells) // 2 :])
                row[random.randrange(len(row))] = fault
            lines = ["Our customers", ""] * random.randint(0, 1) + [header, *map(",".join, cells)]
            raw = "\n".join(lines).encode().replace("\xff".encode(), b"\xff")
            cases.append((raw, {"weight_column": "revenue"} if random.random() < 0.7 else {}))
        frame = pd.DataFrame(rows, columns=header.split(",")).replace("", None)
        cases.append((frame.convert_dtypes().to_parquet(row_group_size=100), {}))
    small = [outcome(raw, **keywords) for raw, keywords in cases]
    assert {type(each) for each in small} == {str, dict}
    as_if_large(block=2000)
    for (raw, keywords), wanted in zip(cases, small, strict=True):
        assert outcome(raw, **keywords) == wanted
