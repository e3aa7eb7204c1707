import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([-1], 'int64')),
        ak.contents.RecordArray(
            [
                ak.contents.IndexedArray(
                    ak.index.Index64(np.array([], 'int64')),
                    ak.contents.NumpyArray(np.array([False], 'bool')),
                    parameters={'__array__': 'categorical'},
                ),
            ],
            ['x'],
            length=0,
        ),
    )
)
table = ak.to_arrow_table(a, categorical_as_dictionary=True)
result = ak.from_arrow(table)
for part in result if isinstance(result, (tuple, list)) else [result]:
    ak.to_list(part)
    ak.validity_error(part, exception=True)
