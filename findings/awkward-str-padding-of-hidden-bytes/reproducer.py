import awkward as ak

a = ak.Array([1, b'b'])[:0]
result = ak.str.rpad(a, 0, padding='\xe9')
