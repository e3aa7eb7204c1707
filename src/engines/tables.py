"""A layout as a PyArrow array or table, for users' own code."""

from typing import Any

from .building import Builder, Rows
from .layouts import Node
from .oddities import Oddities


def array_source(wire: list[Any]) -> str:
    """In the encodings that its parameters name."""
    return Builder(Oddities()).build(Rows.all(Node(wire))).expression.source


def stand_for_slices(node: Node) -> None:
    """Arrow has neither of these nodes, and Awkward has no offsets. So one stands for the other."""
    if node.kind in ("IndexedArray", "ListArray"):
        node.parameters = {"arrow_slice": 1 + len(node.indexes)} | node.parameters
    for child in node.children:
        stand_for_slices(child)


def table_source(wire: list[Any]) -> str:
    """Records give a column for each field, and anything else the one column `a`."""
    builder, root = Builder(Oddities(), has_far_times=True), Node(wire)
    stand_for_slices(root)
    rows = Rows.all(root)
    columns, halves = {"a": rows}, len(rows.picks) // 2
    inner = rows.inside(builder.oddities) if root.kind == "IndexedArray" else rows
    if inner.node.kind == "RecordArray" and inner.node.children:
        fields = zip(inner.node.names, inner.node.children, strict=True)
        columns = {name: Rows.of(field, inner.picks) for name, field in fields}

    def source(column: Rows) -> str:
        whole = builder.build(column).expression.source
        if root.kind != "IndexedArray":
            return whole
        return f"pa.chunked_array([{whole}[s] for s in (slice({halves}), slice({halves}, None))])"

    return (
        "pa.table({" + ", ".join(f"{name!r}: {source(it)}" for name, it in columns.items()) + "})"
    )
