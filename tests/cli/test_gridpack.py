"""Gridpacks, stored grids, and the example jobs that use them."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import pytest

from program import EXAMPLES, SHORT_RUN, contents, event_text, mcdelta, run_example, summary_of

BUILT_IN = "NNPDF23_nlo_as_0119_qed"
BARE_ENVIRONMENT = {"PATH": "/usr/bin:/bin"}


def call(*command: str | Path, status: int = 0, **variables: str) -> str:
    result = subprocess.run(
        command, env=BARE_ENVIRONMENT | variables, capture_output=True, text=True, check=False
    )
    assert result.returncode == status, result.stderr
    return result.stderr


def unpack(run: Path, folder: Path) -> Path:
    folder.mkdir()
    assert call("tar", "-xaf", run / "gridpack.tar.gz", "-C", folder) == ""
    return folder.resolve()


@pytest.fixture(scope="module")
def packed_run(tmp_path_factory: pytest.TempPathFactory, finished_run: Path) -> Path:
    folder = Path(shutil.copytree(finished_run, tmp_path_factory.mktemp("packed") / "run"))
    assert "That run stays" in mcdelta("gridpack", *SHORT_RUN, "-o", folder).stderr
    return folder


@pytest.fixture(scope="module")
def pack(packed_run: Path) -> Path:
    return unpack(packed_run, packed_run.parent / "a: b; $c")


def test_run_in_the_folder_stays(packed_run: Path, finished_run: Path) -> None:
    assert "--overwrite" in mcdelta("gridpack", *SHORT_RUN, "-o", packed_run, status=2).stderr
    files = contents(packed_run)
    del files["gridpack.tar.gz"]
    assert files == contents(finished_run)


def test_run_of_another_card_is_not_packed_over(finished_run: Path) -> None:
    folder = shutil.copytree(finished_run, "run")
    other = [*SHORT_RUN, "--set=collider.energy=14000", "-o", folder]
    assert "already holds a run" in mcdelta("gridpack", *other, status=2).stderr


def test_cms_entry_point_writes_that_many_events(pack: Path, finished_run: Path) -> None:
    before = {path: path.stat().st_mtime_ns for path in [pack, *pack.rglob("*")]}
    texts = []
    for seed, cores in (("5", "1"), ("5", "2"), ("6", "1")):
        log = call(pack / "runcmsgrid.sh", "137", seed, cores, "false", "el8_amd64_gcc12")
        assert "Integrating" not in log
        assert os.listdir() == ["cmsgrid_final.lhe"]
        texts.append(Path("cmsgrid_final.lhe").read_text())
    assert texts[0] == texts[1]
    assert texts[0].partition("</init>")[2] != texts[2].partition("</init>")[2]
    assert before == {path: path.stat().st_mtime_ns for path in before}

    root = ElementTree.fromstring(texts[0])
    cross_section, error, _, process = root.findtext("init", "").splitlines()[2].split()
    expected = summary_of(finished_run)["cross_section_pb"]
    assert float(cross_section) == pytest.approx(expected, abs=5 * float(error))
    assert [(event.text or "").split()[1] for event in root.iter("event")] == [process] * 137


def test_a_positive_gridpack_writes_weights_equal_to_the_cross_section() -> None:
    keys = ["matching.positive=true", "matching.folding=[1,1,1]", "cuts.apply_to=born"]
    summary = run_example("gridpack", "wj", *keys)
    call(unpack(Path("run"), Path("pack")) / "runcmsgrid.sh", "500", "3", "1")
    events = ElementTree.parse("cmsgrid_final.lhe").iter("event")
    weights = [float((event.text or "").split()[2]) for event in events]
    assert weights == pytest.approx([summary["cross_section_pb"]] * 500)


@pytest.mark.parametrize("arguments", [[], ["ten", "1", "1"], ["10", "-1", "1"], ["10", "1", "0"]])
def test_cms_entry_point_refuses_bad_arguments(pack: Path, arguments: list[str]) -> None:
    call(pack / "runcmsgrid.sh", *arguments, status=2)
    assert os.listdir() == []


def test_gridpack_gives_the_events_of_a_run_of_its_card(pack: Path) -> None:
    call(pack / "mcdelta", "generate", pack / "card.toml", "--grids", pack, "-o", "run")
    mcdelta("generate", pack / "card.toml", "-o", "whole")
    assert event_text(Path("run")) == event_text(Path("whole"))


def test_program_loads_only_the_gridpacks_libraries(pack: Path) -> None:
    # The loader reports on the script's commands too, and on the program last.
    log = call(pack / "mcdelta", "--version", LD_DEBUG="libs").split("transferring control")[-2]
    loaded = re.findall(r"calling init: (.*)", log)
    assert len(loaded) > 5
    assert {Path(library).parent for library in loaded} == {pack / "lib"}


def test_gridpack_carries_the_files_that_its_card_names(pack: Path) -> None:
    sets = Path("sets/mine")
    sets.mkdir(parents=True)
    (sets / "mine.info").write_text(
        "NumMembers: 2\nAlphaS_Type: ipol\nAlphaS_Qs: [1, 10, 100]\nAlphaS_Vals: [0.4, 0.2, 0.1]\n"
    )
    for member in ("0000", "0001"):
        shutil.copy(
            pack / f"share/mcdelta/pdfdata/{BUILT_IN}_0000.dat", sets / f"mine_{member}.dat"
        )
    mcdelta("sudakov", EXAMPLES / "ee.toml", "-o", "sets/tables.txt")
    keys = [
        "collider.pdf=sets/mine/1",
        "weights.pdf_members=true",
        f'weights.pdf_sets=["sets/mine/mine_0000.dat", "{BUILT_IN}"]',
        "matching.sudakov_tables=sets/tables.txt",
        "integration.accuracy=0.1",
        "events=50",
    ]
    card = [*SHORT_RUN, *(f"--set={key}" for key in keys)]
    mcdelta("gridpack", *card, "-o", "packed")
    mcdelta("generate", *card, "--grids", "packed", "-o", "home")
    with (sets / "mine_0001.dat").open("a") as grid:
        grid.write("\n")
    assert "other values" in mcdelta("generate", *card, "--grids", "packed", status=2).stderr
    shutil.rmtree("sets")

    own = unpack(Path("packed"), Path("elsewhere"))
    call(own / "runcmsgrid.sh", "50", "1", "1")
    events = Path("cmsgrid_final.lhe").read_text().partition("<initrwgt>")[2]
    assert events == event_text(Path("home")).partition("<initrwgt>")[2]
    assert events.count("<wgt ") == 50 * (9 + 2 + 1 + 1)


def test_grids_of_another_card_are_refused(finished_run: Path) -> None:
    other = [*SHORT_RUN, "--set=collider.energy=14000"]
    message = mcdelta("generate", *other, "--grids", finished_run, status=2).stderr
    assert "collider.energy is 13000 there and 14000 here" in message


@pytest.mark.parametrize(
    ("key", "value"),
    [("fit", [0] * 99), ("weight_bound", 1e300), ("variance", -1), ("grids", [[0] * 49] * 9)],
)
def test_damaged_grids_are_refused(finished_run: Path, key: str, value: Any) -> None:
    grids = json.loads((finished_run / "grids.json").read_text())
    grids["channels"][0][key] = value
    Path("grids.json").write_text(json.dumps(grids))
    assert "is damaged" in mcdelta("generate", *SHORT_RUN, "--grids=grids.json", status=2).stderr


def test_grids_whose_negative_part_fluctuated_below_zero_are_read(finished_run: Path) -> None:
    grids = json.loads((finished_run / "grids.json").read_text())
    for channel in grids["channels"]:
        channel["negative_pb"] = -0.09
    Path("grids.json").write_text(json.dumps(grids))
    mcdelta("generate", *SHORT_RUN, "--grids=grids.json", "-o", "run")
    assert summary_of(Path("run"))["events"] == summary_of(finished_run)["events"]


def test_weights_that_are_not_finite_stop_the_generation(pack: Path) -> None:
    # Densities whose products overflow, with grids that are too old to notice the change.
    name = f"{BUILT_IN}_0000.dat"
    lines = (pack / "share/mcdelta/pdfdata" / name).read_text().splitlines()
    columns = len(lines[-2].split())
    start = lines.index("---") + 4
    lines[start:-1] = [" ".join(["1e200"] * columns)] * len(lines[start:-1])
    Path(name).write_text("\n".join(lines) + "\n")
    grids = json.loads((pack / "grids.json").read_text())
    del grids["inputs_checksum"]
    Path("grids.json").write_text(json.dumps(grids))
    options = [f"--set=collider.pdf={name}", "--grids=grids.json", "-o", "run"]
    assert "were not finite" in mcdelta("generate", *SHORT_RUN, *options, status=1).stderr
    assert not Path("run/events.lhe.gz").exists()
    assert not Path("run/summary.json").exists()


def test_slurm_tasks_make_runs_that_merge(packed_run: Path) -> None:
    for script in ("job.sh", "slurm.sh"):
        shutil.copy(EXAMPLES / "batch" / script, ".")
    # The last is a task that is queued again.
    for task in "121":
        call("./slurm.sh", packed_run / "gridpack.tar.gz", "100", SLURM_ARRAY_TASK_ID=task)
    mcdelta("merge", *Path("jobs").iterdir(), "-o", "all")
    assert summary_of(Path("all"))["events"] == 200
