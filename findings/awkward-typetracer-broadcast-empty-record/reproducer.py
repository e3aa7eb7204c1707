import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool'))
)
b = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.RecordArray([], [], length=0),
    )
)
result = ak.transform(lambda layouts, **_: None, a, b)
expected = str(ak.type(result).content)

a = ak.Array(a.layout.to_typetracer(forget_length=True))
b = ak.Array(b.layout.to_typetracer(forget_length=True))
result = ak.transform(lambda layouts, **_: None, a, b)
result = str(ak.type(result).content)
got = result
assert got == expected, f'got {got}, expected {expected}'
