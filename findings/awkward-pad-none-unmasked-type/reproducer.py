import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnmaskedArray(
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0], 'int64')),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ),
    )
)
result = ak.pad_none(a, 0, clip=True)
parts = result if isinstance(result, (tuple, list)) else [result]
types = [str(ak.type(part).content) for part in parts]
assert '0 * ?bool' not in types, 'expected type option[0 * ?bool]'
