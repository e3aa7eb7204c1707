import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0, 0, 2], 'int64')),
                ak.contents.NumpyArray(
                    np.array(list(b'aa'), 'uint8'),
                    parameters={'__array__': 'byte'},
                ),
                parameters={'__array__': 'bytestring'},
            ),
            ak.contents.NumpyArray(np.array([False, False], 'bool')),
        ],
        ['x', 'y'],
        length=2,
    )
)
numpy = ak.to_numpy(a)
result = ak.from_numpy(numpy)
