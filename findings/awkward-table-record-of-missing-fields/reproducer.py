import tempfile

import awkward as ak
import numpy as np

path = tempfile.mkstemp()[1]
a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([0], 'int64')),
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
    )
)
ak.to_feather(a, path)
result = ak.from_feather(path)
expected = [{'x': None}]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
