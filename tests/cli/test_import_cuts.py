"""`mcdelta import` turns the cuts, scales and biases of a run card into keys and expressions."""

from pathlib import Path
from typing import Any

import pytest

from importing import is_marked, script
from program import event_text, mcdelta

AT_LO = "set dynamical_scale_choice 3; set no_parton_cut; set ptj 20; set drjj 0.4"


def photon_cuts(card: Any) -> Any:
    return {key[7:]: value for key, value in card["cuts"].items() if key.startswith("photon_")}


def test_isolation_is_carried_over() -> None:
    card, dropped = script(
        "generate p p > z a [QCD]\nset ptgmin 15; set etagamma 2.6; set R0gamma 0.05\n"
        "set xn 2; set epsgamma 0.5; set isoEM .false.; set gamma_is_j False"
    )
    assert photon_cuts(card) == {
        "pt": 15,
        "eta": 2.6,
        "cone": 0.05,
        "exponent": 2,
        "epsilon": 0.5,
        "isolation_from_leptons": False,
    }
    assert not dropped


def test_photon_at_lo_is_kept_apart_by_distances() -> None:
    text = "generate p p > a j\nset dynamical_scale_choice 3\n"
    card, dropped = script(text)
    expected = {"pt": 10, "eta": 2.5, "cone": 0.001, "isolation_from_leptons": False}
    assert (photon_cuts(card), dropped) == (expected, "")
    assert card["cuts"]["require"] == ["all(delta_r(a, j) > 0.4)"]
    card, dropped = script(text + "set ptgmin 30")
    assert (card["cuts"]["photon_pt"], "require" in card["cuts"], dropped) == (30, False, "")


def test_no_jet_cut_means_no_cut_on_eta_either() -> None:
    card, dropped = script("generate p p > h j j $$ w+ w- z [QCD]\nset ptj -1; set etaj 5")
    assert (card["cuts"]["jet_pt"], "jet_eta" in card["cuts"]) == (0, False)
    assert not is_marked(dropped, "etaj = 5")


@pytest.mark.parametrize(
    ("process", "lines", "conditions"),
    [
        (
            "l+ l- [QCD]",
            "set drll_sf 0.2",
            ["all(delta_r(e-, e+) > 0.2)", "all(delta_r(mu-, mu+) > 0.2)"],
        ),
        (
            "ta+ ta- [QCD]",
            "set drll 1",
            ["all(sqrt(delta_eta(lepton+, lepton-)^2 + delta_phi(lepton+, lepton-)^2) > 1)"],
        ),
        ("e+ ve [QCD]", "set drll 1; set pt_min_pdg {6: 10}", []),
        (
            "t t~ z [QCD]",
            "set pt_min_pdg {6: 50}; set pt_max_pdg {'23': 400, 6: -1}; set mxx_min_pdg {6: 500}",
            ["all(pt(t) > 50)", "all(pt(t~) > 50)", "all(pt(z) < 400)", "all(mass(t t~) > 500)"],
        ),
        ("z z [QCD]", "set mxx_min_pdg {23: 300}", ["all(mass(z z) > 300)"]),
        ("z z [QCD]", "set mxx_min_pdg {23: 300}; set mxx_only_part_antipart {23: True}", []),
        (
            "e+ ve j",
            f"{AT_LO}; set drjl 0.5; set misset 25; set ptllmax 90; set ptl1min 30",
            [
                "all(delta_r(j, lepton) > 0.5)",
                "all(pt(lepton neutrino) < 90)",
                "met > 25",
                "pt(lepton1) > 30",
            ],
        ),
        (
            "z j j",
            f"{AT_LO}; set mmjj 200; set ptj2max 80; set htjmin 100",
            ["all(mass(j j) > 200)", "sum(pt(j)) > 100", "pt(j2) < 80"],
        ),
        (
            "b b~",
            f"{AT_LO}; set etab 2; set drbb 1",
            ["all(abs(y(b)) < 2)", "all(abs(y(b~)) < 2)", "all(delta_r(b, b~) > 1)"],
        ),
    ],
)
def test_other_cuts_become_conditions(process: str, lines: str, conditions: list[str]) -> None:
    card, dropped = script(f"generate p p > {process}\n{lines}")
    assert (card.get("cuts", {}).get("require", []), dropped) == (conditions, "")


@pytest.mark.parametrize(
    ("process", "lines", "central", "factor"),
    [
        ("e+ e- [QCD]", "set dynamical_scale_choice 1", None, 2),
        ("z [QCD]", "set dynamical_scale_choice -2; set mur_ref_fixed 50", 50, 1),
        ("t t~", "set dynamical_scale_choice 4; set scalefact 0.5", "mass(born)", 0.5),
    ],
)
def test_forms_of_the_scale(process: str, lines: str, central: Any, factor: float) -> None:
    card, dropped = script(f"generate p p > {process}\n{lines}")
    assert (card["scales"].get("central"), dropped) == (central, "")
    assert card["scales"]["renormalisation_factor"] == factor


def test_events_of_an_imported_card_pass_its_cuts_and_have_its_bias() -> None:
    Path("script").write_text(
        f"generate u g > z u\n{AT_LO}\nset pt_min_pdg {{23: 100}}; set pt_max_pdg {{23: 150}}\n"
        "set bias_module ptj_bias; set bias_parameters {'ptj_bias_enhancement_power': 2}\n"
        "set nevents 50; set req_acc 0.05; set pdlabel nn23nlo"
    )
    mcdelta("import", "script", "--strict", "-o", "card.toml")
    mcdelta("generate", "card.toml", "-o", "run")
    unbiased = []
    for event in event_text(Path("run")).split("<event")[1:]:
        head, *particles = (line.split() for line in event.splitlines()[1:6])
        (z,) = (words for words in particles if words[0] == "23")
        pt = abs(complex(float(z[6]), float(z[7])))
        assert 100 < pt < 150
        unbiased.append(float(head[2]) * pt**2)
    assert unbiased == pytest.approx([unbiased[0]] * 50, rel=1e-5)
