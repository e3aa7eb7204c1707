import pyarrow as pa

t = pa.table({'a': pa.ListArray.from_arrays([0, 0, 0], pa.array(['j0', 'j1'], pa.string_view())[1:1])})
result = pa.RecordBatchReader.from_stream(t).read_all()[0]
result.validate(full=True)
