"""Says a mcdelta card in MG5_aMC's terms: the same physics, in plain MC@NLO for Pythia 8."""

import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .peer import NoEquivalentError, final_state, model_command, take_masses

# These change how a prediction is sampled, and each program samples in its own way.
_SAMPLING_KEYS = {"events", "matching.scheme", "matching.folding", "integration.accuracy"}
_JET_ALGORITHMS = {"anti-kt": -1, "cambridge": 0, "kt": 1}
_CHARGED_LEPTONS = {name + sign for name in ("e", "mu", "ta", "l") for sign in "+-"}
_NEUTRINOS = {name + bar for name in ("ve", "vm", "vt", "vl") for bar in ("", "~")}


@dataclass(frozen=True)
class PeerCard:
    commands: list[str]
    run_card: dict[str, object]
    parameters: dict[str, float]
    poles_cancel: bool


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
        "gamma_is_j": False,  # or photons would be jets, with no isolation
        "ptgmin": float(keys.pop("cuts.photon_pt", 0)),
        "etagamma": _largest_eta(keys.pop("cuts.photon_eta", "none")),
        "R0gamma": float(keys.pop("cuts.photon_cone", 0.4)),
        "xn": float(keys.pop("cuts.photon_exponent", 1)),
        "epsgamma": float(keys.pop("cuts.photon_epsilon", 1)),
        "isoEM": keys.pop("cuts.photon_isolation_from_leptons", True),
    }


def _single_process(text: object) -> str:
    process = str(text).lower().strip().removeprefix("generate").removesuffix("[qcd]").strip()
    if not isinstance(text, str) or any(separator in process for separator in ";\n"):
        raise NoEquivalentError("the card has a list of processes or definitions")
    return process


def _widths(process: str) -> dict[str, float]:
    """The peer takes the width from every final boson, and we only where none can be resonant."""
    final = set(final_state(process))
    widths = {"WT": 0.0, "WH": 0.0}
    for name, bosons, products in (
        ("WW", {"w+", "w-"}, _NEUTRINOS),
        ("WZ", {"z"}, _CHARGED_LEPTONS | _NEUTRINOS),
    ):
        if bosons & final:
            if products & final:
                raise NoEquivalentError("it gives no width to a final boson beside leptons")
            widths[name] = 0.0
    return widths


def _poles_cancel(process: str) -> bool:
    """In vector-boson fusion the peer keeps the t-u interference, but not the loops of it."""
    return "$$" not in process or final_state(process).count("j") < 2


def translate(card: Path, events: int) -> PeerCard:
    table = tomllib.loads(card.read_text())
    model = table.get("model", {})
    light_flavours = model.pop("light_flavours", 5)
    process = _single_process(table.pop("process"))
    masses = take_masses(model, process, light_flavours)
    keys = _flat(table)
    keys.pop("weights.scales", None)  # off on both sides, whatever the card says
    run_card = {"nevents": events} | _take_run_card(keys)
    for key, value in keys.items():
        if key not in _SAMPLING_KEYS:
            raise NoEquivalentError(f"no equivalent of {key} = {value}")
    commands = [model_command(light_flavours, loops=True), f"generate {process} [QCD]"]
    if "$$" in process:
        # By default it keeps loops that hold a W or Z, which `$$` does not filter. They are slow,
        # and in four-flavour single top they leave poles.
        commands.insert(0, "set nlo_mixed_expansion False --no_save")
    return PeerCard(commands, run_card, _widths(process) | masses, _poles_cancel(process))
