"""An existing MG5_aMC install: has it write a process's code, and edits the cards of that code."""

import hashlib
import re
import shutil
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from .measure import InputError, RunError, Usage, measure

_OPTIONS = {"automatic_html_opening": False, "run_mode": 0, "nb_core": 1}
_RESTRICTIONS = {3: "-c_mass", 4: "", 5: "-no_b_mass"}  # by the number of light flavours
# The peer's Yukawa couplings have masses of their own.
_MASSES = {"mass_c": ("MC", "ymc"), "mass_tau": ("MTA", "ymtau")}


class NoEquivalentError(Exception):
    """A card or an amplitude file has a setting that the peer cannot be given."""


class Peer:
    def __init__(self, install: Path, work: Path) -> None:
        self.install = install.resolve()
        self.work = work / "peer"
        if not (self.install / "bin/mg5_aMC").is_file():
            raise InputError(
                f"{install} has no bin/mg5_aMC. Give the top folder of an MG5_aMC install."
            )
        self._refuse_if_it_would_download()

    def version(self) -> str:
        found = re.search(r"version\s*=\s*(\S+)", (self.install / "VERSION").read_text())
        return found[1] if found else "unknown"

    def folder(self, name: str, recipe: object) -> Path:
        """The same recipe gives the same folder, so that only what still applies is reused."""
        digest = hashlib.sha256(repr((self.version(), recipe)).encode()).hexdigest()
        return self.work / f"{name}-{digest[:8]}"

    def write_code(self, folder: Path, commands: Sequence[str], output: str = "output") -> Usage:
        """Writes the code of the processes in `commands` to folder/code."""
        shutil.rmtree(folder / "code", ignore_errors=True)
        folder.mkdir(parents=True, exist_ok=True)
        settings = [f"set {name} {value} --no_save" for name, value in _OPTIONS.items()]
        (folder / "commands").write_text(
            "\n".join([*settings, *commands, f"{output} code -nojpeg", ""])
        )
        usage = measure([*python(), self.install / "bin/mg5_aMC", "commands"], folder / "write.log")
        if not (
            folder / "code/Cards/param_card.dat"
        ).is_file():  # its exit status is 0 after an error too
            raise RunError(f"MG5_aMC wrote no code. See {folder / 'write.log'}.")
        return usage

    def _refuse_if_it_would_download(self) -> None:
        path = self.install / "input/mg5_configuration.txt"
        text = path.read_text() if path.is_file() else ""
        options = dict(re.findall(r"^\s*(\w+)\s*=\s*([^#\s]+)", text, re.MULTILINE))
        if options.get("auto_update") != "0":
            raise InputError(
                f"{path}: set auto_update = 0, or MG5_aMC looks for updates while it is timed."
            )
        ninja = options.get("ninja", "HEPTools/lib")
        if ninja != "None" and not (self.install / ninja / "libninja.a").is_file():
            raise InputError(
                f"{path}: there is no libninja.a in {ninja}, so MG5_aMC would stop to download "
                "it. Install Ninja, its default reduction library, and set `ninja` to its folder."
            )


def python() -> list[str]:
    """Without -O, MG5_aMC runs its slower debugging mode or starts itself a second time."""
    return [sys.executable, "-O"]


def model_command(light_flavours: int, loops: bool) -> str:
    return f"import model {'loop_sm' if loops else 'sm'}{_RESTRICTIONS[light_flavours]}"


def final_state(process: str) -> list[str]:
    """Without the particles that the filters `> X >`, `/ X` and `$$ X` name."""
    return re.split(r"[/$]", process.rpartition(">")[2])[0].split()


def take_masses(keys: dict[str, Any], process: str, light_flavours: int) -> dict[str, float]:
    """Removes the masses of the tau and the charm from `keys`, and gives the peer's parameters."""
    masses = {key: float(keys.pop(key, 0)) for key in _MASSES}
    if not masses["mass_tau"] and {"ta+", "ta-"} & set(process.split()):
        raise NoEquivalentError("its tau is massive")
    if light_flavours > 3:
        masses["mass_c"] = 0
    return {name: mass for key, mass in masses.items() if mass for name in _MASSES[key]}


def _replace(card: Path, pattern: str, value: object) -> None:
    """Puts the value between the two groups of the pattern."""
    text, count = re.subn(
        pattern, rf"\g<1>{value}\g<2>", card.read_text(), flags=re.MULTILINE | re.IGNORECASE
    )
    if count != 1:
        raise RunError(f"{card} has {count} lines like {pattern}, where MG5_aMC 3.5.7 has one.")
    card.write_text(text)


def set_options(code: Path) -> None:
    """Written code reads its own options, and would otherwise take all cores."""
    with (code / "Cards/amcatnlo_configuration.txt").open("a") as options:
        options.writelines(f"\n{name} = {value}\n" for name, value in _OPTIONS.items())


def set_run_card(code: Path, values: Mapping[str, object]) -> None:
    for name, value in values.items():
        _replace(code / "Cards/run_card.dat", rf"^([ \t]*)[^#=\n]+?(\s*=\s*{name}\b)", value)


def skip_pole_check(code: Path) -> None:
    _replace(code / "Cards/FKS_params.dat", r"^(#IRPoleCheckThreshold\n)\S+()", "-1.0d0")


def set_parameters(code: Path, values: Mapping[str, float]) -> None:
    """By the name in each line's comment, such as WT or MU_R."""
    for name, value in values.items():
        _replace(
            code / "Cards/param_card.dat",
            rf"^((?:DECAY)?[ \t]+\d+[ \t]+)\S+([ \t]+# {name}\b)",
            f"{value:.12e}",
        )
