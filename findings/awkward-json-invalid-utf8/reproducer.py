import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 1])),
        ak.enforce_type([226], 'char').layout,
        parameters={'__array__': 'string'},
    ),
)
special = dict(nan_string='<nan>', posinf_string='<inf>', neginf_string='<-inf>', complex_record_fields=('<real>', '<imag>'))
result = ak.from_json(ak.to_json(a, convert_bytes=bytes.hex, **special), **special)
