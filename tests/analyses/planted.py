"""Ten analyses with one bug each. Where it raises nothing, `NAME_by_loop` is its reference."""

import awkward as ak
import numpy as np


def subleading_muon(events):
    """The cut on the count comes before the cut on pt."""
    muons = events.Muon[ak.num(events.Muon) >= 2]
    return muons[muons.pt > 12].pt[:, 1]


def btag_of_muons(events):
    """The index is into all jets, and not into the selected ones."""
    index = events.Muon.jetIdx
    return events.Jet[events.Jet.pt > 15].btag[index.mask[index >= 0]]


def scale_factors(events):
    """The table ends at 150."""
    edges, factors = np.array([0, 20, 50, 150]), np.array([0.9, 0.95, 0.99])
    return factors[np.digitize(ak.flatten(events.Muon.pt).to_numpy(), edges) - 1]


def leading_jet_array(events):
    """An event may have no jet."""
    return np.asarray(ak.max(events.Jet.pt, axis=1).to_numpy(allow_missing=False))


def jet_count(events):
    """A layout may have no offsets, and may store more than its rows."""
    return len(events.Jet.pt.layout.content)


def back_to_back(events):
    """The angle does not wrap."""
    return ak.sum(abs(events.Jet.phi - events.MET.phi) > 2.7, axis=1)


def back_to_back_by_loop(events):
    def angle(a, b):
        return min(abs(a - b), 2 * np.pi - abs(a - b))

    return [
        sum(angle(jet["phi"], event["MET"]["phi"]) > 2.7 for jet in event["Jet"])
        for event in events.to_list()
    ]


def central_jets(events):
    """The `abs` is missing."""
    return ak.sum(events.Jet.eta < 2.4, axis=1)


def central_jets_by_loop(events):
    return [sum(abs(eta) < 2.4 for eta in jets) for jets in events.Jet.eta.to_list()]


def clean_jets(events):
    """`any` stands for `all`."""
    jet, muon = ak.unzip(ak.cartesian([events.Jet, events.Muon], nested=True))
    return ak.sum(ak.any(abs(jet.eta - muon.eta) > 0.4, axis=2), axis=1)


def clean_jets_by_loop(events):
    return [
        sum(all(abs(jet["eta"] - muon["eta"]) > 0.4 for muon in e["Muon"]) for jet in e["Jet"])
        for e in events.to_list()
    ]


def best_tagged_pt(events):
    """The position is among the hard jets, and is used on all."""
    hard = events.Jet[abs(events.Jet.eta) < 2]
    return ak.firsts(events.Jet.pt[ak.argmax(hard.btag, axis=1, keepdims=True)])


def best_tagged_pt_by_loop(events):
    central = [[jet for jet in jets if abs(jet["eta"]) < 2] for jets in events.Jet.to_list()]
    return [max(jets, key=lambda jet: jet["btag"])["pt"] if jets else None for jets in central]


def pt_fraction(events):
    """The sum goes over all events."""
    return events.Jet.pt / ak.sum(events.Jet.pt)
