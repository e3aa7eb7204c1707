import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 1], 'int64')),
        ak.contents.NumpyArray(
            np.array(list(b'a'), 'uint8'),
            parameters={'__array__': 'char'},
        ),
        parameters={'__array__': 'string'},
    )
)
b = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 1], 'int64')),
        ak.contents.NumpyArray(
            np.array(list(b'b'), 'uint8'),
            parameters={'__array__': 'char'},
        ),
        parameters={'__array__': 'string'},
    )
)
equal = lambda x, y: bool(ak.almost_equal(x, y, rtol=0.5))
forward = equal(a, b)
result = {'a_equals_b': forward, 'is_symmetric': forward == equal(b, a), 'a_equals_a': equal(a, a)}
expected = {'a_equals_b': False, 'is_symmetric': True, 'a_equals_a': True}
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
