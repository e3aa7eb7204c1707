import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.IndexedOptionArray(
        ak.index.Index64(np.array([], 'int64')),
        ak.contents.RecordArray(
            [
                ak.contents.NumpyArray(np.array([], 'bool')),
                ak.contents.NumpyArray(np.array([], 'bool')),
            ],
            ['x', 'y'],
            length=0,
        ),
    )
)
frames = ak.to_dataframe(a)
result = [[len(frame), str(list(frame.index)), str(list(frame.columns))] for frame in (frames if isinstance(frames, list) else [frames]) if frame is not None]
