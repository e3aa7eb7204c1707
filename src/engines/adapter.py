"""The engines as a `Subject` of the worker. `properties/engines/verdict.rs` is the other end."""

import itertools
import json
import os
import re
import zlib
from collections import deque
from collections.abc import Callable, Hashable, Iterable
from types import TracebackType
from typing import Any, Literal, NamedTuple

import pyarrow as pa

from . import last_words, reproducing
from .layouts import Lacking
from .trial import Fault, Refused, Trial
from .values import Unordered

FOLDER = os.path.dirname(pa.__file__) + os.sep
# In a signature, it would make a finding of each type.
NESTED_TYPE = re.compile(r"\w+<.*>")

os.environ.update(POLARS_MAX_THREADS="1", TOKIO_WORKER_THREADS="1", RUST_BACKTRACE="0")


class Order(NamedTuple):
    """One run of a case."""

    operation: str
    # As `Recent.inputs` takes it.
    given: str
    layouts: list[Any]
    # A position among the simpler trials on the same arrays.
    suspect: int | None

    def trial(self) -> Trial | None:
        whole = Trial.of(self.operation, self.given, self.layouts)
        if self.suspect is None:
            return whole
        return next(itertools.islice(whole.suspects(), self.suspect, None), None)

    def number(self) -> int:
        return zlib.crc32(f"{self.operation} {self.given} {self.suspect}".encode())


class Failed(NamedTuple):
    order: Order
    trial: Trial
    fault: Fault
    # By the engine.
    printed: str


# For `explain`.
recent_failures: deque[Failed] = deque(maxlen=16)


def report(trial: Trial, fault: Fault, printed: str, is_brief: bool) -> tuple[str, str]:
    """A brief one has only what a signature needs."""
    file, words = last_words.complaint_in(printed if fault.kind in ("panic", "crash") else "")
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


def judge(order: Order) -> tuple[str, ...]:
    """Raises `Refused`. What follows the word `passed` is for a baseline to differ from."""
    last_words.begin(order.number())
    try:
        trial = order.trial()
        if trial is None:
            return ("no suspect",)
        passed = trial.judge()
    except Lacking as reason:
        return "not applicable", str(reason)
    except Fault as fault:
        assert trial is not None
        printed = last_words.printed()
        # Their frames hold the engine's tables, and Polars shares categories among all that live.
        fault.__traceback__ = fault.__context__ = None
        recent_failures.append(Failed(order, trial, fault, printed))
        return report(trial, fault, printed, is_brief=True)
    result, text = passed.result, passed.text
    kind = result.schema.types if isinstance(result, pa.Table) else result.type
    shown = text if len(text) < 300 else f"{text[:300]}... ({zlib.crc32(text.encode())})"
    return "passed" if passed.is_judged else "passed unjudged", str(kind), shown


def explain(order: Order) -> tuple[str, ...]:
    """The whole report of a trial that has failed. A new process has to run it again."""
    if not any(failed.order == order for failed in recent_failures):
        words = judge(order)
        if words[0] != "failed":
            return words
    failed = next(it for it in reversed(recent_failures) if it.order == order)
    return report(failed.trial, failed.fault, failed.printed, is_brief=False)


def explain_death(order: Order) -> tuple[str, str]:
    trial = order.trial()
    assert trial is not None
    printed = last_words.of_deaths.get(order.number(), "")
    return report(trial, Fault("crash", "", ending=reproducing.validation), printed, is_brief=False)


def pin(order: Order) -> str:
    """A script that asserts what this release gives."""
    trial = order.trial()
    assert trial is not None
    try:
        passed = trial.judge()
    except Refused:
        return trial.reproducer(must_raise=True)
    result, values = passed.result, passed.values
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
    last_words.listen()


def start_script() -> tuple[dict[str, Any], Layouts]:
    names = {"judge": judge, "explain": explain, "explain_death": explain_death, "pin": pin}
    return names | {"Order": Order}, Layouts()


def cause_of(error: BaseException, _: TracebackType) -> Literal["deliberate", "accidental"]:
    return "deliberate" if isinstance(error, Refused) else "accidental"


def kernels() -> Iterable[Hashable]:
    return []


def nothing(_: Any) -> None:
    """Scripts give only text, and the engines' compiled code is not watched."""


read_to_the_end = write = why_invalid = kernel_name = nothing
