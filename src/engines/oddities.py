"""The ways in which an input may be odd. A failing case is run again without each of them.

What is left is what the failure needs, and the rules of known findings are matched against that.
"""

from collections.abc import Iterable

# In the order in which they are taken away.
ALL = (
    "length",
    "chunks",
    "stream",
    "strictness",
    "argument offset",
    "unions",
    "type ids",
    "runs",
    "dictionaries",
    "list views",
    "lists of size 0",
    "fixed-size lists",
    "structs without fields",
    "maps",
    "slices",
    "junk under nulls",
    "spare items",
    "large lists",
    "kinds of text",
    "kinds of number",
    "far times",
    "nulls",
)


class Oddities:
    def __init__(self, without: Iterable[str] = ()) -> None:
        self.without, self.met = frozenset(without), set[str]()

    def has(self, name: str, is_drawn: object = True) -> bool:
        """Whether the input gets an oddity that its case may ask for."""
        assert name in ALL
        if not is_drawn or name in self.without:
            return False
        self.met.add(name)
        return True

    def in_order(self) -> list[str]:
        return [name for name in ALL if name in self.met]
