import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([], 'int8')),
        ak.index.Index64(np.array([], 'int64')),
        [
            ak.contents.UnmaskedArray(
                ak.contents.RecordArray([], [], length=0),
            ),
            ak.contents.UnmaskedArray(
                ak.contents.RecordArray(
                    [
                        ak.contents.NumpyArray(np.array([], 'bool')),
                    ],
                    ['x'],
                    length=0,
                ),
            ),
        ],
    )
)
result = ak.merge_union_of_records(a)
expected = str(ak.type(result).content)

a = ak.Array(a.layout.to_typetracer(forget_length=True))
result = ak.merge_union_of_records(a)
got = str(ak.type(result).content)
assert got == expected, f'got {got}, expected {expected}'
