from typing import Any

import awkward as ak


def broadcast_claims(a: Any, other: int, **given: Any) -> dict[str, bool]:
    marks = [{"both": 1, "which": 1}, {"both": 1, "which": other}]
    lists = [ak.Array(ak.to_packed(a.x).layout.copy(parameters=mark)) for mark in marks]
    common = marks[0] if other == 1 else {"both": 1}
    rule = given.get("broadcast_parameters_rule", "one_to_one")
    due = {"intersect": [common] * 2, "all_or_nothing": [common if other == 1 else {}] * 2}
    due |= {"one_to_one": marks, "none": [{}, {}]}
    got = [ak.parameters(result) for result in ak.broadcast_arrays(*lists, **given)]
    return {"broadcast_parameters_rule": got == due[rule]}
