"""Says a mcdelta card in MG5_aMC's terms: the same physics, in plain MC@NLO for Pythia 8."""

import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .peer import NoEquivalentError, model_command

# These change how a prediction is sampled, and each program samples in its own way.
_SAMPLING_KEYS = {"events", "matching.scheme", "matching.folding", "integration.accuracy"}
_JET_ALGORITHMS = {"anti-kt": -1, "cambridge": 0, "kt": 1}


@dataclass(frozen=True)
class PeerCard:
    commands: list[str]
    run_card: dict[str, object]
    parameters: dict[str, float]


def _flat(table: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    keys: dict[str, Any] = {}
    for name, value in table.items():
        keys |= (
            _flat(value, f"{prefix}{name}.") if isinstance(value, dict) else {prefix + name: value}
        )
    return keys


def _largest_eta(cut: float | str) -> float:
    return -1.0 if cut == "none" else float(cut)


def _take_run_card(keys: dict[str, Any]) -> dict[str, object]:
    beam_energy = float(keys.pop("collider.energy", 13000)) / 2
    return {
        "iseed": keys.pop("seed", 1),
        "ebeam1": beam_energy,
        "ebeam2": beam_energy,
        "pdlabel": "nn23nlo",
        "parton_shower": "PYTHIA8",
        "shower_scale_factor": float(keys.pop("matching.kappa", 1)),
        "reweight_scale": False,  # one weight an event on both sides
        "jetalgo": _JET_ALGORITHMS[keys.pop("cuts.jet_algorithm", "anti-kt")],
        "jetradius": float(keys.pop("cuts.jet_radius", 0.5)),
        "ptj": float(keys.pop("cuts.jet_pt", 0)),
        "etaj": _largest_eta(keys.pop("cuts.jet_eta", "none")),
        "ptl": float(keys.pop("cuts.lepton_pt", 0)),
        "etal": _largest_eta(keys.pop("cuts.lepton_eta", "none")),
        "mll_sf": float(keys.pop("cuts.lepton_pair_mass", 30)),
    }


def _single_process(text: object) -> str:
    process = str(text).lower().strip().removeprefix("generate").removesuffix("[qcd]").strip()
    if not isinstance(text, str) or any(separator in process for separator in ";\n"):
        raise NoEquivalentError("the card has a list of processes or definitions")
    return process


def translate(card: Path, events: int) -> PeerCard:
    keys = _flat(tomllib.loads(card.read_text()))
    process = _single_process(keys.pop("process"))
    model = model_command(keys.pop("model.light_flavours", 5), loops=True)
    keys.pop("weights.scales", None)  # off on both sides, whatever the card says
    run_card = {"nevents": events} | _take_run_card(keys)
    for key, value in keys.items():
        if key not in _SAMPLING_KEYS:
            raise NoEquivalentError(f"no equivalent of {key} = {value}")
    final_state = set(process.partition(">")[2].split())
    widths = {"WT": 0.0, "WH": 0.0}
    widths |= {
        name: 0.0 for name, bosons in (("WW", {"w+", "w-"}), ("WZ", {"z"})) if bosons & final_state
    }
    return PeerCard([model, f"generate {process} [QCD]"], run_card, widths)
