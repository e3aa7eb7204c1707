"""All that the worker knows of a library under test. A module named `adapter` provides it."""

from collections.abc import Callable, Hashable, Iterable
from types import TracebackType
from typing import Any, Literal, Protocol

# A `raise` statement of the subject's, anything else, or a write past a buffer.
Cause = Literal["deliberate", "accidental", "overrun"]


class Inputs(Protocol):
    def build(self, node: list[Any]) -> Any:
        """The subject's array for a layout from `wire.rs`."""

    def are_unchanged(self) -> bool:
        """Whether all that was built still holds what it was built with."""


class Subject(Protocol):
    # The files below it are covered, and their frames name a failure. It ends in a separator.
    FOLDER: str

    def start(self, on_kernel: Callable[[Hashable], object]) -> None:
        """Is called once in each process that runs scripts."""

    def start_script(self) -> tuple[dict[str, Any], Inputs]:
        """The names that a script sees, and what builds its arrays."""

    def read_to_the_end(self, result: Any) -> None:
        """Reads a result as its user would. It raises if that cannot be done."""

    def write(self, thing: Any) -> list[Any] | None:
        """An array or a row as `object.rs` reads it, or None for what is not the subject's."""

    def why_invalid(self, thing: Any) -> str:
        """What the subject's own validation says of one part of a result, or nothing."""

    def cause_of(self, error: BaseException, innermost: TracebackType) -> Cause: ...

    def kernels(self) -> Iterable[Hashable]:
        """The compiled functions whose calls `on_kernel` is told of."""

    def kernel_name(self, kernel: Any) -> str: ...
