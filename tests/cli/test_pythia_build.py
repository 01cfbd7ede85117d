"""tools/pythia build, on a stand-in for Pythia's source."""

import os
import subprocess
from pathlib import Path

from program import ROOT

# One from each other translation unit, which may not be empty.
OTHERS = ["Basics", "Pythia", "PhaseSpace", "FJcore", "Analysis"]
TAUS = ["HelicityBasics", "HelicityMatrixElements", "TauDecays"]


def test_tau_decays_are_optimised_even_in_a_cache_that_has_an_older_library(tmp_path: Path) -> None:
    prefix = tmp_path / "pythia-8.318.0"
    for folder in ("src", "include", "lib"):
        (prefix / folder).mkdir(parents=True)
    for name in OTHERS:
        (prefix / "src" / f"{name}.cc").touch()
    for name in TAUS:
        source = f"#ifdef __OPTIMIZE__\nint optimised_{name};\n#endif\n"
        (prefix / "src" / f"{name}.cc").write_text(source)
    library = prefix / "lib" / "libpythia8.a"
    library.touch()

    def build() -> str:
        command = [str(ROOT / "tools" / "pythia"), "build"]
        environment = os.environ | {"MCDELTA_CACHE": str(tmp_path)}
        result = subprocess.run(command, env=environment, capture_output=True, check=True)
        return result.stderr.decode()

    assert "building Pythia" in build()
    assert all(f"optimised_{name}".encode() in library.read_bytes() for name in TAUS)
    assert build() == ""
