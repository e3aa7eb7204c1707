import pyarrow as pa
import pyarrow.parquet as pq

field = pa.field("x", pa.dictionary(pa.uint16(), pa.string()), nullable=False)
child = pa.array(["a"]).dictionary_encode().cast(field.type)
table = pa.table({"c0": pa.StructArray.from_arrays([child], fields=[field], mask=pa.array([True]))})
sink = pa.BufferOutputStream()
pq.write_table(table, sink, use_dictionary=False)
read = pq.ParquetFile(sink.getvalue()).read()
read.validate(full=True)
assert read.to_pylist() == table.to_pylist()
