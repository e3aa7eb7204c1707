import awkward as ak

a = ak.Array(
    ak.contents.RegularArray(
        ak.enforce_type([97], 'byte').layout,
        size=2,
        parameters={'__array__': 'bytestring'},
    ),
)
result = ak.from_numpy(ak.to_numpy(a))
