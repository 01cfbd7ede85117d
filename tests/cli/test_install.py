"""The installed program and library, away from their build, and the shell completion."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from program import PROGRAM, ROOT, mcdelta

CMAKE = shutil.which("cmake") or "cmake"


def run(*command: str | Path, status: int = 0) -> str:
    environment = {"PATH": "/usr/bin:/bin"}
    result = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    assert result.returncode == status, result.stderr
    return result.stdout + result.stderr


def moved_install() -> Path:
    if not (PROGRAM.parent / "cmake_install.cmake").exists():
        pytest.skip("the program is not in its build folder")
    run(CMAKE, "--install", PROGRAM.parent, "--prefix", Path.cwd() / "a")
    return Path("a").rename("moved").resolve()


def test_moved_install_generates_and_showers_from_its_own_data() -> None:
    prefix = moved_install()
    Path("link").symlink_to(prefix / "bin/mcdelta")
    data = prefix / "share/mcdelta"
    generate = ["./link", "generate", str(data / "examples/ee.toml"), "--set=events=20"]
    generate += ["--set=integration.accuracy=0.1", "--overwrite"]
    run(*generate, "--shower")
    assert Path("runs/ee/events.hepmc.gz").exists()

    # It is these files that it reads, and not those of the build.
    (data / "xmldoc/Index.xml").unlink()
    assert "Pythia's data" in run("./link", "shower", "runs/ee", "--overwrite", status=1)
    grid = next((data / "pdfdata").iterdir())
    grid.unlink()
    assert str(grid) in run(*generate, status=2)


def test_another_project_generates_and_showers_with_a_moved_install() -> None:
    prefix = moved_install()
    data = prefix / "share/mcdelta"
    configure = [CMAKE, "-GNinja", f"-S{data}/examples/library", f"-DCMAKE_PREFIX_PATH={prefix}"]
    assert "PYTHIA8_DIR" in run(*configure, "-Bwrong", "-DPYTHIA8_DIR=/absent", status=1)
    run(*configure, "-Bbuild", "-DCMAKE_CXX_STANDARD=17")
    run(CMAKE, "--build", "build")
    example = ["build/top_pairs", "events=50", "integration.accuracy=0.1"]
    output = run(*example)
    assert "showered events: 50\n" in output
    assert 30 < float(re.findall(r"pair: (\S+) GeV", output)[0]) < 150

    library = prefix / "lib/libmcdelta.so"
    shown = run("nm", "--dynamic", "--defined-only", "--demangle", library).splitlines()
    assert not [name for name in shown if not re.search("Generator::|ShowerLink::|InputErr", name)]
    assert "Pythia8::" not in run("nm", "--demangle", library)

    grid = next((data / "pdfdata").iterdir())
    grid.unlink()
    assert str(grid) in run(*example, status=1)


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (["g"], ["generate", "gridpack"]),
        (["generate", "--res"], ["--resume"]),
        (["merge", "--o"], ["--output", "--overwrite"]),
        (["generate", "car"], []),
    ],
)
def test_completion_offers_commands_and_options(words: list[str], expected: list[str]) -> None:
    script = (
        'source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); '
        '_mcdelta "$1" "${!#}"; echo "${COMPREPLY[@]}"'
    )
    completion = ROOT / "packaging/completion.bash"
    assert run("bash", "-c", script, "bash", completion, PROGRAM, *words).split() == expected


def test_citation_file_has_the_programs_version() -> None:
    version = mcdelta("--version").stdout.split()[1]
    assert f"\nversion: {version}\n" in (ROOT / "CITATION.cff").read_text()
