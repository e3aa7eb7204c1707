from typing import Any

import awkward as ak


def feather_claims(a: Any, path: str, **given: Any) -> dict[str, bool]:
    import pyarrow.ipc

    ak.to_feather(a, path, **given)
    with open(path, "rb") as file:
        contents = file.read()
    frames = {"lz4": b"\x04\x22\x4d\x18", "zstd": b"\x28\xb5\x2f\xfd"}
    batches = pyarrow.ipc.open_file(contents).num_record_batches
    return {
        "compression": frames.get(given.get("compression", "zstd"), b"ARROW1") in contents,
        "chunksize": batches == -(-len(a) // given.get("chunksize", len(a))),
    }
