from typing import Any

import awkward as ak


def parquet_claims(a: Any, path: str, **given: Any) -> dict[str, bool]:
    import pyarrow.parquet

    ak.to_parquet(ak.zip({"x": ak.num(a.x) + 0.5, "y": ["word"] * len(a)}), path, **given)
    file = pyarrow.parquet.read_metadata(path)
    column, words = file.row_group(0).column(0), file.row_group(0).column(1)
    has_dictionary = given.get("parquet_dictionary_encoding", False)
    is_split = given.get("parquet_byte_stream_split", False)
    return {
        "compression": column.compression
        == (given.get("compression", "zstd") or "uncompressed").upper(),
        "row_group_size": file.num_row_groups == -(-len(a) // given.get("row_group_size", len(a))),
        "parquet_version": file.format_version == given.get("parquet_version", "2.6"),
        "parquet_metadata_statistics": column.is_stats_set
        == given.get("parquet_metadata_statistics", True),
        "parquet_dictionary_encoding": words.has_dictionary_page == has_dictionary,
        "parquet_byte_stream_split": ("BYTE_STREAM_SPLIT" in column.encodings) == is_split,
        "parquet_extra_options": column.has_offset_index == ("parquet_extra_options" in given),
    }
