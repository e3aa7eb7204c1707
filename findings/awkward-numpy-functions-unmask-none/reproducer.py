import awkward as ak
import numpy as np

got = np.hstack((ak.Array([[0], [1]]), ak.pad_none([[4], [5, 6]], 2))).to_list()
assert got == [[0, 4, None], [1, 5, 6]], f'got {got}'
got = np.append(ak.Array([1, None]), values=ak.Array([None, 2])).to_list()
assert got == [1, None, None, 2], f'got {got}'
