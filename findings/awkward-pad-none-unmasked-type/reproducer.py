import awkward as ak
import pyarrow as pa

a = ak.from_arrow(pa.table({'x': [[True]]})).x
got = str(ak.pad_none(a, 0, clip=True).type.content)
assert got == 'option[0 * ?bool]', got
