"""Runs in the engines' worker, for `tests.rs`."""

import json

import pyarrow as pa
from worker import adapter, reproducing
from worker.layouts import Lacking
from worker.trial import Fault, Refused, Trial
from worker.values import Mark, Time, parts


def nulled(result):
    """The same rows, all null."""
    if isinstance(result, pa.Table):
        return pa.table([pa.nulls(len(result))] * result.num_columns, result.column_names)
    return pa.nulls(len(result))


def plant_faults(options, layouts):
    try:
        trial = Trial.of(json.loads(options) | {"rows": 0}, layouts)
        _, result, values = trial.judge()
    except (Lacking, Refused, Fault):
        return "no pass"
    is_open = any(isinstance(part, Mark) for part in parts(trial.answer()))
    has_values = any(type(part) in (bool, int, str) for part in parts(values))
    # Only `pa.nulls` never has any.
    if is_open or not values or not has_values and trial.operation.name != "pa.nulls":
        return "no pass"
    exec(adapter.pin(options, layouts, None), {})
    for fault in [result.slice(1), nulled(result)][: 1 + has_values]:
        trial.call = lambda _, fault=fault: fault
        try:
            trial.judge()
        except Fault as caught:
            assert caught.kind == "wrong_value", caught
            # The script's last line must tell the two apart.
            exec(caught.ending, {"result": result, "pa": pa} | reproducing.spelling.NAMES)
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
    return f" {' '.join(trial.traits())} "
