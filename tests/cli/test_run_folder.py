"""A run's folder is complete, reproducible, and never lost unasked."""

import resource
import shutil
import subprocess
import time
from pathlib import Path

import pytest

from program import EVENTS, PROGRAM, SHORT_RUN, contents, event_text, mcdelta, summary_of


def limit_file_size() -> None:
    resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))


def test_has_the_promised_files_and_keys(finished_run: Path) -> None:
    assert set(contents(finished_run)) == {
        "events.lhe.gz",
        "pythia.cmnd",
        "card.toml",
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


def test_interrupted_run_leaves_nothing_complete_and_blocks_nothing() -> None:
    command: list[str | Path] = [
        PROGRAM,
        "generate",
        *SHORT_RUN,
        "--set",
        "events=1e7",
        "-q",
        "-o",
        "run",
    ]
    partial = Path("run/events.lhe.gz.partial")
    with subprocess.Popen(command) as process:
        while process.poll() is None and not partial.exists():
            time.sleep(0.01)
        process.terminate()
    assert list(Path("run").iterdir()) == [partial]
    mcdelta("generate", *SHORT_RUN, "-o", "run")
    assert not partial.exists()
