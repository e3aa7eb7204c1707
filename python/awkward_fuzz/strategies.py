"""The strategies under the names that hypothesis-awkward gives them.

>>> import awkward_fuzz.strategies as st_ak
>>> strategy = st_ak.constructors.arrays(max_size=10)
"""

import awkward_fuzz

__all__ = ["constructors", "contents"]


class constructors:
    arrays = staticmethod(awkward_fuzz.arrays)


class contents:
    contents = staticmethod(awkward_fuzz.contents)
