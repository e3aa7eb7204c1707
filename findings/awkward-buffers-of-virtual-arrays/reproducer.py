import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.NumpyArray(ak.from_buffers(ak.forms.NumpyForm('int64'), 1, {'data': lambda: np.array([1], 'int64')}, '{attribute}').layout.data),
    )
)
form, length, buffers = ak.to_buffers(a)
result = ak.from_buffers(form, length, buffers)
