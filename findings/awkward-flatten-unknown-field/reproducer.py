import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.EmptyArray(),
        ],
        ['x'],
        length=0,
    )
)
result = ak.flatten(a, axis=2)
