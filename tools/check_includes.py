"""Checks the includes: a folder sees only those before it, a client only include/, no circles."""

import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
LAYERS = (ROOT / "src/layers.txt").read_text(encoding="utf-8").split()
CLIENTS = ["src/cli", "capi/octave", "capi/osi", "examples", "include"]
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')
TYPE = re.compile(r"^(?:class|struct|enum class) (\w+) [^;{]*\{", re.MULTILINE)


def faults_in(folder: str, forbidden: list[str]) -> list[str]:
    faults = []
    for path in sorted((ROOT / folder).rglob("*.[ch]*")):
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), start=1):
            match = INCLUDE.match(line)
            if match and match[1].split("/")[0] in [*forbidden, ".."]:
                faults.append(f"{path.relative_to(ROOT)}:{number}: may not include {match[1]}")
    return faults


def foreign_declarations() -> list[str]:
    """BLAS is safe to call only through the functions of src/system."""
    return [
        f"{path.relative_to(ROOT)}: only src/system may declare another library's functions"
        for layer in LAYERS[1:]
        for path in sorted((ROOT / "src" / layer).rglob("*.[ch]*"))
        if 'extern "C"' in path.read_text(encoding="utf-8")
    ]


def types_of_one_name() -> list[str]:
    """The linker would silently give both the same inline functions and destructor."""
    places: dict[str, list[str]] = {}
    for path in sorted([*(ROOT / "src").rglob("*.h"), *(ROOT / "capi").glob("*.h")]):
        if path.parent.name != "cli":
            for name in TYPE.findall(path.read_text(encoding="utf-8")):
                places.setdefault(name, []).append(str(path.relative_to(ROOT)))
    return [f"{' and '.join(at)}: each defines {name}" for name, at in places.items() if at[1:]]


def find_circle() -> list[str]:
    """A header and its source count as one."""
    needs: dict[str, set[str]] = {}
    for path in [*(ROOT / "src").rglob("*.[ch]*"), *(ROOT / "capi").rglob("*.[ch]*")]:
        unit = str(path.relative_to(ROOT).with_suffix(""))
        for match in map(INCLUDE.match, path.read_text("utf-8", "replace").splitlines()):
            for header in [path.parent / match[1], ROOT / "src" / match[1]] if match else []:
                if header.is_file() and header.with_suffix("") != path.with_suffix(""):
                    needs.setdefault(unit, set()).add(str(header.relative_to(ROOT).with_suffix("")))
    try:
        TopologicalSorter(needs).prepare()
    except CycleError as error:
        return ["a circle of includes: " + " -> ".join(reversed(error.args[1]))]
    return []


def main() -> int:
    known = [*LAYERS, "cli"]
    folders = [path.name for path in (ROOT / "src").iterdir() if path.is_dir()]
    faults = [f"src/{name}: has no place among the layers" for name in folders if name not in known]
    for position, layer in enumerate(LAYERS):
        faults += faults_in(f"src/{layer}", [*known[position + 1 :], "linprog.h", "linprog.hpp"])
    for client in CLIENTS:
        faults += faults_in(client, LAYERS)
    faults += foreign_declarations() + types_of_one_name() + find_circle()
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
