import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.IndexedOptionArray(
                ak.index.Index64(np.array([-1], 'int64')),
                ak.contents.ListOffsetArray(
                    ak.index.Index64(np.array([0], 'int64')),
                    ak.contents.NumpyArray(
                        np.array(list(b''), 'uint8'),
                        parameters={'__array__': 'byte'},
                    ),
                    parameters={'__array__': 'bytestring'},
                ),
            ),
        ],
        ['x'],
        length=1,
    )
)
result = ak.firsts(a)
for part in result if isinstance(result, (tuple, list)) else [result]:
    ak.to_list(part)
    ak.validity_error(part, exception=True)
