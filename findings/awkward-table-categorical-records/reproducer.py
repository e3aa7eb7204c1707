import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.RecordArray(
            [
                ak.contents.NumpyArray(np.array([], 'bool')),
            ],
            ['x'],
            length=0,
        ),
        parameters={'__array__': 'categorical'},
    )
)
table = ak.to_arrow_table(a, categorical_as_dictionary=True)
result = ak.from_arrow(table)
parts = result if isinstance(result, (tuple, list)) else [result]
types = [str(ak.type(part).content) for part in parts]
assert '{x: bool}' not in types, 'expected type categorical[type={x: bool}]'
