"""Checks of the matched spectra, for tools/validate. Each prints Markdown."""

import argparse
import gzip
import itertools
import math
import re
import statistics
from pathlib import Path
from typing import Any

import numpy as np

from studies.agreement import NO_SHOWER, chi_squared_text, is_likely, measured_pulls, ratio_cells
from studies.runs import Run, Spectrum, generate, make_run, markdown_row, mcdelta
from studies.samples import MASS, PT, PT_RANGES

ALPHA_S = 0.118
MACNLOPS: dict[str, Any] = {"matching.scheme": "macnlops", "weights.scales": False}
TOP_PAIR_MASSES = [346, 360, 380, 420, 500, 700, 1000, 3000]


def print_heading(card: str, edges: list[float]) -> None:
    bins = [f"{a:g} to {b:g}" for a, b in itertools.pairwise(edges)]
    print(markdown_row(f"`{card}`, GeV", *bins), "|---" * (len(bins) + 1) + "|", sep="\n")


def schemes(card: str, options: argparse.Namespace) -> bool:
    """The showered p_T of the Born system in each scheme, over that of plain MC@NLO."""
    low, high = PT_RANGES[card]
    edges = [0, *(float(f"{edge:.2g}") for edge in np.geomspace(8 * low, high, 6))]
    spectra = {}
    for seed, scheme in enumerate(("mcatnlo", "delta", "macnlops", "fixed-order"), 1):
        keys = {"matching.scheme": scheme, "seed": seed, f"histograms.{PT}.edges": edges}
        keys["weights.scales"] = False
        run: Run = make_run(f"{card}-{scheme}", card, keys, options)
        spectra[scheme] = run.spectrum(PT, "fixed_order" if scheme == "fixed-order" else "showered")
    below = spectra.pop("mcatnlo")
    print_heading(card, edges)
    for scheme, spectrum in spectra.items():
        print(markdown_row(f"`{scheme}`", *ratio_cells(spectrum.over(below))))
    print(flush=True)
    return True


def keep_hard_events(folder: Path, lowest_pt: float) -> list[tuple[float, float]]:
    """Drops the events with no such parton. Gives the others' p_T and least dipole scale."""
    file = folder / "events.lhe.gz"
    opening, *events = gzip.decompress(file.read_bytes()).decode().split("<event ")
    closing = "</LesHouchesEvents>\n"
    kept, found = [], []
    for event in events:
        lines = event.split("\n")
        rows = [line.split() for line in lines[4 : 2 + int(lines[1].split()[0])]]
        partons = [row for row in rows if row[0] == "21" or abs(int(row[0])) < 6]
        pt = min((math.hypot(float(row[6]), float(row[7])) for row in partons), default=0)
        if pt > lowest_pt:
            kept.append("<event " + event.removesuffix(closing))
            found.append((pt, min(map(float, re.findall(r'scalup_\d+_\d+="([^"]+)"', event)))))
    file.write_bytes(gzip.compress("".join([opening, *kept, closing]).encode(), compresslevel=1))
    return found


def tail(card: str, options: argparse.Namespace) -> bool:
    """The hard tail of the Born system's p_T in `delta` must be within 10% of fixed order.

    For Borns without jets. Only the events that can reach the tail are showered.
    """
    lowest = PT_RANGES[card][1] / 3
    edges = [float(f"{lowest * factor:.2g}") for factor in (1, 1.5, 2, 3, 10)]
    keys = {f"histograms.{PT}.edges": edges, "weights.scales": False}
    fixed = make_run(f"{card}-tail-fixed", card, keys | {"matching.scheme": "fixed-order"}, options)
    folder = options.output / f"{card}-tail"
    (folder / "arguments.json").unlink(missing_ok=True)  # its events are thinned below
    generate(folder.name, card, keys | {"matching.scheme": "delta", "seed": 2}, options)
    found = keep_hard_events(folder, 0.4 * lowest)
    mcdelta(options, "shower", str(folder), "--hepmc", "none", "--events", str(len(found)))
    showered, share = Run(folder).spectrum(PT), len(found) / options.events
    ratio = Spectrum(showered.edges, share * showered.values, share * showered.errors).over(
        fixed.spectrum(PT, "fixed_order")
    )
    start = statistics.median(scale / pt for pt, scale in found if pt > 2 * lowest)
    print_heading(card, edges)
    print(markdown_row("over fixed order", *ratio_cells(ratio)))
    print(f"\nAbove {2 * lowest:.0f} GeV, the median least scale is {start:.2f} of the p_T.\n")
    return bool(np.all(abs(ratio.values - 1) < 0.1 + 2 * ratio.errors))


