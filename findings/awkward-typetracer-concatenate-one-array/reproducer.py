import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.NumpyArray(np.array([], 'bool').reshape([1, 1, 0]))
)

a = ak.Array(a.layout.to_typetracer(forget_length=True))
try:
    result = ak.concatenate(a, axis=1)
except TypeError:
    pass  # A refusal that says what is wrong.
