"""Long checks of the generator against itself. Each prints Markdown."""

import argparse
import itertools
import json
import math
import sys
from typing import Any

import numpy as np

from studies.mean_weights import mean_ratios
from studies.runs import Run, Spectrum, add_run_arguments, generate, make_run, markdown_row
from studies.samples import PROCESSES, PT

MOST_STANDARD_ERRORS = 3
# A bin with a larger relative error in either run has too few events for a Gaussian pull.
LARGEST_RELATIVE_ERROR = 0.2
TAIL_BINS = 3
SCALE_FACTORS = list(itertools.product((1, 2, 0.5), repeat=2))
NO_SHOWER = [f"PartonLevel:{part} = off" for part in ("ISR", "FSR")]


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
        found = ours.pulls(other)[is_measured(ours) & is_measured(other)]
        everywhere.extend(found)
        tails.extend(found[-TAIL_BINS:])
    print(markdown_row(f"`{card}`", *map(chi_squared_text, (everywhere, tails))))
    return all(is_likely(found) for found in (everywhere, tails))


def is_measured(spectrum: Spectrum) -> Any:
    return (spectrum.errors > 0) & (spectrum.errors < LARGEST_RELATIVE_ERROR * abs(spectrum.values))


def chi_squared_text(found: list[float]) -> str:
    largest = max(map(abs, found))
    return f"χ² = {np.sum(np.square(found)):.0f} in {len(found)} bins, largest pull {largest:.1f}"


def is_likely(found: list[float]) -> bool:
    excess = float(np.sum(np.square(found))) - len(found)
    return excess < MOST_STANDARD_ERRORS * math.sqrt(2 * len(found))


def schemes(card: str, options: argparse.Namespace) -> bool:
    """The showered p_T of the Born system in each scheme, over that of plain MC@NLO."""
    low, high = PROCESSES[card].pt_range
    edges = [0, *(float(f"{edge:.2g}") for edge in np.geomspace(8 * low, high, 6))]
    spectra = {}
    for seed, scheme in enumerate(("mcatnlo", "delta", "macnlops", "fixed-order"), 1):
        keys = {"matching.scheme": scheme, "seed": seed, f"histograms.{PT}.edges": edges}
        keys["weights.scales"] = False
        run: Run = make_run(f"{card}-{scheme}", card, keys, options)
        spectra[scheme] = run.spectrum(PT, "fixed_order" if scheme == "fixed-order" else "showered")
    below = spectra.pop("mcatnlo")
    bins = [f"{a:g} to {b:g}" for a, b in itertools.pairwise(edges)]
    print(markdown_row(f"`{card}`, GeV", *bins), "|---" * (len(bins) + 1) + "|", sep="\n")
    for scheme, spectrum in spectra.items():
        ratio = spectrum.over(below)
        cells = (f"{r:.2f} ± {e:.2f}" for r, e in zip(ratio.values, ratio.errors, strict=True))
        print(markdown_row(f"`{scheme}`", *cells))
    print(flush=True)
    return True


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
    checks = {check.__name__: check for check in (pulls, shortcuts, schemes, weights)}
    parser = argparse.ArgumentParser(prog="tools/validate", description=__doc__)
    parser.add_argument("check", choices=list(checks))
    parser.add_argument("cards", nargs="+", choices=list(PROCESSES))
    add_run_arguments(parser, "runs/validation")
    parser.add_argument("--seeds", type=int, default=50, help="for pulls (%(default)s)")
    parser.add_argument("--plain-events", type=int, help="of the run without shortcuts")
    parser.add_argument(
        "--pdf", action="append", default=[], metavar="SET/MEMBER", help="one more of the weights"
    )
    options = parser.parse_args()
    passed = [checks[options.check](card, options) for card in options.cards]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
