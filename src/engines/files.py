"""Files that one engine writes and another reads."""

import math
from typing import Any

from .engine import Engine, Model, Operation
from .values import NANOSECONDS, OPEN, UNDEFINED, Branch, Either, Time


def through_parquet(value: Any, has_intervals: bool) -> Any:
    """Parquet lacks some units of time, so a reader may see bare integers.

    Its intervals have milliseconds and no sign, and some readers see their bytes.
    """
    if isinstance(value, list):
        return [through_parquet(item, has_intervals) for item in value]
    if isinstance(value, dict):
        return {name: through_parquet(item, has_intervals) for name, item in value.items()}
    if isinstance(value, Branch):
        return OPEN  # It has no unions.
    if not isinstance(value, Time):
        return value
    if value.kind == "span" and has_intervals:
        return UNDEFINED
    answer: Any = value
    for tick in NANOSECONDS.values():
        if value.nanoseconds % tick == 0:
            answer = Either(answer, value.nanoseconds // tick)
    return answer


def through_json(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(through_json, value))
    if isinstance(value, dict):
        return {name: through_json(item) for name, item in value.items()}
    return UNDEFINED if isinstance(value, float) and not math.isfinite(value) else value


MODELS: dict[str, Model] = {
    "parquet": lambda a, dialect: through_parquet(a, dialect.durations_are_intervals),
    "ipc": lambda a: a,
    # An empty file has no columns.
    "json": lambda a: through_json(a) or UNDEFINED,
}


def name_of(writer: Engine, reader: Engine, form: str) -> str:
    return f"{form} from {writer.name} to {reader.name}"


def between(writer: Engine, reader: Engine) -> list[Operation]:
    def operation(form: str) -> Operation:
        shape = "Json" if form == "json" else "Any"
        name = name_of(writer, reader, form)
        # arrow-rs reads Parquet's intervals as days and milliseconds.
        gives_day_time = writer.dialect.durations_are_intervals and reader.name == "datafusion"
        unreadable = frozenset(["Duration", "Interval"] if gives_day_time else [])
        return Operation(
            name, shape, MODELS[form], "", unreadable=unreadable, file=(writer, reader, form)
        )

    return [operation(form) for form in writer.writers if form in reader.readers]
