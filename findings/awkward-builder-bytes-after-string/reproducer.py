import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([0, 1], 'int8')),
        ak.index.Index64(np.array([0, 0], 'int64')),
        [
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0, 0], 'int64')),
                ak.contents.NumpyArray(
                    np.array(list(b''), 'uint8'),
                    parameters={'__array__': 'char'},
                ),
                parameters={'__array__': 'string'},
            ),
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0, 0], 'int64')),
                ak.contents.NumpyArray(
                    np.array(list(b''), 'uint8'),
                    parameters={'__array__': 'byte'},
                ),
                parameters={'__array__': 'bytestring'},
            ),
        ],
    )
)
result = ak.from_iter(a.tolist())
expected = ['', b'']
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
