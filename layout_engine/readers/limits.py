"""How much a source may hold. Each limit is checked before the work that it guards."""

from layout_engine.model.errors import InputError

MEGABYTE = 1024 * 1024
GIGABYTE = 1024 * MEGABYTE
MAX_FILE_BYTES = 1536 * MEGABYTE  # of all files together, once they are unpacked
MAX_WHOLE_BYTES = 50 * MEGABYTE  # of a kind that is parsed whole: a workbook, JSON, GMT
MAX_UNPACKED_BYTES = 250 * MEGABYTE  # of a workbook, which is a ZIP archive
MAX_ARCHIVE_DEPTH = 2  # as of a ZIP of gzipped files
MAX_JSON_DEPTH = 64
MAX_ROWS = 25_000_000
MOST_NAMED_ROWS = 1_000_000  # of a table whose layouts keep every name
MAX_CELLS = 800_000_000  # rows times columns: no full table within MAX_FILE_BYTES has more
MAX_SPARSE_CELLS = 50_000_000  # where a small file spans them, with most of them blank
MAX_SHEET_ROWS = 2**20  # as in Excel
MAX_TIMESTAMPS = 500
MAX_MEMBERSHIPS = MAX_ROWS  # over all timestamps, where spells are expanded
MAX_SOURCES = MAX_TIMESTAMPS  # files or sheets that are read together
MAX_RULE_LETTERS = 10_000
MAX_RULE_DEPTH = 32  # of brackets and nots
MAX_RULE_SETS = 256  # that a column in a rule's name makes
MAX_PICTURES = 1000
MAX_PICTURE_BYTES = 10 * MEGABYTE
MAX_PICTURE_PIXELS = 50_000_000


def size_words(size: int) -> str:
    return f"{size / GIGABYTE:g} GB" if size >= GIGABYTE else f"{size // MEGABYTE} MB"


def check_size(size: int, most: int = MAX_FILE_BYTES) -> None:
    if size > most:
        other = ", or save the table as CSV or Parquet" if most == MAX_WHOLE_BYTES else ""
        raise InputError(
            f"The file is larger than the limit of {size_words(most)}. "
            f"Remove rows or columns that you do not need{other}."
        )


def check_extent(rows: int, columns: int = 1, most_cells: int = MAX_CELLS) -> None:
    if rows > MAX_ROWS:
        raise InputError(
            f"The table has more than the limit of {MAX_ROWS:,} rows. "
            "Remove rows that you do not need."
        )
    if rows * columns > most_cells:
        raise InputError(
            f"The table spans {rows:,} rows and {columns:,} columns, more than the limit of "
            f"{most_cells:,} cells. Remove stray cells, or rows and columns that you do not need."
        )
