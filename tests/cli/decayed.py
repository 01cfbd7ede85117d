"""Decayed events as arrays, and the angles that show their spin correlations."""

import gzip
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
PDG, STATUS, MOTHER, COLOUR, ANTICOLOUR, MASS, HELICITY = 0, 1, 2, 4, 5, 10, 12


@dataclass(frozen=True)
class Events:
    weights: Array
    particles: list[Array]  # for each event, the rows of its record

    def momenta(self, *codes: int) -> Array:
        """Of the last particle in each event with one of these codes, as px, py, pz and E."""
        return np.array([rows[np.isin(rows[:, PDG], codes)][-1, 6:10] for rows in self.particles])

    def mean(self, values: Array) -> tuple[float, float]:
        """With its error."""
        mean = np.average(values, weights=self.weights)
        return float(mean), float(
            np.linalg.norm(self.weights * (values - mean)) / self.weights.sum()
        )


def read_events(path: Path) -> Events:
    weights, particles = [], []
    text = gzip.decompress(path.read_bytes()).decode()
    for event in re.findall(r"<event\b[^>]*>\s*(.*?)</event>", text, re.S):
        heading, *lines = event.splitlines()
        weights.append(float(heading.split()[2]))
        rows = " ".join(lines[: int(heading.split()[0])])
        particles.append(np.array(rows.split(), dtype=float).reshape(-1, 13))
    return Events(np.array(weights), particles)


def dot(a: Array, b: Array) -> Array:
    """Of the three-vectors."""
    return np.asarray(np.sum(a[:, :3] * b[:, :3], axis=1))


def mass(p: Array) -> Array:
    return np.asarray(np.sqrt(p[:, 3] ** 2 - dot(p, p)))


def unit(p: Array) -> Array:
    return np.asarray(p[:, :3] / np.sqrt(dot(p, p))[:, None])


def at_rest(p: Array, frame: Array) -> Array:
    energy = (p[:, 3] * frame[:, 3] - dot(p, frame)) / mass(frame)
    along = (p[:, 3] + energy) / (frame[:, 3] + mass(frame))
    return np.column_stack([p[:, :3] - along[:, None] * frame[:, :3], energy])


def direction_in(p: Array, parent: Array, system: Array) -> Array:
    """In the parent's rest frame, reached from the system's."""
    return unit(at_rest(at_rest(p, system), at_rest(parent, system)))


def top_pair_figures(events: Events) -> dict[str, tuple[float, float]]:
    """The coefficients of arXiv:1508.05271, and the helicity fractions of the W."""
    top, antitop, w = events.momenta(6), events.momenta(-6), events.momenta(24)
    pair = top + antitop
    plus = direction_in(events.momenta(-11, -13), top, pair)
    minus = direction_in(events.momenta(11, 13), antitop, pair)
    k = unit(at_rest(top, pair))
    n = unit(np.cross([0, 0, 1], k))
    axes = {"C_kk": k, "C_rr": np.cross(k, n), "C_nn": n}
    values = {name: 9 * dot(plus, axis) * dot(minus, axis) for name, axis in axes.items()}
    values["D"] = -3 * dot(plus, minus)
    cosine = dot(direction_in(events.momenta(-11, -13), w, top), unit(at_rest(w, top)))
    values["F_0"] = 2 - 5 * cosine**2
    values["F_-"] = 2.5 * cosine**2 - 0.5 - cosine
    values["F_+"] = 2.5 * cosine**2 - 0.5 + cosine
    return {name: events.mean(value) for name, value in values.items()}


def boson_pair_figures(events: Events) -> dict[str, tuple[float, float]]:
    """Moments of the angles of e+ ve and mu+ mu-, each in the frame of its pair."""
    positron, muon = events.momenta(-11), events.momenta(13)
    w, z = positron + events.momenta(12), muon + events.momenta(-13)
    k = unit(at_rest(w, w + z))
    n = unit(np.cross([0, 0, 1], k))
    a, b = direction_in(positron, w, w + z), direction_in(muon, z, w + z)
    values: dict[str, Array] = {}
    for name, axis in {"k": k, "r": np.cross(k, n), "n": n}.items():
        x, y = dot(a, axis), dot(b, axis)
        values |= {f"W {name}^2": x**2, f"Z {name}^2": y**2, f"W Z {name}": x * y}
        values[f"W^2 Z^2 {name}"] = (x**2 - 1 / 3) * (y**2 - 1 / 3)
    values |= {"W k": dot(a, k), "Z k": dot(b, k), "(W . Z)^2": dot(a, b) ** 2}
    return {name: events.mean(value) for name, value in values.items()}
