import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0], 'int64')),
            ak.contents.NumpyArray(
                np.array(list(b''), 'uint8'),
                parameters={'__array__': 'char'},
            ),
            parameters={'__array__': 'string'},
        ),
    )
)
try:
    a[:, :, :, np.newaxis]
except IndexError:
    pass
else:
    raise AssertionError('expected IndexError')
