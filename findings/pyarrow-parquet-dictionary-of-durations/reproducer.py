import awkward as ak
import numpy as np

a = ak.with_parameter(ak.Array({'x': [np.timedelta64(0, 'ms')]})[[0]].x, '__array__', 'categorical')
ak.to_parquet(a[:0], 'memory://dataset/0.parquet', categorical_as_dictionary=True, extensionarray=False)
ak.to_parquet(a[0:], 'memory://dataset/1.parquet', categorical_as_dictionary=True, extensionarray=False)
ak.to_parquet_dataset('memory://dataset')
result = ak.from_parquet('memory://dataset')
expected = [np.timedelta64(0, 'ms')]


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
