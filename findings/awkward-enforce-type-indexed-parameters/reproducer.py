import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([], 'int8')),
        ak.index.Index64(np.array([], 'int64')),
        [
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.ListOffsetArray(
                    ak.index.Index64(np.array([0], 'int64')),
                    ak.contents.NumpyArray(
                        np.array(list(b''), 'uint8'),
                        parameters={'__array__': 'byte'},
                    ),
                    parameters={'__array__': 'bytestring'},
                ),
            ),
            ak.contents.NumpyArray(np.array([], 'datetime64[m]')),
        ],
    )
)
result = ak.enforce_type(a, 'union[var * timedelta64[ns], datetime64[m], var * bytes, bytes]')

# The same values in another layout:
a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([], 'int8')),
        ak.index.Index64(np.array([], 'int64')),
        [
            ak.contents.ListOffsetArray(
                ak.index.Index64(np.array([0], 'int64')),
                ak.contents.IndexedArray(
                    ak.index.Index64(np.array([], 'int64')),
                    ak.contents.ListOffsetArray(
                        ak.index.Index64(np.array([0], 'int64')),
                        ak.contents.NumpyArray(
                            np.array(list(b''), 'uint8'),
                            parameters={'__array__': 'byte'},
                        ),
                        parameters={'__array__': 'bytestring'},
                    ),
                ),
            ),
            ak.contents.NumpyArray(np.array([], 'datetime64[m]')),
        ],
    )
)
result = ak.enforce_type(a, 'union[var * timedelta64[ns], datetime64[m], var * bytes, bytes]')
