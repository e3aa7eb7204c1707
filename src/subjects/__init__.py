"""Only mypy reads this. It holds each adapter to the worker's interface."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .awkward import adapter
    from .python.worker.subject import Subject

    AWKWARD: Subject = adapter
