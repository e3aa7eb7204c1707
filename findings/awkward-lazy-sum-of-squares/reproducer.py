import awkward as ak
import pyarrow as pa

a = ak.from_arrow(pa.table({'x': [1, 2]})).x
form, length, buffers = ak.to_buffers(a)
a = ak.from_buffers(form, length, {key: lambda own=own: own for key, own in buffers.items()})
result = ak.moment(a, 2)
