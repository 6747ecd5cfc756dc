"""How much a source may hold. Each limit is checked before the work that it guards."""

from layout_engine.model.errors import InputError

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 50 * MEGABYTE
MAX_UNPACKED_BYTES = 250 * MEGABYTE  # of a workbook, which is a ZIP archive
MAX_JSON_DEPTH = 64
MAX_ROWS = 1_000_000
MAX_CELLS = 50_000_000  # rows times columns: no full table within MAX_FILE_BYTES has more
MAX_TIMESTAMPS = 500
MAX_MEMBERSHIPS = 5_000_000  # over all timestamps, where spells are expanded
MAX_SOURCES = MAX_TIMESTAMPS  # files or sheets that are read together
MAX_RULE_LETTERS = 10_000
MAX_RULE_DEPTH = 32  # of brackets and nots
MAX_RULE_SETS = 256  # that a column in a rule's name makes
MAX_PICTURES = 1000
MAX_PICTURE_BYTES = 10 * MEGABYTE
MAX_PICTURE_PIXELS = 50_000_000


def check_size(size: int) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(
            f"The file is larger than the limit of {MAX_FILE_BYTES // MEGABYTE} MB. "
            "Remove rows or columns that you do not need."
        )


def check_extent(rows: int, columns: int = 1) -> None:
    if rows > MAX_ROWS:
        raise InputError(
            f"The table has more than the limit of {MAX_ROWS:,} rows. "
            "Remove rows that you do not need."
        )
    if rows * columns > MAX_CELLS:
        raise InputError(
            f"The table spans {rows:,} rows and {columns:,} columns, more than the limit of "
            f"{MAX_CELLS:,} cells. Remove stray cells, or rows and columns that you do not need."
        )
