"""Compares showered MC@NLO spectra with those of MG5_aMC, and fails if a bin disagrees."""

import argparse
import json
import sys
from functools import partial
from pathlib import Path

import numpy as np

from studies.agreement import MOST_STANDARD_ERRORS
from studies.peer_scales import peer_distribution, use_peer_scales
from studies.runs import ROOT, Spectrum, add_run_arguments, make_run

TOLERANCES = {"ee": 0.05, "tt": 0.10}
# GeV. Below it, the recoil of the Born system depends on the shower's pT0.
SOFT_PT = 10
# Pythia's defaults, which the reference keeps and pythia.cmnd switches off.
REFERENCE_SHOWER = [
    "SpaceShower:pT0Ref = 2",
    "SpaceShower:phiIntAsym = on",
    "SpaceShower:phiPolAsym = on",
    "SpaceShower:phiPolAsymHard = on",
    "TimeShower:phiPolAsym = on",
    "TimeShower:phiPolAsymHard = on",
    "TimeShower:recoilDeadCone = on",
]


def reference_spectra() -> dict[str, dict[str, Spectrum]]:
    data = json.loads((ROOT / "tests" / "data" / "spectra.json").read_text())
    return {
        card: {
            name: Spectrum(*(np.array(one[key], float) for key in ("edges", "pb", "error_pb")))
            for name, one in spectra.items()
        }
        for card, spectra in data.items()
    }


def verdicts(ours: Spectrum, reference: Spectrum, tolerance: float, lowest: float) -> list[str]:
    """One for each bin; those that start below `lowest` do not count."""
    close = abs(ours.over(reference).values - 1) <= tolerance
    agrees = close | (abs(ours.pulls(reference)) <= MOST_STANDARD_ERRORS)
    return [
        "not counted" if low < lowest else "agrees" if good else "DISAGREES"
        for low, good in zip(ours.edges[:-1], agrees, strict=True)
    ]


def print_table(ours: Spectrum, reference: Spectrum, words: list[str]) -> None:
    ratio, pulls = ours.over(reference), ours.pulls(reference)
    print(f"{'bin, GeV':>14} {'ours, pb':>10} {'reference':>10} {'ratio':>16} {'pull':>6}")
    for i, word in enumerate(words):
        print(
            f"{ours.edges[i]:6g} - {ours.edges[i + 1]:<5g} {ours.values[i]:10.4g}"
            f" {reference.values[i]:10.4g} {ratio.values[i]:7.3f} +- {ratio.errors[i]:5.3f}"
            f" {pulls[i]:6.1f}  {word}"
        )


def compare(card: str, reference: dict[str, Spectrum], options: argparse.Namespace) -> list[str]:
    keys: dict[str, object] = {"matching.scheme": "mcatnlo", "weights.scales": False}
    keys |= {f"histograms.{name}.edges": one.edges.tolist() for name, one in reference.items()}
    same_shower = options.reference_shower
    if same_shower:
        keys["shower.settings"] = REFERENCE_SHOWER
    folder = card + "-reference-shower" * same_shower
    before_shower = None
    if options.scales_of:
        folder += "-reference-scales"
        shares = peer_distribution(options.scales_of)
        print(f"MG5_aMC starts {shares[-1]:.1%} of its S events at mu2, where D starts none")
        before_shower = partial(use_peer_scales, shares=shares)
    run = make_run(folder, card, keys, options, before_shower)
    print(f"{run.summary['process']}: {options.events} events, {run.rejected} rejected by Pythia")
    all_words = []
    for name, theirs in reference.items():
        lowest = SOFT_PT if name == "born_system_pt" and not same_shower else 0
        words = verdicts(run.spectrum(name), theirs, TOLERANCES[card], lowest)
        print(f"\n{card}: {name}")
        print_table(run.spectrum(name), theirs, words)
        all_words += words
    print()
    return all_words


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/spectra", description=__doc__)
    add_run_arguments(parser, "runs/spectra")
    parser.add_argument("--only", choices=list(TOLERANCES), help="one process")
    parser.add_argument(
        "--reference-shower",
        action="store_true",
        help=f"shower with the reference's settings, and count the bins below {SOFT_PT} GeV",
    )
    parser.add_argument(
        "--scales-of",
        type=Path,
        metavar="FILE",
        help="start the showers of S events as in this events.lhe.gz of MG5_aMC; needs --only",
    )
    options = parser.parse_args()
    if options.scales_of and not options.only:
        parser.error("--scales-of needs --only, to name the file's process")
    words = []
    for card, reference in reference_spectra().items():
        if options.only in (None, card):
            words += compare(card, reference, options)
    failed = words.count("DISAGREES")
    print(f"{words.count('agrees')} bins agree, and {failed} disagree")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
