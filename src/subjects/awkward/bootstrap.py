"""Given to `python -c`. Reads the worker's modules from the first line of input, and runs it."""

import sys

if sys.path[0] == "":
    del sys.path[0]  # A file in the working folder must not shadow a module.

import json
import types

sources = json.loads(sys.stdin.buffer.readline())


def load(name: str) -> types.ModuleType:
    module = sys.modules["worker." + name] = types.ModuleType("worker." + name)
    module.__package__ = "worker"
    exec(compile(sources[name], "<worker>/" + name, "exec"), vars(module))
    return module


sys.modules["worker"] = types.ModuleType("worker")
load("main").main(lambda: [load(name) for name in sources if name != "main"])
