"""The cost of a card's [decays]: ours, and MadSpin's on the same undecayed events."""

import gzip
import json
import re
import shutil
import tomllib
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from .measure import RunError, measure
from .ours import Ours
from .peer import NoEquivalentError, Peer, model_command, python
from .report import number

# Decaying is a small difference of two times, so it needs more events than MadSpin does.
_OUR_EVENTS_FOR_ONE = 20
_REPEATS = 5
_MADSPIN_DECAYS = "Decaying the events"
_WITHOUT_DECAYS = ["decays.channels=[]", "decays.helicities=false"]
_SAME_IN_MADSPIN = {"process", "events", "seed", "matching", "integration", "cuts", "decays"}


@dataclass(frozen=True)
class DecayTimes:
    setup_seconds: float
    microseconds: float  # to decay one event and write its products


def has_decays(card: Path) -> bool:
    try:
        return "decays" in tomllib.loads(card.read_text())
    except ValueError:  # mcdelta says what is wrong with it
        return False


class _OurRuns:
    def __init__(self, ours: Ours, card: Path, work: Path) -> None:
        self._start: list[str | Path] = [card.resolve(), "--threads=1", "--overwrite"]
        self._program = ours.program("mcdelta")
        self._work = work
        self._run("integrate", "grids", [])

    def _run(self, command: str, name: str, arguments: list[str]) -> dict[str, float]:
        """The CPU times of its summary."""
        folder = self._work / name
        line = [self._program, command, *self._start, f"--output={folder}", *arguments]
        measure(line, folder.with_suffix(".log"), refuses_with_2=True)
        return dict(json.loads((folder / "summary.json").read_text())["cpu_seconds"])

    def generate(self, name: str, events: int, settings: list[str]) -> dict[str, float]:
        keys = [f"--set={key}" for key in (f"events={events}", *settings)]
        return self._run("generate", name, [f"--grids={self._work / 'grids'}", *keys])

    def times(self, events: int) -> tuple[DecayTimes, float]:
        """Also the microseconds of an undecayed event. The two kinds of run take turns."""
        pairs = [
            (self.generate("timed", events, _WITHOUT_DECAYS), self.generate("timed", events, []))
            for _ in range(_REPEATS)
        ]
        shutil.rmtree(self._work / "timed")

        def added(stage: str) -> float:
            return median(decayed[stage] - plain[stage] for plain, decayed in pairs)

        own = median(plain["generation"] for plain, _ in pairs)
        return DecayTimes(added("setup"), 1e6 * added("generation") / events), 1e6 * own / events


def madspin_commands(card: Path) -> tuple[list[str], list[str]]:
    """The lines of a process card, and those of a MadSpin card."""
    keys = tomllib.loads(card.read_text())
    decays = keys["decays"]
    for key in sorted(keys.keys() - _SAME_IN_MADSPIN):
        raise NoEquivalentError(f"no equivalent of {key}")
    for key in sorted(decays.keys() - {"channels", "define"}):
        raise NoEquivalentError(f"no equivalent of decays.{key}")
    process = keys["process"]
    if not isinstance(process, str) or not isinstance(decays.get("channels"), list):
        raise NoEquivalentError("the card needs one process and a list of channels")
    order = "" if keys.get("matching", {}).get("scheme") == "born" else " [QCD]"
    return (
        [model_command(5, loops=True), f"generate {process.partition('[')[0].strip()}{order}"],
        [f"define {label}" for label in decays.get("define", [])]
        + [f"decay {line}" for line in decays["channels"]],
    )


def _with_banner(events: str, process_card: list[str], parameters: str) -> str:
    """MadSpin learns the process and the model from the file's header."""
    process = "\n".join(process_card)
    header = f"<header>\n<MG5ProcCard>\n{process}\n</MG5ProcCard>\n"
    # By the key req_acc_FO it knows a run card for one of NLO.
    count = events.count("</event>")
    header += f"<MGRunCard>\n{count} = nevents\n0.01 = req_acc_FO\n15 = bwcutoff\n</MGRunCard>\n"
    header += f"<slha>\n{parameters}</slha>\n</header>"
    events = re.sub(r"<header>.*?</header>", lambda _: header, events, count=1, flags=re.S)
    return re.sub(r"<scales.*\n|<rwgt>(.*\n)*?</rwgt>\n|<generator.*\n", "", events)


def _madspin(peer: Peer, card: Path, undecayed: Path, events: int) -> DecayTimes:
    process_card, lines = madspin_commands(card)
    folder = peer.folder(f"{card.stem}-decays", (process_card, lines))
    shutil.rmtree(folder, ignore_errors=True)
    peer.write_code(folder, [process_card[0], "generate u u~ > g g"], "output standalone")
    text = gzip.decompress((undecayed / "events.lhe.gz").read_bytes()).decode()
    parameters = (folder / "code/Cards/param_card.dat").read_text()
    (folder / "events.lhe").write_text(_with_banner(text, process_card, parameters))
    commands = [f"import {folder / 'events.lhe'}", "set seed 1", *lines, "launch", ""]
    (folder / "madspin_card.dat").write_text("\n".join(commands))
    log = folder / "madspin.log"
    command: list[str | Path] = [*python(), peer.install / "MadSpin/madspin", "madspin_card.dat"]
    usage = measure(command, log, [_MADSPIN_DECAYS])
    if "Total number of events written" not in usage.output:
        raise RunError(f"MadSpin did not finish. See {log}.")
    setup = usage.cpu_seconds_at[_MADSPIN_DECAYS]
    return DecayTimes(setup, 1e6 * (usage.cpu_seconds - setup) / events)


def decay_table(card: Path, ours: Ours, peer: Peer | None, events: int, work: Path) -> str:
    work = work.resolve() / "mcdelta" / card.stem
    runs = _OurRuns(ours, card, work)
    times, undecayed = runs.times(_OUR_EVENTS_FOR_ONE * events)
    rows = [
        [f"Decays of `{card.name}`", "mcdelta"],
        ["---", "---"],
        ["Set-up, s", number(times.setup_seconds)],
        ["Decaying an event, µs", number(times.microseconds)],
        ["Making it, µs", number(undecayed)],
    ]
    if peer:
        runs.generate("undecayed", events, _WITHOUT_DECAYS)
        try:
            theirs = _madspin(peer, card, work / "undecayed", events)
        except NoEquivalentError as reason:
            rows[0][0] += f" (not run in MadSpin: {reason})"
        else:
            rows[0] += ["MadSpin", "Ratio"]
            rows[1] += ["---", "---"]
            rows[2] += [number(theirs.setup_seconds), ""]
            ratio = (
                number(theirs.microseconds / times.microseconds) if times.microseconds > 0 else ""
            )
            rows[3] += [number(theirs.microseconds), ratio]
            rows[4] += ["", ""]
    return "\n".join("| " + " | ".join(row) + " |" for row in rows)
