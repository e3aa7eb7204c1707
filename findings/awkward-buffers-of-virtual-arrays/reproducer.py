import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.NumpyArray(ak.from_buffers(ak.forms.NumpyForm('bool'), 1, {'data': lambda: np.array([False], 'bool')}, '{attribute}').layout.data),
    )
)
form, length, buffers = ak.to_buffers(a)
result = ak.from_buffers(form, length, buffers)
