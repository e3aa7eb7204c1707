import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.RecordArray([], [], length=0)
)
result = a[:, :]
