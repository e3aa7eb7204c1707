import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.IndexedOptionArray(
            ak.index.Index64(np.array([], 'int64')),
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.NumpyArray(
                    np.array(list(b''), 'uint8'),
                    parameters={'__array__': 'byte'},
                ),
                parameters={'__array__': 'bytestring'},
            ),
        ),
    )
)
numpy = ak.to_numpy(a)
result = ak.from_numpy(numpy)
