import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(np.array([0, 0, 0, 0, 0, 0, 0, 0, 1], 'int64')),
        size=3,
    )
)
result = ak.softmax(a)
exponentials = np.exp(np.array(a.tolist()))
expected = exponentials / exponentials.sum(axis=-1, keepdims=True)
assert np.allclose(result.tolist(), expected), f'got {result.tolist()}, expected {expected.tolist()}'
