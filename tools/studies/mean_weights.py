"""The means of the uncertainty weights in an event file."""

import gzip
import math
import re
from pathlib import Path

import numpy as np


def mean_ratios(events: Path) -> list[tuple[float, float]]:
    """Each weight's sum over that of the events' own, with its statistical error."""
    rows: list[list[float]] = []
    with gzip.open(events, "rt") as lines:
        for line in lines:
            if re.match("<event[ >]", line):
                rows.append([float(next(lines).split()[2])])
            elif rows:
                rows[-1].extend(map(float, re.findall(r'<wgt id="\d+">([^<]+)', line)))
    weights = np.array(rows)
    own, varied = weights[:, :1], weights[:, 1:]
    ratios = varied.sum(axis=0) / own.sum()
    errors = (varied - ratios * own).std(axis=0) / own.mean() / math.sqrt(len(rows))
    return list(zip(ratios.tolist(), errors.tolist(), strict=True))
