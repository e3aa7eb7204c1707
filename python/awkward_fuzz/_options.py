"""The generator's options as keyword arguments."""

import functools
import json
import os
import sys
from collections.abc import Iterable, Mapping
from typing import Any, TypedDict

import awkward as ak
import numpy as np
from numpy.typing import DTypeLike

from . import _native


class Options(TypedDict, total=False):
    """What all functions take besides `dtypes`. Left out or `None`, an option has its default."""

    like: str | os.PathLike[str] | None
    type: str | ak.types.Type | ak.types.ArrayType | None
    form: str | dict[str, Any] | ak.forms.Form | None
    max_size: int | None
    max_leaf_size: int | None
    max_logical_size: int | None
    max_depth: int | None
    min_length: int
    max_length: int | None
    min_record_fields: int
    max_record_fields: int | None
    allow_numpy: bool
    allow_empty: bool
    allow_string: bool
    allow_bytestring: bool
    allow_regular: bool
    allow_list_offset: bool
    allow_list: bool
    allow_record: bool
    allow_union: bool
    allow_indexed: bool
    allow_indexed_option: bool
    allow_byte_masked: bool
    allow_bit_masked: bool
    allow_unmasked: bool
    allow_nan: bool
    allow_virtual: bool
    allow_categorical: bool
    allow_tuple: bool
    allow_named_records: bool
    allow_parameters: bool
    allow_odd_names: bool
    allow_index32: bool
    allow_multidimensional: bool
    allow_strided: bool
    allow_unreachable: bool
    allow_overlap: bool
    allow_stray_empty_lists: bool
    allow_invalid_utf8: bool
    allow_odd_categories: bool


cached_generator = functools.lru_cache(256)(_native.Generator)


@functools.lru_cache(16)
def cached_lookalikes(options: str, file: str, _modified: int) -> _native.Lookalikes:
    return _native.Lookalikes(options, file, sys.executable)


def generator(dtypes: Iterable[DTypeLike] | None, options: Mapping[str, Any]) -> _native.Generator:
    """Raises `TypeError` for a wrong name, and `ValueError` for options that nothing can meet."""
    return cached_generator(as_json(dtypes, options))


def lookalikes(
    dtypes: Iterable[DTypeLike] | None, options: Mapping[str, Any]
) -> _native.Lookalikes | None:
    """None without `like`. A file that cannot be read is a `ValueError`."""
    if options.get("like") is None:
        return None
    file = os.path.join(os.getcwd(), options["like"])
    modified = os.stat(file).st_mtime_ns if os.path.exists(file) else 0
    return cached_lookalikes(as_json(dtypes, options), file, modified)


def as_json(dtypes: Iterable[DTypeLike] | None, options: Mapping[str, Any]) -> str:
    for name in options.keys() - Options.__optional_keys__:
        raise TypeError(f"there is no option {name!r}")
    plain = {name: value for name, value in options.items() if name != "like"}
    if isinstance(dtypes, str):
        raise TypeError(f"dtypes takes several; write [{dtypes!r}]")
    if dtypes is not None:
        plain["dtypes"] = [str(np.dtype(dtype)) for dtype in dtypes]
    if isinstance(kind := options.get("type"), ak.types.Type) and str(kind)[0].isdigit():
        # Bare, the size of a regular list would be read as the array's length.
        plain["type"] = f"[{kind}]"
    elif kind is not None:
        plain["type"] = str(kind)
    if isinstance(form := options.get("form"), ak.forms.Form):
        plain["form"] = form.to_json()
    elif isinstance(form, dict):
        plain["form"] = json.dumps(form)
    return json.dumps(plain, default=from_numpy)


def from_numpy(value: object) -> object:
    if isinstance(value, np.generic):
        return value.item()
    raise TypeError(f"no option takes {value!r}")
