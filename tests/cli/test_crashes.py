"""However a run ends, nothing looks complete that is not, and --resume gives the same events."""

import json
import random
import resource
import shutil
import signal
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pytest

from program import EXAMPLES, PROGRAM, SHORT_RUN, assert_same_run, contents, mcdelta

LONG_RUN = [str(EXAMPLES / "ee.toml"), "--set=events=80000", "--set=integration.accuracy=0.05"]
FOLDER = Path("run")
PARTIAL = FOLDER / "events.lhe.gz.partial"


@contextmanager
def running(*arguments: str) -> Iterator[subprocess.Popen[bytes]]:
    """A generate into FOLDER, which is killed at the end of the block."""
    with subprocess.Popen(
        [PROGRAM, "generate", *arguments, "-q", "-o", FOLDER],
        stdout=subprocess.DEVNULL,
        # The tests themselves may run with Ctrl-C ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def saved_events(folder: Path = FOLDER) -> int:
    try:
        return int(json.loads((folder / "checkpoint.json").read_text())["events"])
    except FileNotFoundError:
        return 0


def written_bytes() -> int:
    try:
        return PARTIAL.stat().st_size
    except FileNotFoundError:
        return 0


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("unbroken") / "run"
    mcdelta("generate", *LONG_RUN, "-j", "1", "-o", folder)
    return folder


@pytest.fixture(scope="module")
def on_a_full_disk(tmp_path_factory: pytest.TempPathFactory, unbroken: Path) -> Path:
    """A run that had no room for its last byte."""
    folder = tmp_path_factory.mktemp("full") / "run"
    room = (unbroken / "events.lhe.gz").stat().st_size - 1
    result = mcdelta(
        "generate",
        *LONG_RUN,
        "--threads=1",
        f"--output={folder}",
        status=1,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
    )
    assert "Free some space" in result.stderr
    return folder


def test_run_killed_at_twenty_random_moments_gives_the_same_events(unbroken: Path) -> None:
    dice = random.Random(7)
    size = (unbroken / "events.lhe.gz").stat().st_size
    # The first kills come in the set-up or the integration, the others as the file grows.
    targets = [0.0] * 3 + sorted(dice.uniform(0, 0.6 * size) for _ in range(17))
    checkpoints = set()
    for target in targets:
        how = dice.choice([signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
        with running(*LONG_RUN, "--resume", "-j", dice.choice("12")) as process:
            while written_bytes() < target and process.poll() is None:
                time.sleep(0.002)
            time.sleep(dice.uniform(0, 0.05))
            process.send_signal(how)
            assert process.wait() == -how
        assert not (FOLDER / "events.lhe.gz").exists()
        assert not (FOLDER / "summary.json").exists()
        checkpoints.add(saved_events())
    assert len(checkpoints) > 2
    assert "Resuming" in mcdelta("generate", *LONG_RUN, "--resume", "-o", FOLDER).stderr
    assert_same_run(FOLDER, unbroken)


def test_run_goes_on_after_a_full_disk(on_a_full_disk: Path, unbroken: Path) -> None:
    shutil.copytree(on_a_full_disk, FOLDER)
    assert set(contents(FOLDER)) == {PARTIAL.name, "checkpoint.json", "checkpoint-grids.json"}
    log = mcdelta("generate", *LONG_RUN, "--resume", "-o", FOLDER).stderr
    assert f"Resuming after event {saved_events(on_a_full_disk)}" in log
    assert "Integrating" not in log
    assert_same_run(FOLDER, unbroken)


def test_damaged_partial_file_is_made_again(on_a_full_disk: Path, unbroken: Path) -> None:
    shutil.copytree(on_a_full_disk, FOLDER)
    with PARTIAL.open("r+b") as file:
        file.seek(5000)
        file.write(bytes(100))
    assert "made again" in mcdelta("generate", *LONG_RUN, "--resume", "-o", FOLDER).stderr
    assert_same_run(FOLDER, unbroken)


def test_unfinished_run_is_replaced_only_when_asked(on_a_full_disk: Path) -> None:
    shutil.copytree(on_a_full_disk, FOLDER)
    other = [*LONG_RUN, "--set=events=10", "-o", str(FOLDER)]
    for flags in ([], ["--resume"]):
        message = mcdelta("generate", *other, *flags, status=2).stderr
        assert "events is 80000 there and 10 here" in message
    assert "--resume" in mcdelta("integrate", *other, status=2).stderr
    assert contents(FOLDER) == contents(on_a_full_disk)
    mcdelta("generate", *other, "--overwrite")
    assert not [name for name in contents(FOLDER) if "partial" in name or "checkpoint" in name]


@pytest.mark.parametrize(("key", "advice"), [("isa", "MCDELTA_ISA=other"), ("version", "version")])
def test_other_arithmetic_does_not_resume(on_a_full_disk: Path, key: str, advice: str) -> None:
    shutil.copytree(on_a_full_disk, FOLDER)
    file = FOLDER / "checkpoint.json"
    file.write_text(json.dumps(json.loads(file.read_text()) | {key: "other"}))
    assert advice in mcdelta("generate", *LONG_RUN, "--resume", "-o", FOLDER, status=2).stderr


def test_finished_run_needs_no_work(finished_run: Path) -> None:
    shutil.copytree(finished_run, FOLDER)
    result = mcdelta("generate", *SHORT_RUN, "--resume", "-o", FOLDER)
    assert "Cross section" in result.stdout
    mcdelta("generate", *SHORT_RUN, "--set=seed=2", "--resume", "-o", FOLDER, status=2)
    assert contents(FOLDER) == contents(finished_run)


def test_second_run_leaves_the_first_alone(finished_run: Path) -> None:
    with running(*SHORT_RUN, "-j", "1") as process:
        while not PARTIAL.exists():
            assert process.poll() is None
            time.sleep(0.001)
        process.send_signal(signal.SIGSTOP)
        for flag in ("--overwrite", "--resume"):
            assert "in use" in mcdelta("generate", *SHORT_RUN, flag, "-o", FOLDER, status=2).stderr
        process.send_signal(signal.SIGCONT)
        assert process.wait() == 0
    assert_same_run(FOLDER, finished_run)


def test_a_disk_that_is_full_at_the_first_events_keeps_the_integration(finished_run: Path) -> None:
    room = (finished_run / "grids.json").stat().st_size
    command = ["generate", *SHORT_RUN, "--resume", f"--output={FOLDER}"]
    for _ in range(2):
        mcdelta(
            *command,
            status=1,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
        )
    assert "Integrating" not in mcdelta(*command).stderr
    assert_same_run(FOLDER, finished_run)
