import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.NumpyArray(np.array([], 'bool')),
        ],
        ['x'],
        length=0,
        parameters={'__record__': 'var'},
    )
)
result = ak.types.from_datashape(str(a.type), highlevel=True) == a.type
