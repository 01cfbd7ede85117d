"""The points of an amplitude file that are timed, and the values that they must give."""

import json
import math
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .measure import InputError, RunError

_LOOP_KEYS = ("finite", "single_pole", "double_pole")
_TREE_TOLERANCE = 1e-9  # relative
_LOOP_TOLERANCE = 1e-6  # on max(1, |value|)


@dataclass(frozen=True)
class AmplitudeFile:
    path: Path
    settings: dict[str, Any]
    points: list[dict[str, Any]]

    @property
    def process(self) -> str:
        return str(self.settings["process"])

    @property
    def order(self) -> str:
        return str(self.settings.get("order", "tree"))

    @property
    def light_flavours(self) -> int:
        return int(self.settings.get("light_flavours", 5))

    def text(self) -> str:
        return json.dumps(self.settings | {"points": self.points})

    def check(self, program: str, values: Sequence[Sequence[float]]) -> None:
        """A time counts only if it is that of the right numbers: tree, finite part and poles."""
        if len(values) != len(self.points):
            raise RunError(
                f"{self.path}: {program} gave {len(values)} points for {len(self.points)}."
            )
        for point, (tree, *loop) in zip(self.points, values, strict=True):
            comparisons = [("tree", tree, _TREE_TOLERANCE * abs(point["tree"]))]
            if self.order == "loop":
                comparisons += [
                    (key, value, _LOOP_TOLERANCE * max(1, abs(point[key])))
                    for key, value in zip(_LOOP_KEYS, loop, strict=True)
                ]
            for key, value, tolerance in comparisons:
                if not math.isclose(value, point[key], rel_tol=0, abs_tol=tolerance):
                    raise RunError(
                        f"{self.path}: {program} gives {key} = {value}, "
                        f"where the file has {point[key]}."
                    )


def values_of(point: dict[str, Any]) -> list[float]:
    """In the order that `check` takes. What is absent or null becomes NaN, which never agrees."""
    return [math.nan if point.get(key) is None else point[key] for key in ("tree", *_LOOP_KEYS)]


def read(path: Path) -> AmplitudeFile:
    """Leaves out the points labelled as extreme: their rescue would outweigh all the others."""
    try:
        settings = json.loads(path.read_text())
        points = [p for p in settings.pop("points") if p.get("label", "typical") == "typical"]
        file = AmplitudeFile(path, settings, points)
        needed = {"momenta", "tree", *(("mu_r", *_LOOP_KEYS) if file.order == "loop" else ())}
        if file.process and points and all(needed <= point.keys() for point in points):
            return file
    except (ValueError, KeyError, TypeError, AttributeError):
        pass
    raise InputError(
        f"{path} is no amplitude file with a process, typical points and their values. "
        "`mcdelta amplitude` fills the values in; see docs/trees.md."
    )
