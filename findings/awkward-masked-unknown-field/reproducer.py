import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-1], 'int64')),
        ak.contents.RecordArray(
            [
                ak.contents.ByteMaskedArray(
                    ak.index.Index8(np.array([], 'int8')),
                    ak.contents.EmptyArray(),
                    valid_when=True,
                ),
            ],
            ['x'],
            length=0,
        ),
    )
)
result = a.layout.to_ByteMaskedArray(False)
