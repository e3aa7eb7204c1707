import awkward as ak

a = ak.Array([{}])[:0][[]]
form, length, buffers = ak.to_buffers(a)
a = ak.from_buffers(form, length, {key: lambda own=own: own for key, own in buffers.items()})
ak.validity_error(ak.with_name(a, 'Point'), exception=True)
