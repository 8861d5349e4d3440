"""A Numba type that holds sixteen numbers, and does its arithmetic on all of them at once.

A small fit is a chain of divisions, each waiting for the last, over too few units for the compiler
to vectorise. With a resample in each lane the processor is kept full. The operators `+ - * /`,
comparisons, `abs` and `math.sqrt` work as on floats, and a plain number is copied to every lane.
"""

import math
import operator
from collections.abc import Callable
from typing import Any, TypeAlias

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AbstractTemplate, infer_global
from numba.extending import intrinsic, lower_builtin, lower_cast, models, register_model

LANES = 16
Lanes: TypeAlias = Any

_FUSED = ("contract",)
_INDEX = ir.IntType(32)
_ELEMENTS = {
    types.float64: ir.DoubleType(),
    types.uint64: ir.IntType(64),
    types.boolean: ir.IntType(1),
}


class LanesType(types.Type):
    def __init__(self, dtype: Any) -> None:
        self.dtype = dtype
        super().__init__(f"Lanes({dtype})")

    def unify(self, context: Any, other: Any) -> Any:
        return self if isinstance(other, types.Number | types.Boolean) else None


_FLOATS, _WORDS, _MASK = map(LanesType, _ELEMENTS)


def _vector(kind: LanesType) -> Any:
    return ir.VectorType(_ELEMENTS[kind.dtype], LANES)


register_model(LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _vector(kind)))


def _copied(builder: Any, value: Any) -> Any:
    blank = ir.VectorType(value.type, LANES)(ir.Undefined)
    first = builder.insert_element(blank, value, _INDEX(0))
    return builder.shuffle_vector(first, blank, ir.VectorType(_INDEX, LANES)(None))


def _copy_to_lanes(context: Any, builder: Any, source: Any, kind: LanesType, value: Any) -> Any:
    return _copied(builder, context.cast(builder, value, source, kind.dtype))


for _source in (types.Number, types.Boolean, types.IntegerLiteral, types.BooleanLiteral):
    lower_cast(_source, LanesType)(_copy_to_lanes)


def _llvm(name: str, result: Any = None) -> Callable[..., Any]:
    def emit(builder: Any, *values: Any) -> Any:
        shape = ir.FunctionType(result or values[0].type, [value.type for value in values])
        return builder.call(cgutils.get_or_insert_function(builder.module, shape, name), values)

    return emit


def _instruction(name: str, *leading: str, **options: Any) -> Callable[..., Any]:
    return lambda builder, *values: getattr(builder, name)(*leading, *values, **options)


