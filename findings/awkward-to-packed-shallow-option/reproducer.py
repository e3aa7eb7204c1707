import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.RecordArray([], [], length=0),
    )
)
result = a.layout.to_packed(False)
