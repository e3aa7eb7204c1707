"""Answers each line of its input, a reproducer to rewrite, with one line of JSON."""

import contextlib
import importlib
import json
import os
import sys
import warnings
from collections.abc import Callable
from types import ModuleType
from typing import Any


def main(settings: dict[str, Any], load: Callable[[], ModuleType]) -> None:
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    warnings.simplefilter("ignore")
    rewriting = load()
    known = rewriting.load_fixes(settings["fixes"], settings["are_on"])
    with contextlib.suppress(ImportError):
        importlib.import_module("pyarrow.compute")
    print(json.dumps({"answer": None}), file=replies, flush=True)
    for line in sys.stdin.buffer:
        answer = rewriting.answer(json.loads(line), known)
        print(json.dumps({"answer": answer}), file=replies, flush=True)
