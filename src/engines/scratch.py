"""Where the engines write their files."""

import contextlib
import os
import re
import secrets
import tempfile

# The command gives each of its children a folder, and removes it with what a crash has left there.
FOLDER = os.environ.get("AWKWARD_FUZZ_SCRATCH") or tempfile.gettempdir()
# What a message may have of a path before the file's name. Some engines drop the first slash.
PREFIX = re.compile(rf"/?{re.escape(FOLDER.lstrip('/'))}/[0-9a-f]{{16}}-")


def new_path(name: str) -> str:
    """One that has not been used, since engines keep what they have read by its path."""
    return f"{FOLDER}/{secrets.token_hex(8)}-{name}"


def remove(path: str) -> None:
    with contextlib.suppress(FileNotFoundError):
        os.unlink(path)
