"""Pictures as H.264 in yuv420p at a constant rate, which browsers and slide programs all play."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL.Image import Image

RATE = 25  # pictures a second
_BT_709 = 1  # FFmpeg's number for these primaries, this transfer curve and this matrix
_THREADS = 2  # each more holds further pictures in memory
_QUALITY = {"crf": "18", "preset": "veryfast", "tune": "animation"}


def encode(shots: Iterable[tuple[Image, float]], size: tuple[int, int]) -> bytes:
    import av

    # The index goes to the front, so that playing can start early. That takes a real file.
    with TemporaryDirectory() as folder:
        path = Path(folder, "movie.mp4")
        with av.open(str(path), "w", options={"movflags": "+faststart"}) as container:
            stream = container.add_stream("libx264", RATE, _QUALITY)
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
