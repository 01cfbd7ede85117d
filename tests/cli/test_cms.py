"""A gridpack's events on their way through CMS's software."""

import json
import re
import shutil
import subprocess
import tomllib
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import babyyoda
import numpy as np
import pyhepmc
import pytest

import cms
from program import EXAMPLES, contents, event_text, mcdelta, summary_of

EVENTS = 1200
QUICK = ["--set=integration.accuracy=0.05", "--set=matching.folding=[1,1,1]", "--set=events=50"]
DRELL_YAN = [str(EXAMPLES / "ee.toml"), *QUICK]
# What `mcdelta shower` leaves out by default.
PARTON_LEVEL = [
    *(f"{name} = off" for name in ("HadronLevel:all", "PartonLevel:MPI")),
    *(f"{name} = off" for name in ("BeamRemnants:primordialKT", "ProcessLevel:resonanceDecays")),
    *(f"{side}Shower:QEDshowerByQ = off" for side in ("Space", "Time")),
]
# The flavours, and the edges in the p_T of the pair.
HEAVY_QUARKS = {"t": (5, [0, 20, 50, 120, 5000]), "b": (4, [0, 2, 4, 8, 5000])}


def make_pack(folder: Path, *card: str | Path) -> str:
    """Leaves it unpacked in FOLDER/pack, and gives the log."""
    log = mcdelta("gridpack", *card, "-o", folder / "packed").stderr
    (folder / "pack").mkdir()
    archive = folder / "packed" / "gridpack.tar.gz"
    subprocess.run(["tar", "-xf", archive, "-C", folder / "pack"], check=True)
    return log


def cms_job(pack: Path, events: int, seed: int) -> Path:
    command = [str(pack.resolve() / "runcmsgrid.sh"), str(events), str(seed), "1"]
    subprocess.run(command, capture_output=True, check=True)
    return Path("cmsgrid_final.lhe")


def job(pack: Path, folder: str, *keys: str) -> Path:
    settings = (f"--set={key}" for key in keys)
    mcdelta("generate", pack / "card.toml", "--grids", pack, *settings, "-o", folder)
    return Path(folder)


def card_of(folder: Path) -> Any:
    return tomllib.loads((folder / "card.toml").read_text())


@pytest.fixture(scope="module", params=HEAVY_QUARKS)
def heavy_pack(request: pytest.FixtureRequest, tmp_path_factory: pytest.TempPathFactory) -> Path:
    quark: str = request.param
    flavours, edges = HEAVY_QUARKS[quark]
    folder = tmp_path_factory.mktemp(quark)
    (folder / "card.toml").write_text(
        f'process = "p p > {quark} {quark}~"\nmodel.light_flavours = {flavours}\n'
        f"histograms.born_system_pt.edges = {edges}\n"
    )
    make_pack(folder, folder / "card.toml", *QUICK)
    return folder / "pack"


