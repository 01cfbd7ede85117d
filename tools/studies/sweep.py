"""Integrates random cards with hard cuts, and checks their results against each other.

Each card runs with two seeds, and once more with a cut that its others imply, which changes the
channels and not the cross section. The pulls must have the width one.
"""

import argparse
import json
import math
import os
import random
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from studies.runs import ROOT

# Where the whole process would take minutes, one of its subprocesses stands for it.
# Each with its number of jets, whether it has charged leptons, and the masses that it must make.
PROCESSES = [
    ("p p > e+ e-", 0, True, 0),
    ("p p > e+ ve", 0, True, 0),
    ("p p > mu- vm~", 0, True, 0),
    ("p p > z j", 1, False, 91),
    ("p p > w- j", 1, False, 80),
    ("u g > e+ e- u", 1, True, 0),
    ("u d~ > e+ ve g", 1, True, 0),
    ("p p > e+ ve h", 0, True, 125),
    ("p p > e+ e- h", 0, True, 125),
    ("u d > u d", 2, False, 0),
    ("u u~ > t t~ g", 1, False, 346),
]
MOST_PULL = 4.5

Keys = dict[str, Any]


@dataclass(frozen=True)
class Trial:
    keys: Keys
    implied: Keys


def log_uniform(dice: random.Random, low: float, high: float) -> float:
    return float(f"{low * (high / low) ** dice.random():.3g}")


def random_trial(dice: random.Random, at_nlo: bool) -> Trial:
    process, jets, has_leptons, masses = dice.choice(PROCESSES)
    energy = log_uniform(dice, 1000, 100_000)
    hardest = 0.1 * (energy - masses)
    keys: Keys = {"process": process, "collider.energy": energy}
    keys["matching.scheme"] = dice.choice(["macnlops", "delta", "mcatnlo"]) if at_nlo else "born"
    implied: Keys = {}
    if jets:
        keys["cuts.jet_pt"] = log_uniform(dice, 30, hardest)
        if jets > 1:
            keys["cuts.leading_jet_pt"] = 1.5 * keys["cuts.jet_pt"]
        if dice.random() < 0.4:
            keys["cuts.jet_eta"] = log_uniform(dice, 0.1, 4.5)
        else:  # no jet can have more than the energy of a beam
            implied["cuts.jet_eta"] = math.acosh(energy / 2 / keys["cuts.jet_pt"])
    if has_leptons:
        keys["cuts.lepton_pt"] = cut = log_uniform(dice, 20, hardest)
        if dice.random() < 0.4:
            keys["cuts.lepton_eta"] = log_uniform(dice, 0.1, 2.5)
        else:
            implied["cuts.lepton_eta"] = math.acosh(energy / 2 / cut)
        if process == "p p > e+ e-" and not at_nlo:
            implied["cuts.lepton_pair_mass"] = max(2 * cut, 30)
    if jets == 1 and not has_leptons and not at_nlo:  # the one jet is the leading one
        implied |= {"cuts.jet_pt": 10, "cuts.leading_jet_pt": keys["cuts.jet_pt"]}
    return Trial(keys, implied)


def integrate(keys: Keys, accuracy: float) -> Any:
    keys = keys | {"integration.accuracy": accuracy, "matching.folding": [1, 1, 1]}
    with tempfile.TemporaryDirectory() as folder:
        card = Path(folder, "card.toml")
        card.write_text("".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items()))
        program = os.environ.get("MCDELTA", str(ROOT / "tools" / "run"))
        command = [program, "integrate", str(card), "-j1", "-q", "-o", f"{folder}/run"]
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        return json.loads(Path(folder, "run", "summary.json").read_text())


def pulls_of(trial: Trial, accuracy: float) -> tuple[list[float], str]:
    """Two independent ones: between the seeds, and of the implied cut against their mean."""
    variants = [{"seed": 1}, {"seed": 2}, trial.implied | {"seed": 3}]
    runs = [integrate(trial.keys | variant, accuracy) for variant in variants]
    (a, da), (b, db), (c, dc) = ((r["cross_section_pb"], r["cross_section_error_pb"]) for r in runs)
    found = [
        (a - b) / math.hypot(da, db),
        (c - (a + b) / 2) / math.hypot(dc, math.hypot(da, db) / 2),
    ]
    seconds = sum(run["cpu_seconds"]["integration"] for run in runs)
    doubts = "" if all(run["converged"] for run in runs) else " not converged"
    words = " ".join(f"{key.split('.')[-1]}={value}" for key, value in trial.keys.items())
    return found, f"{found[0]:5.1f} {found[1]:5.1f} {a:10.4g} pb {seconds:6.1f} s  {words}{doubts}"


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/sweep", description=__doc__)
    parser.add_argument("--cards", type=int, default=200, help="half of them at NLO (%(default)s)")
    parser.add_argument("--seed", type=int, default=1, help="of the cards (%(default)s)")
    parser.add_argument("--accuracy", type=float, default=0.02, help="of each run (%(default)s)")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="by default, all cores")
    options = parser.parse_args()
    dice = random.Random(options.seed)
    trials = [random_trial(dice, at_nlo=index % 2 == 1) for index in range(options.cards)]
    pulls: list[float] = []
    with ThreadPoolExecutor(options.jobs) as pool:
        for found, line in pool.map(lambda trial: pulls_of(trial, options.accuracy), trials):
            pulls += found
            print(line, flush=True)
    width = math.sqrt(sum(pull**2 for pull in pulls) / len(pulls))
    error = 1 / math.sqrt(2 * len(pulls))
    largest = max(map(abs, pulls))
    print(f"{len(pulls)} pulls: width {width:.2f} ± {error:.2f}, largest {largest:.1f}")
    return 0 if abs(width - 1) < 3 * error and largest < MOST_PULL else 1


if __name__ == "__main__":
    sys.exit(main())
