import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.NumpyArray(
            np.array(list(b''), 'uint8'),
            parameters={'__array__': 'char'},
        ),
        parameters={'__array__': 'string'},
    )
)
b = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.NumpyArray(
            np.array(list(b''), 'uint8'),
            parameters={'__array__': 'char'},
        ),
        parameters={'__array__': 'string'},
    )
)
result = a == b
expected = str(ak.type(result).content)

a = ak.Array(a.layout.to_typetracer(forget_length=True))
b = ak.Array(b.layout.to_typetracer(forget_length=True))
result = a == b
result = str(ak.type(result).content)
got = result
assert got == expected, f'got {got}, expected {expected}'
