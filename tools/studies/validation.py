"""Long checks of the generator, against itself and against references. Each prints Markdown."""

import argparse
import itertools
import json
import math
import sys
from typing import Any

import numpy as np

from studies.agreement import (
    MOST_STANDARD_ERRORS,
    NO_SHOWER,
    chi_squared_text,
    is_likely,
    measured_pulls,
)
from studies.matched_spectra import born_cuts, positive, schemes, tail, threshold
from studies.mean_weights import mean_ratios
from studies.runs import ROOT, add_run_arguments, generate, make_run, markdown_row
from studies.samples import PT_RANGES

REFERENCES = ROOT / "tests/data/cross-sections.json"
TAIL_BINS = 3
SCALE_FACTORS = list(itertools.product((1, 2, 0.5), repeat=2))


def reference(card: str, options: argparse.Namespace) -> bool:
    """The cross section must be that of another program."""
    theirs = json.loads(REFERENCES.read_text()).get(card)
    if theirs is None:
        print(markdown_row(f"`{card}`", f"{REFERENCES.name} has no reference for it"))
        return False
    folder = generate(f"{card}-reference", card, theirs.get("keys", {}), options, "integrate")
    summary = json.loads((folder / "summary.json").read_text())
    value, error = summary["cross_section_pb"], summary["cross_section_error_pb"]
    pull: float = (value - theirs["pb"]) / math.hypot(error, theirs["error_pb"])
    cells = f"{value:.5g} ± {error:.2g} pb", f"{theirs['pb']:g} ± {theirs['error_pb']:g} pb"
    print(markdown_row(f"`{card}`", *cells, f"pull {pull:.1f}"), flush=True)
    return abs(pull) < MOST_STANDARD_ERRORS


def pulls(card: str, options: argparse.Namespace) -> bool:
    """The cross sections of many seeds must scatter as their errors say."""
    summaries = []
    for seed in range(1, options.seeds + 1):
        folder = generate(f"{card}-seed{seed}", card, {"seed": seed}, options, "integrate")
        summaries.append(json.loads((folder / "summary.json").read_text()))
    values = np.array([summary["cross_section_pb"] for summary in summaries])
    errors = np.array([summary["cross_section_error_pb"] for summary in summaries])
    width = math.sqrt(np.sum(((values - values.mean()) / errors) ** 2) / (len(values) - 1))
    width_error = 1 / math.sqrt(2 * (len(values) - 1))
    mean = f"{values.mean():.5g} ± {values.std(ddof=1) / math.sqrt(len(values)):.2g} pb"
    print(markdown_row(f"`{card}`", mean, f"width of the pulls {width:.2f} ± {width_error:.2f}"))
    return abs(width - 1) < MOST_STANDARD_ERRORS * width_error


def shortcuts(card: str, options: argparse.Namespace) -> bool:
    """All Les Houches histograms of the card must agree with those of plain sampling."""
    keys: dict[str, Any] = {"weights.scales": False, "shower.settings": NO_SHOWER}
    fast = make_run(f"{card}-shortcuts", card, keys, options)
    keys |= {"integration.shortcuts": False, "matching.folding": [1, 1, 1], "seed": 2}
    keys["events"] = options.plain_events or options.events
    plain = make_run(f"{card}-plain", card, keys, options)
    everywhere: list[float] = []
    tails: list[float] = []
    for name in fast.names("les_houches"):
        ours, other = (run.spectrum(name, "les_houches").shape() for run in (fast, plain))
        found = measured_pulls(ours, other)
        everywhere.extend(found)
        tails.extend(found[-TAIL_BINS:])
    print(markdown_row(f"`{card}`", *map(chi_squared_text, (everywhere, tails))))
    return all(is_likely(found) for found in (everywhere, tails))


def weights(card: str, options: argparse.Namespace) -> bool:
    """The mean of each uncertainty weight must be the cross section of a run with its settings."""

    def cross_section(seed: int, keys: dict[str, Any]) -> tuple[float, float]:
        folder = generate(f"{card}-varied{seed}", card, keys | {"seed": seed}, options, "integrate")
        summary = json.loads((folder / "summary.json").read_text())
        return summary["cross_section_pb"], summary["cross_section_error_pb"]

    variations: dict[str, dict[str, Any]] = {
        f"{r:g}, {f:g}": {"scales.renormalisation_factor": r, "scales.factorisation_factor": f}
        for r, f in SCALE_FACTORS
    }
    variations |= {member: {"collider.pdf": member} for member in options.pdf}
    folder = generate(f"{card}-weights", card, {"weights.pdf_sets": options.pdf}, options)
    summary = json.loads((folder / "summary.json").read_text())
    central, central_error = summary["cross_section_pb"], summary["cross_section_error_pb"]
    print(
        markdown_row(f"`{card}`", "Mean weight", "Run of its own", "Pull"),
        "|---" * 4 + "|",
        sep="\n",
    )
    found: list[float] = []
    means = zip(variations.items(), mean_ratios(folder / "events.lhe.gz"), strict=True)
    for seed, ((name, keys), (mean, mean_error)) in enumerate(means, 2):
        own, own_error = (value / central for value in cross_section(seed, keys))
        own_error = math.hypot(own_error, own * central_error / central)
        found.append((mean - own) / math.hypot(mean_error, own_error))
        cells = f"{mean:.4f} ± {mean_error:.4f}", f"{own:.4f} ± {own_error:.4f}"
        print(markdown_row(name, *cells, f"{found[-1]:.1f}"), flush=True)
    print()
    return max(map(abs, found)) < MOST_STANDARD_ERRORS


def main() -> int:
    functions = (
        reference,
        pulls,
        shortcuts,
        weights,
        schemes,
        tail,
        threshold,
        positive,
        born_cuts,
    )
    checks = {check.__name__.replace("_", "-"): check for check in functions}
    parser = argparse.ArgumentParser(prog="tools/validate", description=__doc__)
    parser.add_argument("check", choices=list(checks))
    parser.add_argument("cards", nargs="+", choices=list(PT_RANGES))
    add_run_arguments(parser, "runs/validation")
    parser.add_argument("--seeds", type=int, default=50, help="for pulls (%(default)s)")
    parser.add_argument("--plain-events", type=int, help="of the run without shortcuts")
    parser.add_argument(
        "--pdf", action="append", default=[], metavar="SET/MEMBER", help="one more of the weights"
    )
    parser.add_argument(
        "--showered", action="store_true", help="for positive and born-cuts: after the shower"
    )
    options = parser.parse_args()
    if options.check == "threshold" and options.cards != ["tt"]:
        parser.error("threshold is for the card tt")
    passed = [checks[options.check](card, options) for card in options.cards]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
