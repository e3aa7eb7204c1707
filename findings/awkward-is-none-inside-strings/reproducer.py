import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.NumpyArray(
            np.array(list(b''), 'uint8'),
            parameters={'__array__': 'byte'},
        ),
        parameters={'__array__': 'bytestring'},
    )
)
try:
    ak.is_none(a, axis=1)
except np.exceptions.AxisError:
    pass
else:
    raise AssertionError('expected AxisError')
