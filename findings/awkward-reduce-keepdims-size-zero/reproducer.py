import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(np.array([], 'bool')),
        size=0,
        zeros_length=0,
    )
)
result = ak.count(a, keepdims=True)
expected = [[0]]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
