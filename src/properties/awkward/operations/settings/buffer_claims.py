from typing import Any

import awkward as ak
import numpy as np


def buffer_claims(a: Any, **given: Any) -> dict[str, bool]:
    counts = np.asarray(ak.num(a.x), "int64") + 1
    _, length, buffers = ak.to_buffers(ak.Array(counts), **given)
    node = given.get("form_key", "node{id}").format(id=given.get("id_start", 0))
    key = given.get("buffer_key", "{form_key}-{attribute}").format(form_key=node, attribute="data")
    due = counts.astype(given.get("byteorder", "<") + "i8").tobytes()
    return {
        "keys": list(buffers) == [key] and length == len(a),
        "byteorder": [data.tobytes() for data in buffers.values()] == [due],
        "container": given.get("container", buffers) is buffers,
    }
