from typing import Any

import awkward as ak


def form_key_claims(a: Any) -> dict[str, bool]:
    def keys_in(form: Any) -> list[str]:
        children = getattr(form, "contents", [form.content] if hasattr(form, "content") else [])
        return [form.form_key, *(key for child in children for key in keys_in(child))]

    form = a.layout.form_with_key_path()
    keys = keys_in(form)
    return {
        "same type": form.type == ak.type(a).content,
        "a key for each node": None not in keys and len(set(keys)) == len(keys),
    }
