import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0, 1], 'int64')),
        ak.contents.NumpyArray(
            np.array(list(b'\xe2'), 'uint8'),
            parameters={'__array__': 'char'},
        ),
        parameters={'__array__': 'string'},
    )
)
special = dict(nan_string='<nan>', posinf_string='<inf>', neginf_string='<-inf>', complex_record_fields=('<real>', '<imag>'))
text = ak.to_json(a, convert_bytes=bytes.hex, **special)
result = ak.from_json(text, **special)
