import awkward as ak

frames = ak.to_dataframe(ak.Array([None, 'a', 'b']))
frames = [frame for frame in (frames if isinstance(frames, list) else [frames]) if frame is not None]
assert all(str(name).startswith(('entry', 'sub', 'level')) for frame in frames for name in frame.index.names)
steps = lambda key: [step for step in (key if isinstance(key, tuple) else [key]) if step not in ('', 'values')]
result = [[steps(name), [int(step) for step in steps(row) if step == step], cell] for frame in frames for name, column in frame.items() for row, cell in column.dropna().items()]
expected = str([[[], [1], 'a'], [[], [2], 'b']])
got = str(ak.to_list(result))
assert got == expected, f'got {got}, expected {expected}'
