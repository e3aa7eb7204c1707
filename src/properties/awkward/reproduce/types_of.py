import awkward as ak


def types_of(x: object) -> object:
    if isinstance(x, (tuple, list, dict)):
        return [types_of(item) for item in (x.values() if isinstance(x, dict) else x)]
    return str(ak.type(x))
