import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0], 'int64')),
            ak.contents.IndexedOptionArray(
                ak.index.Index64(np.array([], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
        ),
    )
)
result = ak.drop_none(a, axis=1)
parts = result if isinstance(result, (tuple, list)) else [result]
types = [str(ak.type(part).content) for part in parts]
assert 'var * var * bool' not in types, 'expected type var * var * ?bool'
