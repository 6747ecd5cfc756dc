"""Pictures as a GIF, written as they come.

All pictures share one palette and none is dithered, so a pixel that holds still keeps its colour:
text does not flicker, and each picture needs only the pixels that changed.
"""

from __future__ import annotations

import io
from collections import Counter
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray
from PIL import GifImagePlugin, Image

TICK_SECONDS = 0.06  # of a picture in motion; a GIF counts in hundredths
_UNCHANGED = 255  # the transparent index
_MOST_INKS = 48
_FLAT_COLOURS = 128  # the commonest are kept exactly, and the rest of the palette is for edges
_MOST_SAMPLES = 100_000  # pixels
_KEEP = 1  # disposal: a picture is drawn over the one before
_BATCH = 4096  # colours that are matched at once


class Palette:
    def __init__(self, samples: Iterable[Image.Image], inks: Iterable[str]) -> None:
        """The `inks` are kept exactly, however little of them there is."""
        counts: Counter[int] = Counter()
        for sample in samples:
            colours, times = np.unique(_packed(sample), return_counts=True)
            counts.update(dict(zip(colours.tolist(), times.tolist(), strict=True)))
        exact = [int.from_bytes(bytes.fromhex(ink[1:]), "little") for ink in inks][:_MOST_INKS]
        order = dict.fromkeys([*exact, *(colour for colour, _ in counts.most_common())])
        ranked = _unpacked(np.array(list(order), np.uint32))
        self.colours = ranked[:_UNCHANGED]
        if len(ranked) > _UNCHANGED:
            edges = Image.fromarray(ranked[None, _FLAT_COLOURS:_MOST_SAMPLES])
            cut = edges.quantize(_UNCHANGED - _FLAT_COLOURS).getpalette() or []
            blends = np.array(cut, np.uint8).reshape(-1, 3)[: _UNCHANGED - _FLAT_COLOURS]
            self.colours = np.concatenate([ranked[:_FLAT_COLOURS], blends])
        # Pillow's own matching rounds colours, which would merge neighbouring tints.
        self._nearest = np.full(1 << 24, _UNCHANGED, np.uint8)

    def indices(self, picture: Image.Image) -> NDArray[np.uint8]:
        packed = _packed(picture)
        indices = self._nearest[packed]
        if (new := indices == _UNCHANGED).any():
            unseen, own = np.unique(packed[new]), self.colours.astype(np.int32)
            for batch in np.split(unseen, range(_BATCH, len(unseen), _BATCH)):
                distances = (
                    np.square(own).sum(axis=1) - 2 * _unpacked(batch).astype(np.int32) @ own.T
                )
                self._nearest[batch] = distances.argmin(axis=1)
            indices[new] = self._nearest[packed[new]]
        return indices


def encode(shots: Iterable[tuple[Image.Image, float]], palette: Palette) -> bytes:
    """`Image.save` would keep all pictures until the end, so the blocks are asked for singly."""
    file, shown = io.BytesIO(), None
    for picture, seconds in shots:
        indices = patch = palette.indices(picture)
        left = top = 0
        if shown is None:
            first = Image.fromarray(indices)
            first.putpalette(palette.colours.tobytes().ljust(3 * 256, b"\0"))
            file.writelines(GifImagePlugin.getheader(first, info={"loop": 0})[0])
        else:
            patch, left, top = _difference(shown, indices)
        facts = {"duration": round(seconds * 100) * 10, "transparency": _UNCHANGED}
        blocks = GifImagePlugin.getdata(
            Image.fromarray(patch), (left, top), disposal=_KEEP, **facts
        )
        file.writelines(blocks)
        shown = indices
    return file.getvalue() + b";"


def _difference(
    shown: NDArray[np.uint8], wanted: NDArray[np.uint8]
) -> tuple[NDArray[np.uint8], int, int]:
    """The least rectangle that holds all changes, and its left and top."""
    changed = shown != wanted
    changed[0, 0] |= not changed.any()  # a picture cannot be empty
    rows, columns = np.flatnonzero(changed.any(axis=1)), np.flatnonzero(changed.any(axis=0))
    window = np.s_[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
    patch = np.where(changed[window], wanted[window], np.uint8(_UNCHANGED))
    return patch, int(columns[0]), int(rows[0])


def _packed(picture: Image.Image) -> NDArray[np.uint32]:
    pixels = np.frombuffer(picture.tobytes("raw", "RGBX"), "<u4")
    return (pixels & np.uint32(0xFFFFFF)).reshape(picture.height, picture.width)


def _unpacked(packed: NDArray[np.uint32]) -> NDArray[np.uint8]:
    return np.stack([packed >> shift & 0xFF for shift in (0, 8, 16)], axis=-1).astype(np.uint8)
