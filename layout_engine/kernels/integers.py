"""Loops and bit tricks on int64 for kernels. They compile to far less than Numba's `range`."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.imputils import RefType, iternext_impl
from numba.extending import lower_builtin, models, register_model

from layout_engine.kernels.lanes import WIDTH
from layout_engine.kernels.structs import primitive

_INT64, _FALSE = ir.IntType(64), ir.IntType(1)(0)
_STIR = _INT64(0x2545F4914F6CDD1D)  # any odd number with well-mixed bits


class _Loop(types.SimpleIteratorType):
    """Counts up by `step` or, with a step of 0, goes through a mask's bits."""

    def __init__(self, step: int) -> None:
        self.step = step
        super().__init__(f"Loop{step}", types.int64)


@register_model(_Loop)
class _LoopModel(models.StructModel):
    def __init__(self, manager: Any, kind: _Loop) -> None:
        super().__init__(
            manager, kind, [("next", types.CPointer(types.int64)), ("end", types.int64)]
        )


@lower_builtin("iternext", _Loop)
@iternext_impl(RefType.UNTRACKED)
def _advance(_: Any, builder: Any, signature: Any, arguments: Any, result: Any) -> None:
    cell, end = (builder.extract_value(arguments[0], i) for i in (0, 1))
    now, step = builder.load(cell), signature.args[0].step
    if step:
        result.set_valid(builder.icmp_signed("<", now, end))
        result.yield_(now)
        builder.store(builder.add(now, _INT64(step), flags=["nsw"]), cell)
    else:
        result.set_valid(builder.icmp_signed("!=", now, end))
        result.yield_(builder.cttz(now, _FALSE))
        builder.store(builder.and_(now, builder.sub(now, _INT64(1))), cell)


def _loop(step: int, operands: int, ends: Callable[..., tuple[Any, Any]]) -> Any:
    def emit(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        first, end = ends(*arguments)
        return cgutils.make_anonymous_struct(
            builder, [cgutils.alloca_once_value(builder, first), end]
        )

    return _Loop(step)(*[types.int64] * operands), emit


@primitive
def upto(_: Any, end: Any) -> Any:
    """`range(end)`"""
    return _loop(1, 1, lambda end: (_INT64(0), end))


@primitive
def span(_: Any, first: Any, end: Any) -> Any:
    """`range(first, end)`"""
    return _loop(1, 2, lambda first, end: (first, end))


@primitive
def blocks(_: Any, end: Any) -> Any:
    """The first index of each block of lanes, up to `end`."""
    return _loop(WIDTH, 1, lambda end: (_INT64(0), end))


@primitive
def each_bit(_: Any, mask: Any) -> Any:
    """The numbers of a mask's bits, from the lowest."""
    return _loop(0, 1, lambda mask: (mask, _INT64(0)))


@primitive
def bit_count(_: Any, mask: Any) -> Any:
    return types.int64(types.int64), lambda _, builder, __, arguments: builder.ctpop(arguments[0])


@primitive
def mix(_: Any, key: Any, value: Any) -> Any:
    """`mix(key, value)` adds a value to a hash."""

    def emit(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        stirred = builder.mul(builder.xor(*arguments), _STIR)
        return builder.xor(stirred, builder.lshr(stirred, _INT64(29)))

    return types.int64(types.int64, types.int64), emit
