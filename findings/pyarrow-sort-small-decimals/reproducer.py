import pyarrow as pa
from decimal import Decimal

t = pa.table({'a': pa.StructArray.from_arrays([pa.array([Decimal('0'), Decimal('-1')], pa.decimal32(8, 0)).view(pa.decimal32(8, -2))], ['x'])})
result = t.sort_by([('a', 'ascending')])['a']
assert result.to_pylist() == [{'x': Decimal('-1E+2')}, {'x': Decimal('0E+2')}], result
