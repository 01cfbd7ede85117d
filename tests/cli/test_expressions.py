"""Cuts and scales that a card gives as expressions."""

import json
import math
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import pytest

from program import EXAMPLES, assert_same_run, event_text, mcdelta, run_example

BORN = "matching.scheme=born"
UNFOLDED = "matching.folding=[1,1,1]"
JET = ["process=g u > z u", "cuts.jet_pt=30", "integration.accuracy=0.01"]


def require(*conditions: str) -> str:
    return f"cuts.require={json.dumps(conditions)}"


def integral(*keys: str) -> Any:
    summary = run_example("integrate", "ee", UNFOLDED, "integration.accuracy=0.005", *keys)
    assert summary["converged"]
    return summary


def assert_adds_up(whole: Any, *parts: Any) -> None:
    error = math.hypot(*(run["cross_section_error_pb"] for run in (whole, *parts)))
    total = sum(run["cross_section_pb"] for run in parts)
    assert total == pytest.approx(whole["cross_section_pb"], abs=3.5 * error)
    assert all(run["cross_section_pb"] > 10 * error for run in parts)


def events_of(folder: str) -> list[tuple[float, dict[int, list[float]]]]:
    """Each event's mu_R, and its momenta and masses by PDG code."""
    found = []
    for event in ElementTree.fromstring(event_text(Path(folder))).iter("event"):
        rows = [line.split() for line in (event.text or "").strip().splitlines()[1:]]
        scales = next(event.iter("scales"))
        momenta = {int(row[0]): [float(x) for x in row[6:11]] for row in rows}
        found.append((float(scales.attrib["mur"]), momenta))
    return found


@pytest.mark.parametrize(
    ("condition", "keys"),
    [
        ("80 < mass(e+ e-) < 91", []),
        ("pt(e+ e-) > 20", []),
        ("y(e+) > 1", ["matching.scheme=delta"]),
        ("400 < mass(t t~) < 480", ["process=p p > t t~"]),
        ("50 < pt(z) < 60", JET),
        ("pt(j1) > 60", [*JET, "matching.scheme=fixed-order", "events=10"]),
    ],
)
def test_window_and_complement_add_up(condition: str, keys: list[str]) -> None:
    parts = [integral(*keys, require(text)) for text in (condition, f"not ({condition})")]
    assert_adds_up(integral(*keys), *parts)


@pytest.mark.parametrize(
    ("conditions", "key"),
    [
        (["all(pt(l) > 100)"], "cuts.lepton_pt=100"),
        (["abs(eta(e+)) < 0.3", "abs(eta(e-)) < 0.3"], "cuts.lepton_eta=0.3"),
    ],
)
def test_condition_gives_what_the_key_gives(conditions: list[str], key: str) -> None:
    assert_adds_up(integral(key), integral(require(*conditions)))


def test_narrow_window_is_the_difference_of_two_thresholds() -> None:
    keys = [BORN, "integration.accuracy=0.0001"]
    above, below = (integral(*keys, f"cuts.lepton_pair_mass={mass}") for mass in (501, 500))
    assert_adds_up(below, above, integral(BORN, require("500 < mass(l+ l-) < 501")))


def test_cut_that_no_born_passes_leaves_the_tree_with_a_jet() -> None:
    real = integral("process=p p > z", require("pt(z) > 500"))
    assert "only the real emission is left" in real["warnings"][0]
    assert_adds_up(integral("process=p p > z j", "cuts.jet_pt=500", BORN), real)


def test_limits_of_the_phase_space_lose_no_real_point() -> None:
    """A root hides the window from the channels."""
    seen, hidden = (
        integral(*JET, require(text))
        for text in ("100 < pt(z) < 124", "10 < sqrt(pt(z)) < sqrt(124)")
    )
    assert_adds_up(hidden, seen)


def test_events_meet_a_cut_that_tells_the_beams_apart_and_have_the_scale() -> None:
    keys = [BORN, "events=500", require("eta(e+) > 1"), "scales.central=mass(l+ l-) / 2 + 1 GeV"]
    run_example("generate", "ee", *keys)
    for mu_r, momenta in events_of("run"):
        x, y, z = momenta[-11][:3]
        assert math.asinh(z / math.hypot(x, y)) > 1
        assert mu_r == pytest.approx(momenta[23][4] / 2 + 1, rel=1e-4)
    mcdelta("generate", "run/card.toml", "-o", "again")
    assert_same_run(Path("run"), Path("again"))


def test_scale_as_an_expression_is_the_built_in_one() -> None:
    built_in, written = (integral(f"scales.central={text}") for text in ("ht/2", "0.5*ht"))
    assert written["cross_section_pb"] == pytest.approx(built_in["cross_section_pb"], rel=1e-6)


def test_scale_may_name_a_jet_that_an_emission_takes_away() -> None:
    keys = [*JET, "scales.central=pt(j1)"]
    assert_adds_up(integral(*keys), integral(*keys, "matching.scheme=mcatnlo"))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (["process=p p > l+ l-", require("pt(e+) > 5")], '"mu+ mu-" has no "e+"'),
        ([require("mass(e+ e-) < 10")], "lower cuts.lepton_pair_mass"),
        ([require("abs(eta(j1)) < 2")], "not infrared safe"),
        ([require("pt(e+) > pt(e-)")], "not infrared safe"),
        (["scales.central=50 + count(j)"], "Set cuts.jet_pt"),
        (["scales.central=100 - mass(e+ e-)"], '"100 - mass(e+ e-)" of scales.central is -'),
        (["integration.bias=pt(e+ e-)"], '"pt(e+ e-)" of integration.bias is 0 at a Born'),
        (["cuts.jet_pt=30", "integration.bias=1 + abs(y(j1))"], "has no value"),
        (["integration.bias=0"], "above 0"),
        (["cuts.require=5"], "conditions in quotes"),
        (
            ["integration.bias=ht", "matching.scheme=macnlops", "matching.positive=true"],
            "neighbour",
        ),
    ],
)
def test_refusals(keys: list[str], message: str) -> None:
    settings = [f"--set={key}" for key in keys]
    error = mcdelta("integrate", EXAMPLES / "ee.toml", *settings, status=2).stderr
    assert message in error
    assert "ee.toml" not in error


def test_error_names_the_line_of_its_condition() -> None:
    card = 'define = "v = z"\nprocess = "p p > v"\n[cuts]\nrequire = [\n"y(v) > 1",\n"y(h) > 1"]'
    Path("card.toml").write_text(card)
    error = mcdelta("integrate", "card.toml", status=2).stderr
    assert error.startswith("mcdelta: card.toml:6: cuts.require, at character 3:")
    assert error.endswith("\n  y(h) > 1\n    ^\n")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ([require("all(pt(mu+) > 5)")], "runs over nothing"),
        (["cuts.jet_pt=30", require("delta_r(e+, j1) > 1")], "fails in events without that jet"),
        (["cuts.apply_to=born", require("pt(e+ e-) < 50")], "vetoes none"),
    ],
)
def test_warnings(keys: list[str], message: str) -> None:
    assert message in "".join(run_example("integrate", "ee", UNFOLDED, *keys)["warnings"])
