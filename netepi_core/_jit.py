"""The compiler settings that all kernels share, and the machine instructions that numba lacks."""

from collections.abc import Callable
from functools import wraps
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}

# In a kernel, int() keeps a number unsigned, and mixing signs then gives a float.
as_index: Callable[[Any], int] = np.int64  # type: ignore[assignment]


def kernel(function: Callable[..., Any]) -> Any:
    """Compile `function` on its first call, and keep the result on disk where that is possible."""
    if numba.config.DISABLE_JIT:
        return _interpreted(function)
    try:
        return numba.njit(cache=True, **_OPTIONS)(function)
    except RuntimeError:  # no folder can be written to
        return numba.njit(**_OPTIONS)(function)


def _interpreted(function: Callable[..., Any]) -> Callable[..., Any]:
    """`function` as plain Python, which like machine code lets integers wrap round in silence."""

    @wraps(function)
    def run(*arguments: Any) -> Any:
        with np.errstate(all="ignore"):
            return function(*arguments)

    return run


def instruction(in_python: Callable[..., Any]) -> Callable[[Any], Any]:
    """Define an intrinsic, and what stands for it under ``NUMBA_DISABLE_JIT=1``."""
    return (lambda _: in_python) if numba.config.DISABLE_JIT else intrinsic


def helper(function: Callable[..., Any]) -> Any:
    """Compile `function` as a part of the kernels that call it. Python cannot call it.

    A helper must not allocate arrays: it does no reference counting, which would cost two atomic
    operations for each array that it is handed.
    """
    return numba.njit(forceinline=True, no_cpython_wrapper=True, _nrt=False, **_OPTIONS)(function)


@instruction(lambda array, index: None)
def prefetch(typing_context: Any, array: Any, index: Any) -> Any:
    """Start to load ``array[index]`` into the cache. Harmless for an index out of bounds."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        data = context.make_array(array)(context, builder, arguments[0]).data
        offset = context.cast(builder, arguments[1], index, types.intp)
        address = builder.bitcast(builder.gep(data, [offset]), cgutils.voidptr_t)
        int32 = ir.IntType(32)
        prototype = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, int32, int32, int32])
        instruction = builder.module.declare_intrinsic(
            "llvm.prefetch", [cgutils.voidptr_t], prototype
        )
        for_reading, into_all_caches, as_data = int32(0), int32(3), int32(1)
        builder.call(instruction, [address, for_reading, into_all_caches, as_data])

    return types.none(array, index), generate


@instruction(lambda word: (int(word) & -int(word)).bit_length() - 1)
def lowest_bit(typing_context: Any, word: Any) -> Any:
    """The place of the lowest set bit of a 64-bit word, which must not be 0."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.cttz(arguments[0], cgutils.true_bit)

    return types.int64(types.uint64), generate


@instruction(lambda flag: bool(flag[0]))
def is_set(typing_context: Any, flag: Any) -> Any:
    """Read ``flag[0]``, a byte that another thread may set, afresh from memory."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(flag)(context, builder, arguments[0]).data
        byte = builder.load_atomic(data, "monotonic", 1)
        return builder.icmp_unsigned("!=", byte, byte.type(0))

    return types.boolean(flag), generate


@instruction(lambda: np.zeros(2, np.uint64))
def local_words(typing_context: Any) -> Any:
    """Two 64-bit words, kept in registers, that last as long as the calling kernel."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return cgutils.alloca_once(builder, ir.IntType(64), size=2)

    return types.CPointer(types.uint64)(), generate
