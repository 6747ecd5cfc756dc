"""Large answers in JSON are sent compressed. Scenes and flows shrink to about a seventh."""

from __future__ import annotations

import gzip

from flask import Response, request

_LEAST_BYTES = 16_384
_LEVEL = 4  # higher ones take twice as long, and save a tenth


def compress(response: Response) -> Response:
    if response.mimetype != "application/json" or response.direct_passthrough:
        return response
    response.vary.add("Accept-Encoding")
    wanted = request.accept_encodings["gzip"] and not response.content_encoding
    if wanted and len(content := response.get_data()) >= _LEAST_BYTES:
        response.set_data(gzip.compress(content, _LEVEL, mtime=0))
        response.content_encoding = "gzip"
    return response
