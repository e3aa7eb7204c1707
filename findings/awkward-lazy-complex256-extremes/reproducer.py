import awkward as ak

a = ak.values_astype([[(1+0j)], [(2+0j)]], 'complex256')
form, length, buffers = ak.to_buffers(a)
a = ak.from_buffers(form, length, {key: lambda own=own: own for key, own in buffers.items()})
result = ak.max(a, axis=1)
