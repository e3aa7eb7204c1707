import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray([], [], length=0)
)
numpy = ak.to_numpy(a)
result = ak.from_numpy(numpy)
