"""Runs each reproducer in a process of its own, and prints its outcome on a line.

run_reproducers.py scripts FILE...       forks for each, so that Awkward is imported only once
run_reproducers.py tests PROGRAM COUNT   runs each module reproducer_N of a Rust test program
"""

import importlib
import os
import resource
import runpy
import signal
import subprocess
import sys
import traceback

SECONDS = 25
IS_BROKEN = 99


def limit() -> None:
    """A reproducer may hang or allocate without end, which is its way to fail."""
    signal.alarm(SECONDS)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_DATA, (4 << 30, resource.getrlimit(resource.RLIMIT_DATA)[1]))


def status_of_script(path: str) -> int:
    try:
        runpy.run_path(path, run_name="__main__")
    except SystemExit as end:
        return int(bool(end.code))
    except SyntaxError as error:
        return IS_BROKEN if error.filename == path else 1
    except (NameError, ImportError) as error:
        return IS_BROKEN if traceback.extract_tb(error.__traceback__)[-1].filename == path else 1
    except BaseException:
        return 1
    return 0


def run_script(path: str) -> str:
    child = os.fork()
    if child == 0:
        limit()
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        os._exit(status_of_script(path))
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    return {0: "passed", IS_BROKEN: "is broken: run it to see why"}.get(status, "failed")


def run_test(program: str, number: int) -> str:
    command = [program, f"reproducer_{number}::"]
    run = subprocess.run(command, capture_output=True, preexec_fn=limit, check=False)
    if b"running 0 tests" in run.stdout:
        return "has no test"
    return "failed" if run.returncode else "passed"


def main() -> None:
    mode, *arguments = sys.argv[1:]
    if mode == "scripts":
        for module in ["awkward", "pyarrow"]:
            importlib.import_module(module)
        for path in arguments:
            print(run_script(path), flush=True)
    else:
        for number in range(int(arguments[1])):
            print(run_test(arguments[0], number))


if __name__ == "__main__":
    main()
