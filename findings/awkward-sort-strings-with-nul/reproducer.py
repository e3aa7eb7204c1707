import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 2, 4], 'int64')),
        ak.contents.NumpyArray(
            np.array(list(b'\x00a\x00"'), 'uint8'),
            parameters={'__array__': 'char'},
        ),
        parameters={'__array__': 'string'},
    )
)
result = ak.sort(a)
expected = ['\x00"', '\x00a']
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
