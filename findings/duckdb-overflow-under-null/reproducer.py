import pyarrow as pa
import duckdb

t = pa.table({'a': pa.ListArray.from_arrays([0, 1], pa.array([9223372036855], pa.duration('s')), mask=pa.array([True]))})
result = duckdb.sql('select a from t').to_arrow_table()[0]
