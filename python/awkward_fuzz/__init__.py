"""Valid Awkward Arrays in every layout, for Hypothesis and for Atheris.

>>> import awkward as ak
>>> from hypothesis import given
>>> import awkward_fuzz
>>> @given(awkward_fuzz.arrays(type="var * float64"))
... def test_a_slice_keeps_the_rows(array):
...     assert len(array[1:].to_list()) == max(len(array) - 1, 0)
>>> test_a_slice_keeps_the_rows()
"""

from typing import TYPE_CHECKING

__all__ = ["Options", "arrays", "contents", "from_bytes", "twins"]

if TYPE_CHECKING:
    from ._arrays import arrays, contents, from_bytes, twins
    from ._options import Options
else:
    # Each process of the command imports this package, and needs neither Awkward nor Hypothesis.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from . import _arrays

        return getattr(_arrays, name)

    def __dir__() -> list[str]:
        return [*globals(), *__all__]
