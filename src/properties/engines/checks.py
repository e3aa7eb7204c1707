"""Runs in the engines' worker, for `tests.rs`."""

import pyarrow as pa
from worker import adapter, reproducing, spelling, traits
from worker.layouts import Lacking
from worker.reading import read
from worker.trial import Fault, Refused
from worker.values import Either, Mark, Near, Time, Unordered, parts


def nulled(result):
    """The same type and length, with only nulls."""
    if not isinstance(result, pa.Table) and pa.types.is_run_end_encoded(result.type):
        return pa.nulls(len(result), result.type)
    return result.take(pa.nulls(len(result), pa.int64()))


def plant_faults(order):
    try:
        trial = order.trial()
        passed = trial.judge()
    except (Lacking, Refused, Fault):
        return "no pass"
    result, values = passed.result, passed.values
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
    exec(adapter.pin(order), {})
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
                exec(caught.ending(), {"result": result} | spelling.NAMES)
        else:
            return f"missed {fault}"
    return "caught"


def traits_of(order):
    try:
        trial = order.trial()
    except Lacking:
        return ""
    for column in trial.columns.values():
        source = column.expression.source
        printed = eval(source, dict(spelling.NAMES))
        assert printed.type == column.array.type, source
        assert repr(read(printed)) == repr(column.values), source
        assert traits.of([printed]) == traits.of([column.array]), source
    column = trial.columns["a"]
    if not any(isinstance(part, Time) for part in parts(column.values)) and "time" not in str(
        column.array.type
    ):
        ours = [reproducing.as_python(value, column.array.type) for value in column.values]
        assert ours == column.array.to_pylist() or "nan" in repr(ours), column.expression.source
    return f" {' '.join(trial.traits)} "
