import pyarrow as pa
import pickle

a = pa.array([], pa.list_(pa.field('item', pa.bool_(), nullable=False), 0))
result = pickle.loads(pickle.dumps(a))
assert result.type == pa.list_(pa.field('item', pa.bool_(), nullable=False), 0), result.type
