"""Writes `events.parquet`: made-up events to try `--like` on."""

import awkward as ak
import numpy as np

EVENTS = 300


def make_events() -> ak.Array:
    random = np.random.default_rng(0)

    def particles(counts: "np.typing.NDArray[np.int64]", **more: object) -> ak.Array:
        total = counts.sum()
        columns = {
            "pt": 10 + random.exponential(30, total),
            "eta": random.uniform(-2.5, 2.5, total),
            "phi": random.uniform(-np.pi, np.pi, total),
        }
        narrow = {name: column.astype("float32") for name, column in columns.items()}
        lists = ak.unflatten(ak.zip(narrow | more), counts)
        return ak.to_packed(lists[ak.argsort(lists.pt, ascending=False)])

    jets, muons = random.poisson(3, EVENTS), random.poisson(1.5, EVENTS)
    charge = random.choice([-1, 1], muons.sum()).astype("int32")
    jet_index = random.integers(-1, np.repeat(jets, muons)).astype("int32")
    columns = {"Muon": particles(muons, charge=charge, jetIdx=jet_index), "Jet": particles(jets)}
    return ak.zip(columns, depth_limit=1)


if __name__ == "__main__":
    ak.to_parquet(make_events(), "events.parquet")
