"""tools/benchmark without the peer: our side as a user runs it, and what the peer would be told."""

import gzip
import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from benchmarking import amplitude_file, peer, peer_card, peer_events, report
from benchmarking.figures import AmplitudeFigures, RunFigures
from benchmarking.measure import InputError, RunError, measure

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("MCDELTA", ROOT / "build" / "mcdelta")).resolve().parent
LOOP_FILE = ROOT / "tests/data/amplitudes/loop-uux_ttx.json"


@pytest.fixture(scope="module")
def timing_program() -> None:
    """It is not among the default targets."""
    if (BUILD / "build.ninja").is_file():
        subprocess.run(["ninja", "-C", BUILD, "-j1", "amplitudes_benchmark"], check=True)


def benchmark(work: Path, *arguments: str | Path, status: int = 0) -> str:
    result = subprocess.run(
        [ROOT / "tools/benchmark", "--build", BUILD, "--work", work, *arguments],
        env=os.environ | {"MCDELTA_VENV": sys.prefix},
        capture_output=True,
        text=True,
        timeout=300,
        check=False,
    )
    assert result.returncode == status, result.stderr
    return result.stderr if status else result.stdout


def cells(table: str, name: str) -> list[str]:
    row = next(line for line in table.splitlines() if line.startswith(f"| {name}"))
    return [cell.strip() for cell in row.split("|")[2:-1]]


def written(path: Path, text: str) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


def test_without_a_peer_a_card_gets_our_own_figures(tmp_path: Path) -> None:
    card = written(tmp_path / "z.toml", 'process = "p p > e+ e-"\nintegration.accuracy = 0.02')
    table = benchmark(tmp_path, card, "--events", "500")
    assert "500 events" in table and "MG5_aMC" not in table
    stages = sum(float(cells(table, name)[0]) for name in ("Set-up", "Integration", "Generation"))
    assert 0 < stages < 1.02 * float(cells(table, "From the card")[0])
    assert 1 < float(cells(table, "Peak memory")[0]) < 500


def test_both_sides_write_one_weight_an_event(tmp_path: Path) -> None:
    text = 'process = "p p > z"\nintegration.accuracy = 0.05\nweights.scales = true'
    card = written(tmp_path / "z.toml", text)
    benchmark(tmp_path, card, "--events", "10")
    as_run = tomllib.loads((tmp_path / "mcdelta/z/card.toml").read_text())
    assert as_run["weights"]["scales"] is False
    assert peer_card.translate(card, 10).run_card["reweight_scale"] is False


@pytest.mark.usefixtures("timing_program")
def test_a_loop_is_timed_as_a_loop(tmp_path: Path) -> None:
    tables = benchmark(tmp_path, LOOP_FILE, LOOP_FILE.with_name("tree-udx_epve.json"))
    assert float(cells(tables, "`u u~ > t t~`")[0]) > 10 * float(cells(tables, "`u d~ > e+")[0]) > 0


@pytest.mark.parametrize("key", ["tree", "finite", "single_pole", "double_pole"])
@pytest.mark.usefixtures("timing_program")
def test_other_values_than_the_files_get_no_time(tmp_path: Path, key: str) -> None:
    file = json.loads(LOOP_FILE.read_text())
    file["points"][0][key] *= 1.0001
    changed = written(tmp_path / "changed.json", json.dumps(file))
    assert f"mcdelta gives {key} =" in benchmark(tmp_path, changed, status=1)


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.toml", 'proces = "p p > z"', "proces"),
        ("a.json", "[]", "no amplitude file"),
        ("a.json", '{"process": "g g > t t~", "points": [{"momenta": []}]}', "their values"),
        ("a.txt", "", "not a card"),
    ],
)
def test_bad_files_are_refused(tmp_path: Path, name: str, text: str, cause: str) -> None:
    assert cause in benchmark(tmp_path, written(tmp_path / name, text), status=2)


def test_a_peer_that_would_use_the_network_is_refused(tmp_path: Path) -> None:
    options = tmp_path / "input/mg5_configuration.txt"
    with pytest.raises(InputError, match="has no bin/mg5_aMC"):
        peer.Peer(tmp_path, tmp_path)
    written(tmp_path / "bin/mg5_aMC", "")
    written(options, "# auto_update = 0")
    with pytest.raises(InputError, match="set auto_update = 0"):
        peer.Peer(tmp_path, tmp_path)
    written(options, "auto_update = 0")
    with pytest.raises(InputError, match="libninja"):
        peer.Peer(tmp_path, tmp_path)
    written(tmp_path / "HEPTools/lib/libninja.a", "")
    assert peer.Peer(tmp_path, tmp_path).install == tmp_path


