import tempfile

import awkward as ak

path = tempfile.mkstemp()[1]
a = ak.with_parameter(ak.Array([(False,)])[[0]], '__array__', 'categorical')
ak.to_feather(a, path, categorical_as_dictionary=True)
got, expected = str(ak.to_list(ak.from_feather(path))), str([(False,)])
assert got == expected, got
