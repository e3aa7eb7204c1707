from typing import Any

import awkward as ak


def shown(x: object, of_array: "Any", of_other: "Any") -> object:
    if isinstance(x, dict):
        return {key: shown(item, of_array, of_other) for key, item in x.items()}
    if isinstance(x, (tuple, list)):
        return [shown(item, of_array, of_other) for item in x]
    if isinstance(x, (ak.Array, ak.Record, ak.contents.Content)):
        return of_array(ak.to_layout(x))
    return of_other(x)
