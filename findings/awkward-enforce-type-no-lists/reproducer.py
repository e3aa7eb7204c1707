import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.RecordArray(
            [
                ak.contents.ListOffsetArray(
                    ak.index.Index64(np.array([0], 'int64')),
                    ak.contents.NumpyArray(
                        np.array(list(b''), 'uint8'),
                        parameters={'__array__': 'byte'},
                    ),
                    parameters={'__array__': 'bytestring'},
                ),
                ak.contents.ListOffsetArray(
                    ak.index.Index64(np.array([0], 'int64')),
                    ak.contents.ListOffsetArray(
                        ak.index.Index64(np.array([0], 'int64')),
                        ak.contents.ListOffsetArray(
                            ak.index.Index64(np.array([0], 'int64')),
                            ak.contents.ListOffsetArray(
                                ak.index.Index64(np.array([0], 'int64')),
                                ak.contents.NumpyArray(np.array([], 'bool')),
                            ),
                        ),
                    ),
                ),
                ak.contents.ListOffsetArray(
                    ak.index.Index64(np.array([0], 'int64')),
                    ak.contents.NumpyArray(np.array([], 'bool')),
                ),
            ],
            ['z', 'y', 'f2'],
            length=0,
        ),
    )
)
result = ak.enforce_type(a, 'option[var * {z: bytes, y: 0 * 1 * 2 * 2 * uint32, f2: 1 * complex128}]')

# The same values in another layout:
a = ak.Array(
    ak.contents.ListArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.RecordArray(
            [
                ak.contents.ListOffsetArray(
                    ak.index.Index64(np.array([0, 0], 'int64')),
                    ak.contents.NumpyArray(
                        np.array(list(b''), 'uint8'),
                        parameters={'__array__': 'byte'},
                    ),
                    parameters={'__array__': 'bytestring'},
                ),
                ak.contents.ListOffsetArray(
                    ak.index.Index64(np.array([0, 0], 'int64')),
                    ak.contents.ListOffsetArray(
                        ak.index.Index64(np.array([0], 'int64')),
                        ak.contents.ListOffsetArray(
                            ak.index.Index64(np.array([0], 'int64')),
                            ak.contents.ListOffsetArray(
                                ak.index.Index64(np.array([0], 'int64')),
                                ak.contents.NumpyArray(np.array([], 'bool')),
                            ),
                        ),
                    ),
                ),
                ak.contents.ListOffsetArray(
                    ak.index.Index64(np.array([0, 0], 'int64')),
                    ak.contents.NumpyArray(np.array([], 'bool')),
                ),
            ],
            ['z', 'y', 'f2'],
            length=1,
        ),
    )
)
result = ak.enforce_type(a, 'option[var * {z: bytes, y: 0 * 1 * 2 * 2 * uint32, f2: 1 * complex128}]')
