"""Gives our S events the starting scales that MG5_aMC's own events have.

The counterterms of both programs assume that the scale is drawn from the function D, between mu1
and mu2. This measures where the scales of an MG5_aMC event file really lie in that range, and draws
ours from that distribution. Nothing is fitted.
"""

import gzip
import math
import re
from pathlib import Path

import numpy as np

from studies.runs import Array

EVENT = re.compile(r"(?s)<event.*?</event>")
# Of the position between mu1 and mu2. The last bin holds the scales that equal mu2.
EDGES = np.array([*np.linspace(0, 0.9, 10), 0.999, 1.001])
STATUS, PX, PY, MASS = 1, 6, 7, 10  # columns of a particle
WEIGHT, SCALUP = 2, 3  # of an event's first line


def born_range(lines: list[str]) -> tuple[float, float] | None:
    """mu1 and mu2 of an event with two final particles, and nothing for one with more."""
    count = int(lines[1].split()[0])
    particles = [[float(word) for word in line.split()] for line in lines[2 : 2 + count]]
    final = [p for p in particles if p[STATUS] == 1]
    if len(final) > 2:
        return None
    half_ht = sum(math.hypot(p[PX], p[PY], p[MASS]) for p in final) / 2
    mu1 = max(0.1 * half_ht, 10)
    return mu1, max(half_ht, mu1 + 20)


def peer_distribution(file: Path) -> Array:
    """The share of the S events' cross section in each bin of EDGES."""
    positions, weights = [], []
    for event in EVENT.findall(gzip.decompress(file.read_bytes()).decode()):
        lines = event.split("\n")
        if scales := born_range(lines):
            fields = [float(word) for word in lines[1].split()]
            positions.append((fields[SCALUP] - scales[0]) / (scales[1] - scales[0]))
            weights.append(fields[WEIGHT])
    sums = np.histogram(np.clip(positions, 0, 1), EDGES, weights=weights)[0]
    shares: Array = sums / sums.sum()
    return shares


def use_peer_scales(folder: Path, shares: Array) -> None:
    draw = np.random.default_rng(1)
    cumulative = np.maximum.accumulate(np.append(0, np.cumsum(shares)))

    def with_peer_scale(match: re.Match[str]) -> str:
        lines = match[0].split("\n")
        if scales := born_range(lines):
            position = np.interp(draw.uniform(), cumulative, EDGES)
            fields = lines[1].split()
            fields[SCALUP] = f"{scales[0] + position * (scales[1] - scales[0]):.7g}"
            lines[1] = " ".join(fields)
        return "\n".join(lines)

    file = folder / "events.lhe.gz"
    text = EVENT.sub(with_peer_scale, gzip.decompress(file.read_bytes()).decode())
    file.write_bytes(gzip.compress(text.encode(), compresslevel=1))
