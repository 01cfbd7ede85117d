"""Under mpirun, the ranks share one run, whose files are those of one process."""

import os
import re
import resource
import shutil
import subprocess
from pathlib import Path

import pytest

from program import (
    EXAMPLES,
    PROGRAM,
    SHORT_RUN,
    Result,
    assert_same_run,
    event_text,
    mcdelta,
)
from toy_pdf import write_toy_set

# The ranks stay on this machine, however few cores it has.
MPI_SETTINGS = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "OMPI_MCA_plm": "isolated",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_oob_tcp_if_include": "lo",
}
FOLDER = Path("run")
GENERATE = ["generate", *SHORT_RUN, "--output", str(FOLDER)]


def mpirun(*arguments: str | Path, status: int = 0) -> Result:
    result = subprocess.run(
        ["mpirun", "--timeout", "200", *arguments],
        env=os.environ | MPI_SETTINGS,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        check=False,
    )
    assert result.returncode == status, result.stderr
    return result


def test_ranks_share_a_biased_run_with_conditions() -> None:
    keys = ["--set=integration.bias=mass(e+ e-)^2", "--set=cuts.require=y(e+) > 0", "-j", "1"]
    mpirun("-n", "2", PROGRAM, *GENERATE, *keys)
    mcdelta("generate", *SHORT_RUN, *keys, "--output", "alone")
    assert_same_run(FOLDER, Path("alone"))


@pytest.mark.parametrize(("ranks", "threads"), [("2", "1"), ("3", "2")])
def test_ranks_write_the_run_of_one_process(finished_run: Path, ranks: str, threads: str) -> None:
    result = mpirun("-n", ranks, PROGRAM, *GENERATE, "--threads", threads)
    assert result.stdout.count("Cross section") == 1
    assert_same_run(FOLDER, finished_run)


def test_ranks_fill_the_fixed_order_histograms_of_one_process() -> None:
    card = [str(EXAMPLES / "tt.toml"), "--set=matching.scheme=fixed-order", "--set=events=500"]
    card.append("--set=integration.accuracy=0.02")
    mcdelta("integrate", *card, "--output", "alone")
    mpirun("-n", "2", PROGRAM, "integrate", *card, "--output", FOLDER)
    assert_same_run(FOLDER, Path("alone"))


def test_ranks_finish_a_positive_run_as_one_process_would() -> None:
    card = [str(EXAMPLES / "wj.toml"), "--set=matching.positive=true", "--set=events=20000"]
    card += ["--set=integration.accuracy=0.02", "--set=matching.folding=[1,1,1]"]
    mcdelta("generate", *card, "--output", "alone")
    room = Path("alone/events.lhe.gz").stat().st_size * 3 // 4
    mcdelta(
        "generate",
        *card,
        f"--output={FOLDER}",
        status=1,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
    )
    log = mpirun("-n", "2", PROGRAM, "generate", *card, "--resume", "--output", FOLDER).stderr
    assert "Resuming" in log
    assert_same_run(FOLDER, Path("alone"))


def test_ranks_generate_from_stored_grids(finished_run: Path) -> None:
    log = mpirun("-n", "2", PROGRAM, *GENERATE, "--grids", finished_run).stderr
    assert "Integrating" not in log
    assert event_text(FOLDER) == event_text(finished_run)


def test_ranks_finish_what_one_process_began(finished_run: Path) -> None:
    room = (finished_run / "events.lhe.gz").stat().st_size // 2
    mcdelta(
        *GENERATE,
        status=1,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
    )
    assert "Integrating" not in mpirun("-n", "2", PROGRAM, *GENERATE, "--resume").stderr
    assert_same_run(FOLDER, finished_run)


def test_a_refusal_is_given_once_with_its_status(finished_run: Path) -> None:
    message = mpirun("-n", "2", PROGRAM, *GENERATE, "--set=evnts=1", status=2).stderr
    assert len(re.findall("^mcdelta: .*evnts", message, re.M)) == 1
    shutil.copytree(finished_run, FOLDER)
    assert mpirun("-n", "2", PROGRAM, *GENERATE, status=2).stderr.count("--overwrite") == 1
    assert_same_run(FOLDER, finished_run)


def test_ranks_with_other_arguments_are_refused() -> None:
    rank = ["-n", "1", str(PROGRAM), *GENERATE, "--mpi"]
    assert "rank 1 runs" in mpirun(*rank, ":", *rank, "--set=seed=2", status=2).stderr
    assert not FOLDER.exists()


def test_a_rank_without_the_pdf_is_named(monkeypatch: pytest.MonkeyPatch) -> None:
    write_toy_set("Toy", [1])
    Path("elsewhere").mkdir()
    rank = ["-n", "1", str(PROGRAM), *GENERATE, "--mpi", "--set=collider.pdf=Toy"]
    monkeypatch.setenv("LHAPDF_DATA_PATH", ".")
    message = mpirun(*rank, ":", "-wdir", "elsewhere", *rank, status=2).stderr
    assert re.search("rank 1: .*Toy", message)


def test_a_script_may_give_each_rank_a_run_of_its_own() -> None:
    Path("farm.sh").write_text(
        'rank=$OMPI_COMM_WORLD_RANK; exec "$@" --set "seed=1$rank" --output "run$rank" -j 1'
    )
    mpirun("-n", "2", "sh", "farm.sh", PROGRAM, "integrate", *SHORT_RUN)
    for rank in (0, 1):
        assert f"seed = 1{rank}\n" in Path(f"run{rank}/card.toml").read_text()
