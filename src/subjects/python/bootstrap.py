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
    names = list(sources)
    for name in names[: names.index("adapter") + 1]:
        if name != "main":
            load(name)
    return sys.modules["worker.adapter"]


def load_the_rest() -> None:
    """The modules after the adapter need a package that few scripts do."""
    for name in sources:
        if "worker." + name not in sys.modules:
            load(name)


sys.modules["worker"] = types.ModuleType("worker")
vars(sys.modules["worker"])["load_the_rest"] = load_the_rest
load("main").main(settings, load_subject)
