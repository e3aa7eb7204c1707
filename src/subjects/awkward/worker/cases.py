"""Runs one script on its arrays, and says how it ended."""

import dis
import functools
import json
import os
import re
import signal
import sys
import tempfile
import time
import traceback
import zlib
from types import CodeType, TracebackType
from typing import Any

import awkward as ak
import awkward_cpp
import numpy as np

from .arrays import Builder, as_utf8, write_object
from .coverage import Lines
from .red_zones import FILL, watch_kernels

SCRIPT = "<script>"
SUBJECT = os.path.dirname(ak.__file__) + os.sep
SLOW_SECONDS = 0.05
NAMES = "abcdefgh"


@functools.lru_cache(8192)
def compiled(source: str) -> CodeType:
    return compile(source, SCRIPT, "exec")


@functools.cache
def kernel_number(key: tuple[Any, ...]) -> int:
    return zlib.crc32(repr(key).encode())


def kernel_name(key: tuple[Any, ...]) -> str:
    return f"{key[0]}({', '.join(dtype.__name__ for dtype in key[1:])})"


def all_kernels() -> list[str]:
    return [kernel_name(key) for key in awkward_cpp.cpu_kernels.kernel]


class Runner:
    def __init__(self) -> None:
        self.lines = Lines(SUBJECT, is_guided="--guided" in sys.argv)
        self.kernels: set[tuple[Any, ...]] = set()
        self.kernels_ever: set[tuple[Any, ...]] = set()
        self.recorder = Recorder(os.environ.get("AWKWARD_FUZZ_TRACE"))
        # It has no name, so that nothing is left behind however this process ends.
        self.scratch = tempfile.TemporaryFile()  # noqa: SIM115
        watch_kernels(self.kernels.add)
        # Printing the arguments into a note that nobody reads takes longer than the failed call.
        ak._errors.ErrorContext.format_argument = lambda *_: ""
        if self.lines.is_guided or self.recorder.prefix:
            self.lines.watch()

    def run(self, source: str, nodes: list[Any], asks_validity: bool) -> dict[str, Any]:
        self.kernels.clear()
        self.lines.start_case()
        start = time.thread_time()
        reply = self.outcome(source, nodes, asks_validity)
        if time.thread_time() > start + SLOW_SECONDS:
            reply["slow"] = True
        if self.lines.now:
            reply["lines"] = list(self.lines.now)
        if self.kernels and self.lines.is_guided:
            reply["kernels"] = list(map(kernel_number, self.kernels))
        if first := self.kernels - self.kernels_ever:
            self.kernels_ever |= first
            reply["first_kernels"] = [kernel_name(key) for key in first]
        self.recorder.record(self.lines.first, first)
        return reply

    def outcome(self, source: str, nodes: list[Any], asks_validity: bool) -> dict[str, Any]:
        builder, stage = Builder(), "build"
        try:
            FILL[0] = 0
            names = {"ak": ak, "np": np, "FILL": FILL, "path": f"/dev/fd/{self.scratch.fileno()}"}
            code = compiled(source)
            start = time.perf_counter()
            for name, node in zip(NAMES, nodes, strict=False):
                names[name] = ak.Array(builder.layout(node))
            stage = "call"
            try:
                exec(code, names)
                stage = "read"
                read_to_the_end(names["result"])
            finally:
                self.recorder.inside += time.perf_counter() - start
            layouts: list[Any] = []
            reply: dict[str, Any] = {"result": write_object(names["result"], layouts)}
            if asks_validity:
                stage = "validate"
                reply["invalid"] = as_utf8("".join(map(ak.validity_error, layouts)))
        except BaseException as error:
            return {"raised": describe_error(error, stage)}
        if not builder.is_unchanged():
            reply["changed"] = True
        return reply


def read_to_the_end(result: Any) -> None:
    if isinstance(result, ak.Array | ak.Record | ak.contents.Content):
        result.to_list()
    elif isinstance(result, tuple | list):
        for item in result:
            read_to_the_end(item)


def place(frames: list[tuple[str, int, str]]) -> dict[str, Any]:
    """The line of the script, and the frames in the subject. Both lists start at the innermost."""
    ours = [
        f"{file[len(SUBJECT) :]}:{name}" for file, _, name in frames if file.startswith(SUBJECT)
    ]
    lines = [line for file, line, _ in frames if file == SCRIPT]
    return {"line": lines[-1] if lines else 0, "frames": ours[:12]}


def describe_error(error: BaseException, stage: str) -> dict[str, Any]:
    walked = list(traceback.walk_tb(error.__traceback__))[::-1]
    frames = [(frame.f_code.co_filename, line, frame.f_code.co_name) for frame, line in walked]
    return {
        "stage": stage,
        "classes": [kind.__name__ for kind in type(error).__mro__[:-2]],
        "message": as_utf8(str(error)[:1000]),
        "is_deliberate": is_deliberate(error.__traceback__),
        **place(frames),
    }


def is_deliberate(step: TracebackType | None) -> bool:
    """Whether the exception comes from a `raise` statement of the subject's."""
    while step and step.tb_next:
        step = step.tb_next
    if not step or not step.tb_frame.f_code.co_filename.startswith(SUBJECT):
        return False
    return dis.opname[step.tb_frame.f_code.co_code[step.tb_lasti]] == "RAISE_VARARGS"


def describe_death(status: int, stack: str) -> dict[str, Any]:
    """`stack` is what faulthandler wrote."""
    code = os.waitstatus_to_exitcode(status)
    found = re.findall(r'File "(.*)", line (\d+) in (.*)', stack)
    return {
        "cause": signal.Signals(-code).name if code < 0 else f"exit status {code}",
        **place([(file, int(line), name) for file, line, name in found]),
    }


class Recorder:
    """With a folder, keeps what the measuring scripts read: the lines and kernels that have
    run, and the share of the time spent in Awkward's constructors and operations."""

    def __init__(self, folder: str | None) -> None:
        self.prefix = folder and os.path.join(folder, str(os.getpid()))
        self.inside = 0.0
        self.start = self.saved = time.perf_counter()

    def record(self, lines: list[tuple[str, int]], kernels: set[tuple[Any, ...]]) -> None:
        if not self.prefix:
            return
        if lines or kernels:
            with open(f"{self.prefix}.jsonl", "a") as news:
                print(json.dumps([lines, [kernel_name(key) for key in kernels]]), file=news)
        if (now := time.perf_counter()) > self.saved + 1:
            self.saved = now
            with open(f"{self.prefix}.time", "w") as times:
                json.dump({"inside": self.inside, "wall": now - self.start}, times)
