import awkward as ak

a = ak.unflatten(ak.to_regular(ak.Array([[], [True]])[:1]), [1])
form, length, buffers = ak.to_buffers(a)
a = ak.from_buffers(form, length, {key: lambda own=own: own for key, own in buffers.items()})
ak.validity_error(ak.values_astype(a, 'int64'), exception=True)
