import awkward as ak

a = ak.Array(
    {'x': ak.Array({'x': ak.concatenate([[1], ak.with_parameter(ak.Array({'x': [False]})[[0]].x, '__array__', 'categorical')], mergebool=False)})},
)[[0, 1, None]]
table = ak.to_arrow_table(a, categorical_as_dictionary=True)
result = ak.from_arrow(table)
