import awkward as ak
import numpy as np

special = dict(nan_string='<nan>', posinf_string='<inf>', neginf_string='<-inf>', complex_record_fields=('<real>', '<imag>'))
text = ak.to_json(ak.Array([complex(12.0, np.inf)]), convert_bytes=bytes.hex, **special)
got = str(ak.from_json(text, **special).tolist())
assert got == str([complex(12.0, float('inf'))]), got
