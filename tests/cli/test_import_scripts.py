"""`mcdelta import` follows a launch script as MG5_aMC does, and finds each of its runs."""

import tomllib
from pathlib import Path
from typing import Any

import pytest

from importing import MARK, imported, is_marked, script
from program import mcdelta

Z = "generate p p > z [QCD]\noutput zed\n"
TOPS = "generate p p > t t~ [QCD]\noutput tops\n"


def all_runs(text: str) -> list[Any]:
    Path("script").write_text(text)
    paths = mcdelta("import", "script", "--run", "all", "-o", "run.toml").stdout.split()
    assert paths == [f"run_{number + 1}.toml" for number in range(len(paths))]
    return [tomllib.loads(Path(path).read_text()) for path in paths]


@pytest.mark.parametrize(
    ("lines", "scheme"),
    [
        ("launch zed aMC@LO", "born"),
        ("launch LO", "born"),
        ("launch ./zed/ NLO -f", "fixed-order"),
        ("launch -n LO aMC@NLO -m", "mcatnlo"),
        ("launch zed auto --name=first -p", "mcatnlo"),
        ("launch\nnoshowerLO", "born"),
        ("launch\nNLO\ndone", "fixed-order"),
        ("launch\norder = LO", "born"),
        ("launch\nfixed_order ON", "fixed-order"),
        ("launch\n1\n0\n0", "born"),
        ("launch\n2\n2", "mcatnlo"),
        ("launch\n2=ON", "fixed-order"),
        ("launch\nfixed_order=ON\nshower=PY8", "mcatnlo"),
        ("launch\nshower=HERWIG6\nset parton_shower PYTHIA8", "mcatnlo"),
        ("launch\nshower=ON; madanalysis=OFF; madspin=OFF\nset mcatnlo_delta T", "delta"),
        ("launch zed -i\ncalculate_xsect\nexit", "fixed-order"),
        ("launch -i\ngenerate_events aMC@LO -n first\nupdate dependent", "born"),
        ("launch\nexit\nlaunch LO", "mcatnlo"),
    ],
)
def test_mode_and_switches_choose_the_scheme(lines: str, scheme: str) -> None:
    card, dropped = script(Z + lines, "--strict")
    assert (card["matching"]["scheme"], dropped) == (scheme, "")
    assert card["collider"]["pdf"] == "NNPDF23_nlo_as_0119_qed"


@pytest.mark.parametrize(
    ("lines", "key", "value"),
    [
        ("set lhc 14", "collider.energy", 14000),
        ("set lpp -1\nset LHC 13.6", "collider.beams", ["p", "p"]),
        ("set lhc 13.6", "collider.energy", 13600),
        ("set ebeam 13600/2", "collider.energy", 13600),
        ("set nevents 20k", "events", 20000),
        ("set run_card nevents=2M", "events", 2000000),
        ("set nevents = 5*100", "events", 500),
        ("set mass MZ 91", "model.mass_z", 91),
        ("set param_card width wz 2.5", "model.width_z", 2.5),
        ("set mt 170\nset mt default", "model.mass_t", 173),
        ("set mt 170\nset ptl 5\nset param_card default", "model.mass_t", 173),
        ("set mt 170\nset mll_sf 5\nset run_card default", "cuts.lepton_pair_mass", 30),
        ("set drll 1\nset no_parton_cut\nset mll 12", "cuts.lepton_pair_mass", 12),
        ("set pdlabel lhapdf", "collider.pdf", "NNPDF23_nlo_as_0118_qed"),
        ("done\nset nevents 7\ndone\nset nevents 8", "events", 8),
    ],
)
def test_set_and_its_shortcuts_are_carried_over(lines: str, key: str, value: Any) -> None:
    found, dropped = script(f"generate p p > e+ e- [QCD]\noutput\nlaunch\n{lines}")
    for name in key.split("."):
        found = found[name]
    assert (found, dropped) == (value, "")


def test_script_at_leading_order_has_its_own_names() -> None:
    card, dropped = script(
        "set nb_core 4\nset cluster_type condor\ngenerate p p > z j\noutput madevent zj -f\n"
        "launch zj -i\nmulti_run 4\nshower=Pythia8\nanalysis=OFF\n0\n"
        "set fixed_scale 80\nset nevents 5k\nset xptj 100\nset use_syst F\n0"
    )
    assert (card["events"], card["scales"]["central"], dropped) == (20000, 80, "")
    assert card["cuts"]["leading_jet_pt"] == 100