@pytest.fixture(scope="module")
def pack(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("drell-yan")
    assert "warning" not in make_pack(folder, *DRELL_YAN, "--set=scales.central=80")
    return folder / "pack"


def test_cms_showers_heavy_quarks_as_we_do_with_its_settings(heavy_pack: Path) -> None:
    rows, complaints = cms.shower(cms_job(heavy_pack, EVENTS, 3), cms.SETTINGS + PARTON_LEVEL)
    assert complaints <= {"rejected"}
    assert len(rows) > 0.99 * EVENTS
    weights, born_sizes, pair_pt = rows.T[:3]
    assert set(born_sizes) == {2}

    run = job(heavy_pack, "run", f"events={EVENTS}", "seed=3")
    (run / "pythia.cmnd").write_text("TimeShower:nPartonsInBorn = 2\n")
    mcdelta("shower", run, "--hepmc=none", f"--set=shower.settings={json.dumps(cms.SETTINGS)}")
    ours = babyyoda.read(str(run / "histograms.yoda"))["/showered/born_system_pt"].bins()
    for one in ours:
        inside = weights[(one.xMin() <= pair_pt) & (pair_pt < one.xMax())] / EVENTS
        error = np.sqrt(one.sumW2() + np.sum(inside**2))
        assert inside.sum() == pytest.approx(one.sumW(), abs=3 * error)


def test_its_own_settings_work_on_cms_route_too(heavy_pack: Path) -> None:
    settings = (heavy_pack / "pythia.cmnd").read_text().splitlines()
    rows, complaints = cms.shower(cms_job(heavy_pack, 40, 1), settings + PARTON_LEVEL)
    assert (len(rows), complaints) == (40, set())


def test_massive_b_quarks_are_counted_in_any_file_and_after_a_merge() -> None:
    card = [*QUICK, "--set=model.light_flavours=4", "--set=matching.scheme=born"]
    card += ["--set=process=p p > b b~ j; p p > t t~ j", "--set=cuts.jet_pt=300"]
    for seed in "12":
        mcdelta("generate", EXAMPLES / "tt.toml", *card, f"--set=seed={seed}", "-o", seed)
    mcdelta("merge", "1", "2", "-o", "all")
    counts = set(re.findall(r'npNLO="(\d)".*\n\d+ (\d)', event_text(Path("all"))))
    assert counts == {("3", "1"), ("1", "2")}


def test_the_card_records_the_choice_and_the_events_have_no_scales(pack: Path) -> None:
    assert card_of(pack)["matching"]["dipole_scales"] is False
    assert card_of(pack)["output"]["cms"] is True
    assert not re.search("<scales|muf|mur", cms_job(pack, 50, 1).read_text())


def test_jobs_keep_their_form_and_their_scales_through_merge_and_shower(pack: Path) -> None:
    mcdelta("merge", job(pack, "1", "seed=1"), job(pack, "2", "seed=2", "events=30"), "-o", "all")
    text = event_text(Path("all"))
    assert "<scales" not in text
    assert text.count(' mu_f="80" mu_r="80">') == 80
    mcdelta("shower", "all")
    with pyhepmc.open("all/events.hepmc.gz") as file:
        assert {event.pdf_info.scale for event in file} == {80}


def test_jobs_do_not_merge_with_events_that_have_dipole_scales(pack: Path) -> None:
    mcdelta("generate", *DRELL_YAN, "--set=scales.central=80", "-o", "run")
    assert card_of(Path("run"))["matching"]["dipole_scales"] == "auto"
    message = mcdelta("merge", "run", job(pack, "job", "seed=2"), status=2).stderr
    assert 'matching.dipole_scales is "auto" there and false here' in message


def test_auto_follows_the_grids_and_true_does_not(pack: Path) -> None:
    card = [*DRELL_YAN, "--set=scales.central=80", "--grids", str(pack), "--resume", "-o", "own"]
    assert "dipole_scales is false in this run" in mcdelta("generate", *card).stderr
    assert event_text(Path("own")) == event_text(job(pack, "job"))
    assert "Generating" not in mcdelta("generate", *card).stderr
    message = mcdelta("generate", *card, "--set=matching.dipole_scales=true", status=2).stderr
    assert "matching.dipole_scales is false there and true here" in message


def test_generate_has_dipole_scales_in_the_folder_of_a_gridpack(pack: Path) -> None:
    folder = Path(shutil.copytree(pack.parent / "packed", "run"))
    archive = contents(folder)["gridpack.tar.gz"]
    mcdelta("generate", *DRELL_YAN, "--set=scales.central=80", "-o", folder)
    assert event_text(folder).count(" ceiling_") == 50
    assert contents(folder)["gridpack.tar.gz"] == archive


@pytest.mark.parametrize(
    "key", ["matching.scheme=mcatnlo", "matching.scheme=born", "matching.dipole_scales=false"]
)
def test_grids_for_one_scale_are_packed_as_they_are(key: str) -> None:
    mcdelta("generate", *DRELL_YAN, f"--set={key}", "-o", "packed")
    assert event_text(Path("packed")).count("<scales muf=") == 50
    log = make_pack(Path(), *DRELL_YAN, f"--set={key}")
    assert "Integrating" not in log
    assert ("CMS's settings" in log) == ("mcatnlo" in key)
    assert "<scales" not in event_text(job(Path("pack"), "job", "seed=2"))
    mcdelta("merge", "packed", "job", "-o", "all")
    assert summary_of(Path("all"))["events"] == 100


@pytest.mark.parametrize("key", ["matching.dipole_scales=true", "format=1"])
def test_dipole_scales_that_the_card_asks_for_are_kept_with_a_warning(key: str) -> None:
    log = make_pack(Path(), *DRELL_YAN, f"--set={key}")
    assert re.search("warning: .*set matching.dipole_scales = false", log)
    assert card_of(Path("pack"))["matching"]["dipole_scales"] is True
    _, complaints = cms.shower(cms_job(Path("pack"), 5, 1), cms.SETTINGS + PARTON_LEVEL)
    assert {"invalid muf", "invalid scalup_1_2"} <= complaints


def test_mergers_accept_jobs_of_any_size_seed_and_place() -> None:
    mcdelta("sudakov", EXAMPLES / "ee.toml", "-o", "tables.txt")
    keys = ["--set=matching.sudakov_tables=tables.txt", "--set=matching.scheme=delta"]
    assert re.search("warning: .*pT0.*macnlops", make_pack(Path(), *DRELL_YAN, *keys))
    first = cms_job(Path("pack"), 10, 1).read_text()
    second = cms_job(Path("pack").rename("elsewhere"), 200, 31).read_text()
    for words in cms.MERGERS.values():
        assert cms.refused_lines(first, second, words) == []
        assert cms.refused_lines(first, second.replace("13000", "14000"), words) != []
    card = tomllib.loads(ElementTree.fromstring(second).findtext("header/mcdelta", ""))
    assert (card["events"], card["seed"]) == (200, 31)


def test_the_closing_text_repeats_the_warnings_for_cms() -> None:
    text = mcdelta("gridpack", *DRELL_YAN, "--set=matching.scheme=delta").stdout
    assert re.search("Warning .*subtracts a shower without pT0", text)


def test_pdf_weights_without_scale_weights_get_a_warning() -> None:
    keys = ["weights.scales=false", "weights.pdf_sets=NNPDF23_nlo_as_0119_qed/0"]
    log = mcdelta("gridpack", *DRELL_YAN, *(f"--set={key}" for key in keys), "-o", "run").stderr
    assert re.search("warning: .*NanoAOD.*set weights.scales = true", log)
