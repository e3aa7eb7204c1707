import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ByteMaskedArray(
        ak.index.Index8(np.array([0, 1], 'int8')),
        ak.contents.ListArray(
            ak.index.Index64(np.array([0, 0], 'int64')),
            ak.index.Index64(np.array([0, 0], 'int64')),
            ak.contents.NumpyArray(
                np.array(list(b''), 'uint8'),
                parameters={'__array__': 'char'},
            ),
            parameters={'__array__': 'string'},
        ),
        valid_when=True,
    )
)
result = ak.argsort(a)
expected = [1, 0]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
