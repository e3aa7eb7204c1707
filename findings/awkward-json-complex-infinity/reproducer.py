import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.array([12.0, np.inf], 'float32').view('complex64'))
)
special = dict(nan_string='<nan>', posinf_string='<inf>', neginf_string='<-inf>', complex_record_fields=('<real>', '<imag>'))
text = ak.to_json(a, convert_bytes=bytes.hex, **special)
result = ak.from_json(text, **special)
expected = [complex(12.0, float('inf'))]
got, expected = str(ak.to_list(result)), str(ak.to_list(expected))
assert got == expected, f'got {got}, expected {expected}'
