import pyarrow as pa
from decimal import Decimal
import polars as pl

t = pl.from_arrow(pa.table({'a': pa.array([[Decimal('1'), Decimal('2')], [Decimal('3'), Decimal('4')]], pa.list_(pa.decimal64(18, 0), 2))}))
result = t.select(pl.col('a').arr.min()).to_arrow()[0]
