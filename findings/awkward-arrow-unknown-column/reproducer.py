import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.EmptyArray()
)
table = ak.to_arrow_table(a)
result = ak.from_arrow(table)
