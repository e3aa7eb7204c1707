import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0, 0], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
        ],
        ['x'],
        length=1,
    )
)
result = ak.argcombinations(a, 1)
expected = [{'x': []}]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
