"""Numba's cache on disk, as something that may fail: a kernel is then compiled again."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from numba.core.caching import FunctionCache


class _TolerantCache(FunctionCache):
    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # damage can show as any error of pickle's or LLVM's
            with suppress(OSError):
                self.flush()  # saving reads the index too
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(Exception):  # a full disk, or a damaged index that cannot be replaced
            super().save_overload(sig, data)


def attach_cache(dispatcher: Any, function: Callable[..., Any]) -> None:
    """What `cache=True` does. Where no folder can be written, the kernel goes without."""
    with suppress(RuntimeError):
        dispatcher._cache = _TolerantCache(function)
