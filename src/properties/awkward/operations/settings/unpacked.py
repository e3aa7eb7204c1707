from typing import Any


def unpacked(node: Any) -> list[str]:
    # The classes of the nodes that store more than their rows need, or not in one piece.
    if node.is_unknown or node.is_numpy:
        return [] if node.is_unknown or node.is_contiguous else ["NumpyArray"]
    children = node.contents if node.is_record or node.is_union else [node.content]
    lengths = [child.length for child in children]
    if node.parameter("__array__") == "categorical":
        is_packed = True
    elif node.is_regular:
        is_packed = lengths == [node.size * node.length]
    elif node.is_list:
        is_packed = (
            hasattr(node, "offsets") and node.offsets[0] == 0 and lengths == [node.offsets[-1]]
        )
    elif node.is_union:
        is_packed = sum(lengths) <= node.length
    elif node.is_indexed:
        is_packed = node.is_option and sum(lengths) <= node.length
    else:
        is_packed = all(length == node.length for length in lengths)
    inner = [name for child in children for name in unpacked(child)]
    return inner if is_packed else [type(node).__name__, *inner]
