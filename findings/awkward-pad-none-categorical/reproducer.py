import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([0, 0], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0, 1], 'int64')),
            ak.contents.NumpyArray(np.array([False], 'bool')),
        ),
        parameters={'__array__': 'categorical'},
    )
)
result = ak.pad_none(a, 1, clip=True)
for part in result if isinstance(result, (tuple, list)) else [result]:
    ak.to_list(part)
    ak.validity_error(part, exception=True)
