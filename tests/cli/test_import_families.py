"""Folders of cards in CMS's form, through `mcdelta import` and through tools/census."""

import json
import tomllib
from pathlib import Path
from typing import Any

import pytest

from importing import imported, is_marked
from program import PROGRAM, mcdelta
from studies import census

RUN_CARD = """ lhapdf = pdlabel
 $DEFAULT_PDF_SETS = lhaid
 $DEFAULT_PDF_MEMBERS = reweight_PDF
 PYTHIA8 = parton_shower
 0 = iseed
"""


def family(name: str, process: str, files: dict[str, str], model: str = "loop_sm") -> Path:
    folder = Path("families", name)
    folder.mkdir(parents=True)
    commands = f"import model {model}\ngenerate {process} [QCD]\noutput {name} -nojpeg\n"
    for ending, text in ({"proc_card.dat": commands, "run_card.dat": RUN_CARD} | files).items():
        (folder / f"{name}_{ending}").write_text(text)
    return folder


@pytest.mark.parametrize(
    ("model", "pdf"),
    [
        ("loop_sm-no_b_mass", "NNPDF31_nnlo_as_0118_mc_hessian_pdfas"),
        ("loop_sm", "NNPDF31_nnlo_as_0118_nf_4_mc_hessian"),
        ("loop_sm-no_b_mass\ndefine p = g u u~", "NNPDF31_nnlo_as_0118_nf_4_mc_hessian"),
    ],
)
def test_placeholder_follows_the_label_p(model: str, pdf: str) -> None:
    card, dropped = imported(str(family("z", "p p > z", {}, model)), "--strict")
    assert (card["collider"]["pdf"], card["weights"]) == (pdf, {"pdf_members": True})
    assert not is_marked("\n".join(dropped), "their own list of sets")


@pytest.mark.parametrize(
    ("first", "weights"),
    [
        (292201, {"pdf_members": True}),
        (260001, {"pdf_members": False, "pdf_sets": ["NNPDF30_nlo_as_0118"]}),
    ],
)
def test_range_of_members_names_its_set(first: int, weights: Any) -> None:
    run = f"lhapdf = pdlabel\n292200 = lhaid\n.true. = reweight_PDF\n{first} = PDF_set_min"
    card, dropped = imported(str(family("z", "p p > z", {"run_card.dat": run})))
    assert (card["weights"], dropped) == (weights, [])


def test_every_other_file_is_named_and_json_has_the_same_list() -> None:
    marks = {
        "cuts.f": True,
        "setscales.f": True,
        "reweight_xsec.f": True,
        "mg5amc.patch": True,
        "patch_me.sh": True,
        "externaltarball.dat": True,
        "extramodels.dat": False,
        "FKS_params.dat": False,
        "reweight_card.dat": False,
        "old_run_card.dat": False,
        "notes.txt": False,
    }
    files = dict.fromkeys(marks, "text") | {"customizecards.dat": "set param_card MASS 6 170"}
    folder = family("tt", "p p > t t~", files)
    card, dropped = imported(str(folder))
    assert card["model"]["mass_t"] == 170
    assert {name: is_marked("\n".join(dropped), f"tt_{name}:") for name in marks} == marks

    (run,) = json.loads(mcdelta("import", folder, "--json", "-o", "tt.toml").stdout)["runs"]
    assert tomllib.loads(run["card"]) == tomllib.loads(Path("tt.toml").read_text()) == card
    assert dropped == [
        f"{loss['place']}: {loss['setting']}: {loss['reason']}"
        + " [changes the physics]" * loss["changes_physics"]
        for loss in run["not_carried_over"]
    ]
    assert "parton_shower" in run["without_effect"]


@pytest.fixture
def take_census(monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]) -> Any:
    monkeypatch.setenv("MCDELTA", str(PROGRAM))
    monkeypatch.setenv("LHAPDF_DATA_PATH", "")

    def output(*arguments: str) -> str:
        assert census.main(["families", *arguments, "--jobs", "1"]) == 0
        return capsys.readouterr().out

    return output


def test_census_counts_only_families_that_run_whole(take_census: Any) -> None:
    unknown_set = RUN_CARD.replace("$DEFAULT_PDF_SETS", "10042")
    family("whole", "u u~ > z", {"run_card.dat": unknown_set})
    family("cut", "u u~ > z", {"cuts.f": "end"})
    family("described", "u u~ > z", {})
    family("loop", "g g > z z", {})
    family("many", "p p > z z z z z z z", {})
    family("more", "p p > h h h h h h h", {})
    Path("families/families.json").write_text('{"described": {"custom_code": {"a.f": "a cut"}}}')

    found = json.loads(take_census("--json"))
    families = {one["name"]: one for one in found["families"]}
    assert (found["run"], found["total"]) == (1, 6)
    assert {name: (one["status"], one["events"]) for name, one in families.items()} == {
        "whole": ("runs", 20),
        "cut": ("incomplete", 0),
        "described": ("incomplete", 20),
        "loop": ("refused", 0),
        "many": ("refused", 0),
        "more": ("refused", 0),
    }
    assert families["whole"]["replaced_pdf"] == "cteq6l1"
    assert families["cut"]["reasons"][0]["subject"] == "cut_cuts.f"
    assert families["loop"]["reasons"][0]["stage"] == "generate"
    kind, counts = next(iter(found["reasons"].items()))
    assert (kind.startswith('"..." has 7 final'), counts) == (True, {"first": 2, "any": 2})

    text = take_census("cut", "--incomplete")
    assert " pb" in text.splitlines()[0]
    assert text.endswith("0 of 1 families run with all their physics.\n")


def test_census_stops_a_slow_family(take_census: Any) -> None:
    family("slow", "p p > t t~ z", {"run_card.dat": "nn23nlo = pdlabel"})
    assert "too slow" in take_census("--seconds", "0.2", "--accuracy", "1e-5")


def test_census_names_a_family_that_is_not_there(capsys: pytest.CaptureFixture[str]) -> None:
    family("z", "p p > z", {})
    with pytest.raises(SystemExit):
        census.main(["families", "w"])
    assert "has no family w" in capsys.readouterr().err
