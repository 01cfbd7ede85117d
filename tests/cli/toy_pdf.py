"""PDF sets whose weights are known."""

import math
from pathlib import Path

import numpy as np


def write_toy_set(name: str, factors: list[float], knots: int = 40, alpha_s: float = 0.118) -> str:
    """Each member is a factor times the first. Any knots interpolate it exactly."""
    Path(name).mkdir()
    Path(name, f"{name}.info").write_text(
        f"NumMembers: {len(factors)}\nErrorType: replicas\nAlphaS_Type: ode\nAlphaS_MZ: {alpha_s}\n"
        "MZ: 91.188\nAlphaS_OrderQCD: 2\nFlavorScheme: fixed\nNumFlavors: 5\n"
    )
    xs, scales = np.geomspace(1e-7, 1, knots), np.geomspace(1.5, 2e4, 5)
    for member, factor in enumerate(factors):
        lines = ["Format: lhagrid1", "---", " ".join(map(str, xs)), " ".join(map(str, scales))]
        lines.append("-2 -1 1 2 21")
        for x in xs:
            value = -factor * math.log(x)
            lines += [f"{value} {value} {value} {value} {8 * value}"] * len(scales)
        Path(name, f"{name}_{member:04}.dat").write_text("\n".join([*lines, "---", ""]))
    return f"./{name}"
