"""The least that a subject of the worker needs, here for Python's own `json`."""

import json
import os
import sys

import numpy as np

FOLDER = os.path.dirname(json.__file__) + os.sep


class Lists:
    def __init__(self):
        self.built = []

    def build(self, node):
        numbers = np.frombuffer(bytes.fromhex(node[5]), node[4]).tolist()
        self.built.append((numbers, numbers[:]))
        return numbers

    def are_unchanged(self):
        return all(now == before for now, before in self.built)


def start_script():
    return {"json": json, "sys": sys}, Lists()


def cause_of(error, _innermost):
    return "deliberate" if isinstance(error, json.JSONDecodeError) else "accidental"


def kernels():
    return []


def nothing(_):
    return None


start = read_to_the_end = write = why_invalid = kernel_name = nothing
