"""Writes whatever a script returned, as a tag and its data. `object.rs` is the other end."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from .subject import Subject


def write_object(thing: Any, subject: Subject) -> list[Any]:
    if written := subject.write(thing):
        return written
    if isinstance(thing, np.ndarray | np.generic):
        if np.ma.isMaskedArray(thing) or thing.dtype.kind not in "biufcmM":
            return write_object(thing.tolist(), subject)
        if thing.ndim == 0:
            return ["row", write_numbers(np.reshape(thing, 1)), 0]
        return ["array", write_numbers(thing)]
    if isinstance(thing, list | tuple):
        tag = "list" if isinstance(thing, list) else "tuple"
        return [tag, [write_object(item, subject) for item in thing]]
    if isinstance(thing, dict):
        names = [as_utf8(str(name)) for name in thing]
        return ["dict", [write_object(item, subject) for item in thing.values()], names]
    if thing is None or isinstance(thing, bool):
        return ["constant", thing]
    if isinstance(thing, int):
        return ["int", str(thing)]
    if isinstance(thing, float | complex):
        return ["row", write_numbers(np.array([thing])), 0]
    if isinstance(thing, str):
        return ["str", thing.encode(errors="surrogateescape").hex()]
    if isinstance(thing, bytes):
        return ["bytes", thing.hex()]
    return ["other", as_utf8(str(thing))]


def write_numbers(array: Any) -> list[Any]:
    return ["NumpyArray", None, (), (), str(array.dtype), array.tobytes().hex(), array.shape]


def parts_of(thing: Any) -> Iterator[Any]:
    """What is inside all its lists, tuples and dicts."""
    if isinstance(thing, dict):
        thing = list(thing.values())
    if isinstance(thing, list | tuple):
        for item in thing:
            yield from parts_of(item)
    else:
        yield thing


def as_utf8(text: str) -> str:
    return text.encode(errors="backslashreplace").decode()
