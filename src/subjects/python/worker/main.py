"""Speaks the protocol, a JSON line each way, and outlives whatever a case does.

The first process only imports. It forks the one that runs cases, and another whenever that dies or
an empty line asks for it. A line asks for any number of scripts, and one line answers for all.
`worker.rs` is the other end.
"""

import contextlib
import functools
import gc
import importlib
import importlib.metadata
import importlib.util
import json
import mmap
import os
import signal
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from typing import IO, TYPE_CHECKING, Any, NoReturn

if TYPE_CHECKING:
    from .mending import Mender
    from .subject import Subject

# A longer answer waits for its turn, so that it is known whose it is if it exhausts the reader.
LONGEST_IN_A_BATCH = 1 << 20
PARENT_POLL_SECONDS = 0.2
ENCODER = json.JSONEncoder(separators=(",", ":"), check_circular=False)

# What a child writes in place of a stack, when it ends of its own accord.
DONE, AFRESH, SPENT = "done", "afresh", "spent"


class Pipes:
    """Moves the protocol to new descriptors, out of reach of whatever the subject prints."""

    def __init__(self) -> None:
        self.requests, self.replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
        nowhere = os.open(os.devnull, os.O_RDWR)
        for descriptor in (0, 1, 2):
            os.dup2(nowhere, descriptor)

    def send(self, reply: dict[str, Any]) -> None:
        self.send_json(ENCODER.encode(reply))

    def send_json(self, reply: str) -> None:
        # The first newline ends the half line of a child that died while it wrote.
        self.replies.write(b"\n%b\n" % reply.encode())
        self.replies.flush()


def main(settings: dict[str, Any], load_subject: Callable[[], "Subject"]) -> None:
    pipes, parent = Pipes(), os.getppid()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    warnings.simplefilter("ignore")
    try:
        subject = load_subject()
    except Exception as error:
        return pipes.send({"cannot_import": f"{type(error).__name__}: {error}"})
    from .failures import describe_death
    from .mending import Mender

    kernels = list(map(subject.kernel_name, subject.kernels()))
    pipes.send({"versions": versions(settings["packages"]), "kernels": kernels})
    # Shared with each child, which keeps in it the position of the script that it is running.
    position = memoryview(mmap.mmap(-1, 4)).cast("I")
    mender = functools.cache(
        lambda: Mender(subject.FOLDER, settings["fixes"], waits_for_numba=True)
    )
    while True:
        with tempfile.TemporaryFile() as last_words:
            gc.freeze()
            child = os.fork()
            if child == 0:
                reason = serve(subject, settings, mender, pipes, last_words, position)
                os.write(last_words.fileno(), reason.encode())
                os._exit(0)
            status = wait_for(child, parent)
            last_words.seek(0)
            stack = last_words.read().decode(errors="replace")
        if stack == DONE:
            return
        # Each further child would import these again.
        for module in settings["late_imports"]:
            with contextlib.suppress(Exception):
                importlib.import_module(module)
        if settings["fixes"] and not mender.cache_info().currsize:
            with contextlib.suppress(ValueError):  # The child that needs the fix says so.
                mender().compile_all()
        if stack == AFRESH:
            pipes.send({"replies": []})
        elif stack != SPENT:
            death = {"died": describe_death(status, stack, subject)}
            pipes.send({"first": position[0], "replies": [death]})


def versions(packages: list[str]) -> dict[str, str]:
    """Of those that are installed. One that is loaded knows best, if it is a checkout."""
    found = {}
    for package in packages:
        if sys.modules.get(package):
            found[package] = str(sys.modules[package].__version__)
        elif importlib.util.find_spec(package):
            found[package] = importlib.metadata.version(package)
    return found


def wait_for(child: int, parent: int) -> int:
    """Gives the child's status. Ends both processes on SIGTERM, or once `parent` is gone."""

    def end(*_: object) -> NoReturn:
        os.kill(child, signal.SIGKILL)
        os._exit(0)

    def end_if_orphaned(*_: object) -> None:
        if os.getppid() != parent:
            end()

    signal.signal(signal.SIGTERM, end)
    signal.signal(signal.SIGALRM, end_if_orphaned)
    signal.setitimer(signal.ITIMER_REAL, PARENT_POLL_SECONDS, PARENT_POLL_SECONDS)
    _, status = os.waitpid(child, 0)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_REAL, 0)
    return status


def serve(
    subject: "Subject",
    settings: dict[str, Any],
    mender: Callable[[], "Mender"],
    pipes: Pipes,
    last_words: IO[bytes],
    position: memoryview,
) -> str:
    """Answers requests, and says why it stopped."""
    from .cases import Runner
    from .jit import Dispatchers, is_jitted
    from .limits import Limits

    limits = Limits(settings["cpu_seconds"], settings["wall_seconds"], last_words)
    runner = Runner(subject, settings["is_guided"], settings["is_mended"])
    dispatchers = Dispatchers(subject.FOLDER)
    fixes_on: list[int] = []
    for line in pipes.requests:
        if line == b"\n":
            return AFRESH
        position[0], answers, end = 0, [], time.monotonic() + settings["batch_seconds"]
        request = json.loads(line)
        runner.lines.common.update(request["common_lines"])
        if any(map(is_jitted, request["scripts"])):
            dispatchers.prepare(request["fixes_on"])
        try:
            if request["fixes_on"] != fixes_on:
                fixes_on = request["fixes_on"]
                mender().switch_to(fixes_on)
            if fixes_on and "numba" in sys.modules:
                mender().stop_waiting()
        except ValueError as error:
            pipes.send({"replies": [], "cannot_mend": str(error)})
            return SPENT
        for position[0], script in enumerate(request["scripts"]):
            if script["arrays"] is None:
                script["arrays"] = request["scripts"][position[0] - 1]["arrays"]
            limits.start_script(is_jitted(script))
            answer = ENCODER.encode(runner.run(script, request["asks_validity"]))
            if len(answer) > LONGEST_IN_A_BATCH and len(request["scripts"]) > 1:
                break
            answers.append(answer)
            if time.monotonic() > end or limits.has_passed_memory_limit:
                break
        limits.end_batch()
        pipes.send_json('{"replies":[' + ",".join(answers) + "]}")
        if limits.has_passed_memory_limit or dispatchers.are_too_many():
            return SPENT
    return DONE
