import awkward as ak
import pyarrow as pa

a = ak.unflatten(ak.from_arrow(pa.array([False, False]).dictionary_encode()), [2])[[]]
ak.validity_error(ak.enforce_type(a, 'var * ?categorical[type=float64]'), exception=True)
