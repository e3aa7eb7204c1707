"""Puts spare bytes after the buffers that Awkward allocates, and checks them after each kernel.

Without them, a kernel that writes past its buffer corrupts the heap, and may crash much later.
New buffers are filled with `FILL`, so that a read of uninitialised memory can be repeated.
"""

from collections.abc import Callable
from typing import Any

import awkward as ak
import numpy as np

RED_ZONE = b"\xa5" * 2048
FILL = bytearray(1)


def with_filled_memory(argument: Any) -> Any:
    """A kernel that reads an item of an empty buffer would get whatever the heap holds."""
    if type(argument) is not np.ndarray or argument.size:
        return argument
    memory: object = argument.base
    if type(memory) is bytearray:
        return argument
    return np.ndarray(argument.shape, argument.dtype, FILL * 64)


def with_red_zone(array: Any, byte: bytearray) -> Any:
    """One of the same shape, in which every byte is this one."""
    if array.nbytes > 1 << 24 or array.dtype.kind not in "biufcmM":
        return array
    return np.ndarray(array.shape, array.dtype, byte * array.nbytes + RED_ZONE)


def watch_kernels(on_call: Callable[[Any], object] = id) -> None:
    nplike, kernel = ak._nplikes.numpy.Numpy, ak._kernels.NumpyKernel
    plain_empty, plain_zeros, plain_call = nplike.empty, nplike.zeros, kernel.__call__

    def empty(self: Any, shape: Any, *, dtype: Any = None) -> Any:
        return with_red_zone(plain_empty(self, shape, dtype=dtype), FILL)

    def zeros(self: Any, shape: Any, *, dtype: Any = None) -> Any:
        # Some kernels read past such a buffer, and must find the same bytes there every time.
        return with_red_zone(plain_zeros(self, shape, dtype=dtype), bytearray(1))

    def call(self: Any, *arguments: Any) -> Any:
        on_call(self.key)
        result = plain_call(self, *map(with_filled_memory, arguments))
        for memory in arguments:
            while type(memory) is np.ndarray:
                memory = memory.base
            if type(memory) is bytearray and not memory.endswith(RED_ZONE):
                raise BufferError(f"{self.key[0]} wrote past the end of its buffer")
        return result

    nplike.empty, nplike.zeros, kernel.__call__ = empty, zeros, call
