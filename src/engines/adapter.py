"""The engines as a `Subject` of the worker. `properties/engines/verdict.rs` is the other end."""

import itertools
import json
import os
import re
import tempfile
import zlib
from collections.abc import Callable, Hashable, Iterable
from types import TracebackType
from typing import Any, Literal

import pyarrow as pa

from . import reproducing
from .layouts import Lacking
from .trial import Fault, Refused, Trial
from .values import Unordered

FOLDER = os.path.dirname(pa.__file__) + os.sep
# What an engine prints as it panics or aborts. It outlives the process that runs cases.
LOG = tempfile.TemporaryFile()  # noqa: SIM115
PANIC = re.compile(r"panicked at (?:\S*/)?([\w-]+?)(?:-\d+\.\d+\.\d+)?(/src/\S+?):\d+:\d+:\n(.*)")
FAILED_CHECK = re.compile(r"(\w+\.(?:cc|h)):\d+: +(.*)")
# In a signature, it would make a finding of each type.
NESTED_TYPE = re.compile(r"\w+<.*>")

os.environ.update(POLARS_MAX_THREADS="1", TOKIO_WORKER_THREADS="1", RUST_BACKTRACE="0")


def chosen(options: str, layouts: list[Any], suspect: int | None) -> Trial | None:
    whole = Trial.of(json.loads(options), layouts)
    return (
        whole if suspect is None else next(itertools.islice(whole.suspects(), suspect, None), None)
    )


def last_words() -> tuple[str, str]:
    """The file and the message of the first panic or failed check since the case began."""
    text = os.pread(LOG.fileno(), 1 << 14, 0).decode(errors="replace")
    if found := PANIC.search(text):
        return found[1] + found[2], found[3]
    found = FAILED_CHECK.search(text)
    return (found[1], found[2]) if found else ("", "")


def report(trial: Trial, fault: Fault, is_brief: bool = False) -> tuple[str, str]:
    """A brief one has only what a signature needs."""
    file, words = last_words() if fault.kind in ("panic", "crash") else ("", "")
    lines = [fault.detail.strip()[:1000], file and f"in {file}: {words}"]
    lines += [] if is_brief else [trial.describe()]
    if trial.subject == "datafusion" and (
        re.match("arrow|parquet", file) or "Arrow error" in fault.detail
    ):
        lines.append("note: it is raised in arrow-rs")
    failure = {
        "subject": trial.subject,
        "operation": trial.operation.name,
        "kind": fault.kind,
        "file": file,
        "message": NESTED_TYPE.sub("", words or fault.message),
        "detail": "\n".join(filter(None, lines)),
        "oddities": trial.inputs.oddities.in_order(),
        "reproducer": "" if is_brief else trial.reproducer(fault.ending(), fault.must_raise),
    }
    return "failed", json.dumps(failure)


def judge(options: str, layouts: list[Any], suspect: int | None) -> tuple[str, ...]:
    """Raises `Refused`. What follows the word `passed` is for a baseline to differ from."""
    os.ftruncate(LOG.fileno(), 0)
    os.lseek(LOG.fileno(), 0, os.SEEK_SET)
    try:
        trial = chosen(options, layouts, suspect)
        if trial is None:
            return ("no suspect",)
        is_judged, result, values = trial.judge()
    except Lacking as reason:
        return "not applicable", str(reason)
    except Fault as fault:
        assert trial is not None
        return report(trial, fault, json.loads(options).get("is_brief", False))
    kind, text = result.schema.types if isinstance(result, pa.Table) else result.type, repr(values)
    shown = text if len(text) < 300 else f"{text[:300]}... ({zlib.crc32(text.encode())})"
    return "passed" if is_judged else "passed unjudged", str(kind), shown


def explain_death(options: str, layouts: list[Any], suspect: int | None) -> tuple[str, str]:
    trial = chosen(options, layouts, suspect)
    assert trial is not None
    return report(trial, Fault("crash", "", ending=reproducing.validation))


def pin(options: str, layouts: list[Any], suspect: int | None) -> str:
    """A script that asserts what this release gives."""
    trial = chosen(options, layouts, suspect)
    assert trial is not None
    try:
        _, result, values = trial.judge()
    except Refused:
        return trial.reproducer(must_raise=True)
    due = Unordered(values) if isinstance(trial.answer(), Unordered) else values
    ending = reproducing.assertion(due, values, result)
    if not isinstance(result, pa.Table):
        ending += f"\nassert str(result.type) == {str(result.type)!r}, result.type"
    return trial.reproducer(ending)


class Layouts:
    """A trial builds its own arrays, and sees that they stay as they are."""

    def build(self, node: list[Any]) -> Any:
        return node

    def are_unchanged(self) -> bool:
        return True


def start(_on_kernel: Callable[[Hashable], object]) -> None:
    os.dup2(LOG.fileno(), 2)


def start_script() -> tuple[dict[str, Any], Layouts]:
    return {"judge": judge, "explain_death": explain_death, "pin": pin}, Layouts()


def cause_of(error: BaseException, _: TracebackType) -> Literal["deliberate", "accidental"]:
    return "deliberate" if isinstance(error, Refused) else "accidental"


def kernels() -> Iterable[Hashable]:
    return []


def nothing(_: Any) -> None:
    """Scripts give only text, and the engines' compiled code is not watched."""


read_to_the_end = write = why_invalid = kernel_name = nothing
