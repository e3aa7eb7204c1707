import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.RecordArray(
            [
                ak.contents.RecordArray(
                    [
                        ak.contents.IndexedOptionArray(
                            ak.index.Index64(np.array([], 'int64')),
                            ak.contents.NumpyArray(np.array([], 'bool')),
                        ),
                    ],
                    ['x'],
                    length=0,
                ),
            ],
            None,
            length=0,
        ),
    )
)
result = ak.drop_none(a, axis=1)

# The same values in another layout:
a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.RecordArray(
            [
                ak.contents.IndexedArray(
                    ak.index.Index64(np.array([], 'int64')),
                    ak.contents.RecordArray(
                        [
                            ak.contents.IndexedOptionArray(
                                ak.index.Index64(np.array([-1], 'int64')),
                                ak.contents.NumpyArray(np.array([], 'bool')),
                            ),
                        ],
                        ['x'],
                        length=1,
                    ),
                ),
            ],
            None,
            length=0,
        ),
    )
)
result = ak.drop_none(a, axis=1)
