"""How kernels are compiled: without the GIL, and cached on disk."""

import hashlib
import inspect
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])


@cache
def _digest(folder: Path) -> str:
    """A fingerprint of the folder's files that hold compiled code."""
    sources = (path.read_bytes() for path in sorted(folder.glob("*.py")))
    return hashlib.sha256(b"".join(s for s in sources if b".compiled import" in s)).hexdigest()[:8]


def kernel(function: F) -> F:
    """Compile a function that Python calls.

    Numba checks only the function's own file before it reuses cached code, although that code
    includes its callees. The cache is named after the function, so the name gets a fingerprint
    of all kernels in the folder.
    """
    function.__qualname__ += "_" + _digest(Path(inspect.getfile(function)).parent)
    return cast(F, numba.njit(cache=True, nogil=True, error_model="numpy")(function))


def subroutine(function: F) -> F:
    """Compile a function that only kernels call. It has no Python wrapper, which saves time."""
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(F, numba.njit(error_model="numpy", **options)(function))


def inlined(function: F) -> F:
    """Compile a step of a hot loop into its caller. It must not allocate.

    Without Numba's runtime, passing a named tuple of arrays costs no reference counting.
    """
    options = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
    return cast(F, numba.njit(error_model="numpy", forceinline=True, **options)(function))
