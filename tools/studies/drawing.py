"""How the figures draw histograms: steps with error bars, on a logarithmic axis."""

from dataclasses import dataclass
from pathlib import Path

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, NullFormatter

from studies.runs import Spectrum

# Text stays text, and the same data give the same file.
mpl.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "mcdelta", "font.size": 9})


@dataclass(frozen=True)
class Style:
    colour: str
    dashes: str = "solid"
    place: float = 0.5  # of the error bar in its bin, from 0 to 1


def draw(axes: Axes, spectrum: Spectrum, style: Style, label: str | None = None) -> None:
    edges = spectrum.edges
    values = spectrum.values
    if axes.get_yscale() == "log":
        values = np.where(values > 0, values, np.nan)
    axes.stairs(
        values, edges, baseline=None, color=style.colour, linestyle=style.dashes, label=label
    )
    at = edges[:-1] * (edges[1:] / edges[:-1]) ** style.place
    low, high = values - spectrum.errors, values + spectrum.errors
    # One broken line is a far smaller SVG than a line for each bar.
    gaps = np.full_like(at, np.nan)
    bars = Line2D(
        np.column_stack([at, at, gaps]).ravel(),
        np.column_stack([low, high, gaps]).ravel(),
        color=style.colour,
        linewidth=0.6,
        alpha=0.7,
    )
    axes.add_artist(bars)  # not plot, which would stretch the axis to bars that end near zero


def label_x(axes: Axes, spectrum: Spectrum, label: str) -> None:
    low, high = spectrum.edges[0], spectrum.edges[-1]
    axes.set(xscale="log", xlim=(low, high), xlabel=label)
    axes.xaxis.set_major_locator(LogLocator(subs=(1,) if high > 30 * low else (1, 2, 4, 6)))
    axes.xaxis.set_major_formatter("{x:g}")
    axes.xaxis.set_minor_formatter(NullFormatter())


def save(figure: Figure, path: Path) -> None:
    figure.savefig(path, metadata={"Date": None, "Creator": "mcdelta, tools/figures"})
    print(path)
