import awkward as ak
import numpy as np

result = ak.with_field(ak.Array([{"x": 1}]), np.str_("a"), "y")
assert result.tolist() == [{"x": 1, "y": "a"}], result
