import pyarrow as pa
import pyarrow.compute as pc

a = pa.array([[False]], pa.large_list_view(pa.bool_()))
result = pc.list_element(a, 0)
