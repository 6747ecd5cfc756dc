"""Eight single-precision numbers at once, for kernels. LLVM maps them to any processor.

Lanes take +, -, * and /, also with a plain number on either side. A comparison gives an integer
with a bit for each lane. `load` and `store` work on arrays of a `Struct`, which must have room
for a whole last block.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import lower_builtin, models, register_model

from layout_engine.kernels.structs import define, item_address, primitive

WIDTH = 8
ALL_LANES = 2**WIDTH - 1
_VECTOR, _FLAGS = ir.VectorType(ir.FloatType(), WIDTH), ir.VectorType(ir.IntType(1), WIDTH)
_INT32, _INT64 = ir.IntType(32), ir.IntType(64)
_Emit = Callable[..., Any]  # takes the builder, then the operands


class _Lanes(types.Type):
    def __init__(self) -> None:
        super().__init__("Lanes")


@register_model(_Lanes)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _Lanes) -> None:
        super().__init__(manager, kind, _VECTOR)


_LANES = _Lanes()


def _shuffled(builder: Any, vector: Any, lanes: list[int]) -> Any:
    picks = ir.VectorType(_INT32, WIDTH)([_INT32(lane) for lane in lanes])
    return builder.shuffle_vector(vector, vector, picks)


def _as_lanes(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    if kind == _LANES:
        return value
    number = context.cast(builder, value, kind, types.float32)
    first = builder.insert_element(_VECTOR(ir.Undefined), number, _INT32(0))
    return _shuffled(builder, first, [0] * WIDTH)


def _on_lanes(emit: _Emit) -> _Emit:
    def lower(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        pairs = zip(signature.args, arguments, strict=True)
        return emit(builder, *(_as_lanes(context, builder, *pair) for pair in pairs))

    return lower


def _define(symbol: Any, result: Any, emit: _Emit) -> None:
    define(symbol, lambda *kinds: result if any(isinstance(k, _Lanes) for k in kinds) else None)
    for kinds in ((_Lanes, _Lanes), (_Lanes, types.Number), (types.Number, _Lanes)):
        lower_builtin(symbol, *kinds)(_on_lanes(emit))


def _comparison(sign: str) -> _Emit:
    def emit(builder: Any, a: Any, b: Any) -> Any:
        flags = builder.fcmp_ordered(sign, a, b)
        return builder.zext(builder.bitcast(flags, ir.IntType(WIDTH)), _INT64)

    return emit


def _lesser(builder: Any, a: Any, b: Any) -> Any:
    return builder.select(builder.fcmp_ordered("<", a, b), a, b)


def _greater(builder: Any, a: Any, b: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", a, b), a, b)


_define(operator.add, _LANES, ir.IRBuilder.fadd)
_define(operator.sub, _LANES, ir.IRBuilder.fsub)
_define(operator.mul, _LANES, ir.IRBuilder.fmul)
_define(operator.truediv, _LANES, ir.IRBuilder.fdiv)
_define(operator.lt, types.int64, _comparison("<"))
_define(operator.gt, types.int64, _comparison(">"))
_define(operator.eq, types.int64, _comparison("=="))


def _pairwise(emit: _Emit) -> Any:
    def of_two(_: Any, a: Any, b: Any) -> Any:
        if _LANES in (a, b):
            return _LANES(a, b), _on_lanes(emit)
        kind = types.float32 if a == b == types.float32 else types.float64
        return kind(kind, kind), lambda _, builder, __, arguments: emit(builder, *arguments)

    return primitive(of_two)


def _across(emit: _Emit) -> Any:
    def fold(builder: Any, lanes: Any) -> Any:
        for step in (4, 2, 1):
            lanes = emit(
                builder, lanes, _shuffled(builder, lanes, [i ^ step for i in range(WIDTH)])
            )
        return builder.extract_element(lanes, _INT32(0))

    return primitive(lambda _, lanes: (types.float32(lanes), _on_lanes(fold)))


minimum, maximum = _pairwise(_lesser), _pairwise(_greater)  # of two lanes, or of two floats
least, most, total = _across(_lesser), _across(_greater), _across(ir.IRBuilder.fadd)


@primitive
def spread(_: Any, number: Any) -> Any:
    """The number in every lane."""
    return _LANES(number), _on_lanes(lambda _, lanes: lanes)


@primitive
def magnitude(_: Any, lanes: Any) -> Any:
    def emit(builder: Any, value: Any) -> Any:
        return _greater(builder, value, builder.fneg(value))

    return _LANES(lanes), _on_lanes(emit)


@primitive
def where(_: Any, bits: Any, a: Any, b: Any) -> Any:
    """`where(bits, a, b)` has a in the lanes whose bit is set, and b in the others."""

    def emit(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        flags = builder.bitcast(builder.trunc(arguments[0], ir.IntType(WIDTH)), _FLAGS)
        pairs = zip((a, b), arguments[1:], strict=True)
        return builder.select(flags, *(_as_lanes(context, builder, *pair) for pair in pairs))

    return _LANES(types.int64, a, b), emit


def _block(builder: Any, kind: Any, pointer: Any, first: Any) -> Any:
    assert kind.item == "float32"
    return builder.bitcast(item_address(builder, kind, pointer, first), _VECTOR.as_pointer())


@primitive
def load(_: Any, array: Any, first: Any) -> Any:
    """`load(array, first)` gives the items from `first` on."""

    def emit(_: Any, builder: Any, __: Any, arguments: Any) -> Any:
        return builder.load(_block(builder, array, *arguments), align=4)

    return _LANES(array, types.int64), emit


@primitive
def store(_: Any, array: Any, first: Any, value: Any) -> Any:
    """`store(array, first, value)` sets the items from `first` on, to lanes or to one number."""

    def emit(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        lanes = _as_lanes(context, builder, value, arguments[2])
        builder.store(lanes, _block(builder, array, *arguments[:2]), align=4)
        return context.get_dummy_value()

    return types.void(array, types.int64, value), emit
