import awkward as ak
import numpy as np

a = ak.Array(['a', 2])
a = ak.to_packed(a[np.arange(129) % 2])
table = ak.to_arrow_table(a)
result = ak.from_arrow(table.to_batches(2) or table)
