import awkward as ak
import numpy as np

a = ak.with_parameter(ak.Array(['a'])[:0][[None]], '__array__', 'categorical')
b = ak.with_parameter(ak.Array(['a'])[:0][[None]], '__array__', 'categorical')
expected = (a == b).tolist()

# The same values in another layout:
a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-2])),
        ak.Array(['a'])[:0].layout,
        parameters={'__array__': 'categorical'},
    ),
)
got = (a == ak.with_parameter(ak.Array(['a'])[:0][[None]], '__array__', 'categorical')).tolist()
assert got == expected, f'got {got}, expected {expected}'
