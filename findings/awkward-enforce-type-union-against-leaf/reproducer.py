import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.NumpyArray(np.array([], 'int32')),
            ),
            ak.contents.UnionArray(
                ak.index.Index8(np.array([], 'int8')),
                ak.index.Index64(np.array([], 'int64')),
                [
                    ak.contents.NumpyArray(np.array([], 'bool')),
                    ak.contents.NumpyArray(np.array([], 'int64')),
                ],
            ),
        ],
        ['pt', 'y'],
        length=0,
    )
)
try:
    result = ak.enforce_type(a, 'union[complex128, var * ?timedelta64[D], {pt: var * int32, y: timedelta64[ms]}]')
except TypeError:
    pass  # A refusal that says what is wrong.
