"""How kernels are compiled: without the GIL, and cached on disk."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np

from layout_engine.kernels.cache import attach_cache
from layout_engine.kernels.fingerprint import fingerprint
from layout_engine.model.errors import InputError

if getattr(numba.config, "DISABLE_JIT", False):
    raise InputError(
        "Numba's compiler is switched off, but the engine is machine code and cannot run without "
        "it. Unset NUMBA_DISABLE_JIT."
    )

F = TypeVar("F", bound=Callable[..., Any])
# In a kernel, int() leaves a narrow or unsigned integer as it is, and mixing those gives floats.
widen = cast(Callable[[Any], int], np.int64)


def _entry(function: F, **options: Any) -> F:
    """The cache is named after the function, so the name gets the fingerprint."""
    function.__qualname__ += "_" + fingerprint(function.__module__)
    dispatcher = numba.njit(nogil=True, error_model="numpy", **options)(function)
    attach_cache(dispatcher, function)
    return cast(F, dispatcher)


def _callee(function: F, **options: Any) -> F:
    options |= {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}  # they only slow compilation
    return cast(F, numba.njit(error_model="numpy", **options)(function))


def kernel(function: F) -> F:
    """Compile a function that Python calls."""
    return _entry(function)


def subroutine(function: F) -> F:
    """Compile a function that only kernels call."""
    return _callee(function)


def hot_kernel(function: F) -> F:
    """A kernel that allocates nothing. Passing its arrays around costs no reference counting."""
    return _entry(function, _nrt=False)


def hot_subroutine(function: F) -> F:
    """A subroutine that allocates nothing, which makes it quicker to compile and to call."""
    return _callee(function, _nrt=False)


def inlined(function: F) -> F:
    """A step of a hot kernel, which is compiled into it."""
    return _callee(function, _nrt=False, forceinline=True)
