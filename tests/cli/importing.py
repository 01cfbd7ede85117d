"""Runs `mcdelta import`, and reads its card and its list of what was not carried over."""

import tomllib
from pathlib import Path
from typing import Any

from program import mcdelta

MARK = "[changes the physics]"


def imported(*paths: str, **options: Any) -> tuple[Any, list[str]]:
    result = mcdelta("import", *paths, **options)
    dropped = [line.strip() for line in result.stderr.splitlines()[1:]]
    assert all(f"#   {line}\n" in result.stdout for line in dropped)
    assert ("Every setting" in result.stderr) == (not dropped)
    return tomllib.loads(result.stdout), dropped


def script(text: str, *arguments: str, **options: Any) -> tuple[Any, str]:
    Path("script").write_text(text)
    card, dropped = imported("script", *arguments, **options)
    return card, "\n".join(dropped)


def is_marked(dropped: str, words: str) -> bool:
    """Whether the one line with these words is said to change the physics."""
    (line,) = (line for line in dropped.splitlines() if words in line)
    return line.endswith(MARK)
