"""Plants one fault in Awkward: the one that the variable FAULT names. Run as `sitecustomize`."""

import ctypes
import functools
import os
import sys

import awkward as ak
import numpy as np

C, Index64 = ak.contents, ak.index.Index64
real_flatten, real_sort, real_to_json, real_num = ak.flatten, ak.sort, ak.to_json, ak.num
real_round, real_var, real_min, real_zip = ak.round, ak.var, ak.min, ak.zip
real_to_dataframe, real_from_regular = ak.to_dataframe, ak.from_regular
real_where, real_concatenate = ak.where, ak.concatenate
imaginary_part, is_alnum, argmax = ak.imag, ak.str.is_alnum, ak.argmax


def internal_error(a):
    return a.layout._carry(None, False)


def record_without_length(a):
    return C.RecordArray([], [])


def segfault(a):
    ctypes.string_at(0)


def abort(a):
    os.abort()


def exits(a):
    os._exit(3)


def hang(a):
    while True:
        pass


def memory(a):
    return ak.to_layout(a).backend.nplike.zeros(1 << 40)


def noise(a):
    print('{"result": ["constant", null]}', flush=True)
    os.write(1, b'\n{"died": 1}\n\xff')
    os.write(2, b"\xff" * 100_000)
    assert sys.stdin.read() == ""
    return real_flatten(a)


def false_refusal(a):
    return real_flatten(a, axis=9)


def invalid(a):
    index = Index64(np.array([0, 0]))
    parameters = {"__array__": "categorical"}
    return ak.Array(C.IndexedArray(index, C.NumpyArray(np.array([2, 2])), parameters=parameters))


def unreadable(a):
    return ak.Array(C.IndexedArray(Index64(np.array([7])), C.NumpyArray(np.array([2]))))


def changes_input(a):
    a.layout.content.data[0] += 1
    return real_flatten(a)


def wrong_value(a):
    return ak.Array(a.layout.content)


def wrong_type(a):
    return ak.values_astype(real_flatten(a), np.int32)


def typetracer(a):
    return real_flatten(a) if ak.backend(a) == "cpu" else wrong_type(a)


def dirty_memory(a):
    result = real_flatten(a)
    return result + a.layout.backend.nplike.empty(len(result), dtype=np.int64)


def overrun(a):
    backend = a.layout.backend
    backend["awkward_localindex", np.int64](backend.nplike.empty(1, dtype=np.int64), 5)
    return real_flatten(a)


def twin(a):
    return ak.Array([len(a.layout.content)])


def virtual(a):
    return ak.Array([a.layout.is_all_materialized])


def twin_refusal(a):
    return a if a.layout.offsets[0] == 0 else real_flatten(a, axis=9)


def packed_refusal(a):
    return real_flatten(a, axis=9) if a.layout.offsets[0] == 0 else a


def second_trip(a, **options):
    """Only an array that has been read back starts at 0."""
    return real_to_json(a * 2 if a.layout.offsets[0] == 0 else a, **options)


def chain(a, **options):
    """Only the result of another operation has such a node."""
    return a if isinstance(a.layout, C.ListArray) else real_sort(a, **options)


def first_argument(a, *_, **options):
    return a


def first_of_list(arrays):
    return arrays[0]


def all_arguments(*arrays):
    return list(arrays)


def no_decimals(a, decimals):
    return real_round(a)


def whole_array_differs(a, axis):
    return real_min(a, axis) + (axis is None)


def other_cells(a, **options):
    return real_to_dataframe(a + 1, **options)


def drops_attrs(a, axis):
    return ak.Array(real_num(a, axis).layout, behavior=a.behavior)


def drops_behavior(a, axis):
    return ak.Array(real_num(a, axis).layout, attrs=a.attrs)


def drops_keywords(a, axis, **options):
    return real_num(a, axis)


def swaps_keywords(a, axis, attrs=None, behavior=None):
    return real_num(a, axis, attrs=behavior, behavior=attrs)


def nameless_tags(node):
    return f"<{type(node).__name__} />"


def keeps_length(node, forget_length):
    return node._to_typetracer(False)


def always_true(*_, **options):
    return True


def drops_names(a, axis):
    return ak.without_named_axis(real_num(a, axis))


def nameless_zip(arrays, with_name):
    return real_zip(arrays)


def only_awkward_arrays(a):
    return real_num(a) * isinstance(a, ak.Array)


def counts_to_1000(a, axis=1):
    return real_num(a, axis) % 1000


def wrong_shares(a, **options):
    return a * 0.0 + 0.5


def adds_ddof(a, ddof, **options):
    return real_var(a, ddof=-ddof, **options)


def unequal_twins(x, y, **options):
    return x.layout.is_equal_to(y.layout)


def drops_parameters(a, **options):
    return ak.without_parameters(real_from_regular(a, **options))


def drops_parameters_unless_packed(a):
    return a if a.layout.offsets[0] == 0 else ak.without_parameters(a)


def nameless_form(node, *_):
    return node.form


def touches_nothing(*_, **options):
    pass


def one_row_group(batches, path, row_group_size):
    return ak.to_parquet(ak.concatenate(list(batches)), path, row_group_size=1000)


def swaps_choices(condition, yes, no):
    return real_where(condition, no, yes)


def joins_128(arrays):
    return real_concatenate(arrays[:128])


function, fault = os.environ["FAULT"].split("=")
*path, name = function.split(".")
setattr(functools.reduce(getattr, path, ak), name, globals()[fault])
