import awkward as ak

form, length, buffers = ak.to_buffers(ak.Array([[1, 2], [3]]))
lazy = {key: lambda data=data: data for key, data in buffers.items()}
ak.from_buffers(form, length, lazy).to_list()
ak.local_index(ak.from_buffers(form, length, buffers))
