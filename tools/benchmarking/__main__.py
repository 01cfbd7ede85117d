"""Measures each card and amplitude file, and prints the tables. tools/benchmark starts this."""

import argparse
import re
import sys
from collections.abc import Sequence
from pathlib import Path

from . import amplitude_file, decays, peer_card, peer_events, report
from .amplitude_file import AmplitudeFile
from .figures import AmplitudeFigures
from .measure import InputError, RunError
from .ours import Ours
from .peer import NoEquivalentError, Peer
from .peer_amplitudes import PeerAmplitudes

ROOT = Path(__file__).resolve().parents[2]


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="tools/benchmark",
        description="Times mcdelta on one core, and MG5_aMC beside it. See docs/performance.md.",
    )
    add = parser.add_argument
    add(
        "files",
        type=Path,
        nargs="*",
        metavar="FILE",
        help="cards (.toml) and amplitude files (.json); "
        "by default examples/ee.toml and all of tests/data/amplitudes",
    )
    add("--peer", type=Path, metavar="FOLDER", help="an existing MG5_aMC 3.5.7 install")
    add("--events", type=int, default=10000, metavar="N", help="for each card (10000)")
    add("--reuse", action="store_true", help="take the peer's earlier run of the same card")
    add("--build", type=Path, required=True, metavar="FOLDER", help="measure it as it is")
    add(
        "--work",
        type=Path,
        default=ROOT / "runs/benchmark",
        metavar="FOLDER",
        help="for logs and the peer's code (runs/benchmark)",
    )
    arguments = parser.parse_args()
    if arguments.events < 1:
        parser.error(f"--events is {arguments.events}. Ask for at least one.")
    for path in arguments.files:
        if not path.is_file() or path.suffix not in (".toml", ".json"):
            parser.error(f"{path} is not a card (.toml) or an amplitude file (.json) that exists.")
    return arguments


def _progress(text: str) -> None:
    print(f"tools/benchmark: {text}", file=sys.stderr, flush=True)


def _processor() -> str:
    found = re.search(r"model name\s*:\s*(.+)", Path("/proc/cpuinfo").read_text())
    return found[1] if found else "an unknown processor"


def _amplitudes(files: Sequence[AmplitudeFile], ours: Ours, peer: Peer | None) -> str:
    """The two programs take turns, so that both meet the same load on the machine."""
    standalone = PeerAmplitudes(peer, files) if peer else None
    figures, isa = [], ""
    for file in files:
        peer_time = None
        try:
            peer_time = standalone.microseconds(file) if standalone else None
        except NoEquivalentError as reason:
            _progress(f"MG5_aMC does not run {file.path.name}: {reason}")
        our_time, isa = ours.time_amplitude(file)
        figures.append(AmplitudeFigures(file.process, our_time, peer_time))
        beside = "" if peer_time is None else f", MG5_aMC {report.number(peer_time)} µs"
        _progress(f"{file.path.name}: {report.number(our_time)} µs{beside}")
    return report.amplitude_table(f"{files[0].order.capitalize()}, {isa}", figures)


def _card(card: Path, ours: Ours, peer: Peer | None, arguments: argparse.Namespace) -> str:
    _progress(card.name)
    if decays.has_decays(card):
        return decays.decay_table(card, ours, peer, arguments.events, arguments.work)
    our_run = ours.run(card, arguments.events)  # first, since it also validates the card
    title, peer_run = f"`{card.name}`", None
    if peer:
        try:
            translated = peer_card.translate(card, arguments.events)
        except NoEquivalentError as reason:
            title += f" (not run in MG5_aMC: {reason})"
        else:
            if arguments.reuse:
                peer_run = peer_events.earlier_run(peer, card.stem, translated)
            if peer_run is None:
                _progress(f"{card.name} in MG5_aMC, which takes minutes; logs in {peer.work}")
                peer_run = peer_events.run(peer, card.stem, translated)
    return report.run_table(title, our_run, peer_run)


def _benchmark(arguments: argparse.Namespace) -> None:
    paths = arguments.files or [
        *sorted(ROOT.glob("tests/data/amplitudes/*.json")),
        ROOT / "examples/ee.toml",
    ]
    files = [amplitude_file.read(path) for path in paths if path.suffix == ".json"]
    work = arguments.work.resolve()
    peer = Peer(arguments.peer, work) if arguments.peer else None
    ours = Ours(arguments.build, work)
    for name in ("mcdelta", "amplitudes_benchmark") if files else ("mcdelta",):
        ours.program(name)  # refuse now what would otherwise fail after minutes of the peer's work

    beside = f", beside MG5_aMC {peer.version()}" if peer else ""
    print(f"CPU times on one core of {_processor()}{beside}.", flush=True)
    for order in ("tree", "loop"):
        if of_order := [file for file in files if file.order == order]:
            print(f"\n{_amplitudes(of_order, ours, peer)}", flush=True)
    for card in (path for path in paths if path.suffix == ".toml"):
        print(f"\n{_card(card, ours, peer, arguments)}", flush=True)


def main() -> int:
    try:
        _benchmark(_arguments())
    except (InputError, RunError, OSError) as error:
        _progress(str(error))
        return 2 if isinstance(error, InputError) else 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
