import datetime

import awkward as ak

day = datetime.datetime.fromisoformat("2000-01-01")
assert ak.with_field(ak.Array([{"x": 1}]), day, "y").y.tolist() == [day]
assert ak.where([False], [day], day).tolist() == [day]
assert ak.concatenate([[[day]], day], axis=1).tolist() == [[day, day]]
