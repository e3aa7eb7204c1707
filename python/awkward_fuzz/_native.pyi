from typing import Self, final

__all__ = [
    "DRAW_BYTES",
    "SWITCHES",
    "ArrowGenerator",
    "Generator",
    "Lookalikes",
    "Original",
    "run_command",
]

DRAW_BYTES: int
SWITCHES: list[str]

def run_command(python: str, arguments: list[str]) -> int: ...

@final
class Original:
    def __new__(cls, wire: str) -> Self: ...

@final
class Generator:
    def __new__(cls, options: str) -> Self: ...
    def decode(self, data: bytes) -> str: ...
    def interpret(self, drawn: bytes, twin_of: Original | None) -> str: ...

@final
class ArrowGenerator:
    def __new__(cls, element: str | None) -> Self: ...
    def interpret(self, drawn: bytes) -> str: ...

@final
class Lookalikes:
    def __new__(cls, options: str, file: str, python: str) -> Self: ...
    def decode(self, data: bytes) -> str: ...
