"""`mcdelta import` carries each of MG5_aMC's settings over, or lists it."""

import gzip
import os
from pathlib import Path

import pytest

from importing import imported, script
from program import mcdelta, summary_of

PROCESS = """import model loop_sm-no_b_mass
define lep+ = e+ mu+  # no tau
define lep- = e- mu-
define unused = n1 x1+
generate p p > lep+ lep- j \\
  [QCD] @1
output zj -nojpeg
"""
RUN = """# A run card
 250 = nevents ! events = not this
 17 = iseed
 1 = lpp1
 -1 = lpp2
 9.8d2 = ebeam1
 980 = ebeam2
 'lhapdf' = pdlabel
 306000, 14000, 13100 = lhaid
 .true., F, True = reweight_PDF
 False = reweight_scale
 PYTHIA8 = parton_shower
 0.5 = shower_scale_factor
 True = MCatNLO_DELTA
 4, 2, 1 = folding
 2 = dynamical_scale_choice
 0.25 = muR_over_ref
 -1 = jetalgo
 0.4 = jetradius
 30 = ptj
 4.5 = etaj
 -1 = etal
 60 = mll
 50 = mll_sf
 0.3 = drll
 20 = ptgmin
 7 = made_up
"""
PARAMETERS = """BLOCK MASS # masses
  6 1.725e+02 # top
  23 91.1876
Block sminputs
  1 128.9
Block yukawa
  6 165
DECAY 23 2.4952
"""


def write_cards(folder: Path, encoding: str = "utf-8") -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in (("proc_card_mg5", PROCESS), ("run_card", RUN), ("param_card", PARAMETERS)):
        (folder / f"{name}.dat").write_text(text, encoding)


def test_three_cards_become_one() -> None:
    write_cards(Path())
    card, dropped = imported("run_card.dat", "param_card.dat", "proc_card_mg5.dat")
    assert card == {
        "format": 2,
        "process": ["define lep+ = e+ mu+", "define lep- = e- mu-", "p p > lep+ lep- j [QCD] @1"],
        "events": 250,
        "seed": 17,
        "collider": {"energy": 1960, "pdf": "NNPDF31_nnlo_hessian_pdfas", "beams": ["p", "p~"]},
        "model": {
            "name": "sm",
            "light_flavours": 5,
            "mass_t": 172.5,
            "mass_z": 91.1876,
            "width_z": 2.4952,
            "inverse_alpha": 128.9,
        },
        "scales": {"renormalisation_factor": 0.5, "factorisation_factor": 2},
        "cuts": {
            "lepton_pair_mass": 60,
            "jet_pt": 30,
            "jet_eta": 4.5,
            "jet_radius": 0.4,
            "jet_algorithm": "anti-kt",
            "require": ["all(delta_r(lepton+, lepton-) > 0.3)"],
        },
        "matching": {"scheme": "delta", "folding": [4, 2, 1], "kappa": 0.5},
        "weights": {"scales": False, "pdf_members": True, "pdf_sets": ["CT18NNLO/0", "CT14nlo"]},
    }
    assert [line.split(": ")[:2] for line in dropped] == [["run_card.dat:27", "made_up = 7"]]


def test_folder_and_event_file_give_the_same_card() -> None:
    write_cards(Path("plain"))
    write_cards(Path("zj/Cards"), "utf-16")
    Path("e.lhe.gz").write_bytes(
        gzip.compress(
            f"<LesHouchesEvents>\n<header>\n<MG5ProcCard>\n<![CDATA[\n{PROCESS}]]>\n</MG5ProcCard>\n"
            f"<MGRunCard>\n{RUN}</MGRunCard>\n<slha>\n{PARAMETERS}</slha>\n</header>\n".encode()
        )
    )
    card = imported("plain")[0]
    assert imported("zj")[0] == card
    from_events, dropped = imported("e.lhe.gz")
    assert (from_events, len(dropped)) == (card, 1)

    Path("plain/a_customizecards.dat").write_text("set param_card mass 6 170\nset run_card ptj 45")
    Path("plain/a_madspin_card.dat").write_text("decay z > e+ e-\nlaunch")
    card, dropped = imported("plain")
    assert (card["model"]["mass_t"], card["cuts"]["jet_pt"]) == (170, 45)
    assert any("a_madspin_card.dat:1: decay z" in line for line in dropped)


