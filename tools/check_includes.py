"""Checks that a folder includes only from those before it, and a client only from include/."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LAYERS = ["sparse", "model", "io", "presolve", "simplex", "ipm", "active_set", "solve", "analysis"]
CLIENTS = ["src/cli", "capi/octave", "examples", "include"]
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


def faults_in(folder: str, forbidden: list[str]) -> list[str]:
    faults = []
    for path in sorted((ROOT / folder).rglob("*.[ch]*")):
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), start=1):
            match = INCLUDE.match(line)
            if match and match[1].split("/")[0] in [*forbidden, ".."]:
                faults.append(f"{path.relative_to(ROOT)}:{number}: may not include {match[1]}")
    return faults


def main() -> int:
    known = [*LAYERS, "cli"]
    folders = [path.name for path in (ROOT / "src").iterdir() if path.is_dir()]
    faults = [f"src/{name}: has no place among the layers" for name in folders if name not in known]
    for position, layer in enumerate(LAYERS):
        faults += faults_in(f"src/{layer}", [*known[position + 1 :], "linprog.h", "linprog.hpp"])
    for client in CLIENTS:
        faults += faults_in(client, LAYERS)
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
