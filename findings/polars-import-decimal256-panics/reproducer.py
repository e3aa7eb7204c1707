import pyarrow as pa
from decimal import Decimal
import polars as pl

t = pl.from_arrow(pa.table({'a': pa.array([Decimal('0.1'), Decimal('0.2')], pa.decimal256(6, 1))}))
result = t.select('a').to_arrow()[0]
