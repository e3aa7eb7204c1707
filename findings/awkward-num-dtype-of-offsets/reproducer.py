import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index32(np.array([0], 'int32')),
        ak.contents.NumpyArray(np.array([], 'bool')),
    )
)
result = ak.num(a)
parts = result if isinstance(result, (tuple, list)) else [result]
types = [str(ak.type(part).content) for part in parts]
assert 'int32' not in types, 'expected type int64'
