"""Where the engines write their files. The worker's first process removes what a crash leaves."""

import contextlib
import itertools
import os
import re
import secrets
import shutil
import tempfile

# Nobody can guess it before it is made.
FOLDER = os.path.join(tempfile.gettempdir(), f"awkward-fuzz-{secrets.token_hex(8)}")
# What a message may have of a prefix. Some engines drop the first slash.
PREFIX = re.compile(rf"/?{re.escape(FOLDER[1:])}/\d+-\d+-")
numbers = itertools.count()


def new_prefix() -> str:
    """The start of a path that has not been used, since engines keep what they read by its path."""
    with contextlib.suppress(FileExistsError):
        os.mkdir(FOLDER, 0o700)
    return f"{FOLDER}/{os.getpid()}-{next(numbers)}-"


def remove(path: str) -> None:
    with contextlib.suppress(FileNotFoundError):
        os.unlink(path)


def remove_all() -> None:
    shutil.rmtree(FOLDER, ignore_errors=True)
