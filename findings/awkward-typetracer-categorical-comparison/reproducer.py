import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
        parameters={'__array__': 'categorical'},
    )
)
b = ak.Array(
    ak.contents.IndexedArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
        parameters={'__array__': 'categorical'},
    )
)
result = a == b
expected = str(ak.type(result).content)

a = ak.Array(a.layout.to_typetracer(forget_length=True))
b = ak.Array(b.layout.to_typetracer(forget_length=True))
result = a == b
got = str(ak.type(result).content)
assert got == expected, f'got {got}, expected {expected}'
