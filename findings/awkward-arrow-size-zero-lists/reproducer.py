import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(np.array([], 'bool')),
        size=0,
        zeros_length=1,
    )
)
arrow = ak.to_arrow(a)
result = ak.from_arrow(arrow)
expected = [[]]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
