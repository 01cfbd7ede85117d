"""What earlier releases stored still opens.

Each archive in tests/data/released holds a showered run of 40 events, and Sudakov tables if their
format was new, as that release wrote them. Each in its folder `unfinished` holds a card without a
`format`, and its run as a full disk left it. Add archives when a format changes, and never make one
again.
"""

import json
import shutil
import subprocess
import tomllib
from pathlib import Path

import pytest

from program import ROOT, assert_same_run, contents, event_text, mcdelta, summary_of

ARCHIVES = ROOT / "tests" / "data" / "released"
RUN = Path("run")
# Those whose weights were not today's.
OUTDATED = {"0.1.0"}
AGAIN = "integrated again"


def unpack(archive: Path) -> str:
    subprocess.run(["tar", "--extract", "--file", archive], check=True)
    return archive.name.removesuffix(".tar.gz")


@pytest.fixture(params=sorted(ARCHIVES.glob("*.tar.gz")), ids=lambda path: path.name)
def release(request: pytest.FixtureRequest, in_empty_folder: None) -> str:
    return unpack(request.param)


@pytest.fixture(params=sorted(ARCHIVES.glob("unfinished/*.tar.gz")), ids=lambda path: path.name)
def unfinished(request: pytest.FixtureRequest, in_empty_folder: None) -> str:
    return unpack(request.param)


def assert_same_cross_section(folder: Path) -> None:
    ours, stored = summary_of(folder), summary_of(RUN)
    assert ours["cross_section_pb"] == pytest.approx(
        stored["cross_section_pb"], abs=5 * stored["cross_section_error_pb"]
    )


def card_without_format() -> str:
    """As the user wrote it, and not as the run filled it in."""
    filled_in = ("format", "dipole_reference", "h_event_limit")
    lines = (RUN / "card.toml").read_text().splitlines()
    Path("own.toml").write_text("\n".join(line for line in lines if not line.startswith(filled_in)))
    return "own.toml"


def test_its_histograms_are_reported(release: str) -> None:
    page = Path(mcdelta("report", RUN).stdout.split()[-1]).read_text()
    assert "<title>scale_variation</title>" in page


def test_its_events_are_showered(release: str) -> None:
    mcdelta("shower", RUN, "--overwrite", "--hepmc", "events.hepmc")
    assert Path("events.hepmc").read_text().count("\nE ") == 40


@pytest.mark.parametrize("names_its_format", [True, False])
def test_its_grids_make_events_that_merge_with_its_own(
    release: str, names_its_format: bool
) -> None:
    card = RUN / "card.toml" if names_its_format else card_without_format()
    log = mcdelta("generate", card, "--grids", RUN, "--set=seed=2", "-o", "more").stderr
    reused = summary_of(Path("more"))["cross_section_pb"] == summary_of(RUN)["cross_section_pb"]
    assert (AGAIN in log) == (not reused) == (release in OUTDATED)
    warning = mcdelta("merge", RUN, "more", "--output", "all").stderr
    version = summary_of(Path("more"))["version"]
    assert (f"release {release}" in warning) == (release != version)
    assert ("dipole_reference" in warning) == (release == "0.1.0" and not names_its_format)
    assert [run["version"] for run in summary_of(Path("all"))["merged_runs"]] == [release, version]
    assert event_text(Path("all")).count("</event>") == 80
    assert_same_cross_section(Path("all"))
    mcdelta("shower", "all", "--hepmc", "none")


def test_runs_of_one_release_must_still_agree_when_merged_with_it(release: str) -> None:
    for seed, reference in ((2, "ht/2"), (3, "mass")):
        keys = [f"--set=seed={seed}", f"--set=matching.dipole_reference={reference}"]
        mcdelta("generate", card_without_format(), *keys, "-o", f"seed{seed}")
    message = mcdelta("merge", RUN, "seed2", "seed3", "--output", "all", status=2).stderr
    assert "seed3: has another card" in message


def test_its_grids_are_still_refused_for_another_card(release: str) -> None:
    arguments = [f"{RUN}/card.toml", f"--grids={RUN}", "--set=collider.energy=8000", "-o", "more"]
    assert "collider.energy" in mcdelta("generate", *arguments, status=2).stderr


def test_its_card_and_tables_serve_a_new_run(release: str) -> None:
    card = shutil.copy(RUN / "card.toml", ".")
    tables = [f"--set=matching.sudakov_tables={path}" for path in Path().glob("sudakov.txt")]
    mcdelta("generate", card, *tables, "-o", "new")
    assert_same_cross_section(Path("new"))
    stored, new = (tomllib.loads((run / "card.toml").read_text()) for run in (RUN, Path("new")))
    assert new["format"] == stored["format"]
    assert (new["matching"]["dipole_reference"] == "mass") == (stored["format"] == 1)


def test_its_finished_run_needs_no_work_and_can_be_packed(release: str) -> None:
    before = contents(RUN)
    mcdelta("generate", card_without_format(), "--resume", "-o", RUN)
    log = mcdelta("gridpack", "own.toml", "-o", RUN).stderr
    assert ("earlier release" in log) == (release in OUTDATED)
    assert before.items() < contents(RUN).items()
    packed = subprocess.check_output(["tar", "-xOf", RUN / "gridpack.tar.gz", "grids.json"])
    assert json.loads(packed)["version"] not in OUTDATED


def test_its_card_left_to_auto_is_packed_beside_it_for_one_scale(release: str) -> None:
    before = contents(RUN)
    card = Path(card_without_format())
    card.write_text(card.read_text().replace("\ndipole_scales = true", ""))
    mcdelta("generate", card, "--resume", "-o", RUN)
    assert "That run stays" in mcdelta("gridpack", card, "-o", RUN).stderr
    assert before.items() < contents(RUN).items()
    Path("pack").mkdir()
    subprocess.run(["tar", "-xf", RUN / "gridpack.tar.gz", "-C", "pack"], check=True)
    mcdelta("generate", "pack/card.toml", "--grids=pack", "--set=seed=2", "-o", "job")
    assert "matching.dipole_scales" in mcdelta("merge", RUN, "job", status=2).stderr


def test_its_unfinished_run_is_finished(unfinished: str) -> None:
    checkpoint = json.loads((RUN / "checkpoint.json").read_text())
    if unfinished == mcdelta("--version").stdout.split()[1]:
        # The events of another instruction set cannot be continued.
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("MCDELTA_ISA", checkpoint["isa"])
            mcdelta("generate", "card.toml", "--resume", "-o", RUN)
        assert event_text(RUN).count("</event>") == 400
        return
    log = mcdelta("generate", "card.toml", "--resume", "-o", RUN).stderr
    assert "made again" in log
    assert (AGAIN in log) == (unfinished in OUTDATED)
    if unfinished in OUTDATED:
        mcdelta("generate", "card.toml", "-o", "unbroken")
        assert_same_run(RUN, Path("unbroken"))
    assert event_text(RUN).count("</event>") == 400


def test_its_unfinished_run_is_kept_from_another_card(unfinished: str) -> None:
    before = contents(RUN)
    mcdelta("generate", "card.toml", "--set=seed=2", "--resume", "-o", RUN, status=2)
    assert contents(RUN) == before
