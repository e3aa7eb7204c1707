import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.UnionArray(
                ak.index.Index8(np.array([], 'int8')),
                ak.index.Index64(np.array([], 'int64')),
                [
                    ak.contents.NumpyArray(np.array([], 'bool')),
                    ak.contents.ListOffsetArray(
                        ak.index.Index64(np.array([0], 'int64')),
                        ak.contents.NumpyArray(np.array([], 'bool')),
                    ),
                ],
            ),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ],
        ['x', 'new'],
        length=0,
    )
)
try:
    ak.drop_none(a, axis=-1)
except np.exceptions.AxisError:
    pass
