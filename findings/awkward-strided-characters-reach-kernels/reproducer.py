import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 2])),
        ak.with_parameter(ak.Array(np.array([97, 98], 'uint8')[::-1]), '__array__', 'char').layout,
        parameters={'__array__': 'string'},
    ),
)[[]]
result = ak.sort(a)
