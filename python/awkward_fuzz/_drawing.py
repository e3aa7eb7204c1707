"""How a strategy gets the bytes that an array is decoded from."""

from hypothesis import strategies as st

from . import _native

# Hypothesis draws only a few bytes unless it has to draw more. So nearly always it has to, and once
# the shrinker has lowered that choice to False, it may delete bytes. It is one draw of bytes, since
# with several Hypothesis spends most examples on copying one over another.
_MUST_BE_FULL = st.sampled_from([False] + [True] * 63)
_FULL = st.binary(min_size=_native.DRAW_BYTES, max_size=_native.DRAW_BYTES)
_ANY_LENGTH = st.binary(max_size=_native.DRAW_BYTES)


def draw_bytes(draw: st.DrawFn) -> bytes:
    return draw(_FULL if draw(_MUST_BE_FULL) else _ANY_LENGTH)
