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


def watch_kernels(on_call: Callable[[Any], object] = id) -> None:
    nplike, kernel = ak._nplikes.numpy.Numpy, ak._kernels.NumpyKernel
    plain_empty, plain_call = nplike.empty, kernel.__call__

    def empty(self: Any, shape: Any, *, dtype: Any = None) -> Any:
        array = plain_empty(self, shape, dtype=dtype)
        if array.nbytes > 1 << 24 or array.dtype.kind not in "biufcmM":
            return array
        return np.ndarray(array.shape, array.dtype, FILL * array.nbytes + RED_ZONE)

    def call(self: Any, *arguments: Any) -> Any:
        on_call(self.key)
        result = plain_call(self, *arguments)
        for memory in arguments:
            while type(memory) is np.ndarray:
                memory = memory.base
            if type(memory) is bytearray and not memory.endswith(RED_ZONE):
                raise BufferError(f"{self.key[0]} wrote past the end of its buffer")
        return result

    nplike.empty, kernel.__call__ = empty, call


watch_kernels()
a = ak.Array(ak.contents.RegularArray(ak.Array([[False]])[[0, None]][:-1].layout, size=2))
first = expected = ak.argmax(a, axis=1)
FILL[0] = 0x5A
result = ak.argmax(ak.to_regular([[[True], None]])[:0], axis=1)
expected = str(expected.type)
got = str(result.type)
assert got == expected, f'got {got}, expected {expected}'
expected = first.tolist()
got = result.tolist()
assert got == expected, f'got {got}, expected {expected}'
