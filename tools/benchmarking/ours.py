"""Our side of each measurement, from the programs of a build folder."""

import json
from pathlib import Path

from .amplitude_file import AmplitudeFile, values_of
from .figures import RunFigures
from .measure import InputError, Usage, measure


class Ours:
    def __init__(self, build: Path, work: Path) -> None:
        self._build = build.resolve()
        self._work = work / "mcdelta"

    def program(self, name: str) -> Path:
        path = self._build / name
        if not path.is_file():
            raise InputError(f"{path} does not exist. Build it: ninja -C {self._build} {name}")
        return path

    def _mcdelta(self, arguments: list[str | Path], log: Path) -> Usage:
        return measure([self.program("mcdelta"), *arguments], log, refuses_with_2=True)

    def time_amplitude(self, file: AmplitudeFile) -> tuple[float, str]:
        """Microseconds a point, and the instruction set."""
        points = self._work / file.path.name
        points.parent.mkdir(parents=True, exist_ok=True)
        points.write_text(file.text())
        log = points.with_suffix(".log")
        filled = json.loads(self._mcdelta(["amplitude", points], log).output)
        file.check("mcdelta", [values_of(point) for point in filled["points"]])
        times = json.loads(measure([self.program("amplitudes_benchmark"), points], log).output)
        return times[f"{file.order}_microseconds"], times["isa"]

    def run(self, card: Path, events: int) -> RunFigures:
        folder = self._work / card.stem
        command: list[str | Path] = ["generate", card.resolve()]
        command += ["--set", f"events={events}", "--threads", "1"]
        command += ["--set", "weights.scales=false"]  # one weight an event on both sides
        usage = self._mcdelta(
            [*command, "--output", folder, "--overwrite"], folder.with_suffix(".log")
        )
        summary = json.loads((folder / "summary.json").read_text())
        (folder / "events.lhe.gz").unlink()  # a million events take hundreds of megabytes
        return RunFigures(
            events=summary["events"],
            setup=summary["cpu_seconds"]["setup"],
            integration=summary["cpu_seconds"]["integration"],
            generation=summary["cpu_seconds"]["generation"],
            total=usage.cpu_seconds,
            negative_fraction=summary["negative_fraction"],
            cross_section_pb=summary["cross_section_pb"],
            cross_section_error_pb=summary["cross_section_error_pb"],
            peak_megabytes=usage.peak_megabytes,
        )
