from typing import Any

import awkward as ak


def json_claims(a: Any, **given: Any) -> dict[str, bool]:
    import json

    rows, gap = ak.num(a.x).tolist(), " " * given.get("num_readability_spaces", 0)
    rows = [{"n": [row, row]} for row in rows]
    how: dict[str, Any] = {"separators": ("," + gap, ":" + gap)}
    if end := given.get("line_delimited"):
        text = "".join(json.dumps(row, **how) + ("\n" if end is True else end) for row in rows)
    else:
        text = json.dumps(rows, indent=given.get("num_indent_spaces"), **how)
    return {"white space": ak.to_json(ak.Array(rows), **given) == text}
