from typing import Any

import awkward as ak


def row_group_claims(a: Any, files: int, row_group_size: int) -> dict[str, bool]:
    import tempfile

    sizes = [min(row_group_size, len(a) - row) for row in range(0, len(a), row_group_size)]
    with tempfile.TemporaryDirectory() as folder:
        for number in range(files):
            file = f"{folder}/{number}.parquet"
            ak.to_parquet_row_groups(iter([a, a]), file, row_group_size=row_group_size)
        metadata = ak.metadata_from_parquet(folder)
    return {
        "row_group_size": metadata["col_counts"] == sizes * 2 * files,
        "num_rows": metadata["num_rows"] == len(a) * 2 * files,
        "num_row_groups": metadata["num_row_groups"] == len(sizes) * 2 * files,
    }
