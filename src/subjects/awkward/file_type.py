"""Prints the type that Awkward gives the rows of a file, from the file's schema alone."""

import sys

if sys.path[0] == "":
    del sys.path[0]  # A folder in the working directory must not shadow a package.

import os
import tempfile
from typing import Any

try:
    import awkward as ak
    import pyarrow.ipc
    import pyarrow.parquet
except ImportError as error:
    print(error.name or "pyarrow", error, sep="\n")
    sys.exit(3)


def row_type(kind: str, path: str, stand_in: str) -> Any:
    """Awkward reads a copy without rows. Its functions for schemas alone give another type."""
    with open(path, "rb") as file:
        if kind == "parquet":
            table = pyarrow.Table.from_batches([], pyarrow.parquet.read_schema(file))
            pyarrow.parquet.write_table(table, stand_in)
            return ak.from_parquet(stand_in).type.content
        reader = pyarrow.ipc.open_file if kind == "feather" else pyarrow.ipc.open_stream
        schema = reader(file).schema
        with pyarrow.ipc.new_file(stand_in, schema) as writer:
            columns = [pyarrow.nulls(0, field.type) for field in schema]
            writer.write_batch(pyarrow.record_batch(columns, schema=schema))
        return ak.from_feather(stand_in).type.content


try:
    with tempfile.TemporaryDirectory() as scratch:
        print(row_type(sys.argv[1], sys.argv[2], os.path.join(scratch, "file.parquet")))
except Exception as error:
    sys.exit(f"{type(error).__name__}: {error}".splitlines()[0])
