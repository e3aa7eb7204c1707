import awkward as ak
import numpy as np

result = ak.fill_none(ak.Array([np.timedelta64(1, 'ns')])[:0][[None]], True)
expected = [True]


def exact(x):
    if isinstance(x, ak.Record):
        x = {name: x[name] for name in x.fields}
    if isinstance(x, dict):
        return sorted((name, exact(item)) for name, item in x.items())
    if isinstance(x, (ak.Array, np.ndarray, list, tuple)):
        return [exact(item) for item in x]
    if isinstance(x, (np.datetime64, np.timedelta64)):
        return x.dtype.name, int(x.view('int64'))
    return x.item() if isinstance(x, np.generic) else x


got, expected = str(exact(result)), str(exact(expected))
assert got == expected, got
