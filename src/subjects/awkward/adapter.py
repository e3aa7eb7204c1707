"""Awkward Array as a `Subject` of the worker."""

import datetime
import dis
import importlib
import os
from collections.abc import Callable, Hashable, Iterable
from types import TracebackType
from typing import TYPE_CHECKING, Any

import awkward as ak
import awkward_cpp
import numpy as np

from . import reference
from .red_zones import FILL, watch_kernels
from .wire import Builder, write_layout

if TYPE_CHECKING:
    from ..python.worker.subject import Cause

FOLDER = os.path.dirname(ak.__file__) + os.sep


def start(on_kernel: Callable[[Hashable], object]) -> None:
    watch_kernels(on_kernel)
    # Printing the arguments into a note that nobody reads takes longer than the failed call.
    ak._errors.ErrorContext.format_argument = lambda *_: ""
    keep_the_type_parser()


def keep_the_type_parser() -> None:
    """Awkward loads its grammar for each type string, which takes four fifths of `enforce_type`."""
    names = vars(importlib.import_module("awkward.types.type"))
    load = names.get("Lark_StandAlone")
    if load is None:
        return  # This version parses in another way.
    parsers: dict[str, Any] = {}

    def load_once(*, transformer: Any) -> Any:
        name = type(transformer).__qualname__
        if name not in parsers:
            parsers[name] = load(transformer=transformer)
        return parsers[name]

    names["Lark_StandAlone"] = load_once


def start_script() -> tuple[dict[str, Any], Builder]:
    FILL[0] = 0
    return {
        "ak": ak,
        "np": np,
        "datetime": datetime,
        "reference": reference,
        "FILL": FILL,
    }, Builder()


def read_to_the_end(result: Any) -> None:
    if isinstance(result, ak.Array | ak.Record | ak.contents.Content):
        result.to_list()
    elif isinstance(result, tuple | list):
        for item in result:
            read_to_the_end(item)


def unwrapped(thing: Any) -> Any:
    return thing.layout if isinstance(thing, ak.Array | ak.Record) else thing


def write(thing: Any) -> list[Any] | None:
    thing = unwrapped(thing)
    if isinstance(thing, ak.contents.Content):
        return ["array", write_layout(thing)]
    if isinstance(thing, ak.record.Record):
        return ["row", write_layout(thing.array), int(thing.at)]
    return None


def why_invalid(thing: Any) -> str:
    thing = unwrapped(thing)
    if isinstance(thing, ak.record.Record):
        thing = thing.array
    return str(ak.validity_error(thing)) if isinstance(thing, ak.contents.Content) else ""


def cause_of(error: BaseException, innermost: TracebackType) -> "Cause":
    code = innermost.tb_frame.f_code
    if isinstance(error, BufferError) and code.co_filename == watch_kernels.__code__.co_filename:
        return "overrun"
    is_raise = dis.opname[code.co_code[innermost.tb_lasti]] == "RAISE_VARARGS"
    return "deliberate" if is_raise and code.co_filename.startswith(FOLDER) else "accidental"


def kernels() -> Iterable[Hashable]:
    return list(awkward_cpp.cpu_kernels.kernel)


def kernel_name(kernel: Any) -> str:
    name, *dtypes = kernel
    return f"{name}({', '.join(dtype.__name__ for dtype in dtypes)})"
