import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.UnionArray(
            ak.index.Index8(np.array([], 'int8')),
            ak.index.Index64(np.array([], 'int64')),
            [
                ak.contents.ListOffsetArray(
                    ak.index.Index64(np.array([0], 'int64')),
                    ak.contents.NumpyArray(np.array([], 'bool')),
                ),
                ak.contents.RegularArray(
                    ak.contents.NumpyArray(np.array([], 'int64')),
                    size=0,
                    zeros_length=0,
                ),
            ],
        ),
    )
)
b = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.ListOffsetArray(
            ak.index.Index64(np.array([0], 'int64')),
            ak.contents.UnionArray(
                ak.index.Index8(np.array([], 'int8')),
                ak.index.Index64(np.array([], 'int64')),
                [
                    ak.contents.NumpyArray(np.array([], 'bool')),
                    ak.contents.NumpyArray(np.array([], 'int64')),
                ],
            ),
        ),
    )
)
result = ak.concatenate([a, b], axis=0)
for part in result if isinstance(result, (tuple, list)) else [result]:
    ak.to_list(part)
    ak.validity_error(part, exception=True)
