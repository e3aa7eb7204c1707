import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([0], 'int8')),
        ak.index.Index64(np.array([0, 0], 'int64')),
        [
            ak.contents.RecordArray([], [], length=1),
            ak.contents.RecordArray(
                [
                    ak.contents.NumpyArray(np.array([], 'bool')),
                ],
                ['x'],
                length=0,
            ),
        ],
    )
)
result = ak.merge_union_of_records(a)
