"""Massive taus, a massive charm and running Yukawa couplings, from the card to the shower."""

import math
import re
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import quark_fusion
from program import EXAMPLES, event_text, mcdelta, run_example
from test_weights import mean_ratio, weights_of

MS_BAR = ["model.yukawa_scheme=msbar", "model.yukawa_b=4.18"]
BOTTOM_FUSION = ["process=p p > h", *MS_BAR]
TAU = "model.mass_tau=1.777"


def run(command: str, *settings: str) -> Any:
    return run_example(command, "ee", "events=200", *settings)


def messages(command: str, *settings: str, status: int = 0) -> str:
    keys = (f"--set={key}" for key in ("integration.accuracy=0.1", *settings))
    return mcdelta(command, EXAMPLES / "ee.toml", *keys, "--overwrite", status=status).stderr


def assert_cross_section(summary: Any, expected: float, error: float = 0) -> None:
    allowed = 3.5 * math.hypot(summary["cross_section_error_pb"], error)
    assert abs(summary["cross_section_pb"] - expected) < allowed


def particles(pdg: int) -> Any:
    """px, py, pz, E and the mass, in the order of the file."""
    lines = re.findall(rf"^ *{pdg} +1(?: +\d+){{4}} .*", event_text(Path("run")), re.M)
    return np.array([line.split()[6:11] for line in lines], float)


def masses_of(p: Any) -> Any:
    return np.sqrt(p[:, 3] ** 2 - (p[:, :3] ** 2).sum(axis=1))


@pytest.mark.parametrize(("mu_r", "mu_f"), [(125, 125), (250, 31.25)])
def test_bottom_fusion_has_its_closed_cross_section(mu_r: float, mu_f: float) -> None:
    keys = [f"collider.pdf={quark_fusion.write_set('Toy')}", "integration.accuracy=0.001"]
    keys += [f"scales.central={mu_r}", f"scales.factorisation_factor={mu_f / mu_r}"]
    summary = run("integrate", *BOTTOM_FUSION, *keys)
    assert_cross_section(summary, quark_fusion.cross_section(mu_r, mu_f))


def test_the_weights_of_bottom_fusion_follow_the_scale_and_another_alpha_s() -> None:
    own, other = quark_fusion.write_set("Own"), quark_fusion.write_set("Other", 0.13)
    keys = [f"collider.pdf={own}", f'weights.pdf_sets=["{other}"]', "scales.central=60"]
    run("generate", *BOTTOM_FUSION, *keys, "events=10000")
    weights = weights_of(Path("run"))
    expected = [quark_fusion.cross_section(r, f) for r in (60, 120, 30) for f in (60, 120, 30)]
    expected.append(quark_fusion.cross_section(60, 60, alpha_s=0.13))
    for column in range(1, len(expected)):
        ratio, error = mean_ratio(weights, 1 + column)
        assert abs(ratio - expected[column] / expected[0]) < 3.5 * error


def test_the_renormalisation_scale_cancels_at_first_order() -> None:
    alpha_s = 0.01
    keys = [f"collider.pdf={quark_fusion.write_set('Weak', alpha_s)}", "events=2000"]
    run("generate", *BOTTOM_FUSION, *keys)
    running = 2 * alpha_s / math.pi * math.log(4)
    assert abs(mean_ratio(weights_of(Path("run")), 4)[0] - 1) < 0.05 * running


def test_bottom_and_charm_each_have_their_own_coupling() -> None:
    keys = [f"collider.pdf={quark_fusion.write_set('Toy')}", "integration.accuracy=0.002"]
    keys += ["scales.central=125", "model.yukawa_c=2", "model.yukawa_c_scale=125"]
    charm_over_bottom = (2 / quark_fusion.bottom_mass(125)) ** 2
    expected = quark_fusion.cross_section(125, 125) * (1 + charm_over_bottom)
    assert_cross_section(run("integrate", *BOTTOM_FUSION, *keys), expected)


