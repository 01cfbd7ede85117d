"""Remakes the figures of arXiv:2002.12716, section 5, and a table of what they show."""

import argparse
from itertools import combinations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from studies.drawing import Style, draw, label_x, save
from studies.runs import Spectrum, add_run_arguments
from studies.samples import FOLDINGS, MASS, PROCESSES, PT, SCALE_CHOICES, SCHEMES, Samples

SCHEME_COLOURS = {"mcatnlo": "#a0622d", "delta": "#1f5fbf"}
FOLDING_DASHES = dict(zip(FOLDINGS, ("solid", "dashed", "dotted"), strict=True))
CHOICE_DASHES = {"baseline": "solid", "lower": "dotted", "upper": "dashed"}
# The level, its name, its colour and its sign.
TOP_PAIR_LEVELS = (
    ("showered", "showered", "black", 1),
    ("les_houches/h_positive", "H events, positive", "#6b3a10", 1),
    ("les_houches/h_negative", "H events, negative", "#e0a050", -1),
)
X_LABELS = {PT: "Transverse momentum of {} [GeV]", MASS: "Invariant mass of {} [GeV]"}
Y_LABEL = "Cross section in the bin [pb]"

Curve = tuple[str, Spectrum, Style]


def ratio_to(spectrum: Spectrum, reference: Spectrum) -> Spectrum:
    """With the numerator's error alone, since the reference shows its own."""
    return spectrum.over(Spectrum(reference.edges, reference.values, 0 * reference.errors))


def scheme_curves(samples: Samples, card: str) -> list[Curve]:
    curves: list[Curve] = []
    for scheme, words in SCHEMES.items():
        for folding, dashes in FOLDING_DASHES.items():
            style = Style(SCHEME_COLOURS[scheme], dashes, 0.2 + 0.1 * len(curves))
            spectrum = samples.matched(card, scheme, folding).spectrum(PT)
            curves.append((f"{words} {folding}", spectrum, style))
    if card == "hbb":
        spectrum = samples.with_kappa_one(card).spectrum(PT)
        curves.append(("MC@NLO-Δ 111, κ = 1", spectrum, Style("red", "dotted", 0.8)))
    if card == "wtt":
        spectrum = samples.fixed_order(card).spectrum(PT, "fixed_order")
        curves.append(("fixed order", spectrum, Style("red", "solid", 0.8)))
    return curves


def scheme_figure(samples: Samples, card: str) -> Figure:
    """Both schemes with three foldings, over MC@NLO without folding."""
    figure = Figure(figsize=(4.8, 4.8), layout="constrained")
    main, inset = figure.subplots(2, sharex=True, height_ratios=(2.2, 1))
    main.set(yscale="log", ylabel=Y_LABEL)
    inset.set(ylim=(0.4, 1.9), ylabel="Over MC@NLO 111")
    curves = scheme_curves(samples, card)
    for label, spectrum, style in curves:
        draw(main, spectrum, style, label)
        draw(inset, ratio_to(spectrum, curves[0][1]), style)
    label_x(inset, curves[0][1], X_LABELS[PT].format(PROCESSES[card].system))
    main.set_title(f"{samples.options.events:,} events for each curve", fontsize=9)
    main.legend(frameon=False, fontsize=8, loc="lower center", ncols=2)
    return figure


def draw_top_pair_panel(axes: Axes, samples: Samples, name: str, scheme: str, folding: str) -> None:
    axes.set(yscale="log", title=f"{SCHEMES[scheme]} {folding}")
    for i, (choice, dashes) in enumerate(CHOICE_DASHES.items()):
        run = samples.matched("tt", scheme, folding, choice)
        for level, words, colour, sign in TOP_PAIR_LEVELS:
            found = run.spectrum(name, level)
            spectrum = Spectrum(found.edges, sign * found.values, found.errors)
            draw(axes, spectrum, Style(colour, dashes, 0.3 + 0.2 * i), f"{words}, {choice}")
    label_x(axes, spectrum, X_LABELS[name].format("tt̄"))
    axes.label_outer()


def top_pair_figure(samples: Samples, name: str) -> Figure:
    """Before and after the shower, with the three choices of (f1, f2)."""
    figure = Figure(figsize=(9.6, 6.4), layout="constrained")
    grid = figure.subplots(len(SCHEMES), len(FOLDINGS), sharex=True, sharey=True)
    for row, scheme in zip(grid, SCHEMES, strict=True):
        row[0].set_ylabel(Y_LABEL)
        for axes, folding in zip(row, FOLDINGS, strict=True):
            draw_top_pair_panel(axes, samples, name, scheme, folding)
    handles, labels = grid[0][0].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=3, frameon=False)
    return figure


