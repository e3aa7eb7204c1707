import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.RegularArray(
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.NumpyArray(
                    np.array(list(b''), 'uint8'),
                    parameters={'__array__': 'byte'},
                ),
                parameters={'__array__': 'bytestring'},
            ),
            size=0,
            zeros_length=0,
        ),
        size=1,
    )
)
numpy = ak.to_numpy(a)
result = ak.from_numpy(numpy)
expected = []
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
