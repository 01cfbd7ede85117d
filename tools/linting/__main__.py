"""Gives each file to the checkers of its language. tools/lint starts this."""

import argparse
import subprocess
import sys
from pathlib import Path

from linting.sources import FOLDERS, ROOT, files_in, is_shell_script
from linting.tidy import Tidy


def passes(command: list[str], files: list[Path]) -> bool:
    if not files:
        return True
    return subprocess.run([*command, *map(str, files)], cwd=ROOT, check=False).returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="tools/lint")
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("paths", type=Path, nargs="*")
    arguments = parser.parse_args()
    for path in arguments.paths:
        if not path.exists():
            parser.error(f"{path} does not exist")

    files = files_in(arguments.paths or [ROOT / folder for folder in FOLDERS])
    cpp = [file for file in files if file.suffix in (".cpp", ".hpp")]
    python = [file for file in files if file.suffix == ".py"]
    shell = [file for file in files if is_shell_script(file)]
    ruff = [sys.executable, "-m", "ruff", "--quiet"]
    mypy = [sys.executable, "-m", "mypy", "--no-error-summary"]
    results = {
        "clang-format": passes(["clang-format", "--dry-run", "--Werror"], cpp),
        "ruff format": passes([*ruff, "format", "--diff"], python),
        "ruff": passes([*ruff, "check"], python),
        "mypy": passes([*mypy, f"--cache-dir={arguments.build / 'lint' / 'mypy'}"], python),
        "shellcheck": passes(["shellcheck", "--external-sources"], shell),
        "clang-tidy": Tidy(arguments.build).check(cpp, arguments.jobs),
    }
    failed = [name for name, passed in results.items() if not passed]
    count = len(cpp) + len(python) + len(shell)
    print(
        f"tools/lint: failed: {', '.join(failed)}" if failed else f"tools/lint: {count} files pass"
    )
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
