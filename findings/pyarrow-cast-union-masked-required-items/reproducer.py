import pyarrow as pa
import pyarrow.compute as pc

a = pa.StructArray.from_arrays([pa.UnionArray.from_sparse(pa.array([0, 0], pa.int8()), [pa.UnionArray.from_sparse(pa.array([0, 0], pa.int8()), [pa.array([None, [True]], pa.list_(pa.field('item', pa.bool_(), nullable=False), 1)), pa.array([True, True])], ['0', '1'])], ['x'])], fields=[pa.field('x', pa.sparse_union([pa.field('x', pa.sparse_union([pa.field('0', pa.list_(pa.field('item', pa.bool_(), nullable=False), 1), nullable=True), pa.field('1', pa.bool_(), nullable=True)], [0, 1]), nullable=True)], [0]), nullable=True)])
result = pc.cast(a, pa.struct({'x': pa.sparse_union([pa.field('x', pa.sparse_union([pa.field('0', pa.list_(pa.field('item', pa.bool_(), nullable=False), 1), nullable=True), pa.field('1', pa.bool_(), nullable=True)], [0, 1]), nullable=True)], [0])}))
