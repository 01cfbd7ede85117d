"""Imports each family in a folder, generates a few events, and says what runs.

A family is a folder of MG5_aMC's cards. It counts if it runs and none of its physics was dropped.
For each other, the first reason is printed.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import tomllib
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from studies.runs import ROOT

BUILT_IN_SET = "NNPDF23_nlo_as_0119_qed"
MISSING_SET = re.compile(r'the PDF set "([^"]*)" was not found')
INPUT_IS_AT_FAULT = 2

Result = subprocess.CompletedProcess[str]


@dataclass(frozen=True)
class Reason:
    stage: str  # "import", "described" or "generate"
    subject: str
    text: str

    def kind(self) -> str:
        """The first sentence, without what is particular to one family."""
        if self.stage == "described":
            return "Fortran or a patch that families.json only describes"
        text = re.sub(r'"[^"]*"', '"..."', self.text)
        return re.split(r"\.(?: |$)", text)[0]


@dataclass
class Family:
    name: str
    # "runs", "incomplete" (physics is lost), "refused", "failed" or "too slow"
    status: str = "runs"
    reasons: list[Reason] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)  # not carried over, and without a bearing
    replaced_pdf: str | None = None
    events: int = 0
    cross_section_pb: float | None = None
    cross_section_error_pb: float | None = None
    warnings: list[str] = field(default_factory=list)
    cpu_seconds: float = 0

    def stop(self, status: str, reason: Reason) -> None:
        self.status = status
        self.reasons.insert(0, reason)

    def stop_at(self, stage: str, result: Result) -> None:
        status = "refused" if result.returncode == INPUT_IS_AT_FAULT else "failed"
        self.stop(status, Reason(stage, "", error_of(result)))


def mcdelta(*arguments: str | Path, seconds: float | None = None) -> Result:
    program = os.environ.get("MCDELTA", str(ROOT / "tools" / "run"))
    return subprocess.run(
        [program, *arguments], capture_output=True, text=True, timeout=seconds, check=False
    )


def error_of(result: Result) -> str:
    """The message without its place. Of several refused processes, that of the first."""
    lines = [line for line in result.stderr.splitlines() if line and "warning: " not in line]
    if not lines:
        return f"the program ended with status {result.returncode}"
    line = lines[1] if lines[0].endswith(":") and len(lines) > 1 else lines[0]
    return re.sub(r'^\s*(mcdelta: )?(error: )?(/[^"]*?: )?', "", line)


def described_losses(description: Any, card: Any) -> list[Reason]:
    """A patch that runs the Yukawa coupling is no loss where the card runs it too."""
    runs_yukawa = card["model"].get("yukawa_scheme") == "msbar"
    return [
        Reason("described", file, text)
        for file, text in description.get("custom_code", {}).items()
        if not (runs_yukawa and text.startswith("runs the MSbar Yukawa coupling"))
    ]


def import_family(family: Family, folder: Path, card: Path, description: Any) -> None:
    result = mcdelta("import", folder.resolve(), "--json", "--output", card)
    if result.returncode != 0:
        return family.stop_at("import", result)
    (run,) = json.loads(result.stdout)["runs"]
    for loss in run["not_carried_over"]:
        subject = Path(loss["place"]).name if loss["setting"] == "this file" else loss["setting"]
        if loss["changes_physics"]:
            family.reasons.append(Reason("import", subject, loss["reason"]))
        else:
            family.notes.append(f"{subject}: {loss['reason']}")
    family.reasons += described_losses(description, tomllib.loads(run["card"]))
    if family.reasons:
        family.status = "incomplete"


def generate(family: Family, card: Path, options: argparse.Namespace) -> None:
    folder = card.parent / "run"

    def run(*keys: str) -> Result:
        keys += (f"events={options.events}", f"integration.accuracy={options.accuracy}")
        keys += ("weights.pdf_members=false", "weights.pdf_sets=[]", "matching.folding=[1,1,1]")
        settings = [word for key in keys for word in ("--set", key)]
        flags = ["--output", str(folder), "--overwrite", "--threads", "1", "--quiet"]
        return mcdelta("generate", card, *settings, *flags, seconds=options.seconds)

    try:
        result = run()
        if missing := MISSING_SET.search(result.stderr):
            family.replaced_pdf = missing[1]
            result = run(f"collider.pdf={BUILT_IN_SET}")
    except subprocess.TimeoutExpired:
        text = f"no events within {options.seconds:g} s"
        return family.stop("too slow", Reason("generate", "", text))
    if result.returncode != 0:
        return family.stop_at("generate", result)
    summary = json.loads((folder / "summary.json").read_text())
    family.events = summary["events"]
    family.cross_section_pb = summary["cross_section_pb"]
    family.cross_section_error_pb = summary["cross_section_error_pb"]
    family.cpu_seconds = sum(summary["cpu_seconds"].values())
    family.warnings = summary.get("warnings", [])
    if family.events != options.events:
        family.stop("failed", Reason("generate", "", "the run lacks events"))


def examine(folder: Path, description: Any, options: argparse.Namespace) -> Family:
    family = Family(folder.name)
    with tempfile.TemporaryDirectory() as scratch:
        card = Path(scratch, "card.toml")
        import_family(family, folder, card, description)
        is_whole = all(reason.stage == "described" for reason in family.reasons)
        if card.exists() and (is_whole or options.incomplete):
            generate(family, card, options)
    return family


def family_line(family: Family, width: int) -> str:
    parts = []
    if family.events:
        star = "*" if family.replaced_pdf else ""
        result = f"{family.cross_section_pb:.3g} ± {family.cross_section_error_pb:.1g} pb"
        parts.append(f"{result}{star} in {family.cpu_seconds:.0f} CPU s")
    if family.reasons:
        first = family.reasons[0]
        parts.append(f"{first.subject or first.stage}: {first.text}")
    return f"{family.name:{width}}  {family.status:10}  {'; '.join(parts)}"


def counts_by_reason(families: list[Family]) -> dict[str, dict[str, int]]:
    first = Counter(family.reasons[0].kind() for family in families if family.reasons)
    among = Counter(kind for one in families for kind in {reason.kind() for reason in one.reasons})
    kinds = sorted(among, key=lambda kind: (-first[kind], -among[kind], kind))
    return {kind: {"first": first[kind], "any": among[kind]} for kind in kinds}


def census_of(families: list[Family]) -> dict[str, Any]:
    return {
        "format": 1,
        "total": len(families),
        "run": sum(family.status == "runs" for family in families),
        "reasons": counts_by_reason(families),
        "families": [asdict(family) for family in families],
    }


def print_totals(families: list[Family]) -> None:
    census = census_of(families)
    if any(family.events and family.replaced_pdf for family in families):
        print(f"\n* With {BUILT_IN_SET}, since the family's PDF set is not installed.")
    if census["reasons"]:
        print("\nFirst  Any  Reason")
    for kind, counts in census["reasons"].items():
        print(f"{counts['first']:5} {counts['any']:4}  {kind}")
    print(f"\n{census['run']} of {census['total']} families run with all their physics.")


def argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="tools/census", description=__doc__)
    parser.add_argument("folder", type=Path, help="it holds a folder for each family")
    parser.add_argument("families", nargs="*", help="their names; by default, all")
    parser.add_argument("--events", type=int, default=20, help="of each run (%(default)s)")
    parser.add_argument("--accuracy", type=float, default=0.1, help="of each run (%(default)s)")
    parser.add_argument("--seconds", type=float, default=300, help="for each run (%(default)s)")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="by default, all cores")
    parser.add_argument(
        "--incomplete", action="store_true", help="also run the cards that have lost physics"
    )
    parser.add_argument("--json", action="store_true", help="print JSON, with every reason")
    return parser


def family_folders(options: argparse.Namespace) -> list[Path]:
    found = sorted(path for path in options.folder.glob("[!.]*") if path.is_dir())
    if not found:
        raise ValueError(f"{options.folder} holds no folders. Give one with a folder per family.")
    if unknown := sorted(set(options.families) - {path.name for path in found}):
        raise ValueError(f"{options.folder} has no family {unknown[0]}.")
    return [path for path in found if path.name in options.families or not options.families]


def descriptions_in(folder: Path) -> Any:
    path = folder / "families.json"
    try:
        return json.loads(path.read_text()) if path.exists() else {}
    except ValueError as error:
        raise ValueError(f"{path} is not JSON: {error}") from error


def main(arguments: list[str] | None = None) -> int:
    parser = argument_parser()
    options = parser.parse_args(arguments)
    if min(options.events, options.accuracy, options.seconds, options.jobs) <= 0:
        parser.error("--events, --accuracy, --seconds and --jobs must be positive.")
    try:
        folders = family_folders(options)
        descriptions = descriptions_in(options.folder)
    except ValueError as error:
        parser.error(str(error))
    if (ready := mcdelta("--version")).returncode != 0:  # tools/run builds it, once
        sys.exit(ready.stderr)
    width = max(len(folder.name) for folder in folders)
    families = []
    with ThreadPoolExecutor(options.jobs) as pool:
        for family in pool.map(
            lambda folder: examine(folder, descriptions.get(folder.name, {}), options), folders
        ):
            families.append(family)
            print(family_line(family, width), file=sys.stderr if options.json else None, flush=True)
    if options.json:
        print(json.dumps(census_of(families), indent=2))
    else:
        print_totals(families)
    return 0


if __name__ == "__main__":
    sys.exit(main())
