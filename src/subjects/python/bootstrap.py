"""Given to `python -c`. Reads the worker's settings and modules from its input, and runs it."""

import sys

if sys.path[0] == "":
    del sys.path[0]  # A file in the working folder must not shadow a module.

import json
import types

settings = json.loads(sys.stdin.buffer.readline())
sources = dict(settings["modules"])


def load(name: str) -> types.ModuleType:
    module = sys.modules["worker." + name] = types.ModuleType("worker." + name)
    module.__package__ = "worker"
    exec(compile(sources[name], "<worker>/" + name, "exec"), vars(module))
    return module


def load_subject() -> types.ModuleType:
    for name in sources:
        if name != "main":
            load(name)
    return sys.modules["worker.adapter"]


sys.modules["worker"] = types.ModuleType("worker")
load("main").main(settings, load_subject)
