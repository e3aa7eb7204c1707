from typing import Any, Self, final

__all__ = ["DRAW_BYTES", "SWITCHES", "Generator", "Original"]

DRAW_BYTES: int
SWITCHES: list[str]

@final
class Original:
    def __new__(cls, node: tuple[Any, ...]) -> Self: ...

@final
class Generator:
    def __new__(cls, options: str) -> Self: ...
    def decode(self, data: bytes) -> tuple[Any, ...]: ...
    def interpret(self, drawn: bytes, twin_of: Original | None) -> tuple[Any, ...]: ...
