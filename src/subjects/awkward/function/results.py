"""Brings results to plain values and compares them. Reproducers get the functions that they need.

`compare.rs` does the same comparisons in a run.
"""

from typing import Any

import awkward as ak
import numpy as np


def with_bound(function: "Any", bound: "dict[str, Any]") -> "Any":
    """The arrays go to the parameters that are not bound."""
    import inspect

    parameters = inspect.signature(function).parameters.values()
    takes_any = any(it.kind is it.VAR_KEYWORD for it in parameters)
    taken = {key: bound[key] for key in bound if takes_any or key in [it.name for it in parameters]}

    def call(*arrays: "Any") -> "Any":
        values, keywords, rest = [], dict(taken), list(arrays)
        for it in parameters:
            if it.kind <= it.POSITIONAL_OR_KEYWORD and (it.name in keywords or rest):
                values.append(keywords.pop(it.name) if it.name in keywords else rest.pop(0))
            else:
                break
        return function(*values, *rest, **keywords)

    return call


def bins(histogram: "Any") -> "dict[str, Any]":
    """The bins by their edges. A large histogram leaves out the empty ones."""
    names = []
    for axis, extent in zip(histogram.axes, histogram.values(flow=True).shape, strict=True):
        own = [f"[{it[0]:g}, {it[1]:g})" if isinstance(it, tuple) else repr(it) for it in axis]
        names.append((["underflow"] * axis.traits.underflow + own + ["overflow"])[:extent])
    kinds, found = {"bin": histogram.values(flow=True)}, {}
    if histogram.view().dtype.names:
        kinds["variance of bin"] = histogram.variances(flow=True)
    for kind, numbers in kinds.items():
        for at in zip(*np.nonzero((numbers != 0) | (numbers.size <= 300)), strict=True):
            label = " x ".join(name[position] for name, position in zip(names, at, strict=True))
            found[f"{kind} {label}"] = float(numbers[at])
    return found


def parts(result: "Any") -> "Any":
    """Histograms, data frames and other objects become dicts and lists."""
    if isinstance(result, ak.Array | ak.Record | np.ndarray | str | bytes):
        return result
    if type(result).__module__.partition(".")[0] in ("pyarrow", "polars"):
        result = result.collect() if hasattr(result, "collect") else result
        if hasattr(result, "get_columns"):
            return result.to_dict(as_series=False)
        for method in ("to_pydict", "to_pylist", "to_list", "as_py"):
            if hasattr(result, method):
                return getattr(result, method)()
    if hasattr(result, "axes") and hasattr(result, "storage_type"):
        counts = result.values() if result.values().size <= 10_000 else None
        return {"(bins)": bins(result), "(counts)": counts}
    if hasattr(result, "columns") and hasattr(result, "to_numpy"):
        index = {"(index)": list(result.index)} if hasattr(result, "iloc") else {}
        return index | {str(name): result[name].to_numpy() for name in result.columns}
    if hasattr(result, "iloc"):
        return result.to_numpy()
    if hasattr(result, "__dataclass_fields__"):
        return {name: parts(getattr(result, name)) for name in result.__dataclass_fields__}
    if hasattr(result, "keys"):
        return {key: parts(value) for key, value in dict(result).items()}
    if isinstance(result, set | frozenset):
        return sorted(result, key=repr)
    if isinstance(result, list | tuple | range) or hasattr(result, "__next__"):
        return [parts(item) for item in result]
    return result


def plain(result: "Any") -> "Any":
    result = result.tolist() if hasattr(result, "tolist") else result
    if isinstance(result, dict):
        return {str(key): plain(value) for key, value in result.items()}
    return [plain(item) for item in result] if isinstance(result, list | tuple) else result


def same(one: "Any", other: "Any", tolerance: float) -> bool:
    if isinstance(one, dict) and "(bins)" in one:
        if not isinstance(other, dict) or "(bins)" not in other:
            return same(one["(counts)"], other, tolerance)
        one, other = one["(bins)"], other["(bins)"]
        return all(same(one.get(key, 0), other.get(key, 0), tolerance) for key in one | other)
    if isinstance(one, dict) and isinstance(other, dict):
        keys = (one.keys() | other.keys()) - ({"(index)"} - (one.keys() & other.keys()))
        return all(it in one and it in other and same(one[it], other[it], tolerance) for it in keys)
    if isinstance(one, list) and isinstance(other, list):
        return len(one) == len(other) and all(map(same, one, other, [tolerance] * len(one)))
    if isinstance(one, int | float | complex) and isinstance(other, int | float | complex):
        is_exact = isinstance(one, int) and isinstance(other, int)
        bound = 0 if is_exact else tolerance * max(abs(one), abs(other), 0.001)
        return one == other or abs(one - other) <= bound < np.inf or str(one) == str(other)
    return bool(str(one) == str(other))


def joined(first: "Any", second: "Any", whole: "Any", tolerance: float) -> "Any":
    """Lists are joined end to end, and numbers added. What all three share is a constant."""
    if isinstance(first, dict) and isinstance(second, dict) and isinstance(whole, dict):
        both = (first.keys() & second.keys()) - {"(index)"}
        merged = {key: value for key, value in (first | second).items() if key != "(index)"}
        return merged | {it: joined(first[it], second[it], whole.get(it), tolerance) for it in both}
    if same(first, second, tolerance) and same(first, whole, tolerance):
        return first
    if isinstance(first, list) and isinstance(second, list):
        if isinstance(whole, list) and 0 < len(whole) == len(first) == len(second):
            return list(map(joined, first, second, whole, [tolerance] * len(whole)))
        return first + second
    if isinstance(first, int | float) and isinstance(second, int | float):
        return first + second
    return second if first is None else first
