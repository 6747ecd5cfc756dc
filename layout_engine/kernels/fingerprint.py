"""A fingerprint of everything that is compiled into a module's kernels.

Numba checks only a kernel's own file before it reuses cached code. That code also holds the
kernel's callees, the fields of its records, and the values of the constants that it reads.
"""

import hashlib
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from types import ModuleType

import numpy as np

_DIGITS = 10
_COMPILER = __package__ + ".compiled"  # which holds the compiler's options


@cache
def fingerprint(module: str) -> str:
    """Taken at a module's first kernel, so after its imports. Constants count by value, wherever
    they come from. Modules of the same package count by their source, and so on from there.
    """
    digest, modules = hashlib.sha256(), [module]
    for name in modules:
        digest.update(Path(sys.modules[name].__file__ or "").read_bytes())
        for key, value in sorted(vars(sys.modules[name]).items()):
            if key.startswith("__"):
                continue
            digest.update(b"".join(_constants(value)))
            home = _home(value)
            ours = home == _COMPILER or home.partition(".")[0] == module.partition(".")[0]
            if ours and home not in modules and getattr(sys.modules[home], "__file__", None):
                modules.append(home)
    return digest.hexdigest()[:_DIGITS]


def _constants(value: object) -> Iterator[bytes]:
    if isinstance(value, tuple):
        yield from (part for item in value for part in _constants(item))
    elif isinstance(value, np.ndarray):
        yield repr((value.dtype, value.shape)).encode() + value.tobytes()
    elif isinstance(value, int | float | complex | np.generic | np.dtype):
        yield repr(value).encode()


def _home(value: object) -> str:
    """The module that a kernel would depend on by using the value, if there is one."""
    if isinstance(value, ModuleType):
        return value.__name__
    if isinstance(value, tuple):
        return type(value).__module__
    home = getattr(value, "__module__", None) or ""
    is_compiled = type(value).__module__.startswith("numba.")
    is_record = isinstance(value, type) and (issubclass(value, tuple) or hasattr(value, "dtype"))
    return home if is_compiled or is_record or home == _COMPILER else ""
