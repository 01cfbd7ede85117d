"""What CMS's software does with a Les Houches file, as far as our events depend on it."""

import re
import subprocess
from pathlib import Path
from typing import Any

import numpy as np

from program import PROGRAM

# The values are those of Pythia8CommonSettings_cfi.py, PythiaCP5Settings_cfi.py and
# Pythia8aMCatNLOSettings_cfi.py, in Configuration/Generator/python of cms-sw/cmssw. Pythia's own
# NNPDF3.1 NNLO, set 20, stands for the one that CMS takes from LHAPDF.
BOTH_SHOWERS = {
    "alphaSvalue": 0.118,
    "alphaSorder": 2,
    "pTmaxMatch": 1,
    "pTmaxFudge": 1,
    "MEcorrections": "off",
}
FINAL_SHOWER = {
    "globalRecoil": "on",
    "globalRecoilMode": 2,
    "limitPTmaxGlobal": "on",
    "nMaxGlobalRecoil": 1,
    "nMaxGlobalBranch": 1,
    "weightGluonToQuark": 1,
}
SETTINGS = [
    "Tune:pp = 14",
    "Tune:ee = 7",
    "PDF:pSet = 20",
    "Check:epTolErr = 0.01",
    "Beams:setProductionScalesFromLHEF = off",
    *(f"SpaceShower:{name} = {value}" for name, value in BOTH_SHOWERS.items()),
    *(f"TimeShower:{name} = {value}" for name, value in (BOTH_SHOWERS | FINAL_SHOWER).items()),
]

# Lines with these words may differ between jobs: in mergeLHE.py, and in LHERunInfoProduct.cc.
MERGERS = {
    "files": ["iseed", "nevent", "numevts", "Seed", "Random", ".log", ".dat", ".lhe"],
    "products": ["iseed", "Random", ".log", ".dat", ".lhe"],
}


def refused_lines(first: str, second: str, words: list[str]) -> list[str]:
    """The lines for which a merger would refuse to join two files."""
    headers = [text.partition("</init>")[0].splitlines() for text in (first, second)]
    return [
        ours
        for ours, theirs in zip(*headers, strict=True)
        if ours != theirs and not any(word in ours and word in theirs for word in words)
    ]


def nanoaod_reads(text: str) -> bool:
    """Whether GenWeightsTableProducer.cc takes a PDF weight with this text."""
    return not text[:1].strip() or re.fullmatch(r"PDF=\d+ MemberID=\d+ *", text) is not None


def shower(file: Path, settings: list[str]) -> tuple[Any, set[str]]:
    """The rows of tests/cli/cms_pythia.cpp, and whatever else it had to say."""
    command = [str(PROGRAM.parent / "cms_pythia"), str(file), *settings]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    rows = [line.split()[1:] for line in lines if line.startswith("event ")]
    return np.array(rows, float), {line for line in lines if not line.startswith("event ")}
