"""Runs clang-tidy, and as little of it as will do.

Nearly all of its time goes to the library headers, whatever the source. So sources are checked
several to a translation unit, and one that has passed is not checked again until it changes.
"""

import hashlib
import json
import re
import shlex
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

from linting.sources import ROOT, with_includes

CONFIG = ROOT / ".clang-tidy"
KEPT_FLAGS = ("-D", "-I", "-m", "-std=")
FILE_SCOPE = re.compile(r"^namespace \{$(.*?)^\}  // namespace$", re.MULTILINE | re.DOTALL)
DEFINITION = re.compile(
    r"^(?!template|TEST|using \w+::)[A-Za-z\[].*?(\w+)(?:\(| =| ?\{| : |;)", re.MULTILINE
)


@dataclass
class Unit:
    """Sources that can be compiled as one."""

    flags: tuple[str, ...]
    sources: list[Path] = field(default_factory=list)
    private_names: set[str] = field(default_factory=set)


def compiler_flags(build: Path) -> dict[Path, tuple[str, ...]]:
    """For each source, those flags of its first compilation that change its meaning."""
    flags: dict[Path, tuple[str, ...]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        kept = [
            word
            for previous, word in zip(["", *words], words, strict=False)
            if word.startswith(KEPT_FLAGS) or "-isystem" in (previous, word)
        ]
        flags.setdefault(Path(entry["file"]).resolve(), tuple(kept))
    return flags


def private_names(source: Path) -> set[str]:
    """The names in its unnamed namespaces, as clang-format lays them out."""
    scopes = FILE_SCOPE.findall(source.read_text())
    return {name for scope in scopes for name in DEFINITION.findall(scope)}


def join(sources: list[Path], flags: dict[Path, tuple[str, ...]]) -> list[Unit]:
    units: list[Unit] = []
    for source in sources:
        names = private_names(source)
        fitting = (
            unit
            for unit in units
            if unit.flags == flags[source]
            and unit.sources[0].parent == source.parent
            and not unit.private_names & names
        )
        unit = next(fitting, None)
        if unit is None:
            unit = Unit(flags[source])
            units.append(unit)
        unit.sources.append(source)
        unit.private_names |= names
    return units


class Tidy:
    def __init__(self, build: Path) -> None:
        self.flags = compiler_flags(build)
        self.folder = build / "lint"
        self.folder.mkdir(exist_ok=True)
        self.setting = subprocess.check_output(["clang-tidy", "--version"]) + CONFIG.read_bytes()

    def check(self, files: list[Path], jobs: int) -> bool:
        stamps = {source: self.stamp(source) for source in self.sources_for(files)}
        waiting = [source for source, stamp in stamps.items() if not stamp.exists()]
        units = sorted(join(waiting, self.flags), key=lambda unit: -len(unit.sources))

        def check_unit(unit: Unit) -> bool:
            passed = self.passing(unit.sources)
            for source in passed:
                stamps[source].touch()
            return passed == unit.sources

        with ThreadPoolExecutor(jobs) as pool:
            return all(list(pool.map(check_unit, units)))

    def sources_for(self, files: list[Path]) -> list[Path]:
        """The sources among the files, and for each header one source that reads it."""
        sources = [file for file in files if file in self.flags]
        for file in files:
            if any(file in with_includes(source) for source in sources):
                continue
            readers = [s for s in self.flags if s.exists() and file in with_includes(s)]
            if readers:
                sources.append(min(readers, key=lambda reader: len(with_includes(reader))))
            else:
                print(f"clang-tidy: skipped {file}, which this build does not compile")
        return sources

    def stamp(self, source: Path) -> Path:
        digest = hashlib.sha256(self.setting + repr(self.flags[source]).encode())
        for file in sorted(with_includes(source)):
            digest.update(bytes(file) + file.read_bytes())
        return self.folder / f"{digest.hexdigest()}.passed"

    def passing(self, sources: list[Path]) -> list[Path]:
        """Those that pass. It prints the faults of the others."""
        if not sources:
            return []
        status, report = self.run(sources)
        if status == 0:
            return sources
        if len(sources) == 1 or "clang-diagnostic-error" not in report:
            print(report, flush=True)
            return []
        # The sources may compile each by itself and not together, so those named are taken apart.
        named = [
            source
            for source in sources
            if re.search(rf"{re.escape(str(source))}:[\d:]+ error", report)
        ]
        apart = named if 0 < len(named) < len(sources) else sources[: len(sources) // 2]
        passed = self.passing(apart) + self.passing([s for s in sources if s not in apart])
        return [source for source in sources if source in passed]

    def run(self, sources: list[Path]) -> tuple[int, str]:
        text = "".join(f'#include "{source}"\n' for source in sources)
        unit = self.folder / f"{hashlib.sha256(text.encode()).hexdigest()}.cpp"
        unit.write_text(text)
        command = ["clang-tidy", "--quiet", f"--config-file={CONFIG}", str(unit), "--", "-w"]
        result = subprocess.run(
            [*command, *self.flags[sources[0]]], capture_output=True, text=True, check=False
        )
        unit.unlink()
        return result.returncode, result.stdout or result.stderr
