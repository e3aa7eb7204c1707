"""Runs in the engines' worker, for `tests.rs`."""

import json

import pyarrow as pa
from worker import adapter, reproducing
from worker.layouts import Lacking
from worker.trial import Fault, Refused, Trial
from worker.values import Either, Mark, Near, Time, Unordered, parts


def nulled(result):
    """The same type and length, with only nulls."""
    if not isinstance(result, pa.Table) and pa.types.is_run_end_encoded(result.type):
        return pa.nulls(len(result), result.type)
    return result.take(pa.nulls(len(result), pa.int64()))


def plant_faults(options, layouts):
    options = json.dumps(json.loads(options) | {"rows": 0})
    try:
        trial = Trial.of(json.loads(options), layouts)
        _, result, values = trial.judge()
    except (Lacking, Refused, Fault):
        return "no pass"
    is_open = any(isinstance(part, Mark) for part in parts(trial.answer()))
    has_values = any(not isinstance(part, list | dict | None) for part in parts(values))
    if "union" in str(result.schema if isinstance(result, pa.Table) else result.type):
        return "no pass"  # `take` would put no null into it.
    # Only `pa.nulls` never has any.
    if is_open or not values or not has_values and trial.operation.name != "pa.nulls":
        return "no pass"
    try:
        faults = [result.slice(1), nulled(result)][: 1 + has_values]
        faults[-1].validate(full=True)
    except pa.ArrowException:
        return "no pass"
    exec(adapter.pin(options, layouts, None), {})
    for fault in faults:
        trial.call = lambda _, fault=fault: fault
        try:
            trial.judge()
        except Fault as caught:
            assert caught.kind == "wrong_value", caught
            # Where one result is right, the script's last line must tell the two apart.
            if not any(
                isinstance(it, Either | Near | Unordered | Time) for it in parts(trial.answer())
            ):
                exec(caught.ending(), {"result": result} | reproducing.spelling.NAMES)
        else:
            return f"missed {fault}"
    return "caught"


def traits_of(options, layouts):
    try:
        trial = Trial.of(json.loads(options) | {"rows": 0}, layouts)
    except Lacking:
        return ""
    column = trial.columns["a"]
    if not any(isinstance(part, Time) for part in parts(column.values)) and "time" not in str(
        column.array.type
    ):
        ours = [reproducing.as_python(value, column.array.type) for value in column.values]
        assert ours == column.array.to_pylist() or "nan" in repr(ours), column.source
    return f" {' '.join(trial.traits)} "
