import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-1], 'int64')),
        ak.contents.RecordArray(
            [
                ak.contents.UnionArray(
                    ak.index.Index8(np.array([1], 'int8')),
                    ak.index.Index64(np.array([0], 'int64')),
                    [
                        ak.contents.ListOffsetArray(
                            ak.index.Index64(np.array([0], 'int64')),
                            ak.contents.NumpyArray(np.array([], 'bool')),
                        ),
                        ak.contents.NumpyArray(np.array([False], 'bool')),
                    ],
                ),
            ],
            ['x'],
            length=1,
        ),
    )
)
table = ak.to_arrow_table(a)
result = ak.from_arrow(table)
