"""Prints tests/data/pdf-values.txt: values from neopdf-hep, which interpolates as LHAPDF does.

Its argument is Pythia's pdfdata folder.
"""

import importlib.metadata
import math
import random
import sys
import tempfile
from pathlib import Path

from neopdf.pdf import PDF

FLAVOURS = [-5, -4, -3, -2, -1, 21, 1, 2, 3, 4, 5]
# The range in x, and ranges in Q: the first and last intervals, and those beside a threshold.
GRIDS = {
    "NNPDF23_nlo_as_0119_qed": (1e-7, [(1.42, 1.69), (1.5, 10), (10, 1e4), (8400, 1e4)]),
    "NNPDF31_nlo_as_0118_luxqed": (1e-9, [(1.65, 4.9), (4.36, 4.92), (4.92, 5.5), (5, 1e5)]),
}
INFO = """SetDesc: a grid for a test
SetIndex: 1
NumMembers: 1
Format: lhagrid1
Flavors: {flavours}
XMin: {x}
XMax: 1
QMin: {low}
QMax: {high}
"""


def log_uniform(low: float, high: float) -> float:
    return float(f"{math.exp(random.uniform(math.log(low), math.log(high))):.6g}")


def print_values(name: str, folder: Path) -> None:
    lowest_x, scales = GRIDS[name]
    grid = folder / f"{name}_0000.dat"
    grid.symlink_to(Path(sys.argv[1]).resolve() / grid.name)
    info = INFO.format(flavours=FLAVOURS, x=lowest_x, low=scales[0][0], high=scales[-1][1])
    (folder / f"{name}.info").write_text(info)
    pdf = PDF.mkPDF_lhapdf_file(str(grid))
    fractions = [(lowest_x, 1.2 * lowest_x), (lowest_x, 1e-3), (1e-3, 0.1), (0.1, 1), (0.99, 1)]
    for low, high in scales:
        for x_range in fractions * 2:
            x, q2 = log_uniform(*x_range), log_uniform(low**2, high**2)
            print(name, x, q2, *(f"{pdf.xfxQ2(pdg, x, q2):.11g}" for pdg in FLAVOURS))


if __name__ == "__main__":
    random.seed(1)
    print(f"# From neopdf-hep {importlib.metadata.version('neopdf-hep')}", end="")
    print(", by tests/pdf/make_reference.py: set, x, Q^2, then x f for", *FLAVOURS)
    for set_name in GRIDS:
        with tempfile.TemporaryDirectory() as scratch:
            (Path(scratch) / set_name).mkdir()
            print_values(set_name, Path(scratch) / set_name)
