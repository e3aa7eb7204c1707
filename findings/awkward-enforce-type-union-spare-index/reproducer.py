import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([1], 'int8')),
        ak.index.Index64(np.array([0, 0], 'int64')),
        [
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.NumpyArray(
                    np.array(list(b''), 'uint8'),
                    parameters={'__array__': 'char'},
                ),
                parameters={'__array__': 'string'},
            ),
            ak.contents.NumpyArray(np.array([False], 'bool')),
        ],
    )
)
result = ak.enforce_type(a, 'union[string, float64]')
