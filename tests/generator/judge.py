"""Checks the claims that judge.rs makes about arrays against the real Awkward."""

import json
import re
import sys
from collections import Counter

import awkward as ak
import numpy as np


def long_complex(real, imaginary):
    return np.array([real, imaginary], np.longdouble).view(np.clongdouble)[0]


NAMES = {
    "nan": np.nan,
    "inf": np.inf,
    "np": np,
    "complex": long_complex,
    "datetime64": lambda *time: np.datetime64(*time).item(),
    "timedelta64": lambda *time: np.timedelta64(*time).item(),
}


def same(ours, theirs):
    if isinstance(ours, np.clongdouble):
        return (
            isinstance(theirs, complex | np.clongdouble)
            and same(ours.real, theirs.real)
            and same(ours.imag, theirs.imag)
        )
    if isinstance(ours, float | np.longdouble):
        return isinstance(theirs, float | np.longdouble) and (
            (np.isnan(ours) and np.isnan(theirs))
            or (ours == theirs and np.signbit(ours) == np.signbit(theirs))
        )
    if type(ours) is not type(theirs):
        return False
    if isinstance(ours, dict):
        return same(list(ours.items()), list(theirs.items()))
    if isinstance(ours, list | tuple):
        return len(ours) == len(theirs) and all(map(same, ours, theirs))
    return ours == theirs


def buffers(node):
    if node.is_numpy:
        is_long = node.dtype in (np.longdouble, np.clongdouble)
        return [] if is_long else [list(np.asarray(node.data).tobytes())]
    if node.is_record or node.is_union:
        return [data for content in node.contents for data in buffers(content)]
    return [] if node.is_unknown else buffers(node.content)


def judge(claim):
    array = eval(claim["python"], {"ak": ak, "np": np})
    assert array.layout.is_all_materialized != claim["virtual"], "virtual"
    assert ak.validity_error(array) == "", "validity"
    assert str(array.type) == claim["type"], "type"
    assert array.layout.form.to_json() == claim["form"], "form"
    assert buffers(array.layout) == claim["buffers"], "buffers"
    values = re.sub(r"(\d+)\*2\*\*(-?\d+)", r"np.ldexp(np.longdouble(\1), \2)", claim["values"])
    assert same(eval(values, NAMES), array.to_list()), "values"


def main():
    judged, faults = 0, Counter()
    with open(sys.argv[1], encoding="utf-8") as lines:
        for claim in map(json.loads, lines):
            judged += 1
            try:
                judge(claim)
            except Exception as error:
                fault = repr(error)[:100]
                faults[fault] += 1
                if faults[fault] <= 3:
                    print(fault, claim["type"], claim["python"], sep="\n  ")
    print(f"{judged} judged, {faults.total()} rejected")


if __name__ == "__main__":
    main()
