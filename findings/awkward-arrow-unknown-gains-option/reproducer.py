import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.RecordArray(
            [
                ak.contents.EmptyArray(),
            ],
            ['x'],
            length=0,
        ),
    )
)
arrow = ak.to_arrow(a)
result = ak.from_arrow(arrow)
parts = result if isinstance(result, (tuple, list)) else [result]
types = [str(ak.type(part).content) for part in parts]
assert '?{x: ?unknown}' not in types, 'expected type ?{x: unknown}'
