"""Final photons: their cuts in the events, and their cross sections at lowest order."""

import math
import re
from pathlib import Path

import pytest

from program import EXAMPLES, event_text, mcdelta, run_example

Momentum = tuple[float, float, float]


def final_states(folder: Path) -> list[list[tuple[int, Momentum]]]:
    states = []
    for event in re.findall(r"<event.*?</event>", event_text(folder), re.S):
        lines = [line.split() for line in event.splitlines()[1:]]
        particles = lines[1 : 1 + int(lines[0][0])]
        states.append(
            [(int(p[0]), (float(p[6]), float(p[7]), float(p[8]))) for p in particles if p[1] == "1"]
        )
    return states


def pt(p: Momentum) -> float:
    return math.hypot(p[0], p[1])


def eta(p: Momentum) -> float:
    return math.asinh(p[2] / pt(p))


def distance(p: Momentum, q: Momentum) -> float:
    angle = math.atan2(p[0] * q[1] - p[1] * q[0], p[0] * q[0] + p[1] * q[1])
    return math.hypot(eta(p) - eta(q), angle)


@pytest.mark.parametrize(("target", "least_pt"), [("all", 25), ("born", 25), ("born", 12)])
def test_every_photon_passes_its_cuts_and_is_isolated(target: str, least_pt: float) -> None:
    cone, exponent, epsilon = 0.9, 2, 0.5
    keys = [f"cuts.photon_cone={cone}", f"cuts.photon_exponent={exponent}"]
    keys += [f"cuts.photon_epsilon={epsilon}", f"cuts.photon_pt_after_emission={least_pt}"]
    keys += [f"cuts.apply_to={target}", "events=3000", "integration.accuracy=0.05"]
    summary = run_example("generate", "aa", *keys)
    softest, in_cone = math.inf, 0
    for state in final_states(Path("run")):
        for photon in (p for code, p in state if code == 22):
            softest = min(softest, pt(photon))
            assert abs(eta(photon)) < 2.5 + 1e-6
            for radius, parton in ((distance(photon, p), p) for code, p in state if code != 22):
                ratio = (1 - math.cos(radius)) / (1 - math.cos(cone))
                assert radius > cone or pt(parton) < epsilon * pt(photon) * ratio**exponent + 1e-4
                in_cone += radius < cone
    assert in_cone > 10
    assert least_pt - 1e-6 < softest < least_pt + 1
    assert (summary["negative_fraction"] < 0.01) == (least_pt < 25)
    assert "TimeShower:QEDshowerByGamma = off" in Path("run/pythia.cmnd").read_text()


@pytest.mark.parametrize(
    ("key", "advice"),
    [
        ("cuts.photon_pt=0", "Set cuts.photon_pt"),
        ("cuts.photon_isolation_from_leptons=false", "next to a massless lepton"),
        ("cuts.photon_pt_after_emission=10", "cuts.apply_to"),
        ("cuts.photon_pt=20000", "collider.energy"),
    ],
)
def test_a_photon_without_its_cuts_is_refused(key: str, advice: str) -> None:
    assert advice in mcdelta("integrate", EXAMPLES / "eea.toml", "--set", key, status=2).stderr


def test_the_cross_section_grows_with_the_logarithm_of_a_small_cone() -> None:
    """Its slope is that of the collinear splitting q -> q a, the same for all small cones."""
    runs = [
        run_example("integrate", "wa", f"cuts.photon_cone={cone}", "integration.accuracy=0.004")
        for cone in (0.1, 0.01, 0.001)
    ]
    wide, middle, narrow = (run["cross_section_pb"] for run in runs)
    error = math.hypot(
        *(n * run["cross_section_error_pb"] for n, run in zip((1, 2, 1), runs, strict=True))
    )
    assert abs(wide - 2 * middle + narrow) < 3 * error
    # In pb, from Born events of a W+ and a quark, folded with that splitting.
    assert (narrow - wide) / math.log(100) == pytest.approx(5.56, abs=0.35)
