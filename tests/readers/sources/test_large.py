"""A large file gives the same cells, dataset, notices and errors as a small one."""

import io
from random import Random

import pytest

import layout_engine
from layout_engine import InputError
from layout_engine.readers import sources
from layout_engine.readers.large import delimited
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
    def lower_the_thresholds():
        monkeypatch.setattr(delimited, "BLOCK_BYTES", 200)
        monkeypatch.setattr(delimited, "FEW_BYTES", 30)
        monkeypatch.setattr(large_text, "LEAST_LETTERS", 0)
        monkeypatch.setattr(sources, "LEAST_STREAMED_BYTES", 0)

    return lower_the_thresholds


def test_blocks_give_the_cells_of_the_csv_module(as_if_large):
    as_if_large()
    random = Random(0)
    for turn in range(300):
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
