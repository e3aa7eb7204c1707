import pickle
import pyarrow as pa

a = pa.array([[1, 2], [3, 4]], pa.list_(pa.field('item', pa.int64(), nullable=False), 2))
result = pickle.loads(pickle.dumps(a))
assert result.type == pa.list_(pa.field('item', pa.int64(), nullable=False), 2), result.type
