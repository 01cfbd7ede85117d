"""The rule by which tools/spectra judges a bin."""

import numpy as np

from studies.runs import Spectrum
from studies.spectra import verdicts


def test_a_bin_agrees_within_the_tolerance_or_three_standard_errors() -> None:
    edges = np.array([0.0, 10, 20, 30, 40])
    reference = Spectrum(edges, np.full(4, 100.0), np.array([0.3, 0.3, 3, 3]))
    ours = Spectrum(edges, np.array([50.0, 104, 114, 116]), np.array([0.4, 0.4, 4, 4]))
    expected = ["not counted", "agrees", "agrees", "DISAGREES"]
    assert verdicts(ours, reference, tolerance=0.05, lowest=10) == expected
