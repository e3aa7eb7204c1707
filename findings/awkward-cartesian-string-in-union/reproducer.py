import awkward as ak

try:
    ak.cartesian([[1, "a"], [[1, 2], []]])
except ValueError as error:
    assert "NumpyArray" not in str(error), str(error).splitlines()[0]
