import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.RecordArray([], None, length=0),
    )
)
result = ak.enforce_type(a, 'var * (?bool)')
