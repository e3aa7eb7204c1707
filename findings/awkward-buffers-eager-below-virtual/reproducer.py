import awkward as ak

a = ak.Array({'x': [False]})[[0]].x
form, length, buffers = ak.to_buffers(a)
index = buffers['node0-index']
buffers['node0-index'] = lambda: index
assert ak.to_list(ak.from_buffers(form, length, buffers)) == [False]
