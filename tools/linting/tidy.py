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
from pathlib import Path

from linting.sources import ROOT, with_includes

CONFIG = ROOT / ".clang-tidy"
KEPT_FLAGS = ("-D", "-I", "-fno-access-control", "-isystem", "-m", "-std=")
SOURCES_IN_A_UNIT = 25


def compiler_flags(build: Path) -> dict[Path, list[str]]:
    """For each source, those flags of its first compilation that change its meaning."""
    flags: dict[Path, list[str]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        file = Path(entry["file"])
        is_joined = file.parent.name == "Unity"
        for source in re.findall(r'#include "(.+)"', file.read_text()) if is_joined else [file]:
            flags.setdefault(Path(source).resolve(), [w for w in words if w.startswith(KEPT_FLAGS)])
    return flags


def units_of(sources: list[Path]) -> list[list[Path]]:
    """Plain sources, kernels and tests are kept apart, because their libraries differ."""
    kinds: dict[tuple[str, bool], list[Path]] = {}
    for source in sorted(sources):
        kind = (source.relative_to(ROOT).parts[0], source.stem.endswith("_lanes"))
        kinds.setdefault(kind, []).append(source)
    return [
        same[start : start + SOURCES_IN_A_UNIT]
        for same in kinds.values()
        for start in range(0, len(same), SOURCES_IN_A_UNIT)
    ]


class Tidy:
    def __init__(self, build: Path) -> None:
        self.flags = compiler_flags(build)
        self.folder = build / "lint"
        self.folder.mkdir(exist_ok=True)
        self.setting = subprocess.check_output(["clang-tidy", "--version"]) + CONFIG.read_bytes()

    def check(self, files: list[Path], jobs: int) -> bool:
        stamps = {source: self.stamp(source) for source in self.sources_for(files)}
        waiting = [source for source, stamp in stamps.items() if not stamp.exists()]

        def check_unit(unit: list[Path]) -> bool:
            passed = self.passing(unit)
            for source in passed:
                stamps[source].touch()
            return len(passed) == len(unit)

        with ThreadPoolExecutor(jobs) as pool:
            return all(list(pool.map(check_unit, units_of(waiting))))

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
        status, report = self.run(sources)
        if status == 0:
            return sources
        faulty = set(map(Path, re.findall(r"^(/.+?):\d+:\d+: error", report, re.MULTILINE)))
        others = [source for source in sources if not with_includes(source) & faulty]
        if len(sources) > 1 and "clang-diagnostic-error" in report:
            # Sources may compile each by itself and not together.
            cause = re.findall(r".*clang-diagnostic-error.*", report)[0]
            print(
                f"clang-tidy: checking sources apart, which is slower, after: {cause}", flush=True
            )
            if not 0 < len(others) < len(sources):
                others = sources[: len(sources) // 2]
            return self.passing(others) + self.passing([s for s in sources if s not in others])
        print(report, flush=True)
        return others if len(others) < len(sources) else []

    def run(self, sources: list[Path]) -> tuple[int, str]:
        text = "".join(f'#include "{source}"\n' for source in sources)
        unit = self.folder / f"{hashlib.sha256(text.encode()).hexdigest()}.cpp"
        unit.write_text(text)
        command = ["clang-tidy", "--quiet", f"--config-file={CONFIG}", str(unit), "--", "-w"]
        command += dict.fromkeys(flag for source in sources for flag in self.flags[source])
        result = subprocess.run(command, capture_output=True, text=True, check=False)
        unit.unlink()
        return result.returncode, result.stdout or result.stderr
