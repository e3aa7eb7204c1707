import awkward as ak

a = ak.Array([[1, 2], []])
ak.to_parquet(a[:0], 'memory://dataset/0.parquet')
ak.to_parquet(a[0:], 'memory://dataset/1.parquet')
ak.to_parquet_dataset('memory://dataset')
result = ak.from_parquet('memory://dataset')
