"""Layouts with the nodes of another, and just enough rows to show their whole type."""

import itertools
import math
from collections.abc import Iterator
from typing import Any

import awkward as ak
import numpy as np

from .literals import children, is_text


def rows_needed(layout: Any) -> int:
    """So that each branch has a value, and each option a missing one."""
    needs = [rows_needed(child) for child in children(layout)]
    if layout.is_unknown or (layout.is_record and 0 in needs):
        return 0
    if layout.is_list and not (layout.is_regular and layout.size and needs == [0]):
        return 1
    if layout.is_union:
        return sum(needs)
    can_miss = layout.is_option and not isinstance(layout, ak.contents.UnmaskedArray)
    has_slot = needs != [0] or layout.is_indexed
    return max(needs, default=1) + (can_miss and has_slot)


def example(layout: Any, *, in_numbers: bool = False) -> Any:
    """`in_numbers` puts integers in the place of truth values."""
    count = rows_needed(layout)
    return Filler(in_numbers).fill(layout, max(count, 2 * in_numbers) if count else 0)


class Filler:
    def __init__(self, in_numbers: bool) -> None:
        self.in_numbers = in_numbers
        self.numbers: Iterator[int] = itertools.count(1)

    def fill(self, layout: Any, count: int) -> Any:
        if layout.is_unknown:
            return layout
        if layout.is_numpy:
            return layout.copy(data=self.data(layout, count))
        if layout.is_record:
            return layout.copy(
                contents=[self.fill(it, count) for it in layout.contents], length=count
            )
        if layout.is_union:
            return self.union(layout, count)
        if layout.is_regular:
            return layout.copy(
                content=self.fill(layout.content, count * layout.size), zeros_length=count
            )
        if layout.is_list:
            size = 1 if is_text(layout) else rows_needed(layout.content)
            offsets = np.arange(count + 1, dtype=layout.starts.dtype) * size
            content = self.fill(layout.content, count * size)
            if isinstance(layout, ak.contents.ListOffsetArray):
                return layout.copy(offsets=ak.index.Index(offsets), content=content)
            starts, stops = ak.index.Index(offsets[:-1]), ak.index.Index(offsets[1:])
            return layout.copy(starts=starts, stops=stops, content=content)
        return self.wrapper(layout, count)

    def data(self, layout: Any, count: int) -> Any:
        shape = (count, *layout.shape[1:])
        data = np.fromiter(self.numbers, np.int64, math.prod(shape)).reshape(shape)
        if layout.parameter("__array__") in ("char", "byte"):
            return ((data - 1) % 26 + ord("a")).astype(np.uint8)
        if layout.dtype == bool:
            return data if self.in_numbers else data % 2 == 1
        return data.astype(layout.dtype)

    def union(self, layout: Any, count: int) -> Any:
        turn = [tag for tag, it in enumerate(layout.contents) for _ in range(rows_needed(it))]
        tags = list(itertools.islice(itertools.cycle(turn), count))
        index = [tags[:row].count(tag) for row, tag in enumerate(tags)]
        return layout.copy(
            tags=ak.index.Index8(np.array(tags, np.int8)),
            index=ak.index.Index(np.array(index, layout.index.dtype)),
            contents=[self.fill(it, tags.count(tag)) for tag, it in enumerate(layout.contents)],
        )

    def wrapper(self, layout: Any, count: int) -> Any:
        present = count - (layout.is_option and count > 1) if rows_needed(layout.content) else 0
        is_valid = np.arange(count) < present
        if layout.is_indexed:
            index = np.where(is_valid, np.arange(count), -1).astype(layout.index.dtype)
            return layout.copy(
                index=ak.index.Index(index), content=self.fill(layout.content, present)
            )
        content = self.fill(layout.content, count)
        if isinstance(layout, ak.contents.UnmaskedArray):
            return layout.copy(content=content)
        mask = ak.index.Index8(is_valid.astype(np.int8))
        masked = ak.contents.ByteMaskedArray(mask, content, True, parameters=layout.parameters)
        is_bits = isinstance(layout, ak.contents.BitMaskedArray)
        return masked.to_BitMaskedArray(True, True) if is_bits else masked
