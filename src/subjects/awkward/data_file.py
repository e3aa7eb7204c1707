"""Prints some rows of data files, as Awkward reads them. It runs after `wire.py`, in one script.

The arguments are the most rows, a ROOT file's tree or nothing, and each file's format and path.
"""

import json
import os
import re
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

import awkward as ak

if TYPE_CHECKING:
    from .wire import write_layout  # noqa: TC004

MOST_VALUES = 400_000
MOST_JSON_CHARACTERS = 8 << 20
# A file may be sorted, so the sample comes from several places in it.
PARTS = 4


class Unreadable(Exception):
    """Its message is for the user."""


def first_line(error: Exception) -> str:
    return f"{type(error).__name__}: {error}".strip().splitlines()[0]


def spread(count: int) -> list[int]:
    return sorted({part * count // PARTS for part in range(PARTS)}) if count else []


def through_a_copy(table: Any, write: Callable[..., None], read: Callable[[str], Any]) -> Any:
    """Awkward reads a small copy, since its functions for tables give other types."""

    def convert(part: Any) -> Any:
        with tempfile.TemporaryDirectory() as scratch:
            write(part, os.path.join(scratch, "copy.parquet"))
            return read(os.path.join(scratch, "copy.parquet"))

    try:
        return convert(table)
    except Exception:
        for position, field in enumerate(table.schema):
            try:
                convert(table.select([position]).replace_schema_metadata())
            except Exception as error:
                column = f"its column {field.name!r}, of type {field.type}"
                raise Unreadable(f"Awkward cannot read {column}: {first_line(error)}") from None
        raise


def read_parquet(path: str, rows: int) -> Any:
    import pyarrow.parquet

    with open(path, "rb") as opened:
        file = pyarrow.parquet.ParquetFile(opened, buffer_size=1 << 16, pre_buffer=False)
        groups = [file.metadata.row_group(at) for at in range(file.num_row_groups)]
        filled = [at for at, group in enumerate(groups) if group.num_rows and rows]
        chosen, batches = [filled[at] for at in spread(len(filled))], []
        for at in chosen:
            group = groups[at]
            values = sum(group.column(column).num_values for column in range(group.num_columns))
            size = min(rows, MOST_VALUES * group.num_rows // max(values, 1)) // len(chosen)
            batches.append(next(file.iter_batches(max(size, 1), [at], use_threads=False)))
        table = pyarrow.Table.from_batches(batches, file.schema_arrow)
    return through_a_copy(table.combine_chunks(), pyarrow.parquet.write_table, ak.from_parquet)


def read_arrow(path: str, rows: int, is_stream: bool) -> Any:
    import pyarrow.ipc

    def write(table: Any, copy: str) -> None:
        with pyarrow.ipc.new_file(copy, table.schema) as writer:
            columns = [
                column.combine_chunks() if column.num_chunks else pyarrow.nulls(0, column.type)
                for column in table.columns
            ]
            writer.write_batch(pyarrow.record_batch(columns, schema=table.schema))

    with pyarrow.memory_map(path) as mapped:
        if is_stream:
            reader = source = pyarrow.ipc.open_stream(mapped)
        else:
            reader = pyarrow.ipc.open_file(mapped)
            source = map(reader.get_batch, range(reader.num_record_batches))
        batches, source = [], iter(source)
        while rows > 0 and (batch := next(source, None)) is not None:
            fitting = 8 * MOST_VALUES * len(batch) // max(batch.nbytes, 1)
            batches.append(batch.slice(0, min(rows, max(fitting, 1))))
            rows = 0 if fitting < len(batch) else rows - len(batch)
        table = pyarrow.Table.from_batches(batches, reader.schema)
        return through_a_copy(table, write, ak.from_feather)


def json_values(text: str, start: int, is_list: bool) -> Iterator[Any]:
    """The items of the list that opens before `start`, or else the documents from there on."""
    decoder, blank = json.JSONDecoder(), re.compile(r"\s*")

    def skip(position: int) -> int:
        found = blank.match(text, position)
        return found.end() if found else position

    position = skip(start)
    while not (text.startswith("]", position) if is_list else position == len(text)):
        value, position = decoder.raw_decode(text, position)
        position = skip(position)
        if is_list and text.startswith(",", position):
            position = skip(position + 1)
        elif is_list and not text.startswith("]", position):
            raise json.JSONDecodeError("Expecting ',' or ']'", text, position)
        yield value


def read_json(path: str, rows: int) -> Any:
    with open(path, "rb") as start:
        encoding = json.detect_encoding(start.read(4))
    with open(path, encoding=encoding) as file:
        text = file.read(MOST_JSON_CHARACTERS)
        is_whole = not file.read(1)
    start_of_list = re.match(r"\s*\[", text)
    # In JSON Lines, a row may be a list too. Then another follows on the next line.
    is_list = bool(start_of_list) and not re.match(r"\s*\[.*\][ \t]*\n\s*[\[n]", text)
    values: list[Any] = []
    try:
        for value in json_values(text, text.index("[") + 1 if is_list else 0, is_list):
            # A small file is read to its end, so that it is known to be whole.
            if len(values) >= rows and not is_whole:
                break
            values.append(value)
    except json.JSONDecodeError as error:
        if is_whole or "\n" in text[error.pos :].rstrip():
            is_cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
            cause = "it is cut short" if is_cut else f"bad JSON: {error.msg}"
            raise Unreadable(f"line {error.lineno}, column {error.colno}: {cause}") from None
        if not values:
            limit = f"{MOST_JSON_CHARACTERS} characters"
            raise Unreadable(f"its first row is bad JSON, or longer than {limit}") from None
    return ak.from_iter(values[:rows])


def read_root(path: str, rows: int, tree_name: str) -> Any:
    import uproot

    # An open file, since uproot would take a path for a URL or a pattern.
    with open(path, "rb") as opened, uproot.open(opened) as file:
        if file.file.fEND > os.path.getsize(path):
            raise Unreadable(f"it is cut short: it should have {file.file.fEND} bytes")
        kinds = file.classnames(cycle=False)
        trees = [
            name for name, kind in kinds.items() if kind.endswith(("TTree", "NTuple", "Ntuple"))
        ]
        if not tree_name and len(trees) == 1:
            tree_name = trees[0]
        if tree_name.split(";")[0] not in trees:
            wish = f"it has no tree {tree_name!r}" if tree_name else "name a tree, as FILE:TREE"
            raise Unreadable(f"{wish}; its trees are: {', '.join(trees) or 'none'}")
        tree = file[tree_name]
        if isinstance(tree, uproot.TTree):
            size = sum(branch.uncompressed_bytes for branch in tree.itervalues(recursive=True))
            rows = min(rows, 8 * MOST_VALUES * tree.num_entries // max(size, 1))
        try:
            return tree.arrays(entry_stop=max(rows, 1))
        except Exception:
            for name in tree.keys():  # noqa: SIM118, since a tree is no dict.
                try:
                    tree[name].array(entry_stop=1)
                except Exception as error:
                    reason = f"uproot cannot read its branch {name!r}: {first_line(error)}"
                    raise Unreadable(reason) from None
            raise


def read(kind: str, path: str, rows: int, tree: str) -> Any:
    try:
        if kind == "Parquet":
            return read_parquet(path, rows)
        if kind == "ROOT":
            return read_root(path, rows, tree)
        if kind == "JSON":
            return read_json(path, rows)
        return read_arrow(path, rows, kind == "Arrow stream")
    except (Unreadable, ImportError):
        raise
    except UnicodeDecodeError:
        raise Unreadable("it is not UTF-8 or UTF-16; save the file as UTF-8") from None
    except Exception as error:
        cause = f"it starts as {kind} does, but is cut short or damaged"
        raise Unreadable(f"{cause}: {first_line(error)}") from None


def trimmed(array: Any) -> Any:
    """Every second row is dropped until the rest are few enough."""
    while True:
        array = ak.to_packed(array)
        values = sum(buffer.size for buffer in ak.to_buffers(array)[2].values())
        if values <= 2 * MOST_VALUES:
            return array
        if len(array) <= 1:
            raise Unreadable(f"a row has {values} values, and the limit is {2 * MOST_VALUES}")
        array = array[::2]


def main(rows: str, tree: str, *files: str) -> None:
    warnings.simplefilter("ignore")
    parts = []
    for kind, path in zip(files[::2], files[1::2], strict=True):
        name = f"{os.path.basename(path)}: " if len(files) > 2 else ""
        try:
            parts.append(trimmed(read(kind, path, int(rows) // (len(files) // 2), tree)))
        except Unreadable as error:
            sys.exit(f"{name}{error}")
        if set(parts[-1].fields) != set(parts[0].fields) and len(parts[-1]) and len(parts[0]):
            odd = min(set(parts[-1].fields) ^ set(parts[0].fields))
            sys.exit(f"{name}only one of it and {os.path.basename(files[1])} has {odd!r}")
    sample = trimmed(ak.concatenate(parts)) if len(parts) > 1 else parts[0]
    print("\n" + json.dumps(write_layout(sample.layout)))


if __name__ == "__main__":
    main(*sys.argv[1:])
