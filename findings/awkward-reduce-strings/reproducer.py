import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 2], 'int64')),
        ak.contents.NumpyArray(
            np.array(list(b'aa'), 'uint8'),
            parameters={'__array__': 'char'},
        ),
        parameters={'__array__': 'string'},
    )
)
b = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
result = ak.moment(a, 2, mask_identity=True)
