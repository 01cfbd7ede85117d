"""Runs the program, which the variable MCDELTA may name, as a user does."""

import gzip
import json
import os
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("MCDELTA", ROOT / "build" / "mcdelta")).resolve()
EXAMPLES = ROOT / "examples"
EVENTS = 2000
# A Drell-Yan card, with the settings that make a run short.
SHORT_RUN = [
    str(EXAMPLES / "ee.toml"),
    "--set",
    f"events={EVENTS}",
    "--set",
    "integration.accuracy=0.01",
    "--set",
    "matching.scheme=delta",
]

Result = subprocess.CompletedProcess[str]


def mcdelta(*arguments: str | Path, status: int = 0, **options: Any) -> Result:
    result = subprocess.run(
        [PROGRAM, *arguments], capture_output=True, text=True, timeout=300, check=False, **options
    )
    assert result.returncode == status, result.stderr
    return result


def summary_of(folder: Path) -> Any:
    return json.loads((folder / "summary.json").read_text())


def run_example(command: str, card: str, *settings: str, folder: str = "run") -> Any:
    keys = ["integration.accuracy=0.01", *settings]
    arguments = [word for key in keys for word in ("--set", key)]
    mcdelta(command, EXAMPLES / f"{card}.toml", *arguments, "--output", folder, "--overwrite")
    return summary_of(Path(folder))


def event_text(folder: Path) -> str:
    return gzip.decompress((folder / "events.lhe.gz").read_bytes()).decode()


def contents(folder: Path) -> dict[str, bytes]:
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def assert_same_run(folder: Path, other: Path) -> None:
    ours, theirs = contents(folder), contents(other)
    assert set(ours) == set(theirs)
    assert {name for name in ours if ours[name] != theirs[name]} <= {"summary.json"}
    assert summary_of(folder) | {"cpu_seconds": 0} == summary_of(other) | {"cpu_seconds": 0}
