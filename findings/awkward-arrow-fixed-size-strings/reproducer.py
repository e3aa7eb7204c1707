import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RegularArray(
        ak.contents.NumpyArray(
            np.array(list(b''), 'uint8'),
            parameters={'__array__': 'char'},
        ),
        size=0,
        zeros_length=0,
        parameters={'__array__': 'string'},
    )
)
arrow = ak.to_arrow(a)
result = ak.from_arrow(arrow)
parts = result if isinstance(result, (tuple, list)) else [result]
types = [str(ak.type(part).content) for part in parts]
assert 'string' not in types, 'expected type string[0]'
