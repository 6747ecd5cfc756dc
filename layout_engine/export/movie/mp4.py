"""Pictures as H.264 in yuv420p at a constant rate, which browsers and slide programs all play."""

from __future__ import annotations

import math
import operator
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL.Image import Image

RATE = 25  # pictures a second
_BT_709 = 1  # FFmpeg's number for these primaries, this transfer curve and this matrix
_THREADS = 2  # each more holds further pictures in memory
_QUALITY = {"crf": "18", "preset": "veryfast", "tune": "animation"}
_MACROBLOCK = 16  # pixels a side
# From table A-1 of H.264: each level's most macroblocks in a second, in a picture, and in memory.
_LEVELS = {
    "1.3": (11_880, 396, 2_376),
    "2.1": (19_800, 792, 4_752),
    "2.2": (20_250, 1_620, 8_100),
    "3.0": (40_500, 1_620, 8_100),
    "3.1": (108_000, 3_600, 18_000),
    "3.2": (216_000, 5_120, 20_480),
    "4.0": (245_760, 8_192, 32_768),
    "4.2": (522_240, 8_704, 34_816),
    "5.0": (589_824, 22_080, 110_400),
    "5.1": (983_040, 36_864, 184_320),
    "6.0": (4_177_920, 139_264, 696_320),
}
_PICTURES_IN_MEMORY = 4  # that a decoder must hold, as B-frames refer to each other


def level(size: tuple[int, int]) -> str:
    """The lowest that fits. Phones and slide programs refuse a level above their own."""
    across, down = (math.ceil(side / _MACROBLOCK) for side in size)
    picture = max(across * down, max(across, down) ** 2 / 8)  # no side may be very long
    needs = across * down * RATE, picture, across * down * _PICTURES_IN_MEMORY
    return next(name for name, most in _LEVELS.items() if all(map(operator.le, needs, most)))


def encode(shots: Iterable[tuple[Image, float]], size: tuple[int, int]) -> bytes:
    import av

    # The index goes to the front, so that playing can start early. That takes a real file.
    with TemporaryDirectory() as folder:
        path = Path(folder, "movie.mp4")
        with av.open(str(path), "w", options={"movflags": "+faststart"}) as container:
            stream = container.add_stream("libx264", RATE, {**_QUALITY, "level": level(size)})
            assert isinstance(stream, av.VideoStream)
            stream.width, stream.height, stream.pix_fmt = *size, "yuv420p"
            codec = stream.codec_context
            codec.colorspace = codec.color_primaries = codec.color_trc = _BT_709
            codec.thread_type, codec.thread_count = "FRAME", _THREADS  # so it works while we draw
            written, due = 0, 0.0
            for picture, seconds in shots:
                frame = av.VideoFrame.from_image(picture)
                frame = frame.reformat(format="yuv420p", dst_colorspace="ITU709")
                due += seconds
                while written < round(due * RATE):
                    frame.pts, written = written, written + 1
                    container.mux(stream.encode(frame))
            container.mux(stream.encode())
        return path.read_bytes()
