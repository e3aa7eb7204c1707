import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([], 'int8')),
        ak.index.Index64(np.array([], 'int64')),
        [
            ak.contents.IndexedOptionArray(
                ak.index.Index64(np.array([], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
            ak.contents.IndexedOptionArray(
                ak.index.Index64(np.array([], 'int64')),
                ak.contents.NumpyArray(np.array([], 'int64')),
            ),
        ],
    )
)
result = ak.merge_union_of_records(a)
