import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.RecordArray(
            [
                ak.contents.RecordArray(
                    [
                        ak.contents.UnionArray(
                            ak.index.Index8(np.array([], 'int8')),
                            ak.index.Index64(np.array([], 'int64')),
                            [
                                ak.contents.NumpyArray(np.array([], 'int64')),
                                ak.contents.IndexedArray(
                                    ak.index.Index64(np.array([], 'int64')),
                                    ak.contents.NumpyArray(np.array([False], 'bool')),
                                    parameters={'__array__': 'categorical'},
                                ),
                            ],
                        ),
                    ],
                    ['x'],
                    length=0,
                ),
            ],
            ['x'],
            length=0,
        ),
    )
)
table = ak.to_arrow_table(a, categorical_as_dictionary=True)
result = ak.from_arrow(table)
