import awkward as ak
import numpy as np

days = np.array([2**32 + 1, 1], 'datetime64[D]')
a = ak.Array(
    ak.contents.IndexedArray(
        ak.index.Index64(np.array([1], 'int64')),
        ak.contents.NumpyArray(days),
        parameters={'__array__': 'categorical'},
    )
)
result = ak.from_arrow(ak.to_arrow(a, categorical_as_dictionary=True))
assert ak.is_valid(result), ak.validity_error(result)
assert result[0] == days[1]

try:
    result = ak.from_arrow(ak.to_arrow(ak.Array(days)))
except ValueError:
    pass  # A refusal is right.
else:
    assert result[0] == days[0], f'got {result[0]}, expected {days[0]}'
