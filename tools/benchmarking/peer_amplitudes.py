"""The peer's standalone trees and MadLoop, linked to the timing program of drivers/."""

from collections.abc import Sequence
from pathlib import Path
from string import Template

from .amplitude_file import AmplitudeFile
from .measure import RunError, measure
from .peer import NoEquivalentError, Peer, model_command, set_parameters, take_masses

# MG5_aMC compiles its standalone code without optimisation unless it is told otherwise.
FORTRAN_FLAGS = "-O2"

_DRIVERS = Path(__file__).parent / "drivers"
_PARAMETERS = {"alpha_s": "aS", "width_w": "WW", "width_z": "WZ"}
_OTHER_KEYS = {"process", "order", "light_flavours", "format", "source", "comment"}


def _parameters(file: AmplitudeFile) -> dict[str, float]:
    keys = dict(file.settings)
    masses = take_masses(keys, file.process, file.light_flavours)
    for key in sorted(keys.keys() - _PARAMETERS.keys() - _OTHER_KEYS):
        raise NoEquivalentError(f"no equivalent of {key} = {keys[key]}")
    for key in sorted(_PARAMETERS.keys() - keys.keys()):
        raise NoEquivalentError(f"the file does not state {key}")
    return {"WT": 0.0, "WH": 0.0} | masses | {name: keys[key] for key, name in _PARAMETERS.items()}


def _driver(file: AmplitudeFile, folder: Path) -> str:
    prefix = (folder / "proc_prefix.txt").read_text().strip() if file.order == "loop" else ""
    evaluate = Template((_DRIVERS / f"{file.order}.f").read_text()).substitute(prefix=prefix)
    return (_DRIVERS / "timing.f").read_text() + evaluate


def _points_text(file: AmplitudeFile) -> str:
    lines = [f"{len(file.points[0]['momenta'])} {len(file.points)}"]
    for point in file.points:
        numbers = [point.get("mu_r", 0), *(x for momentum in point["momenta"] for x in momentum)]
        lines.append(" ".join(map(repr, numbers)))
    return "\n".join([*lines, ""])


class PeerAmplitudes:
    """Files of one order and flavour scheme share their libraries. Code is kept for reuse."""

    def __init__(self, peer: Peer, files: Sequence[AmplitudeFile]) -> None:
        self._peer = peer
        self._files = files

    def microseconds(self, file: AmplitudeFile) -> float:
        parameters = _parameters(file)
        folder = self._compiled(file)
        set_parameters(folder.parents[1], parameters)
        (folder / "points.txt").write_text(_points_text(file))
        output = measure([folder / "check"], folder / "timing.log").output
        lines = [line.split() for line in output.splitlines() if line.strip()]
        values = [list(map(float, rest)) for tag, *rest in lines if tag == "VALUES"]
        file.check("MG5_aMC", values)
        return next(float(rest[0]) for tag, *rest in lines if tag == "MICROSECONDS")

    def _compiled(self, file: AmplitudeFile) -> Path:
        folder = self._written(file)
        source, driver = folder / "check_sa.f", _driver(file, folder)
        if source.read_text() != driver:
            source.write_text(driver)
        # Quadruple precision is slow to optimise, for no gain: its arithmetic is in a library.
        if quadruple := [path.with_suffix(".o").name for path in folder.glob("mp_*.f")]:
            measure(["make", "polynomial.o", *quadruple], folder / "make-quadruple.log")
        measure(["make", f"GLOBAL_FLAG={FORTRAN_FLAGS}", "check"], folder / "make.log")
        return folder

    def _written(self, file: AmplitudeFile) -> Path:
        loops = file.order == "loop"
        processes = sorted(
            {
                other.process
                for other in self._files
                if (other.order, other.light_flavours) == (file.order, file.light_flavours)
            }
        )
        commands = [model_command(file.light_flavours, loops)]
        commands += [
            f"add process {process} {'[virt=QCD] ' if loops else ''}@{number}"
            for number, process in enumerate(processes, 1)
        ]
        group = self._peer.folder(f"{file.order}s", (commands, FORTRAN_FLAGS))
        if not (group / "complete").exists():
            self._peer.write_code(group, commands, "output standalone")
            _rebuild_libraries(group / "code/Source")
            (group / "complete").touch()
        found = list(group.glob(f"code/SubProcesses/P{processes.index(file.process) + 1}_*"))
        if len(found) != 1:
            raise RunError(f'MG5_aMC wrote {len(found)} folders for "{file.process}" in {group}.')
        return found[0]


def _rebuild_libraries(source: Path) -> None:
    """MG5_aMC has compiled some of them already, without our flags."""
    for library in ("dhelas", "model"):
        for compiled in source.glob(f"{library.upper()}/*.o"):
            compiled.unlink()
        (source / f"../lib/lib{library}.a").unlink(missing_ok=True)
        command = ["make", f"GLOBAL_FLAG={FORTRAN_FLAGS}", f"../lib/lib{library}.a"]
        measure(command, source / f"{library}.log")