def test_the_peer_gets_the_physics_of_the_card() -> None:
    jet = peer_card.translate(ROOT / "examples/wj.toml", 7)
    assert jet.commands == ["import model loop_sm-no_b_mass", "generate p p > w+ j [QCD]"]
    assert (jet.run_card["ptj"], jet.run_card["ebeam1"], jet.run_card["nevents"]) == (50, 6500, 7)
    assert jet.parameters == {"WT": 0, "WH": 0, "WW": 0}
    assert peer_card.translate(ROOT / "examples/hbb.toml", 7).commands[0] == "import model loop_sm"


@pytest.mark.parametrize(
    "text",
    [
        'process = "p p > t t~"\nmodel.mass_t = 170',
        'process = ["p p > w+", "p p > w-"]',
        'process = "p p > w+; p p > w-"',
    ],
)
def test_a_setting_that_the_peer_cannot_get_is_not_dropped(tmp_path: Path, text: str) -> None:
    with pytest.raises(peer.NoEquivalentError):
        peer_card.translate(written(tmp_path / "a.toml", text), 7)


def test_only_the_named_line_of_a_peers_card_changes(tmp_path: Path) -> None:
    card = written(tmp_path / "Cards/run_card.dat", " 0 = mll ! a\n 1 = mll_sf ! b\n")
    peer.set_run_card(tmp_path, {"mll": 30})
    assert card.read_text() == " 30 = mll ! a\n 1 = mll_sf ! b\n"
    with pytest.raises(RunError, match="has 0 lines"):
        peer.set_run_card(tmp_path, {"ptj": 30})


def test_weights_are_read_from_the_peers_events(tmp_path: Path) -> None:
    events = tmp_path / "events.lhe.gz"
    text = "<init>\nbeams\n 5.0 0.1 7 1\n</init>\n<event>\n4 1 7.0\n<event id='2'>\n5 1 -7.0\n"
    events.write_bytes(gzip.compress(text.encode()))
    assert peer_events.read_events(events) == (5.0, 0.1, [7.0, -7.0])


def test_extreme_points_are_not_timed() -> None:
    labels = [point["label"] for point in json.loads(LOOP_FILE.read_text())["points"]]
    assert len(amplitude_file.read(LOOP_FILE).points) == labels.count("typical") < len(labels)


def test_time_is_that_of_the_processor_with_children_and_split_at_markers(tmp_path: Path) -> None:
    work = f"{sys.executable} -c 'import time\nwhile time.process_time() < 0.2: pass'"
    script = f"{work}; echo half; sleep 1; {work}"
    usage = measure(["sh", "-c", script], tmp_path / "log", ["half"])
    assert usage.cpu_seconds_at["half"] == pytest.approx(0.2, abs=0.1)
    assert usage.cpu_seconds == pytest.approx(0.4, abs=0.2)


def test_a_program_that_hangs_is_stopped(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("benchmarking.measure.IDLE_SECONDS", 0.1)
    with pytest.raises(RunError, match="without using the processor"):
        measure(["sleep", "60"], tmp_path / "log")


def test_the_mean_ratio_is_geometric_and_leaves_out_what_the_peer_did_not_run() -> None:
    rows = [("a", 1, 2), ("b", 4, 128), ("c", 1000, None)]
    table = report.amplitude_table("Tree", [AmplitudeFigures(*row) for row in rows])
    assert cells(table, "geometric mean of 2") == ["2.00", "16.0", "8.00"]
    assert cells(table, "`c`") == ["1,000", "not run", ""]


def test_negative_weights_cost_effective_events() -> None:
    ours = RunFigures(1000, 1, 1, 1, 3, 0, 5, 0.1, 10)
    theirs = RunFigures(1000, 10, 10, 10, 30, 0.25, 5, 0.1, 10)
    table = report.run_table("card", ours, theirs)
    assert cells(table, "Effective events") == ["1,000", "25.0", "40.0"]
    assert cells(table, "From the card") == ["3.00", "30.0", "10.0"]
