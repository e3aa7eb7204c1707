import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([1, 1])),
        ak.Array([True])[:0].layout,
    ),
)
form, length, buffers = ak.to_buffers(a)
a = ak.from_buffers(form, length, {key: lambda own=own: own for key, own in buffers.items()})
ak.validity_error(ak.to_regular(a), exception=True)
