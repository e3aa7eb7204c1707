import awkward as ak
import numpy as np

a = ak.Array(np.ones((2, 3)), named_axis=('i', 'j'))
for part in (ak.sum(a, axis=1, keepdims=True), a[:1], ak.Array(np.ones(3), named_axis=('j',))):
    assert (a - part).named_axis == {'i': 0, 'j': 1}
