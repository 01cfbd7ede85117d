"""The files of the project, and which of them include which."""

import functools
import re
from collections.abc import Iterable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FOLDERS = ("include", "src", "examples/library", "tests", "benchmarks", "tools", ".ci")


def files_in(paths: Iterable[Path]) -> list[Path]:
    """The files among the paths, and those below the folders among them."""
    found: set[Path] = set()
    for path in paths:
        found.update(path.resolve().rglob("*") if path.is_dir() else [path.resolve()])
    return sorted(file for file in found if file.is_file() and "__pycache__" not in file.parts)


def is_shell_script(file: Path) -> bool:
    if file.suffix:
        return file.suffix == ".sh"
    return file.read_bytes().startswith(b"#!/usr/bin/env bash")


@functools.cache
def direct_includes(file: Path) -> frozenset[Path]:
    names = re.findall(r'^#include "(.+?)"', file.read_text(), re.MULTILINE)
    bases = (file.parent, ROOT / "include", ROOT / "src", ROOT / "tests", ROOT)
    return frozenset(base / name for name in names for base in bases if (base / name).is_file())


@functools.cache
def with_includes(file: Path) -> frozenset[Path]:
    """The file, and every file of the project that the compiler reads for it."""
    seen = {file}
    waiting = [file]
    while waiting:
        new = direct_includes(waiting.pop()) - seen
        seen |= new
        waiting.extend(new)
    return frozenset(seen)