def scale_choice_figure(samples: Samples) -> Figure:
    """The lower and upper choices over the baseline, with the strongest folding."""
    figure = Figure(figsize=(9.6, 4.8), layout="constrained")
    grid = figure.subplots(len(SCHEMES), len(TOP_PAIR_LEVELS), sharex=True, sharey="col")
    for row, (scheme, scheme_words) in zip(grid, SCHEMES.items(), strict=True):
        row[0].set_ylabel("Over the baseline")
        runs = {one: samples.matched("tt", scheme, FOLDINGS[-1], one) for one in SCALE_CHOICES}
        for axes, (level, words, colour, _) in zip(row, TOP_PAIR_LEVELS, strict=True):
            baseline = runs["baseline"].spectrum(PT, level)
            axes.set(title=f"{scheme_words} {FOLDINGS[-1]}: {words}", ylim=(0, 2.5))
            axes.axhline(1, color="grey", linewidth=0.5)
            for choice, place in (("lower", 0.4), ("upper", 0.6)):
                ratio = runs[choice].spectrum(PT, level).over(baseline)
                draw(axes, ratio, Style(colour, CHOICE_DASHES[choice], place), choice)
            label_x(axes, baseline, X_LABELS[PT].format("tt̄"))
    grid[0][0].legend(frameon=False)
    return figure


def mean(spectra: list[Spectrum]) -> Spectrum:
    values = np.mean([one.values for one in spectra], axis=0)
    errors = np.sqrt(np.sum([one.errors**2 for one in spectra], axis=0)) / len(spectra)
    return Spectrum(spectra[0].edges, values, errors)


def table_row(samples: Samples, card: str) -> str:
    """The negative shares, whether folding changes the spectrum, and how the schemes differ."""
    cells = [PROCESSES[card].system]
    means = []
    squares = []
    for scheme in SCHEMES:
        runs = [samples.matched(card, scheme, folding) for folding in FOLDINGS]
        cells.append(" / ".join(f"{100 * run.summary['negative_fraction']:.1f}" for run in runs))
        spectra = [run.spectrum(PT) for run in runs]
        means.append(mean(spectra))
        squares += [a.pulls(b) ** 2 for a, b in combinations(spectra, 2)]
    cells.append(f"{np.nanmean(squares):.2f}")
    ratio = means[1].over(means[0])
    i = int(np.nanargmax(abs(means[1].pulls(means[0]))))
    cells.append(
        f"{ratio.values[i]:.2f} ± {ratio.errors[i]:.2f}"
        f" at {ratio.edges[i]:.0f} to {ratio.edges[i + 1]:.0f} GeV"
    )
    return f"| {' | '.join(cells)} |\n"


def table(samples: Samples, cards: list[str]) -> str:
    foldings = " / ".join(FOLDINGS)
    return (
        f"| Process | f in MC@NLO, %: {foldings} | f in MC@NLO-Δ, %: {foldings}"
        " | Mean squared pull between foldings | Δ over MC@NLO, in the bin of the largest pull |\n"
        "|---|---|---|---|---|\n" + "".join(table_row(samples, card) for card in cards)
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="tools/figures", description=__doc__)
    add_run_arguments(parser, "runs/figures")
    parser.add_argument("--bins", type=int, default=20, help="of each histogram (%(default)s)")
    parser.add_argument("--only", nargs="+", choices=list(PROCESSES), help="some processes")
    options = parser.parse_args()
    samples = Samples(options)
    cards = options.only or list(PROCESSES)
    for card in cards:
        save(scheme_figure(samples, card), options.output / f"{card}-pt.svg")
    if "tt" in cards:
        save(top_pair_figure(samples, PT), options.output / "tt-pt-levels.svg")
        save(scale_choice_figure(samples), options.output / "tt-pt-scale-ratios.svg")
        save(top_pair_figure(samples, MASS), options.output / "tt-mass-levels.svg")
    text = table(samples, cards)
    (options.output / "table.md").write_text(text)
    rejected = sum(run.rejected for run in samples.runs.values())
    print(f"\n{text}\n{len(samples.runs)} runs; Pythia rejected {rejected} events")


if __name__ == "__main__":
    main()
