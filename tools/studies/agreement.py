"""How well the histograms of two runs agree."""

import math
from typing import Any

import numpy as np

from studies.runs import Spectrum

MOST_STANDARD_ERRORS = 3
# A bin with a larger relative error in either run has too few events for a Gaussian pull.
LARGEST_RELATIVE_ERROR = 0.2
NO_SHOWER = [f"PartonLevel:{part} = off" for part in ("ISR", "FSR")]


def is_measured(spectrum: Spectrum) -> Any:
    return (spectrum.errors > 0) & (spectrum.errors < LARGEST_RELATIVE_ERROR * abs(spectrum.values))


def measured_pulls(ours: Spectrum, other: Spectrum) -> list[float]:
    return list(ours.pulls(other)[is_measured(ours) & is_measured(other)])


def chi_squared_text(found: list[float]) -> str:
    largest = max(map(abs, found))
    return f"χ² = {np.sum(np.square(found)):.0f} in {len(found)} bins, largest pull {largest:.1f}"


def is_likely(found: list[float]) -> bool:
    excess = float(np.sum(np.square(found))) - len(found)
    return excess < MOST_STANDARD_ERRORS * math.sqrt(2 * len(found))


def ratio_cells(ratio: Spectrum, digits: int = 2) -> list[str]:
    pairs = zip(ratio.values, ratio.errors, strict=True)
    return [f"{value:.{digits}f} ± {error:.{digits}f}" for value, error in pairs]
