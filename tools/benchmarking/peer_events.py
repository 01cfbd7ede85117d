"""The peer's run from a card to events, with its CPU time split at the stages that it announces."""

import gzip
import json
from dataclasses import asdict
from pathlib import Path

from .figures import RunFigures
from .measure import Usage, measure
from .peer import Peer, python, set_options, set_parameters, set_run_card, skip_pole_check
from .peer_card import PeerCard

_STAGES = ("Setting up grids", "Generating events", "Collecting events")


def read_events(path: Path) -> tuple[float, float, list[float]]:
    """The cross section, its error and the weights of a Les Houches file with one process."""
    cross_section, error, weights = 0.0, 0.0, []
    with gzip.open(path, "rt") as lines:
        for line in lines:
            if line.strip() == "<init>":
                next(lines)
                cross_section, error = map(float, next(lines).split()[:2])
            elif line.lstrip().startswith(("<event>", "<event ")):
                weights.append(float(next(lines).split()[2]))
    return cross_section, error, weights


def _figures(writing: Usage, running: Usage, event_file: Path) -> RunFigures:
    cross_section, error, weights = read_events(event_file)
    compiled, integrated, generated = (running.cpu_seconds_at[stage] for stage in _STAGES)
    return RunFigures(
        events=len(weights),
        setup=writing.cpu_seconds + compiled,
        integration=integrated - compiled,
        generation=generated - integrated,
        total=writing.cpu_seconds + running.cpu_seconds,
        negative_fraction=sum(weight < 0 for weight in weights) / len(weights),
        cross_section_pb=cross_section,
        cross_section_error_pb=error,
        peak_megabytes=max(writing.peak_megabytes, running.peak_megabytes),
    )


def _record(peer: Peer, name: str, card: PeerCard) -> Path:
    return peer.folder(name, card) / "figures.json"


def earlier_run(peer: Peer, name: str, card: PeerCard) -> RunFigures | None:
    record = _record(peer, name, card)
    return RunFigures(**json.loads(record.read_text())) if record.is_file() else None


def run(peer: Peer, name: str, card: PeerCard) -> RunFigures:
    """Always from nothing: writing and compiling the code is part of what a user waits for."""
    record = _record(peer, name, card)
    code = record.parent / "code"
    writing = peer.write_code(record.parent, card.commands)
    set_options(code)
    set_run_card(code, card.run_card)
    set_parameters(code, card.parameters)
    if not card.poles_cancel:
        skip_pole_check(code)
    launch: list[str | Path] = [
        *python(),
        code / "bin/generate_events",
        "aMC@NLO",
        "--parton",
        "--force",
    ]
    running = measure(launch, record.parent / "run.log", _STAGES)
    figures = _figures(writing, running, code / "Events/run_01/events.lhe.gz")
    record.write_text(json.dumps(asdict(figures), indent=1))
    return figures
