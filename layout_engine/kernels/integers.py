"""Loops over blocks and bits, and a hash, on int64 for kernels."""

from __future__ import annotations

from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import RefType, iternext_impl
from numba.extending import lower_builtin, models, register_model

from layout_engine.kernels.compiled import inlined, widen
from layout_engine.kernels.lanes import WIDTH
from layout_engine.kernels.structs import primitive

_INT64, _FALSE = ir.IntType(64), ir.IntType(1)(0)
_MULTIPLIER, _SHIFT = np.uint64(0x2545F4914F6CDD1D), np.uint64(29)  # odd, with well-mixed bits


class _Bits(types.SimpleIteratorType):
    """It is the address of the bits that are still to come."""

    def __init__(self) -> None:
        super().__init__("Bits", types.int64)


@register_model(_Bits)
class _BitsModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _Bits) -> None:
        super().__init__(manager, kind, _INT64.as_pointer())


@lower_builtin("iternext", _Bits)
@iternext_impl(RefType.UNTRACKED)
def _advance(_: Any, builder: Any, __: Any, arguments: Any, result: Any) -> None:
    left = builder.load(arguments[0])
    result.set_valid(builder.icmp_signed("!=", left, _INT64(0)))
    result.yield_(builder.cttz(left, _FALSE))
    builder.store(builder.and_(left, builder.sub(left, _INT64(1))), arguments[0])


@primitive
def each_bit(_: Any, mask: Any) -> Any:
    """The numbers of a mask's bits, from the lowest."""

    def emit(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        return cgutils.alloca_once_value(builder, arguments[0])

    return _Bits()(types.int64), emit


@inlined
def blocks(end: int) -> range:
    """The first index of each block of lanes, up to `end`."""
    return range(0, end, WIDTH)


@inlined
def bit_count(mask: int) -> int:
    count = 0
    while mask:
        mask &= mask - 1
        count += 1
    return count


@inlined
def mix(key: int, value: int) -> int:
    """Add a value to a hash."""
    product = np.uint64(key ^ value) * _MULTIPLIER
    return widen(product ^ product >> _SHIFT)
