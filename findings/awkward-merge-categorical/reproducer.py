import awkward as ak
import pyarrow as pa

a = ak.concatenate(
    [ak.Array([1, None])[:0], ak.from_arrow(pa.array([True]).dictionary_encode())],
    mergebool=False,
)[[0, 0]]
result = ak.ravel(a)
