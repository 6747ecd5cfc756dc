"""Records of fixed layout, which a kernel reaches through one bare pointer.

Numba describes each array by seven values, and builds them anew wherever one is used. Kernels
that share dozens of small arrays then compile and run several times slower than with these.
Indices are not checked, and may not be negative.
"""

from __future__ import annotations

import hashlib
import operator
from collections.abc import Callable
from functools import cache
from typing import Any, ClassVar, TypeVar

import numpy as np
from llvmlite import ir
from numba import from_dtype, types
from numba.core import cgutils
from numba.core.imputils import lower_getattr_generic, lower_setattr_generic
from numba.core.typing.templates import (
    AbstractTemplate,
    AttributeTemplate,
    infer_getattr,
    infer_global,
)
from numba.extending import intrinsic, lower_builtin, models, register_model
from numpy.typing import NDArray

CACHE_LINE_BYTES = 64
Bytes = NDArray[np.uint8]
S = TypeVar("S", bound="Struct")


def primitive(definition: Callable[..., Any]) -> Callable[..., Any]:
    """A function for kernels, written in LLVM's terms. Callers leave out its first argument."""
    return intrinsic(definition)


class Struct:
    """Declare each field with `field`. In a kernel, whole numbers of any width read as int64."""

    dtype: ClassVar[np.dtype[np.void]]

    def __init_subclass__(cls) -> None:
        fields = [(name, kind) for name, kind in vars(cls).items() if isinstance(kind, np.dtype)]
        cls.dtype = np.dtype(fields, align=True)

    @classmethod
    def zeros(cls, count: int) -> NDArray[np.void]:
        """Records to fill in Python. `as_bytes` makes them a kernel's argument."""
        size = count * cls.dtype.itemsize
        memory = np.zeros(size + CACHE_LINE_BYTES, np.uint8)
        first = -memory.ctypes.data % CACHE_LINE_BYTES
        return memory[first : first + size].view(cls.dtype)


def field(kind: Any, *shape: int) -> Any:
    """A number or a struct, or an array of them that is indexed one dimension at a time."""
    return np.dtype((kind.dtype if issubclass(kind, Struct) else kind, shape))


def as_bytes(records: NDArray[np.void]) -> Bytes:
    """A row for each record."""
    return records.view(np.uint8).reshape(len(records), records.itemsize)


def viewer(struct: type[S]) -> Callable[[NDArray[Any]], list[S]]:
    """A function by which a kernel sees a contiguous array as records of this struct."""

    def view(_: Any, array: Any) -> Any:
        def emit(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
            data = context.make_array(array)(context, builder, arguments[0]).data
            return builder.bitcast(data, cgutils.voidptr_t)

        return (Pointer(field(struct, 1))(array), emit) if array.layout == "C" else None

    view.__module__ = struct.__module__  # for the fingerprint
    return primitive(view)


class Pointer(types.Type):
    """To a struct, or to an array of known shape."""

    def __init__(self, target: np.dtype[Any]) -> None:
        self.target = target
        self.item = np.dtype((target.base, target.shape[1:]))
        super().__init__("Pointer" + hashlib.sha256(repr(target).encode()).hexdigest()[:10])


@register_model(Pointer)
class _PointerModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Pointer) -> None:
        super().__init__(manager, kind, cgutils.voidptr_t)


@cache
def _type_of(target: np.dtype[Any]) -> Any:
    if target.kind == "V":
        return Pointer(target)
    return from_dtype(target) if target.kind == "f" else types.int64


def _offset(builder: Any, pointer: Any, size: Any) -> Any:
    # The loops are a few turns long. LLVM would unroll them, which costs time both ways.
    builder.function.attributes.add("optsize")
    return builder.gep(pointer, [size], inbounds=True)


def item_address(builder: Any, kind: Pointer, pointer: Any, index: Any) -> Any:
    return _offset(builder, pointer, builder.mul(index, index.type(kind.item.itemsize)))


def _read(context: Any, builder: Any, target: np.dtype[Any], address: Any) -> Any:
    if target.kind == "V":
        return address
    stored = from_dtype(target)
    value = builder.load(builder.bitcast(address, context.get_data_type(stored).as_pointer()))
    return context.cast(builder, value, stored, _type_of(target))


def _write(context: Any, builder: Any, target: Any, address: Any, kind: Any, value: Any) -> None:
    value = context.cast(builder, value, kind, from_dtype(target))
    builder.store(value, builder.bitcast(address, value.type.as_pointer()))


@infer_getattr
class _Fields(AttributeTemplate):
    key = Pointer

    def generic_resolve(self, kind: Any, name: str) -> Any:  # type: ignore[override]
        return _type_of(kind.target[name]) if name in (kind.target.names or ()) else None


@lower_getattr_generic(Pointer)
def _get_field(context: Any, builder: Any, kind: Any, pointer: Any, name: str) -> Any:
    target, offset = kind.target.fields[name]
    return _read(context, builder, target, _offset(builder, pointer, ir.IntType(64)(offset)))


@lower_setattr_generic(Pointer)
def _set_field(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    target, offset = signature.args[0].target.fields[name]
    address = _offset(builder, arguments[0], ir.IntType(64)(offset))
    _write(context, builder, target, address, signature.args[1], arguments[1])


def define(symbol: Any, result_of: Callable[..., Any]) -> None:
    """Give an operator a result type where `result_of` has one for the operands' types.

    Numba's `type_callable` does the same, but slows down the typing of every use of the operator.
    """

    @infer_global(symbol)
    class Typing(AbstractTemplate):
        def generic(self, operands: Any, _: Any) -> Any:
            result = result_of(*operands)
            return None if result is None else result(*operands)


def _is_indexed(kind: Any, index: Any) -> bool:
    return isinstance(kind, Pointer) and types.unliteral(index) == types.int64


define(operator.getitem, lambda kind, i: _type_of(kind.item) if _is_indexed(kind, i) else None)
define(operator.setitem, lambda kind, i, _: types.void if _is_indexed(kind, i) else None)


@lower_builtin(operator.getitem, Pointer, types.Integer)
def _get_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    kind = signature.args[0]
    return _read(context, builder, kind.item, item_address(builder, kind, *arguments))


@lower_builtin(operator.setitem, Pointer, types.Integer, types.Any)
def _set_item(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    kind, _, given = signature.args
    address = item_address(builder, kind, *arguments[:2])
    _write(context, builder, kind.item, address, given, arguments[2])
    return context.get_dummy_value()


@primitive
def copy(_: Any, target: Any, source: Any, count: Any) -> Any:
    """`copy(target, source, count)` copies the first items of one array to another."""

    def emit(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        cgutils.raw_memcpy(builder, arguments[0], arguments[1], arguments[2], target.item.itemsize)
        return context.get_dummy_value()

    return (types.void(target, source, types.int64), emit) if target.item == source.item else None


@primitive
def clear(_: Any, target: Any, count: Any) -> Any:
    """`clear(target, count)` sets the first items of an array to zero."""

    def emit(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        pointer, items = arguments
        cgutils.memset(builder, pointer, builder.mul(items, items.type(target.item.itemsize)), 0)
        return context.get_dummy_value()

    return types.void(target, types.int64), emit
