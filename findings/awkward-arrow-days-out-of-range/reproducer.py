import awkward as ak
import numpy as np

days = np.array([2**32 + 1, 1], 'datetime64[D]')
a = ak.with_parameter(ak.Array({'x': np.array([4294967297, 1], 'datetime64[D]')})[[1]].x, '__array__', 'categorical')
result = ak.from_arrow(ak.to_arrow(a, categorical_as_dictionary=True))
assert ak.is_valid(result), ak.validity_error(result)
assert result[0] == days[1]
try:
    result = ak.from_arrow(ak.to_arrow(ak.Array(days)))
except ValueError:
    pass  # A refusal is right.
else:
    assert result[0] == days[0], f'got {result[0]}, expected {days[0]}'
