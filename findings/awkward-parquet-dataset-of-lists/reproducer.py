import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.ListOffsetArray(
        ak.index.Index64(np.array([0], 'int64')),
        ak.contents.NumpyArray(np.array([], 'bool')),
    )
)
ak.to_parquet(a[:0], 'memory://dataset/0.parquet')
ak.to_parquet(a[0:], 'memory://dataset/1.parquet')
ak.to_parquet_dataset('memory://dataset')
result = ak.from_parquet('memory://dataset')
