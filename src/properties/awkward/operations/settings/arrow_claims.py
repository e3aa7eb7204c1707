from typing import Any

import awkward as ak


def arrow_claims(write: Any, a: Any, path: str, **given: Any) -> dict[str, bool]:
    import pyarrow.feather
    import pyarrow.parquet

    words = ak.str.to_categorical(a.y)
    a = ak.zip({**ak.unzip(ak.to_packed(a), how=dict), "w": words, "e": [[]] * len(a)}, 1)
    read = {ak.to_feather: pyarrow.feather.read_table, ak.to_parquet: pyarrow.parquet.read_table}
    is_file = write in read
    if is_file:
        write(a, path, **given)
    arrow = read[write](path) if is_file else write(a, **given)
    text = str(arrow.type if write is ak.to_arrow else arrow.schema.types)
    if given.get("extensionarray", True):
        return {"extensionarray": "extension<" in text or write is not ak.to_arrow}
    return {
        "extensionarray": "extension<" not in text,
        "list_to32": ("large_list" in text) != given.get("list_to32", False),
        "string_to32": ("large_string" in text) != given.get("string_to32", is_file),
        "bytestring_to32": ("large_binary" in text) != given.get("bytestring_to32", is_file),
        "emptyarray_to": ("int8" in text) == ("emptyarray_to" in given),
        "categorical_as_dictionary": ("dictionary<" in text)
        == given.get("categorical_as_dictionary", False),
    }
