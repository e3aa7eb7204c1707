import awkward as ak


def metadata(x: object) -> object:
    if isinstance(x, (ak.Array, ak.Record)):
        return type(x).__name__, dict(x.attrs), sorted(map(str, x.behavior or ())), x.named_axis
    if isinstance(x, (tuple, list)):
        return [metadata(item) for item in x]
    return type(x).__name__
