import awkward as ak
import pyarrow as pa

a = ak.from_arrow(pa.table({'x': [1, 2]})).x
expected = str(ak.type(a.layout.to_BitMaskedArray(False, False)).content)
a = ak.Array(a.layout.to_typetracer(forget_length=True))
assert str(ak.type(a.layout.to_BitMaskedArray(False, False)).content) == expected
