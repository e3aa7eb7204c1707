import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([], 'int8')),
        ak.index.Index64(np.array([], 'int64')),
        [
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ),
            ak.contents.NumpyArray(np.array([], 'bool')),
        ],
    )
)
try:
    result = ak.merge_option_of_records(a)
except ValueError:
    pass  # A refusal that says what is wrong.
