"""A run's folder is complete, reproducible, and never lost unasked."""

import json
import resource
import shutil
from pathlib import Path

import pytest

from program import EVENTS, SHORT_RUN, contents, event_text, mcdelta, summary_of


def limit_file_size() -> None:
    resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))


def test_has_the_promised_files_and_keys(finished_run: Path) -> None:
    assert set(contents(finished_run)) == {
        "events.lhe.gz",
        "pythia.cmnd",
        "card.toml",
        "grids.json",
        "summary.json",
    }
    summary = summary_of(finished_run)
    assert isinstance(summary["format"], int)
    assert (summary["process"], summary["scheme"]) == ("p p > e+ e-", "delta")
    assert summary["events"] == EVENTS
    assert 0 < summary["cross_section_error_pb"] <= 0.01 * summary["cross_section_pb"]
    assert summary["absolute_cross_section_pb"] > summary["cross_section_pb"]
    share = summary["negative_fraction_s"] + summary["negative_fraction_h"]
    assert summary["negative_fraction"] == pytest.approx(share)
    assert summary["relative_cost"] == pytest.approx((1 - 2 * share) ** -2)
    assert set(summary["cpu_seconds"]) == {"setup", "integration", "generation"}


def test_two_threads_give_the_events_of_one(finished_run: Path) -> None:
    mcdelta("generate", *SHORT_RUN, "-j", "1", "--threads", "2", "--output", "two")
    assert contents(Path("two"))["events.lhe.gz"] == contents(finished_run)["events.lhe.gz"]


def test_its_card_reproduces_the_run(finished_run: Path) -> None:
    mcdelta("generate", finished_run / "card.toml", "--output", "again")
    for name in ("events.lhe.gz", "card.toml", "pythia.cmnd"):
        assert contents(Path("again"))[name] == contents(finished_run)[name]


def test_is_replaced_only_when_asked(finished_run: Path) -> None:
    folder = Path(shutil.copytree(finished_run, "run"))
    other_seed = [*SHORT_RUN, "--set", "seed=2", "--output", str(folder)]
    for command in ("generate", "integrate"):
        assert "--overwrite" in mcdelta(command, *other_seed, status=2).stderr
    assert contents(folder) == contents(finished_run)
    mcdelta("generate", *other_seed, "--overwrite")
    assert event_text(folder).split("</init>")[1] != event_text(finished_run).split("</init>")[1]


def test_generate_may_follow_integrate() -> None:
    mcdelta("integrate", *SHORT_RUN)
    mcdelta("generate", *SHORT_RUN)
    assert summary_of(Path("runs/ee"))["events"] == EVENTS


def test_run_that_cannot_write_leaves_nothing() -> None:
    result = mcdelta("generate", *SHORT_RUN, "-o", "run", status=1, preexec_fn=limit_file_size)
    assert "writing failed" in result.stderr
    assert not Path("run").exists()


def test_failed_replacement_keeps_the_earlier_run(finished_run: Path) -> None:
    folder = Path(shutil.copytree(finished_run, "run"))
    mcdelta(
        "generate", *SHORT_RUN, "-o", folder, "--overwrite", status=1, preexec_fn=limit_file_size
    )
    assert contents(folder) == contents(finished_run)


def test_grids_outlive_keys_that_the_integration_does_not_read(finished_run: Path) -> None:
    mcdelta("integrate", *SHORT_RUN, "-o", "run")
    # As a release with fewer keys wrote them.
    grids = json.loads(Path("run/grids.json").read_text())
    grids["card"] = 'process = "p p > e+ e-"\nintegration.accuracy = 1e-2\n'
    del grids["version"], grids["inputs_checksum"]
    Path("run/grids.json").write_text(json.dumps(grids))
    changes = ["shower.qed=true", "analysis.jet_pt=25", "weights.scales=false", "events=10"]
    result = mcdelta("generate", *SHORT_RUN, *(f"--set={key}" for key in changes), "-o", "run")
    assert "Integrating" not in result.stderr
    for key in ("cross_section_pb", "absolute_cross_section_pb"):
        assert summary_of(Path("run"))[key] == summary_of(finished_run)[key]


def test_integration_gives_way_only_to_the_same_physics() -> None:
    mcdelta("integrate", *SHORT_RUN, "--set=integration.accuracy=0.1")
    assert "--overwrite" in mcdelta("generate", *SHORT_RUN, status=2).stderr


def test_run_names_the_papers_that_it_used(finished_run: Path) -> None:
    papers = {entry["paper"] for entry in summary_of(finished_run)["references"]}
    assert {"arXiv:2002.12716", "hep-ph/9512328"} <= papers
    assert "arXiv:1111.5206" not in papers  # the loop of Drell-Yan is a closed formula
    born = mcdelta("integrate", *SHORT_RUN, "--set=matching.scheme=born").stdout
    assert "VEGAS" in born
    assert "arXiv:2002.12716" not in born
