import io

import pyarrow as pa
import pyarrow.parquet as pq

values = pa.array([{'x': False, 'y': False}])
column = pa.DictionaryArray.from_arrays(pa.array([], pa.int64()), values)
try:
    pq.write_table(pa.table({'a': column}), io.BytesIO())
except pa.ArrowNotImplementedError:
    pass  # A refusal is right.
