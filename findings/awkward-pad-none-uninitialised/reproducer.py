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
a = ak.Array(
    ak.contents.BitMaskedArray(
        ak.index.IndexU8(np.array([], 'uint8')),
        ak.contents.RecordArray(
            [
                ak.contents.ListOffsetArray(
                    ak.index.Index64(np.array([0, 2, 3, 4], 'int64')),
                    ak.contents.ListOffsetArray(
                        ak.index.Index64(np.array([0, 3, 8, 14, 21, 21, 21, 27], 'int64')),
                        ak.contents.NumpyArray(
                            np.array(list(b'b0d\'_\xef\xbb\xbfbacdbTcb\xf4\x8f\xbf\xbf\x7fdaB\naa'), 'uint8'),
                            parameters={'__array__': 'char'},
                        ),
                        parameters={'__array__': 'string'},
                    ),
                ),
            ],
            ['z'],
            length=2,
        ),
        valid_when=True,
        length=0,
        lsb_order=False,
    )
)
result = ak.pad_none(a, 0)
first = expected = result

FILL[0] = 0x5A
a = ak.Array(
    ak.contents.BitMaskedArray(
        ak.index.IndexU8(np.array([], 'uint8')),
        ak.contents.RecordArray(
            [
                ak.contents.ListOffsetArray(
                    ak.index.Index64(np.array([0, 2, 3, 4], 'int64')),
                    ak.contents.ListOffsetArray(
                        ak.index.Index64(np.array([0, 3, 8, 14, 21, 21, 21, 27], 'int64')),
                        ak.contents.NumpyArray(
                            np.array(list(b'b0d\'_\xef\xbb\xbfbacdbTcb\xf4\x8f\xbf\xbf\x7fdaB\naa'), 'uint8'),
                            parameters={'__array__': 'char'},
                        ),
                        parameters={'__array__': 'string'},
                    ),
                ),
            ],
            ['z'],
            length=2,
        ),
        valid_when=True,
        length=0,
        lsb_order=False,
    )
)
result = ak.pad_none(a, 0)


def types(x):
    if isinstance(x, (tuple, list, dict)):
        return [types(item) for item in (x.values() if isinstance(x, dict) else x)]
    return str(ak.type(x))


got, expected = types(result), types(expected)
assert got == expected, f'got {got}, expected {expected}'
expected = first
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
