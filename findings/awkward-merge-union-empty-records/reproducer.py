import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([], 'int8')),
        ak.index.Index64(np.array([], 'int64')),
        [
            ak.contents.RecordArray([], [], length=0),
            ak.contents.RecordArray([], None, length=0),
        ],
    )
)
result = ak.merge_union_of_records(a)
