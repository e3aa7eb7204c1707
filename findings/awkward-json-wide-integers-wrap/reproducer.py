import awkward as ak
import numpy as np

a = ak.Array(np.array([9223372036854775808], 'uint64'))
special = dict(nan_string='<nan>', posinf_string='<inf>', neginf_string='<-inf>', complex_record_fields=('<real>', '<imag>'))
got = ak.from_json(ak.to_json(a, convert_bytes=bytes.hex, **special), **special).tolist()
assert got == [9223372036854775808], got
