import awkward as ak
import numpy as np

a = ak.Array(np.array([1, 2])[::-1])
arrow = ak.to_arrow(a)
result = ak.from_arrow(arrow)
