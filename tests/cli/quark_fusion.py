"""The cross section of b b~ > h at NLO in closed form (hep-ph/0304035), for toy densities."""

import math
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from scipy.integrate import quad, solve_ivp

MASS_H, MASS_Z, ALPHA_S = 125.0, 91.188, 0.118
PICOBARN_GEV2 = 0.3893793721e9
NODES, WEIGHTS = np.polynomial.legendre.leggauss(80)
Density = Callable[[Any], Any]  # x f(x)


def quark(x: Any) -> Any:
    return 0.05 * x**-0.3 * (1 - x) ** 7


def gluon(x: Any) -> Any:
    return 1.5 * x**-0.4 * (1 - x) ** 6


def write_set(name: str, alpha_s: float = ALPHA_S) -> str:
    """Five flavours with one density, and alpha_s at two loops."""
    Path(name).mkdir()
    Path(name, f"{name}.info").write_text(
        f"NumMembers: 1\nAlphaS_Type: ode\nAlphaS_MZ: {alpha_s}\nMZ: {MASS_Z}\n"
        "AlphaS_OrderQCD: 2\nFlavorScheme: fixed\nNumFlavors: 5\n"
    )
    xs, scales = np.geomspace(1e-7, 1, 300), np.geomspace(1.5, 2e4, 5)
    lines = ["Format: lhagrid1", "---", " ".join(map(str, xs)), " ".join(map(str, scales))]
    lines.append("-5 -4 -3 -2 -1 1 2 3 4 5 21")
    for x in xs:
        lines += [f"{quark(x)} " * 10 + f"{gluon(x)}"] * len(scales)
    Path(name, f"{name}_0000.dat").write_text("\n".join([*lines, "---", ""]))
    return f"./{name}"


def couplings(scale: float, alpha_s: float = ALPHA_S) -> tuple[float, float]:
    """alpha_s / pi, and the MS-bar mass over that at m_Z, for five flavours."""

    def slopes(_: float, values: Any) -> list[float]:
        a, mass = values
        gamma = a * (1 + a * (3.513889 + a * (7.41986 + a * 11.0343)))
        return [-a * a * (23 / 12 + a * 29 / 12), -mass * gamma]

    span = (0, 2 * math.log(scale / MASS_Z))
    a, mass = solve_ivp(slopes, span, [alpha_s / math.pi, 1], rtol=1e-10, atol=1e-12).y[:, -1]
    return a, mass


def bottom_mass(scale: float, alpha_s: float = ALPHA_S) -> float:
    return 4.18 * couplings(scale, alpha_s)[1] / couplings(4.18, alpha_s)[1]


def luminosity(first: Density, second: Density, tau: float) -> float:
    """tau dL/dtau, for both orders of the beams."""
    x = tau ** (0.5 * (1 + NODES))
    return float(-math.log(tau) * WEIGHTS @ (first(x) * second(tau / x)))


def cross_section(
    mu_r: float, mu_f: float, b: Density = quark, g: Density = gluon, alpha_s: float = ALPHA_S
) -> float:
    """In pb at 13 TeV, for m_b(m_b) = 4.18."""
    tau = (MASS_H / 13000) ** 2
    log_f = 2 * math.log(MASS_H / mu_f)
    born = luminosity(b, b, tau)

    def integrand(z: float) -> float:
        pairs, with_gluon = luminosity(b, b, tau / z), 2 * luminosity(b, g, tau / z)
        soft_log = 2 * math.log(1 - z) + log_f
        of_pairs = (
            soft_log * ((1 + z * z) * pairs - 2 * born) - (1 + z * z) * math.log(z) * pairs
        ) / (1 - z) + (1 - z) * pairs
        of_gluon = (z * z + (1 - z) ** 2) * (soft_log - math.log(z)) - (1 - z) * (3 - 7 * z) / 2
        return 4 / 3 * of_pairs + of_gluon * with_gluon / 4

    end = math.log(1 - tau)
    at_threshold = 4 / 3 * (math.pi**2 / 3 - 1 + 2 * end * (end + log_f)) + 4 * math.log(
        mu_r / mu_f
    )
    correction = at_threshold * born + quad(integrand, tau, 1, epsrel=1e-6, limit=200)[0]
    coupling2 = 2 * math.sqrt(2) * 1.16639e-5 * bottom_mass(mu_r, alpha_s) ** 2
    lowest = PICOBARN_GEV2 * math.pi * coupling2 / (12 * MASS_H**2)
    return float(lowest * (born + couplings(mu_r, alpha_s)[0] * correction))