def _define(function: Any, emitters: dict[LanesType, Any], result: Any = None) -> None:
    @infer_global(function)
    class Typing(AbstractTemplate):
        def generic(self, arguments: Any, _: Any) -> Any:
            kind = next((one for one in arguments if isinstance(one, LanesType)), None)
            if kind in emitters:
                return (result or kind)(*[kind] * len(arguments))
            return None

    def lower(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return emitters[signature.args[0]](builder, *values)

    lower_builtin(function, LanesType)(lower)
    lower_builtin(function, LanesType, LanesType)(lower)


def _define_operators() -> None:
    def both(name: str, emitters: dict[LanesType, Any]) -> None:
        _define(getattr(operator, f"__{name}__"), emitters)
        _define(getattr(operator, f"__i{name}__"), emitters)

    for name in ("add", "sub", "mul"):
        both(name, {_FLOATS: _instruction(f"f{name}", flags=_FUSED), _WORDS: _instruction(name)})
    both("truediv", {_FLOATS: _instruction("fdiv")})
    for name, instruction in [("and", "and_"), ("or", "or_"), ("xor", "xor")]:
        both(name, dict.fromkeys([_WORDS, _MASK], _instruction(instruction)))
    both("lshift", {_WORDS: _instruction("shl")})
    both("rshift", {_WORDS: _instruction("lshr")})
    for name, sign in [("lt", "<"), ("le", "<="), ("gt", ">"), ("ge", ">="), ("eq", "==")]:
        _define(getattr(operator, name), {_FLOATS: _instruction("fcmp_ordered", sign)}, _MASK)
    _define(operator.neg, {_FLOATS: _instruction("fneg")})
    _define(operator.invert, {_MASK: _instruction("not_")})
    _define(abs, {_FLOATS: _llvm(f"llvm.fabs.v{LANES}f64")})
    _define(math.sqrt, {_FLOATS: _llvm(f"llvm.sqrt.v{LANES}f64")})


_define_operators()


def _plain(signature: Any, emit: Callable[..., Any]) -> tuple[Any, Callable[..., Any]]:
    return signature, lambda context, builder, _, values: emit(builder, *values)


def _address(context: Any, builder: Any, kind: Any, array: Any, row: Any) -> Any:
    data = context.make_array(kind)(context, builder, array).data
    start = builder.gep(data, [builder.mul(row, row.type(LANES))])
    return builder.bitcast(start, _vector(LanesType(kind.dtype)).as_pointer())


def _primitive(definition: Callable[..., Any]) -> Callable[..., Any]:
    """Numba's `intrinsic`: the definition takes types, and returns a signature and an emitter."""
    return intrinsic(definition)


@_primitive
def load(_: Any, array: Any, row: Any) -> Any:
    """Row `row` of a contiguous array, taken as rows of `LANES` numbers."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, array, *values), align=8)

    return LanesType(array.dtype)(array, types.intp), emit


@_primitive
def store(_: Any, array: Any, row: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        builder.store(values[2], _address(context, builder, array, *values[:2]), align=8)

    return types.none(array, types.intp, LanesType(array.dtype)), emit


def _addresses(context: Any, builder: Any, kind: Any, array: Any, places: Any) -> list[Any]:
    data = context.make_array(kind)(context, builder, array).data
    whole = builder.fptosi(places, _vector(_WORDS))
    return [builder.gep(data, [builder.extract_element(whole, _INDEX(j))]) for j in range(LANES)]


@_primitive
def gather(_: Any, array: Any, places: Any) -> Any:
    """The floats at these places in a contiguous array, taken as flat."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        found = _vector(_FLOATS)(ir.Undefined)
        for j, address in enumerate(_addresses(context, builder, array, *values)):
            found = builder.insert_element(found, builder.load(address), _INDEX(j))
        return found

    return _FLOATS(array, _FLOATS), emit


@_primitive
def scatter(_: Any, array: Any, places: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, values: Any) -> None:
        for j, address in enumerate(_addresses(context, builder, array, *values[:2])):
            builder.store(builder.extract_element(values[2], _INDEX(j)), address)

    return types.none(array, _FLOATS, _FLOATS), emit


@_primitive
def numbers(_: Any) -> Any:
    """Each lane's own number, from 0."""
    return _plain(_FLOATS(), lambda builder: _vector(_FLOATS)([*map(float, range(LANES))]))


@_primitive
def spread(_: Any, number: Any) -> Any:
    """A number in every lane."""
    return _plain(_FLOATS(_FLOATS), lambda builder, value: value)


@_primitive
def where(_: Any, mask: Any, chosen: Any, otherwise: Any) -> Any:
    return _plain(_FLOATS(_MASK, _FLOATS, _FLOATS), _instruction("select"))


@_primitive
def any_lane(_: Any, mask: Any) -> Any:
    emit = _llvm(f"llvm.vector.reduce.or.v{LANES}i1", ir.IntType(1))
    return _plain(types.boolean(_MASK), emit)


@_primitive
def lane_sum(_: Any, values: Any) -> Any:
    """By halves, so that the order is the same on every processor."""

    def emit(builder: Any, value: Any) -> Any:
        while (half := value.type.count // 2) > 0:
            picks = (ir.VectorType(_INDEX, half)([*range(k, k + half)]) for k in (0, half))
            value = builder.fadd(*(builder.shuffle_vector(value, value, pick) for pick in picks))
        return builder.extract_element(value, _INDEX(0))

    return _plain(types.float64(_FLOATS), emit)


@_primitive
def recast(_: Any, values: Any) -> Any:
    """The bits of floats as unsigned words, or of words as floats."""
    other = _WORDS if values == _FLOATS else _FLOATS
    return _plain(other(values), lambda builder, value: builder.bitcast(value, _vector(other)))


@_primitive
def polynomial(_: Any, coefficients: Any, x: Any) -> Any:
    """For a tuple of coefficients with the constant first.

    The even and odd terms make two chains: enough to fill a processor, and few for its registers.
    """

    def horner(builder: Any, terms: list[Any], power: Any) -> Any:
        total = terms[-1]
        for term in terms[-2::-1]:
            total = builder.fadd(builder.fmul(total, power, flags=_FUSED), term, flags=_FUSED)
        return total

    def emit(builder: Any, constants: Any, power: Any) -> Any:
        terms = [_copied(builder, one) for one in cgutils.unpack_tuple(builder, constants)]
        square = builder.fmul(power, power)
        return horner(builder, [horner(builder, terms[k::2], square) for k in (0, 1)], power)

    return _plain(_FLOATS(coefficients, _FLOATS), emit)
