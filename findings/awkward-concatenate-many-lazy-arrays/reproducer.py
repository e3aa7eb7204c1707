import awkward as ak

form, length, buffers = ak.to_buffers(ak.mask([[1, 2]], [[True, False]]))
a = ak.from_buffers(form, length, {key: lambda data=data: data for key, data in buffers.items()})
ak.concatenate([a[:0]] * 129, axis=1).tolist()
