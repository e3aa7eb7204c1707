"""The engines, and the targets that their operations make."""

import itertools
from dataclasses import dataclass

from . import files
from .datafusion_engine import DATAFUSION
from .duckdb_engine import DUCKDB
from .engine import Engine, Operation
from .polars_engine import POLARS
from .pyarrow_engine import PYARROW

ENGINES = [PYARROW, DUCKDB, DATAFUSION, POLARS]
SUMMARIES = {
    "io": "{} takes arrays in and gives them back, in memory and through files",
    "rows": "{} filters, sorts, groups, joins, compares and casts columns of any type",
    "nested": "{} has the right answer for its functions on lists, structs, maps and unions",
}


@dataclass
class Target:
    name: str
    summary: str
    engines: list[Engine]
    operations: list[Operation]


def targets_of(engine: Engine) -> list[Target]:
    found = []
    for word, summary in SUMMARIES.items():
        operations = list(engine.operations[word])
        if word == "io":
            operations += files.between(engine, engine)
        if word == "io" and engine is not PYARROW:
            operations += files.between(engine, PYARROW) + files.between(PYARROW, engine)
        found.append(
            Target(f"{engine.name}_{word}", summary.format(engine.name), [engine], operations)
        )
    return found


def exchange() -> Target:
    pairs = itertools.permutations(ENGINES[1:], 2)
    operations = [operation for pair in pairs for operation in files.between(*pair)]
    return Target(
        "pyarrow_exchange", "Each engine reads the files that the others write", ENGINES, operations
    )


TARGETS = [*itertools.chain.from_iterable(map(targets_of, ENGINES)), exchange()]
# A file's operation is the writer's.
OPERATIONS = {
    operation.name: (operation.file[0] if operation.file else target.engines[0], operation)
    for target in TARGETS
    for operation in target.operations
}
