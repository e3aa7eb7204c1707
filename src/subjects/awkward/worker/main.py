"""Speaks the protocol, a JSON line each way, and outlives whatever a case does.

The first process only imports. It forks the one that runs cases, and another whenever that dies or
an empty line asks for it. A line asks for any number of scripts, and one line answers for all.
"""

import contextlib
import ctypes
import faulthandler
import gc
import importlib
import importlib.metadata
import importlib.util
import json
import mmap
import os
import resource
import signal
import sys
import tempfile
import time
import warnings
from collections.abc import Callable
from typing import IO, Any

CPU_SECONDS = 6
WALL_SECONDS = 20
# Slow scripts in a batch must not add up to a long silence.
BATCH_SECONDS = 2
MEMORY_BYTES = 3 << 30
# A longer answer waits for its turn, so that it is known whose it is if it exhausts the reader.
LONGEST_IN_A_BATCH = 1 << 20
OPTIONAL_PACKAGES = ("pyarrow", "fsspec", "pandas", "safetensors")
ENCODER = json.JSONEncoder(separators=(",", ":"), check_circular=False)


def main(load_modules: Callable[[], object]) -> None:
    requests, replies = take_standard_streams()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    warnings.simplefilter("ignore")
    try:
        load_modules()
    except Exception as error:
        return send(replies, {"cannot_import": f"{type(error).__name__}: {error}"})
    from .cases import all_kernels, describe_death

    send(replies, {"versions": versions(), "kernels": all_kernels()})
    # Shared with each child, which keeps in it the position of the script that it is running.
    position = memoryview(mmap.mmap(-1, 4)).cast("I")
    while True:
        with tempfile.TemporaryFile() as last_words:
            gc.freeze()
            child = os.fork()
            if child == 0:
                serve(requests, replies, last_words, position)
            _, status = os.waitpid(child, 0)
            last_words.seek(0)
            stack = last_words.read().decode(errors="replace")
        if stack == "done":
            return
        # Each further child would import these again.
        for package in (*OPTIONAL_PACKAGES, "pyarrow.compute", "pyarrow.parquet"):
            with contextlib.suppress(Exception):
                importlib.import_module(package)
        if stack == "afresh":
            send(replies, {"afresh": True})
        else:
            send(replies, {"died": describe_death(status, stack), "position": position[0]})


def take_standard_streams() -> tuple[IO[bytes], IO[bytes]]:
    """Moves the protocol to new descriptors, out of reach of whatever the subject prints."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for descriptor in (0, 1, 2):
        os.dup2(nowhere, descriptor)
    return requests, replies


def versions() -> dict[str, str]:
    found = {name: str(sys.modules[name].__version__) for name in ("awkward", "numpy")}
    for package in OPTIONAL_PACKAGES:
        if importlib.util.find_spec(package):
            found[package] = importlib.metadata.version(package)
    return found


def send(replies: IO[bytes], reply: dict[str, Any]) -> None:
    send_json(replies, ENCODER.encode(reply))


def send_json(replies: IO[bytes], reply: str) -> None:
    # The first newline ends the half line of a child that died while it wrote.
    replies.write(b"\n%b\n" % reply.encode())
    replies.flush()


def serve(
    requests: IO[bytes], replies: IO[bytes], last_words: IO[bytes], position: memoryview
) -> None:
    from .cases import Runner

    if sys.platform == "linux":
        pr_set_pdeathsig = 1
        ctypes.CDLL(None).prctl(pr_set_pdeathsig, signal.SIGKILL)
    for limit, most in ((resource.RLIMIT_DATA, MEMORY_BYTES), (resource.RLIMIT_CORE, 0)):
        with contextlib.suppress(ValueError):  # A lower limit is in force.
            resource.setrlimit(limit, (most, most))
    faulthandler.enable(last_words, all_threads=False)
    for alarm in (signal.SIGPROF, signal.SIGALRM):
        faulthandler.register(alarm, last_words, all_threads=False, chain=True)
    runner = Runner()
    for request in requests:
        if request == b"\n":
            os.write(last_words.fileno(), b"afresh")
            os._exit(0)
        position[0], answers, end = 0, [], time.monotonic() + BATCH_SECONDS
        common_lines, asks_validity, scripts = json.loads(request)
        runner.lines.common.update(common_lines)
        for position[0], (source, nodes) in enumerate(scripts):
            signal.setitimer(signal.ITIMER_PROF, CPU_SECONDS)
            signal.alarm(WALL_SECONDS)
            answer = ENCODER.encode(runner.run(source, nodes, asks_validity))
            if len(answer) > LONGEST_IN_A_BATCH and len(scripts) > 1:
                break
            answers.append(answer)
            if time.monotonic() > end:
                break
        signal.alarm(0)
        send_json(replies, '{"replies":[' + ",".join(answers) + "]}")
    os.write(last_words.fileno(), b"done")
    os._exit(0)
