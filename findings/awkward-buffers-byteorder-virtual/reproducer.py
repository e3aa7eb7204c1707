import awkward as ak

a = ak.Array([b'a'])
form, length, buffers = ak.to_buffers(a)
a = ak.from_buffers(form, length, {key: lambda own=own: own for key, own in buffers.items()})
form, length, buffers = ak.to_buffers(a, byteorder='>')
ak.validity_error(ak.from_buffers(form, length, buffers, byteorder='>'), exception=True)
