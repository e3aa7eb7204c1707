import awkward as ak

a = ak.to_regular([[[]], [[]]], axis=2)
ak.validity_error(ak.concatenate([a, a], axis=-1), exception=True)
