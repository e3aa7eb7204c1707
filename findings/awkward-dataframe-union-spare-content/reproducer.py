import awkward as ak
import numpy as np

a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([1], 'int8')),
        ak.index.Index64(np.array([0], 'int64')),
        [
            ak.contents.NumpyArray(np.array([], 'bool')),
            ak.contents.RecordArray([], [], length=1),
        ],
    )
)
frames = ak.to_dataframe(a)
result = [[len(frame), str(list(frame.index)), str(list(frame.columns))] for frame in (frames if isinstance(frames, list) else [frames]) if frame is not None]

# The same values in another layout:
a = ak.Array(
    ak.contents.UnionArray(
        ak.index.Index8(np.array([1], 'int8')),
        ak.index.Index64(np.array([1], 'int64')),
        [
            ak.contents.NumpyArray(np.array([], 'bool')),
            ak.contents.RecordArray([], [], length=2),
        ],
    )
)
frames = ak.to_dataframe(a)
result = [[len(frame), str(list(frame.index)), str(list(frame.columns))] for frame in (frames if isinstance(frames, list) else [frames]) if frame is not None]
