"""Filters, colour-singlet exchange and diagram removal, in whole runs."""

import math
import re
from pathlib import Path
from typing import Any

import pytest

from program import EXAMPLES, mcdelta, run_example

CKM = "model.ckm=[[0.974,0.225,0.004],[0.225,0.973,0.041],[0.009,0.040,0.999]]"


def integrated(process: str, *keys: str) -> Any:
    keys = ("matching.folding=[1,1,1]", *keys)
    return run_example("integrate", "tt", f"process={process}", *keys)


def born(process: str, *keys: str) -> Any:
    return integrated(process, "matching.scheme=born", *keys)


def assert_adds_up(whole: Any, *parts: Any) -> None:
    error = math.hypot(*(run["cross_section_error_pb"] for run in (whole, *parts)))
    total = sum(part["cross_section_pb"] for part in parts)
    assert abs(whole["cross_section_pb"] - total) < 3 * error


def test_the_s_and_t_channels_of_single_top_add_up_and_do_not_overlap() -> None:
    s_channel, t_channel = "p p > w+ > t j", "p p > t j $$ w+"
    accuracy = "integration.accuracy=0.002"
    whole = born("p p > t j", accuracy)
    assert_adds_up(whole, born(s_channel, accuracy), born(t_channel, accuracy))
    both = born(f"{s_channel}; {t_channel}", accuracy)
    assert_adds_up(whole, both)
    assert both["warnings"] == []
    assert "double counting" in born(f"{s_channel}; p p > t j / z")["warnings"][0]


def test_single_top_hardly_moves_with_a_ckm_matrix() -> None:
    unit = integrated("p p > t j", "cuts.jet_pt=10")
    assert_adds_up(unit, integrated("p p > t j", "cuts.jet_pt=10", CKM))


def test_a_tiny_jet_cut_is_none() -> None:
    process = "p p > t j $$ w+ w-"
    assert_adds_up(integrated(process), integrated(process, "cuts.jet_pt=0.01", "seed=2"))


def test_the_stated_interference_is_that_of_the_closed_form() -> None:
    """With a very heavy Z and no weak mixing, the two diagrams differ by their colours alone."""
    keys = "cuts.jet_pt=50", "model.mass_z=1e6", "model.mass_w=999999"
    warnings = integrated("u u > u u QCD=0 / a", *keys, "integration.accuracy=0.3")["warnings"]
    assert float(re.findall(r"that is (\S+)%", " ".join(warnings))[0]) == round(100 / 3)


@pytest.mark.parametrize(
    ("process", "fault"),
    [
        ("p p > w+ z / w+", "grows with the energy"),
        ("u u~ > w+ w- z / h", "grows with the energy"),
        ("p p > w+ a / w+", "Ward identity"),
        ("p p > t t~ $$ g", "Ward identity"),
        ("p p > e+ e- / a", None),
        ("p p > z > e+ e- a", None),
        ("p p > h j j $$ w+ w- z", None),
    ],
)
def test_only_a_filter_that_breaks_gauge_invariance_is_warned_of(
    process: str, fault: str | None
) -> None:
    warnings = born(process, "cuts.photon_pt=20", "integration.accuracy=0.2")["warnings"]
    found = [text for text in warnings if "breaks gauge invariance" in text]
    assert [fault in text for text in found if fault] == ([True] if fault else [])
    assert fault or not found


def test_a_boson_that_decays_to_jets_is_warned_of() -> None:
    warnings = integrated("u d~ > h c s~", "integration.accuracy=1")["warnings"]
    assert any("decays to jets" in text for text in warnings)


def test_a_filter_that_leaves_a_photon_without_its_partners_is_warned_of() -> None:
    keys = "cuts.jet_pt=30", "integration.accuracy=1"
    warnings = integrated("u d~ > w+ c c~ QCD=0 $$ w+ w- z", *keys)["warnings"]
    assert any("with $$ a" in text for text in warnings)


def test_diagram_removal_is_the_filter_of_the_resonant_top() -> None:
    removed = integrated("p p > t w-")
    assert "diagram removal" in removed["warnings"][0]
    filtered = integrated("p p > t w- $$ t~", "model.diagram_removal=false")
    assert removed["cross_section_pb"] == pytest.approx(filtered["cross_section_pb"], rel=1e-9)


@pytest.mark.parametrize(
    "process", ["p p > h j j", "p p > t b~ j $$ w+ w-", "u d > a u d QCD=0", "p p > e+ e- z"]
)
def test_limits_and_poles_hold(process: str) -> None:
    card = f'process = "{process}"\n[cuts]\njet_pt = 30\nphoton_pt = 30\n'
    Path("card.toml").write_text(card + "[model]\nlight_flavours = 4\n")
    assert "FAIL" not in mcdelta("check", "card.toml", "--points", "100").stdout


def test_the_check_passes_with_diagram_removal() -> None:
    Path("card.toml").write_text('process = "p p > t w-"')
    assert "FAIL" not in mcdelta("check", "card.toml", "--points", "100").stdout


def test_parts_of_a_process_share_its_photon_histories() -> None:
    lines = "u c > u c / z QCD=0", "u~ c > u~ c / z QCD=0"
    keys = "cuts.jet_pt=50", "cuts.leading_jet_pt=100", "integration.accuracy=0.005"
    assert_adds_up(integrated("; ".join(lines), *keys), *(integrated(one, *keys) for one in lines))


@pytest.mark.parametrize("jet_pt", [0, 0.01])
def test_a_forward_tag_needs_a_cut_on_its_jet(jet_pt: float) -> None:
    tag = 'cuts.require=["any(3.2 < abs(eta(j)) < 4.7)"]'
    arguments = [f"--set={key}" for key in (tag, f"cuts.jet_pt={jet_pt}")]
    assert "infrared" in mcdelta("integrate", EXAMPLES / "tj.toml", *arguments, status=2).stderr


def test_a_tiny_jet_cut_with_a_rapidity_cut_is_warned_of() -> None:
    keys = "cuts.jet_pt=0.01", "cuts.jet_eta=2.5", "integration.accuracy=0.3"
    assert "infrared safe" in integrated("u b > t d $$ w+ w-", *keys)["warnings"][0]
