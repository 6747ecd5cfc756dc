"""A column that comes in pieces gets one code for each different cell, by PyArrow's hash tables."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
import pyarrow as pa
import pyarrow.compute

from layout_engine.readers.tables.column import Codes, Column, code_type, narrow


class Pieces:
    """Each piece is kept as narrow codes and its own different values."""

    def __init__(self) -> None:
        self._pieces: list[tuple[int, Codes, pa.Array]] = []

    def add(self, start: int, cells: pa.Array) -> None:
        """The cells of the rows from `start` on. Rows that no piece has are blank."""
        coded = cells if pa.types.is_dictionary(cells.type) else cells.dictionary_encode()
        codes, size = coded.indices, len(coded.dictionary)
        if codes.null_count:
            codes = codes.cast(pa.int32()).fill_null(size)
        self.add_coded(start, codes.to_numpy(), coded.dictionary)

    def add_coded(self, start: int, codes: Codes, values: pa.Array) -> None:
        """The code after those of the values is the blank."""
        self._pieces.append((start, narrow(codes, len(values) + 1), values))

    def column(
        self, rows: int, texts: Callable[[pa.Array], pa.Array] = lambda values: values
    ) -> Column:
        """`texts` spells the values, each differently or as a blank. The pieces are used up."""
        if not self._pieces:
            return Column("", 0, np.zeros(rows, np.int8), [""])
        whole = pa.concat_arrays([values for *_, values in self._pieces])
        coded = whole.dictionary_encode(null_encoding="encode")
        spelled = texts(coded.dictionary)
        filled = pyarrow.compute.not_equal(spelled, "").fill_null(False)
        levels = ["", *spelled.filter(filled).to_pylist()]
        kept = filled.to_numpy(zero_copy_only=False)
        new = (np.cumsum(kept) * kept).astype(code_type(len(levels)))[coded.indices.to_numpy()]
        codes, offset = np.zeros(rows, new.dtype), 0
        while self._pieces:
            start, own, values = self._pieces.pop(0)
            lookup = np.append(new[offset : (offset := offset + len(values))], new.dtype.type(0))
            codes[start : start + len(own)] = lookup[own]
        return Column("", 0, codes, levels)
