"""The runs behind the figures of arXiv:2002.12716, section 5."""

import argparse
import zlib
from dataclasses import dataclass

from studies.runs import Run, make_run

SCHEMES = {"mcatnlo": "MC@NLO", "delta": "MC@NLO-Δ"}
FOLDINGS = ("111", "221", "441")
# (f1, f2)
SCALE_CHOICES = {"baseline": (0.1, 1.0), "lower": (0.1, 0.55), "upper": (0.55, 1.0)}
PT = "born_system_pt"
MASS = "born_system_mass"


@dataclass(frozen=True)
class Process:
    system: str
    pt_range: tuple[float, float]  # GeV


# By the names of their cards in examples/.
PROCESSES = {
    "ee": Process("e⁺e⁻", (1, 300)),
    "enu": Process("e⁺νₑ", (1, 300)),
    "h": Process("H", (2, 500)),
    "hbb": Process("Hbb̄", (2, 500)),
    "wj": Process("W⁺j", (2, 500)),
    "wtt": Process("W⁺tt̄", (4, 1000)),
    "tt": Process("tt̄", (4, 1000)),
}
# Of the Born system's p_T in GeV, for the paper's cards and the others.
PT_RANGES = {card: process.pt_range for card, process in PROCESSES.items()} | {
    "aa": (1, 300),
    "aj": (2, 500),
    "eea": (1, 300),
    "wa": (2, 500),
    "tta": (4, 1000),
    "tj": (2, 500),
    "tbj": (2, 500),
    "vbf": (2, 500),
}
TOP_PAIR_MASS_RANGE = (346, 2000)


class Samples:
    """Makes each run when it is first asked for."""

    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.runs: dict[str, Run] = {}

    def matched(self, card: str, scheme: str, folding: str, choice: str = "baseline") -> Run:
        f1, f2 = SCALE_CHOICES[choice]
        keys = {"matching.f1": f1, "matching.f2": f2}
        return self._run(f"{card}-{scheme}-{folding}-{choice}", card, scheme, folding, keys)

    def with_kappa_one(self, card: str) -> Run:
        return self._run(f"{card}-delta-111-kappa1", card, "delta", "111", {"matching.kappa": 1})

    def fixed_order(self, card: str) -> Run:
        return self._run(f"{card}-fixed-order", card, "fixed-order", "111", {})

    def _run(self, name: str, card: str, scheme: str, folding: str, more: dict[str, float]) -> Run:
        if name not in self.runs:
            keys = {
                "seed": zlib.crc32(name.encode()),  # so that the runs are independent
                "matching.scheme": scheme,
                "weights.scales": False,
                "matching.folding": [int(digit) for digit in folding],
                f"histograms.{PT}.log_bins": [self.options.bins, *PROCESSES[card].pt_range],
                **more,
            }
            if card == "tt":
                keys[f"histograms.{MASS}.log_bins"] = [self.options.bins, *TOP_PAIR_MASS_RANGE]
            self.runs[name] = make_run(name, card, keys, self.options)
        return self.runs[name]
