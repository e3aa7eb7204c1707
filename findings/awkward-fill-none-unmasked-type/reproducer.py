import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.UnmaskedArray(
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
        ),
    )
)
result = ak.fill_none(a, 0, axis=None)
parts = result if isinstance(result, (tuple, list)) else [result]
types = [str(ak.type(part).content) for part in parts]
assert 'var * var * bool' not in types, 'expected type var * union[int64, var * bool]'
