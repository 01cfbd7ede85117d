"""Cards that run, but whose physics may not be what was meant."""

import json
import math
from pathlib import Path
from typing import Any

import pylhe
import pytest

from program import mcdelta, summary_of
from toy_pdf import write_toy_set

BORN = "matching.scheme = 'born'"
TAU_THRESHOLD = 2 * 1.77686


def write_card(process: str, *keys: str) -> str:
    lines = [f"process = '{process}'", *keys, "events = 200", "integration.accuracy = 0.03"]
    Path("card.toml").write_text("\n".join(lines))
    return "card.toml"


def integrated(process: str, *keys: str) -> Any:
    mcdelta("integrate", write_card(process, *keys), "-o", "run", "--overwrite")
    return summary_of(Path("run"))


def toy_set(flavours: str, partons: str = "-2 -1 1 2 21") -> str:
    name = write_toy_set("Toy", [1])
    info, grid = Path("Toy/Toy.info"), Path("Toy/Toy_0000.dat")
    info.write_text(info.read_text().replace("NumFlavors: 5", flavours))
    grid.write_text(grid.read_text().replace("-2 -1 1 2 21", partons))
    return name


def test_warning_comes_first_and_last_and_is_stored() -> None:
    card = write_card("p p > z; p p > z j", "cuts.jet_pt = 30")
    result = mcdelta("integrate", card, "-o", "run")
    (warning,) = summary_of(Path("run"))["warnings"]
    assert 'double counting between "p p > z" and "p p > z j"' in warning
    assert "Remove one" in warning
    assert result.stderr.startswith(f"mcdelta: warning: card.toml:1: {warning}\n")
    assert warning in result.stdout


def test_warning_is_given_once_with_stored_grids_and_in_merged_runs() -> None:
    card = write_card("p p > z; p p > e+ e-", BORN)
    for arguments in (
        ["gridpack", card, "-o", "a"],
        ["gridpack", card, "-o", "a", "--overwrite"],
        ["generate", card, "-o", "a", "--quiet"],
        ["generate", card, "-o", "a", "--resume"],
        ["generate", card, "-o", "b", "--grids", "a", "--set=seed=2"],
    ):
        result = mcdelta(*arguments)
        assert result.stderr.count("double counting") == 1, arguments
        assert result.stdout.count("double counting") == 1, arguments
    mcdelta("merge", "a", "b", "-o", "both")
    (warning,) = summary_of(Path("both"))["warnings"]
    assert "resonant z" in warning


def test_s_channel_top_warns_of_the_t_channel() -> None:
    opened, flavours = integrated("p p > t b~", "model.light_flavours = 4")["warnings"]
    assert "real emission" in opened
    assert "in the t channel" in opened
    assert '"p p > t j" with model.light_flavours = 5' in opened
    assert "has 5 flavours, and model.light_flavours is 4" in flavours


def test_lines_with_and_without_a_final_z_add_up() -> None:
    mcdelta("generate", write_card("p p > e+ e-; p p > z h"), "-o", "both")
    assert summary_of(Path("both"))["warnings"] == []
    parts = pylhe.LHEFile.fromfile("both/events.lhe.gz").init.procInfo
    for part, process in zip(parts, ["p p > e+ e-", "p p > z h"], strict=True):
        alone = integrated(process)
        error = math.hypot(part.error, alone["cross_section_error_pb"])
        assert part.xSection == pytest.approx(alone["cross_section_pb"], abs=4 * error)


@pytest.mark.parametrize(
    ("entry", "partons", "flavours"),
    [
        ("NumFlavors: 4", "-2 -1 1 2 21", 4),
        ("NumFlavors: 3", "-2 -1 1 2 21", 3),
        ("NumFlavors: 5", "-2 4 1 2 21", 4),
        ("", "-2 4 1 2 21", 4),
    ],
)
def test_set_with_other_flavours_warns(entry: str, partons: str, flavours: int) -> None:
    card = write_card("p p > z", f"collider.pdf = '{toy_set(entry, partons)}'", BORN)
    log = mcdelta("integrate", card).stderr
    assert f'card.toml:2: the PDF set "Toy" of collider.pdf has {flavours} flavours' in log
    assert "Choose a set with NumFlavors: 5" in log


def test_four_flavour_set_suits_the_model_with_four_and_no_weights_with_five() -> None:
    name = toy_set("NumFlavors: 4")
    four = integrated("p p > z", f"collider.pdf = '{name}'", "model.light_flavours = 4", BORN)
    assert four["warnings"] == []
    (warning,) = integrated("p p > z", f"weights.pdf_sets = ['{name}']", BORN)["warnings"]
    assert "weights.pdf_sets" in warning


@pytest.mark.parametrize("keys", [[], ["cuts.lepton_pt = 5", "matching.scheme = 'macnlops'"]])
def test_no_tau_pair_lies_below_its_threshold(keys: list[str]) -> None:
    card = write_card("p p > ta+ ta-", "cuts.lepton_pair_mass = 2", *keys)
    assert "below the threshold are left out" in mcdelta("generate", card, "-o", "run").stderr
    for event in pylhe.LHEFile.fromfile("run/events.lhe.gz").events:
        a, b = (particle for particle in event.particles if abs(particle.id) == 15)
        assert 2 * (a.e * b.e - a.px * b.px - a.py * b.py - a.pz * b.pz) > TAU_THRESHOLD**2


def test_pythia_takes_tau_pairs_down_to_their_threshold() -> None:
    card = write_card("p p > ta+ ta-", "cuts.lepton_pair_mass = 2")
    mcdelta("generate", card, "--shower", "-o", "run")
    assert json.loads(Path("run/shower.json").read_text())["rejected"] <= 2
