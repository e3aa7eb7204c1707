from typing import Any

import awkward as ak
import numpy as np


def numpy_claims(a: Any, **given: Any) -> dict[str, bool]:
    square = np.zeros((len(a), 2))
    is_regular = given.get("regulararray", False)
    layouts = [ak.from_numpy(square, **given).layout, ak.to_layout(square, regulararray=is_regular)]
    layouts += [ak.from_dlpack(square, regulararray=is_regular).layout]
    return {"regulararray": all(layout.is_regular == is_regular for layout in layouts)}
