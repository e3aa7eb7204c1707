"""Runs each reproducer in a process of its own, and prints its outcome on a line.

run_reproducers.py scripts FILE...       forks for each, so that each subject is imported only once
run_reproducers.py mended FILE...        the same, with the fix beside each file switched on
run_reproducers.py patched=DIFF FILE...  the same, on a copy of Awkward beside the diff, patched
run_reproducers.py tests PROGRAM COUNT   runs each module reproducer_N of a Rust test program
"""

import importlib
import importlib.util
import os
import resource
import runpy
import shutil
import signal
import subprocess
import sys
import traceback
from pathlib import Path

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


def switch_on(fix: Path) -> None:
    sys.path.insert(0, str(Path(__file__).parents[2] / "src"))
    from subjects.python.worker.mending import Mender

    described = {"name": fix.parent.name, "path": str(fix), "text": fix.read_text("utf-8")}
    Mender(sys.modules["awkward"].__path__[0], [described]).switch_to([0])


def import_from_patched_copy(diff: Path) -> None:
    shutil.copytree(
        Path(importlib.util.find_spec("awkward").origin).parent, diff.parent / "awkward"
    )
    patch = ["patch", "-p1", "--quiet", "--fuzz=0", f"--input={diff}"]
    subprocess.run(patch, cwd=diff.parent, check=True)
    sys.path.insert(0, str(diff.parent))


def run_script(path: str, is_mended: bool) -> str:
    child = os.fork()
    if child == 0:
        limit()
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if is_mended:
            switch_on(Path(path).with_name("fix.txt"))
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
    if mode.startswith("patched="):
        import_from_patched_copy(Path(mode.removeprefix("patched=")))
    if mode != "tests":
        engines = ["duckdb", "datafusion", "polars"] if mode == "scripts" else []
        for module in ["awkward", "pyarrow", *engines]:
            importlib.import_module(module)
        for path in arguments:
            print(run_script(path, mode == "mended"), flush=True)
    else:
        for number in range(int(arguments[1])):
            print(run_test(arguments[0], number))


if __name__ == "__main__":
    main()
