import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([], 'int8')),
        ak.index.Index64(np.array([], 'int64')),
        [
            ak.contents.IndexedOptionArray(
                ak.index.Index64(np.array([], 'int64')),
                ak.contents.ListOffsetArray(
                    ak.index.Index64(np.array([0], 'int64')),
                    ak.contents.ListOffsetArray(
                        ak.index.Index64(np.array([0], 'int64')),
                        ak.contents.NumpyArray(
                            np.array(list(b''), 'uint8'),
                            parameters={'__array__': 'char'},
                        ),
                        parameters={'__array__': 'string'},
                    ),
                ),
            ),
            ak.contents.IndexedOptionArray(
                ak.index.Index64(np.array([], 'int64')),
                ak.contents.ListOffsetArray(
                    ak.index.Index64(np.array([0], 'int64')),
                    ak.contents.IndexedOptionArray(
                        ak.index.Index64(np.array([], 'int64')),
                        ak.contents.RecordArray(
                            [
                                ak.contents.ListOffsetArray(
                                    ak.index.Index64(np.array([0], 'int64')),
                                    ak.contents.NumpyArray(np.array([], 'bool')),
                                ),
                            ],
                            ['x'],
                            length=0,
                        ),
                    ),
                ),
            ),
        ],
    )
)
result = ak.fill_none(a, [1, 2], axis=-2)
for part in result if isinstance(result, (tuple, list)) else [result]:
    ak.to_list(part)
    ak.validity_error(part, exception=True)
