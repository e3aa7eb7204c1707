import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.RegularArray(
            ak.contents.NumpyArray(np.array([], 'bool')),
            size=4,
        ),
        parameters={'__array__': 'categorical'},
    )
)
b = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-1, -1, -1, -1], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
    )
)
result = a[:, b]

strings = ak.Array(['ab', 'cd'])
assert ak.num(strings[:, ak.Array([0, None])]).tolist() == [2, 2]
assert ak.num(strings[ak.Array([[0, None], [1]])]).tolist() == [2, 1]
