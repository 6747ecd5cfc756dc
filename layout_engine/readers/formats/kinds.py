"""How the kinds of data file are named, and how they start."""

from __future__ import annotations

from pathlib import PurePath

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

DATA_EXTENSIONS = (
    *(".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls", ".ods", ".gmt"),
    *(".json", ".hif", ".jsonl", ".ndjson", ".parquet", ".pq", ".feather", ".arrow", ".ipc"),
    *(".dta", ".sav", ".zsav", ".gz", ".bz2", ".xz", ".zip"),
)


def is_data_file(path: PurePath) -> bool:
    """Not a hidden file, the lock that a spreadsheet leaves, or a note about the folder."""
    aside = path.name.lower().startswith((".", "~$", "readme", "licen"))
    return path.suffix.lower() in DATA_EXTENSIONS and not aside
