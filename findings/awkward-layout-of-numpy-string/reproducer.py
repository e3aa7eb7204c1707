import awkward as ak
import numpy as np

result = ak.to_layout(np.str_('x'), primitive_policy='pass-through', string_policy='promote')
got = ak.to_list(result)
assert got == ['x'], got
