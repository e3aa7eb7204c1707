"""Regressions in operations, which `fuzz` is to find with the untouched Awkward as its baseline."""

import ast
import shutil
import sys
import time
from collections.abc import Iterator
from typing import NamedTuple

from .copy import ROOT, VENV, Copy, source_of
from .run import until_new_finding


class Fault(NamedTuple):
    """The last `old` in `function` of `<module>.py` becomes `new`."""

    what: str
    module: str
    function: str
    old: str
    new: str


REGRESSIONS = [
    Fault("imaginary part", "operations/ak_real", "_impl", "_action_real", "ak.operations.ak_imag._action_imag"),
    Fault("decimals ignored", "operations/ak_round", "_impl", ", decimals)", ", 0)"),
    Fault("ddof added", "operations/ak_var", "_impl", "sumw - ddof", "sumw + ddof"),
    Fault("answers as is_alnum", "operations/str/akstr_is_numeric", "_impl", "is_numeric, pc.utf8_is_numeric", "is_alnum, pc.utf8_is_alnum"),
    Fault("attrs dropped", "_layout", "wrap", "self._attrs", "None"),
    Fault("behavior dropped", "_layout", "wrap", "self._behavior", "None"),
    Fault("missing values dropped", "operations/ak_ravel", "_impl", "drop_nones=False", "drop_nones=True"),
    Fault("always float64", "operations/ak_strings_astype", "_impl", "np.dtype(to)", "np.dtype(np.float64)"),
    Fault("wrong error of the slope", "operations/ak_linear_fit", "_impl", "sqrt(sumw / delta)", "sqrt(sumwx / delta)"),
    Fault("infinities swapped", "operations/ak_nan_to_num", "_impl", "neginf=tmp_neginf", "neginf=tmp_posinf"),
    Fault("weight in the power", "operations/ak_moment", "_impl", "(xp**n) * weight", "(xp * weight) ** n"),
    Fault("no bit masks", "operations/ak_from_feather", "_impl", "        generate_bitmasks,", "        False,"),
    Fault("copy is packed", "operations/ak_copy", "_impl", "deepcopy(array)", "deepcopy(ak.to_packed(array))"),
    Fault("only ASCII", "operations/str/akstr_lower", "_impl", "pc.utf8_lower", "pc.ascii_lower"),
    Fault("index of a branch ignored", "operations/ak_merge_union_of_records", "_impl", "next_contents.append(content.content)", "next_contents.append(content.content[::-1])"),
    Fault("named axis lost", "operations/ak_sum", "_impl", "named_axis=out_named_axis,", "named_axis={},"),
    Fault("always masked", "operations/ak_argmin", "_impl", "mask=mask_identity", "mask=True"),
    Fault("option stays inside", "operations/ak_zip", "_impl", "and any(x.is_option", "and all(x.is_option"),
    Fault("other nodes", "operations/ak_from_categorical", "_impl", "return out\n", "return out.to_packed()\n"),
    Fault("case not ignored", "operations/str/akstr_starts_with", "_impl", "ignore_case=ignore_case", "ignore_case=False"),
]  # fmt: skip


def planted(source: str, fault: Fault) -> str:
    nodes = ast.walk(ast.parse(source))
    function = next(
        node for node in nodes if isinstance(node, ast.FunctionDef) and node.name == fault.function
    )
    lines = source.splitlines(keepends=True)
    first, last = function.lineno, function.end_lineno
    before, found, after = "".join(lines[first:last]).rpartition(fault.old)
    if not found:
        sys.exit(f"plant-faults: {fault.module}.{fault.function} no longer has {fault.old!r}")
    return "".join([*lines[:first], before, fault.new, after, *lines[last:]])


def first_new_finding(program: str, copy: Copy) -> str | None:
    # No run may learn from the one before.
    corpus = copy.folder / "corpus"
    shutil.rmtree(corpus, ignore_errors=True)
    for seed in ROOT.glob("corpus/awkward_*/*.seed"):
        (corpus / seed.parent.name).mkdir(parents=True, exist_ok=True)
        shutil.copy(seed, corpus / seed.parent.name)
    command = [program, "fuzz", "awkward_*", "--time=1m", "--no-known", "--seed=1"]
    command += [f"--baseline={VENV}", f"--python={copy.python}"]
    ending = until_new_finding([*command, f"--corpus={corpus}", f"--out={copy.folder / 'out'}"])
    if ending.error and not ending.signature:
        sys.exit(f"plant-faults: the command could not run: {ending.error}")
    return ending.signature


def catches(program: str, copy: Copy) -> Iterator[bool]:
    if found := first_new_finding(program, copy):
        sys.exit(f"plant-faults: without a fault, there is already a new finding: {found}")
    for fault in REGRESSIONS:
        file, start = f"{fault.module}.py", time.monotonic()
        with copy.changed(file, planted(source_of(file), fault)):
            found = first_new_finding(program, copy)
        story = f"{fault.module}.{fault.function}, {fault.what}, {time.monotonic() - start:.0f} s"
        print(f"{story}: {found or 'MISSED'}", flush=True)
        yield found is not None
