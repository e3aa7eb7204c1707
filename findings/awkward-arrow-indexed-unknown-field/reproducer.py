import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.IndexedArray(
                ak.index.Index64(np.array([], 'int64')),
                ak.contents.EmptyArray(),
            ),
        ],
        ['x'],
        length=0,
    )
)
arrow = ak.to_arrow(a, extensionarray=False)
result = ak.from_arrow(arrow)