@pytest.mark.parametrize(
    "settings",
    [
        ["process=p p > h j", "cuts.jet_pt=30", *MS_BAR, "model.yukawa_c=1.27"],
        ["process=p p > c c~", "model.light_flavours=3"],
        ["process=p p > ta+ ta-", TAU, "cuts.lepton_pair_mass=0"],
        ["process=p p > ta+ vt", TAU],
    ],
)
def test_limits_and_poles_hold(settings: list[str]) -> None:
    keys = (f"--set={key}" for key in settings)
    assert "7 of 7" in mcdelta("check", EXAMPLES / "ee.toml", *keys, "--points=100").stdout


def test_massive_taus_start_at_their_threshold_and_shower() -> None:
    summary = run("generate", "process=p p > ta+ ta-", TAU, "cuts.lepton_pair_mass=0")
    assert not summary.get("warnings")
    taus, antitaus = particles(15), particles(-15)
    np.testing.assert_allclose(taus[:, 4], 1.777)
    np.testing.assert_allclose(masses_of(taus), 1.777, rtol=1e-2)
    assert 2 * 1.777 < masses_of(taus + antitaus).min() < 4
    assert "15:m0 = 1.777" in Path("run/pythia.cmnd").read_text()
    mcdelta("shower", "run", "--events", "30")


def test_the_mass_lowers_the_rate_of_light_pairs_by_the_threshold_factor() -> None:
    """The Z, whose axial part has another factor, matters only where both are one."""
    keys = ["process=p p > ta+ ta-", "cuts.lepton_pair_mass=1", "scales.central=10"]
    keys += ["matching.scheme=born", "integration.accuracy=0.002", "weights.scales=false"]
    massless = run("generate", *keys, "events=10000")
    velocity = np.sqrt(
        1 - np.minimum(2 * 1.777 / masses_of(particles(15) + particles(-15)), 1) ** 2
    )
    factors = velocity * (3 - velocity**2) / 2
    expected = massless["cross_section_pb"] * factors.mean()
    error = math.hypot(0.002 * expected, massless["cross_section_pb"] * factors.std() / 100)
    assert_cross_section(run("integrate", *keys, TAU), expected, error)


def test_a_massive_charm_is_in_no_jet_and_counts_for_the_recoil() -> None:
    summary = run("generate", "process=p p > w- c", "model.light_flavours=3", "model.mass_c=1.4")
    assert any("NumFlavors: 3" in warning for warning in summary["warnings"])
    assert list(particles(4)[:, 4]) == [1.4] * 200
    assert set(re.findall(r'npNLO=" *(\d+) *"', event_text(Path("run")))) == {"1"}
    assert "4:m0 = 1.4" in Path("run/pythia.cmnd").read_text()
    mcdelta("shower", "run", "--events", "30")


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        (["model.yukawa_scheme=msbar"], "no coupling has an MS-bar mass"),
        (["model.yukawa_c=1", "model.yukawa_c_scale=3"], "does not run"),
        ([*MS_BAR, "model.yukawa_c=0.6"], "set model.yukawa_c_scale"),
        (["model.light_flavours=3", "model.mass_c=5"], "must be below model.mass_b"),
        (["model.light_flavours=3", "process=c g > z c"], "Set model.light_flavours = 4"),
        ([*MS_BAR, "process=p p > z h"], "different powers of the running Yukawa couplings"),
    ],
)
def test_what_cannot_be_computed_is_refused(settings: list[str], cause: str) -> None:
    assert cause in messages("integrate", *settings, status=2)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        (["process=p p > h", "model.yukawa_b=4.7"], "is taken as the pole mass"),
        ([*BOTTOM_FUSION, "model.name=heft"], "add a line with QCD==2"),
        (["process=p p > ta+ ta-", "model.mass_tau=1", "cuts.lepton_pair_mass=0"], "lighter than"),
    ],
)
def test_what_may_surprise_is_warned_of(settings: list[str], cause: str) -> None:
    assert cause in messages("integrate", *settings)
