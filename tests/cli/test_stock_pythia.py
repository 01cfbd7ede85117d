"""Pythia with its own reader and nothing of ours but the event file and pythia.cmnd."""

import re
import subprocess
from pathlib import Path

import pytest

from program import EXAMPLES, PROGRAM, event_text, mcdelta

EVENTS = 150
PARTON_LEVEL = ["PartonLevel:MPI = off", "HadronLevel:all = off"]
Scales = dict[tuple[int, ...], float]


def generate(card: str, scheme: str) -> Path:
    keys = [f"events={EVENTS}", "integration.accuracy=0.05", f"matching.scheme={scheme}"]
    mcdelta("generate", EXAMPLES / card, *(f"--set={key}" for key in keys), "--output", "run")
    return Path("run")


def stock_pythia(folder: Path, *arguments: str) -> str:
    command = [str(PROGRAM.parent / "stock_pythia"), *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stdout


def events_of(folder: Path) -> list[str]:
    return re.findall(r"<event.*?</event>", event_text(folder), re.S)


def heading(event: str) -> list[float]:
    """The count of particles, the process, the weight, SCALUP and the two couplings."""
    return [float(word) for word in event.splitlines()[1].split()]


def starting_scales(folder: Path) -> list[Scales]:
    """For each event: by (a,) for an incoming parton, and by (a, b) for a final dipole end."""
    text = stock_pythia(folder, "--scales", "ProcessLevel:resonanceDecays = off", *PARTON_LEVEL)
    assert "rejected" not in text
    return [
        {
            tuple(map(int, line.split()[1:-1])): float(line.split()[-1])
            for line in block.strip().splitlines()
        }
        for block in re.split(r"event .*", text)[:-1]
    ]


def test_it_showers_every_event_with_its_weight() -> None:
    folder = generate("ee.toml", "delta")
    lines = [line.split() for line in stock_pythia(folder, *PARTON_LEVEL).splitlines()]
    assert [line[0] for line in lines] == ["event"] * EVENTS
    weights = [heading(event)[2] for event in events_of(folder)]
    assert [float(line[2]) for line in lines] == pytest.approx(weights)
    assert sum(int(line[3]) > 0 for line in lines) > 0.8 * EVENTS


@pytest.mark.parametrize("card", ["ee.toml", "tt.toml"])
def test_it_starts_each_dipole_at_the_scale_that_we_wrote(card: str) -> None:
    folder = generate(card, "delta")
    spreads = []
    for event, found in zip(events_of(folder), starting_scales(folder), strict=True):
        expected: Scales = {}
        for a, b, scale in re.findall(r'scalup_(\d)_(\d)="(.*?)"', event):
            # An incoming parton has one scale, the smallest of its dipoles'.
            key = (int(a),) if int(a) <= 2 else (int(a), int(b))
            expected[key] = min(float(scale), expected.get(key, float("inf")))
        assert found == pytest.approx(expected), event
        spreads.append(max(expected.values()) / min(expected.values()))
    assert max(spreads) > 2


def test_it_starts_all_dipoles_of_plain_mcatnlo_at_scalup() -> None:
    folder = generate("tt.toml", "mcatnlo")
    for event, found in zip(events_of(folder), starting_scales(folder), strict=True):
        assert len(found) >= 4
        assert found == pytest.approx(dict.fromkeys(found, heading(event)[3])), event
