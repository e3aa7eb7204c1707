import pyarrow as pa
import pyarrow.compute as pc

a = pa.array([[1], [2]], pa.large_list_view(pa.int64()))
result = pc.list_element(a, 0)
