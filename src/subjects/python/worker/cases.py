"""Runs one script on its arrays, and says how it ended."""

import contextlib
import functools
import os
import tempfile
import time
import zlib
from collections.abc import Hashable, Iterator
from types import CodeType
from typing import Any

from .coverage import Lines
from .failures import SCRIPT, describe_error
from .objects import as_utf8, parts_of, write_object
from .recorder import Recorder
from .subject import Subject

NAMES = "abcdefgh"


@functools.lru_cache(8192)
def compiled(source: str) -> CodeType:
    return compile(source, SCRIPT, "exec")


@functools.cache
def kernel_number(kernel: Hashable) -> int:
    return zlib.crc32(repr(kernel).encode())


@contextlib.contextmanager
def scratch_path() -> Iterator[str]:
    """A file without a name leaves nothing behind a crash, but only Linux can open one anew.

    On macOS, /dev/fd/N shares the position of N and ignores truncation.
    """
    if os.path.isdir("/proc/self/fd"):
        with tempfile.TemporaryFile() as nameless:
            yield f"/proc/self/fd/{nameless.fileno()}"
    else:
        with tempfile.NamedTemporaryFile(prefix="awkward-fuzz-") as named:
            yield named.name


class Runner:
    def __init__(self, subject: Subject, is_guided: bool, is_mended: bool) -> None:
        self.subject = subject
        self.lines = Lines(subject.FOLDER, is_guided, is_mended)
        self.kernels: set[Hashable] = set()
        self.kernels_ever: set[Hashable] = set()
        self.recorder = Recorder()
        subject.start(self.kernels.add)
        if is_guided or self.recorder.prefix:
            self.lines.watch()

    def run(self, script: dict[str, Any], asks_validity: bool) -> dict[str, Any]:
        self.kernels.clear()
        self.lines.start_case()
        start = time.thread_time()
        with scratch_path() if script["uses_file"] else contextlib.nullcontext() as path:
            reply = self.outcome(script, path, asks_validity)
        reply["microseconds"] = int(1e6 * (time.thread_time() - start))
        if self.lines.now:
            reply["lines"] = list(self.lines.now)
        if self.kernels and self.lines.is_guided:
            reply["kernels"] = list(map(kernel_number, self.kernels))
        first_kernels = list(map(self.subject.kernel_name, self.kernels - self.kernels_ever))
        if first_kernels:
            self.kernels_ever |= self.kernels
            reply["first_kernels"] = first_kernels
        self.recorder.record(self.lines.first, first_kernels)
        return reply

    def outcome(
        self, script: dict[str, Any], path: str | None, asks_validity: bool
    ) -> dict[str, Any]:
        subject, stage = self.subject, "build"
        names, inputs = subject.start_script()
        names["path"], names["given"] = path, script["given"]
        try:
            code = compiled(script["source"])
            start = time.perf_counter()
            for name, node in zip(NAMES, script["arrays"], strict=False):
                names[name] = inputs.build(node)
            stage = "call"
            try:
                exec(code, names)
                stage = "read"
                result = names["result"]
                subject.read_to_the_end(result)
            finally:
                self.recorder.inside += time.perf_counter() - start
            reply: dict[str, Any] = {"result": write_object(result, subject)}
            if asks_validity:
                stage = "validate"
                reply["invalid"] = as_utf8("".join(map(subject.why_invalid, parts_of(result))))
        except BaseException as error:
            return {"raised": describe_error(error, stage, subject)}
        if not inputs.are_unchanged():
            reply["is_input_changed"] = True
        return reply