def test_imported_card_runs_as_one_written_by_hand() -> None:
    Path("script").write_text(
        "generate u u~ > t t~\nlaunch\nset mt 170\nset ebeam 4000\nset pdlabel nn23nlo\n"
        "set fixed_ren_scale T\nset fixed_fac_scale T\nset scale 100\nset dsqrt_q2fact1 200\n"
    )
    Path("own.toml").write_text(
        "process = 'u u~ > t t~'\ncollider.energy = 8000\nmatching.scheme = 'born'\n"
        "model = {mass_t = 170, light_flavours = 4}\n"
        "scales = {central = 100, factorisation_factor = 2}"
    )
    assert "Every setting" in mcdelta("import", "script", "-o", "card.toml").stderr
    assert "--overwrite" in mcdelta("import", "script", "-o", "own.toml", status=2).stderr
    for name in ("card", "own"):
        mcdelta("integrate", f"{name}.toml", "--set", "integration.accuracy=0.1")
    ours, theirs = (summary_of(Path("runs", name))["cross_section_pb"] for name in ("own", "card"))
    assert ours == theirs


def test_merged_sample_keeps_only_its_fewest_jets() -> None:
    card, dropped = script(
        "import model loop_sm-ckm\ngenerate p p > w+ [QCD] @0\nadd process p p > w+ j [QCD] @1\n"
        "add process p p > w+ j j j [QCD] @3\nset ickkw 3"
    )
    assert card["process"] == "p p > w+ [QCD] @0"
    assert card["model"]["light_flavours"] == 4
    assert card["model"]["ckm"][0] == pytest.approx([0.97462, 0.2253, 0.003379], abs=1e-5)
    assert all(f"script:{line}: " in dropped for line in (3, 4, 5))


def test_labels_follow_the_model() -> None:
    card, _ = script(
        "define p = g u c d s u~ c~ d~ s~\nimport model loop_sm-no_b_mass\n"
        "define j = 21 2 -2\ngenerate p p > h z\ngenerate p p > z j [QCD]"
    )
    assert card["process"] == ["define j = g u u~", "p p > z j [QCD]"]


def test_installed_set_is_found_by_its_number() -> None:
    Path("sets/Toy").mkdir(parents=True)
    Path("sets/Toy/Toy.info").write_text("SetIndex: 77700\nNumMembers: 5\n")
    card, _ = script(
        "generate p p > z [QCD]\nset pdlabel lhapdf\nset lhaid 77703",
        env=os.environ | {"LHAPDF_DATA_PATH": "sets"},
    )
    assert card["collider"]["pdf"] == "Toy/3"


@pytest.mark.parametrize(
    ("process", "command", "loss"),
    [
        ("t t~ [QCD], t > w+ b", "", "the decays are left out"),
        ("e+ e- $ z QED=2", "", '"$ z" is left out'),
        ("z a [QCD]", "set ptgmin 0", "neither cuts nor isolates"),
        ("z a [QCD]", "set gamma_is_j True", "never joined"),
        ("t w- [QCD]", "set istr 2", "without the interference"),
        ("t t~ [QCD]", "set dynamical_scale_choice 1", "H_T/2 instead"),
        ("e+ e- [QCD]", "set wz auto", "decay 23 = auto"),
        ("e+ e-", "set el 50", "el = 50"),
        ("z", "", "dynamical_scale_choice = -1"),
        ("z [QCD]", "set ebeam1 4000", "lack the boost"),
        ("z [QCD]", "set fixed_ren_scale True", "both are dynamic"),
        ("z [QCD]", "set pdlabel lhapdf; set lhaid $SETS", "lhaid = $sets"),
        ("z [QCD]", "set parton_shower HERWIGPP", "Pythia 8"),
        ("z [QCD]", "set rw_rscale 1, 4, 0.25", "1, 2 and 0.5"),
        ("z [QCD]", "set iseed 0", "never chooses a seed"),
        ("z [QCD]", "set nevents 0", "events is 0"),
        ("z [QCD]", "set pt_min_pdg {11: 100}", "no such cut"),
        ("z [QCD]", "madspin=ON", "MadSpin"),
        ("z [QCD]", "compute_widths z", "no such command"),
    ],
)
def test_what_is_lost_is_listed(process: str, command: str, loss: str) -> None:
    assert loss in script(f"generate p p > {process}\n{command}")[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("import model MSSM_SLHA2\ngenerate p p > go go", "script:1: mcdelta has no model"),
        ("generate p a > t t~ [QCD]", "script:1: "),
        ("generate p p > z\nset lpp1 0", "script:2: lpp1 is 0"),
        ("10 = nevents", "no generate command"),
        ("Dear all,", "not a process, run or parameter card"),
        ("# nothing", "is empty"),
        ("add process p p > z\n" * 201, "limit of 200 processes"),
    ],
    ids=lambda value: value[:20],
)
def test_cards_that_give_no_run_are_refused(text: str, message: str) -> None:
    Path("script").write_text(text)
    assert message in mcdelta("import", "script", "-o", "card.toml", status=2).stderr
    assert not Path("card.toml").exists()


def test_name_of_a_file_stays_a_comment() -> None:
    name = "a\nseed = 5 #"
    Path(name).write_text("generate p p > z [QCD]\nset made_up 1")
    card, dropped = imported(name)
    assert len(dropped) == 1
    assert "seed" not in str(card)
