import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray(
        [
            ak.contents.NumpyArray(np.array([], 'bool')),
        ],
        [''],
        length=0,
    )
)
try:
    ak.to_numpy(a)
except ValueError as error:
    assert 'cannot convert' in str(error), error
