from typing import Any


def put(builder: Any, x: Any) -> None:
    """Adds a value with the builder's own calls for lists, records and tuples."""
    if isinstance(x, list):
        with builder.list():
            for item in x:
                put(builder, item)
    elif isinstance(x, dict):
        with builder.record():
            for name, item in x.items():
                builder.field(name)
                put(builder, item)
    elif isinstance(x, tuple):
        with builder.tuple(len(x)):
            for position, item in enumerate(x):
                builder.index(position)
                put(builder, item)
    else:
        builder.append(x)
