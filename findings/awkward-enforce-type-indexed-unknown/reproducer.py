import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.UnionArray(
            ak.index.Index8(np.array([], 'int8')),
            ak.index.Index64(np.array([], 'int64')),
            [
                ak.contents.IndexedOptionArray(
                    ak.index.Index64(np.array([], 'int64')),
                    ak.contents.ListOffsetArray(
                        ak.index.Index64(np.array([0], 'int64')),
                        ak.contents.NumpyArray(
                            np.array(list(b''), 'uint8'),
                            parameters={'__array__': 'char'},
                        ),
                        parameters={'__array__': 'string'},
                    ),
                ),
                ak.contents.IndexedOptionArray(
                    ak.index.Index64(np.array([], 'int64')),
                    ak.contents.RecordArray(
                        [
                            ak.contents.NumpyArray(np.array([], 'bool')),
                            ak.contents.EmptyArray(),
                        ],
                        None,
                        length=0,
                    ),
                ),
            ],
        ),
    )
)
result = ak.enforce_type(a, 'var * union[?string, ?(int64, unknown)]')

# The same values in another layout:
a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.UnionArray(
            ak.index.Index8(np.array([], 'int8')),
            ak.index.Index64(np.array([], 'int64')),
            [
                ak.contents.IndexedOptionArray(
                    ak.index.Index64(np.array([], 'int64')),
                    ak.contents.ListOffsetArray(
                        ak.index.Index64(np.array([0], 'int64')),
                        ak.contents.NumpyArray(
                            np.array(list(b''), 'uint8'),
                            parameters={'__array__': 'char'},
                        ),
                        parameters={'__array__': 'string'},
                    ),
                ),
                ak.contents.IndexedOptionArray(
                    ak.index.Index64(np.array([], 'int64')),
                    ak.contents.RecordArray(
                        [
                            ak.contents.NumpyArray(np.array([], 'bool')),
                            ak.contents.IndexedArray(
                                ak.index.Index64(np.array([], 'int64')),
                                ak.contents.EmptyArray(),
                            ),
                        ],
                        None,
                        length=0,
                    ),
                ),
            ],
        ),
    )
)
result = ak.enforce_type(a, 'var * union[?string, ?(int64, unknown)]')
