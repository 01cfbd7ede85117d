"""Makes showered runs, keeps them for the next time, and reads their histograms."""

import argparse
import json
import os
import subprocess
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import babyyoda
import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parents[2]
Array = NDArray[np.float64]


@dataclass(frozen=True)
class Spectrum:
    """Cross sections in pb in each bin, not per unit."""

    edges: Array
    values: Array
    errors: Array

    def over(self, other: "Spectrum") -> "Spectrum":
        """The ratio, with the errors of two independent samples."""
        below = np.where(other.values != 0, other.values, np.nan)
        ratio = self.values / below
        return Spectrum(self.edges, ratio, np.hypot(self.errors, ratio * other.errors) / abs(below))

    def shape(self) -> "Spectrum":
        """Without the error of the cross section, which is common to all bins."""
        total = self.values.sum() or 1
        return Spectrum(self.edges, self.values / total, self.errors / total)

    def pulls(self, other: "Spectrum") -> Array:
        errors = np.hypot(self.errors, other.errors)
        return (self.values - other.values) / np.where(errors > 0, errors, np.nan)


class Run:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.summary = json.loads((folder / "summary.json").read_text())
        shower = folder / "shower.json"
        self.rejected: int = json.loads(shower.read_text())["rejected"] if shower.exists() else 0
        self._histograms = babyyoda.read(str(folder / "histograms.yoda"))

    def names(self, level: str) -> list[str]:
        paths = [path.split("/") for path in self._histograms]
        return [path[2] for path in paths if len(path) == 3 and path[1] == level]

    def spectrum(self, name: str, level: str = "showered") -> Spectrum:
        bins = self._histograms[f"/{level}/{name}"].bins()
        return Spectrum(
            np.array([bins[0].xMin(), *(one.xMax() for one in bins)]),
            np.array([one.sumW() for one in bins]),
            np.sqrt([one.sumW2() for one in bins]),
        )


def add_run_arguments(parser: argparse.ArgumentParser, folder: str) -> None:
    parser.add_argument("--events", type=int, default=100_000, help="of each run (%(default)s)")
    parser.add_argument(
        "--accuracy", type=float, default=0.002, help="of each cross section (%(default)s)"
    )
    parser.add_argument("--threads", type=int, help="by default, all cores")
    parser.add_argument(
        "--output", type=Path, default=Path(folder), help="the folder for all results (%(default)s)"
    )


def markdown_row(*cells: str) -> str:
    return "| " + " | ".join(cells) + " |"


def mcdelta(options: argparse.Namespace, *arguments: str) -> None:
    command = [os.environ.get("MCDELTA", str(ROOT / "tools" / "run")), *arguments]
    command += ["--overwrite", "--quiet"]
    command += ["--threads", str(options.threads)] if options.threads else []
    if status := subprocess.run(command, stdout=subprocess.DEVNULL, check=False).returncode:
        sys.exit(status)


def generate(
    name: str,
    card: str,
    keys: Mapping[str, Any],
    options: argparse.Namespace,
    command: str = "generate",
    finish: Callable[[Path], None] | None = None,
) -> Path:
    """The run of examples/CARD.toml with these keys; one that is there already is used again."""
    folder: Path = options.output / name
    keys = {"events": options.events, "integration.accuracy": options.accuracy, **keys}
    arguments = [command, str(ROOT / "examples" / f"{card}.toml")]
    for key, value in keys.items():
        arguments += ["--set", f"{key}={json.dumps(value)}"]

    stamp = folder / "arguments.json"
    if not stamp.exists() or json.loads(stamp.read_text()) != arguments:
        print(f"making {folder}", file=sys.stderr)
        stamp.unlink(missing_ok=True)
        mcdelta(options, *arguments, "--output", str(folder))
        if finish:
            finish(folder)
        stamp.write_text(json.dumps(arguments))
    return folder


def make_run(
    name: str,
    card: str,
    keys: Mapping[str, Any],
    options: argparse.Namespace,
    before_shower: Callable[[Path], None] | None = None,
) -> Run:
    """The same, with histograms."""

    def shower(folder: Path) -> None:
        if before_shower:
            before_shower(folder)
        if keys.get("matching.scheme") != "fixed-order":
            mcdelta(options, "shower", str(folder), "--hepmc", "none")

    return Run(generate(name, card, keys, options, finish=shower))
