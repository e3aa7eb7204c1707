"""A scratch copy of Awkward, in which one file at a time is changed."""

import contextlib
import shlex
import shutil
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VENV = ROOT / ".venv"


def installed() -> Path:
    return next(VENV.glob("lib/*/site-packages/awkward"))


def source_of(file: str) -> str:
    return (installed() / file).read_text(encoding="utf-8")


class Copy:
    def __init__(self, folder: Path) -> None:
        self.folder, self.python = folder, folder / "python"
        shutil.copytree(installed(), folder / "awkward")
        python = shlex.quote(str(VENV / "bin/python"))
        self.python.write_text(f'#!/bin/sh\nPYTHONPATH=${{0%/*}} exec {python} "$@"\n')
        self.python.chmod(0o755)

    def write(self, file: str, source: str) -> None:
        path = self.folder / "awkward" / file
        path.write_text(source, encoding="utf-8")
        # Python would not notice a change of the same size within a second.
        for compiled in path.parent.glob(f"__pycache__/{path.stem}.*"):
            compiled.unlink()

    @contextlib.contextmanager
    def changed(self, file: str, source: str) -> Iterator[None]:
        self.write(file, source)
        try:
            yield
        finally:
            self.write(file, source_of(file))
