import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-1], 'int64')),
        ak.contents.RecordArray(
            [
                ak.contents.RecordArray(
                    [
                        ak.contents.NumpyArray(np.array([], 'bool')),
                    ],
                    ['x'],
                    length=0,
                ),
            ],
            ['x'],
            length=0,
        ),
    )
)
result = ak.to_numpy(a)
assert result.mask["x"]["x"].tolist() == [True]
