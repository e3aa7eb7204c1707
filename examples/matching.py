"""A lookup with a bug that raises nothing on most events. `docs/python-function.md` finds it."""

import awkward as ak


def jet_pt_of_muons(events: ak.Array) -> ak.Array:
    # The bug: -1 stands for no jet, but as an index it takes the last one.
    return events.Jet.pt[events.Muon.jetIdx]


def by_loop(events: ak.Array) -> list[list[float | None]]:
    return [
        [event["Jet"][mu["jetIdx"]]["pt"] if mu["jetIdx"] >= 0 else None for mu in event["Muon"]]
        for event in events.to_list()
    ]


def mended(events: ak.Array) -> ak.Array:
    index = events.Muon.jetIdx
    return events.Jet.pt[index.mask[index >= 0]]