@pytest.mark.parametrize(
    ("lines", "words", "marked"),
    [
        ("launch -M", "MadSpin", True),
        ("launch\n4\n0", "MadSpin", True),
        ("launch\ndecay z > e+ e-", "MadSpin", True),
        ("launch\n3", "next shower", True),
        ("launch\nshower=HW7", "Pythia 8", True),
        ("launch\n0\n2", "editor", True),
        ("launch\ncards/my_run_card.dat", "no such file", True),
        ("launch\nset shower_card nevents 5", "shower's settings", True),
        ("launch\nset pbpb", "nb_proton1", True),
        ("launch\nset mz scan:[x for x in (90, 91)]", "not a number", True),
        ("launch\nset event_norm bias", "event_norm", True),
        ("launch other", "no folder of that name", True),
        ("!cp cuts.f zed/SubProcesses; ls\nlaunch", "shell", True),
        ("import command absent.txt\nlaunch", "no such file", True),
        ("set complex_mass_scheme\nlaunch", "complex_mass_scheme", True),
        ("launch\n!gunzip zed/Events/run_01/events.lhe.gz", "shell", False),
        ("launch -R", "reweight", False),
        ("launch\nset iseed 0", "seed", False),
        ("launch\nset event_norm sum", "event_norm", False),
        ("launch\nset lhaid 260000", "pdlabel lhapdf", False),
        ("launch\nset mw 80.385", "model.mass_w", False),
        ("launch\nset scalefact 2", "mur_over_ref", False),
        ("output standalone_cpp code\nlaunch zed", "no code", False),
    ],
)
def test_strict_refuses_what_is_marked(lines: str, words: str, marked: bool) -> None:
    card, dropped = script(Z + lines)
    assert is_marked(dropped, words) == marked
    assert "events" not in card
    result = mcdelta("import", "script", "--strict", "-o", "card.toml", status=2 if marked else 0)
    assert words in result.stderr
    assert Path("card.toml").exists() != marked


def test_changes_of_physics_come_first() -> None:
    dropped = script(Z + "launch\nset iseed 0\nset made_up 1")[1].splitlines()
    assert [line.endswith(MARK) for line in dropped] == [True, False]


def test_other_runs_are_listed_and_can_be_chosen() -> None:
    text = TOPS + "launch\nset mt 170\nlaunch\nset mt 176"
    card, dropped = script(text)
    assert card["model"]["mass_t"] == 176
    assert dropped.startswith("script:3: launch: ")
    assert is_marked(dropped, "--run 1")
    card, dropped = script(text, "--run", "1", "--strict")
    assert (card["model"]["mass_t"], dropped) == (170, "")
    for run, message in (("3", "which have 2"), ("last", "no run"), ("all", "-o tt.toml")):
        assert message in mcdelta("import", "script", "--run", run, status=2).stderr


def test_folder_keeps_its_cards_between_runs() -> None:
    cards = all_runs(
        TOPS + Z + "launch tops aMC@LO\nset mt 170\nset iseed 7\nlaunch zed\n"
        "launch tops\nset nevents 5\ngenerate p p > w+\noutput never_launched"
    )
    assert [(c["process"], c["model"]["mass_t"], c["matching"]["scheme"]) for c in cards] == [
        ("p p > t t~ [QCD]", 170, "born"),
        ("p p > z [QCD]", 173, "mcatnlo"),
        ("p p > t t~ [QCD]", 170, "mcatnlo"),
        ("p p > w+", 173, "born"),
    ]
    assert [(c.get("seed"), c.get("events")) for c in cards[::2]] == [(7, None), (8, 5)]


def test_each_run_has_the_model_of_its_folder() -> None:
    cards = all_runs(Z + "launch\nimport model loop_sm-no_b_mass\nadd process p p > w+ [QCD]")
    assert [(c["process"], c["model"]["light_flavours"]) for c in cards] == [
        ("p p > z [QCD]", 4),
        ("p p > w+ [QCD]", 5),
    ]


def test_scan_has_a_run_for_each_point() -> None:
    cards = all_runs(
        TOPS + "launch\nset mt scan1:[170, 175]\nset mass 25 scan1:range(120, 140, 10)\n"
        "set mz scan:[90,92]"
    )
    assert sorted(tuple(c["model"][f"mass_{p}"] for p in "thz") for c in cards) == [
        (170, 120, 90),
        (170, 120, 92),
        (175, 130, 90),
        (175, 130, 92),
    ]


def test_refused_run_points_to_the_others() -> None:
    Path("script").write_text(Z + "launch\nlaunch\nset ilc 500")
    assert "run 2 of 2" in mcdelta("import", "script", status=2).stderr
    mcdelta("import", "script", "--run", "all", "-o", "run.toml", status=2)
    assert not Path("run_1.toml").exists()


def test_files_that_a_script_names_are_read() -> None:
    Path("job").mkdir()
    Path("job/process.txt").write_text(Z)
    Path("job/run.dat").write_text("50 = nevents\n4000 = ebeam1\n4000 = ebeam2")
    Path("job/script").write_text(
        "import command process.txt\nlaunch\nset iseed 5\nset mt 170\nrun.dat\nset nevents 60"
    )
    card, dropped = imported("job/script")
    assert (card["events"], card["collider"]["energy"], card["model"]["mass_t"]) == (60, 8000, 170)
    assert ("seed" in card, dropped) == (False, [])


def test_script_launches_a_folder_on_the_disk() -> None:
    Path("zed/Cards").mkdir(parents=True)
    Path("zed/Cards/proc_card_mg5.dat").write_text(Z)
    Path("zed/Cards/run_card.dat").write_text("50 = nevents\n3 = iseed")
    card, dropped = script("launch zed aMC@LO\nset nevents 60")
    assert (card["events"], card["seed"], card["matching"]["scheme"]) == (60, 3, "born")
    assert imported("script", "zed") == (card, [])
    assert not dropped


@pytest.mark.parametrize(
    ("text", "message"),
    [("import command script", "imports itself"), (Z + "launch\n" * 101, "limit of 100 runs")],
    ids=["itself", "runs"],
)
def test_endless_script_is_refused(text: str, message: str) -> None:
    Path("script").write_text(text)
    assert message in mcdelta("import", "script", status=2).stderr
