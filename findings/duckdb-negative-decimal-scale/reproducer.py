import pyarrow as pa
from decimal import Decimal
import duckdb

t = pa.table({'a': pa.array([Decimal('1'), Decimal('2')], pa.decimal32(3, 0)).view(pa.decimal32(3, -2))})
result = duckdb.sql('select a from t').to_arrow_table()[0]
