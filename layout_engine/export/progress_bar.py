"""A progress bar in a notebook, for work that turns out to be long. It needs no extra."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from html import escape
from typing import Protocol

_PATIENCE_SECONDS = 1.0  # quicker work shows nothing
_REFRESH_SECONDS = 0.2


class Bar(Protocol):
    def __call__(self, share: float, message: str) -> None:
        """Tell the share that is done, and what is being done."""


@contextmanager
def progress_bar() -> Iterator[Bar | None]:
    """None outside a notebook. The bar goes when the work ends, however it ends."""
    ipython = sys.modules.get("IPython")
    if ipython is None or getattr(ipython.get_ipython(), "kernel", None) is None:
        yield None
        return
    from IPython.display import DisplayHandle

    output, shown = DisplayHandle(), False
    due = time.monotonic() + _PATIENCE_SECONDS

    def bar(share: float, message: str) -> None:
        nonlocal shown, due
        if time.monotonic() >= due:
            (output.update if shown else output.display)(_looks(share, message), raw=True)
            shown, due = True, time.monotonic() + _REFRESH_SECONDS

    try:
        yield bar
    finally:
        if shown:
            output.update({"text/plain": "", "text/html": "<span></span>"}, raw=True)


def _looks(share: float, message: str) -> dict[str, str]:
    words = f"{100 * share:.0f} % · {message}"
    # The classes keep a notebook from setting what stands between two dollar signs as a formula.
    html = (
        f'<div class="tex2jax_ignore mathjax_ignore"><progress value="{share:.3f}" max="1" '
        f'aria-label="Progress"></progress> {escape(words)}</div>'
    )
    return {"text/html": html, "text/plain": words}