def write_frozen_set(folder: Path, alpha_s: float) -> str:
    """Densities of a proton's rough shape that do not depend on the scale."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / f"{folder.name}.info").write_text(
        f"NumMembers: 1\nAlphaS_Type: ode\nAlphaS_MZ: {alpha_s}\nMZ: 91.188\n"
        "AlphaS_OrderQCD: 1\nFlavorScheme: fixed\nNumFlavors: 5\n"
    )
    xs = np.concatenate([np.geomspace(1e-7, 0.1, 60)[:-1], np.linspace(0.1, 1, 46)])
    scales = np.geomspace(1.5, 2e4, 5)
    lines = ["Format: lhagrid1", "---", " ".join(map(str, xs)), " ".join(map(str, scales))]
    lines.append("-4 -3 -2 -1 1 2 3 4 21")
    for x in xs:
        sea, valence = 0.12 * x**-0.35 * (1 - x) ** 8, 1.2 * x**0.5 * (1 - x) ** 4
        values = [sea / 2, sea / 2, sea, sea, sea + valence, sea + 2 * valence, sea / 2, sea / 2]
        lines += [" ".join(map(str, [*values, 0.8 * x**-0.5 * (1 - x) ** 7]))] * len(scales)
    (folder / f"{folder.name}_0000.dat").write_text("\n".join([*lines, "---", ""]))
    return str(folder.resolve())


def threshold(card: str, options: argparse.Namespace) -> bool:
    """As alpha_s falls, the mass of top pairs in `macnlops` must near that of fixed order."""
    print_heading(card, [*TOP_PAIR_MASSES])
    found: list[float] = []
    for divisor in (0, 1, 4, 16):
        keys = MACNLOPS | {f"histograms.{MASS}.edges": TOP_PAIR_MASSES}
        if divisor:
            keys["matching.shower_alpha_s"] = alpha_s = ALPHA_S / divisor
            keys["collider.pdf"] = write_frozen_set(options.output / f"frozen{divisor}", alpha_s)
        name = f"{card}-threshold{divisor}"
        ours = make_run(name, card, keys | {"shower.settings": NO_SHOWER}, options)
        keys |= {"matching.scheme": "fixed-order", "seed": 2}
        matched = ours.spectrum(MASS, "les_houches")
        fixed = make_run(f"{name}-fixed", card, keys, options).spectrum(MASS, "fixed_order")
        label = f"Frozen densities, αs/{divisor}" if divisor else "The card"  # noqa: RUF001
        print(markdown_row(label, *ratio_cells(matched.over(fixed), 3)), flush=True)
        found = measured_pulls(matched, fixed)
    return is_likely(found)


def compare_with_key(
    card: str, keys: dict[str, Any], key: str, value: Any, options: argparse.Namespace
) -> tuple[Run, Run, list[float]]:
    """Two independent runs, with the key and without, and the pulls of all their bins."""
    keys = MACNLOPS | keys | ({} if options.showered else {"shower.settings": NO_SHOWER})
    level = "showered" if options.showered else "les_houches"
    name = f"{card}-{level}-{key.split('.')[-1]}"
    plain = make_run(f"{name}-plain", card, keys, options)
    ours = make_run(name, card, keys | {key: value, "seed": 2}, options)
    found = [
        pull
        for one in plain.names(level)
        for pull in measured_pulls(ours.spectrum(one, level), plain.spectrum(one, level))
    ]
    return ours, plain, found


def positive(card: str, options: argparse.Namespace) -> bool:
    """matching.positive must leave every histogram as it is."""
    ours, plain, found = compare_with_key(card, {}, "matching.positive", True, options)
    ratio = ours.summary["cross_section_pb"] / plain.summary["cross_section_pb"]
    shares = (f"{100 * ours.summary['positive'][f'{k}_share']:.2f}" for k in ("moved", "left_out"))
    print(markdown_row(f"`{card}`", f"{ratio:.3f}", *shares, chi_squared_text(found)), flush=True)
    return bool(ours.summary["negative_fraction"] == 0) and is_likely(found)


def born_cuts(card: str, options: argparse.Namespace) -> bool:
    """With jets above 80 GeV, the histograms must not depend on cuts.apply_to."""
    keys = {"analysis.jet_pt": 80}
    ours, plain, found = compare_with_key(card, keys, "cuts.apply_to", "born", options)
    level = "showered" if options.showered else "les_houches"
    with_key, without = (run.spectrum("jet_multiplicity", level) for run in (ours, plain))
    ratio = with_key.values.sum() / without.values.sum()
    error = math.hypot(*with_key.errors, *without.errors) / without.values.sum()
    print(markdown_row(f"`{card}`", f"{ratio:.3f} ± {error:.3f}", chi_squared_text(found)))
    return is_likely(found)
