import tempfile
import pyarrow as pa
from decimal import Decimal
import pyarrow.feather as feather
import polars as pl

path = tempfile.mkdtemp() + '/a.arrow'
t = pa.table({'a': pa.array([Decimal('1'), Decimal('2')], pa.decimal128(18, 0)).view(pa.decimal128(18, -2))})
feather.write_feather(t, path, compression='uncompressed')
result = pl.read_ipc(path).to_arrow()[0]
