"""Runs the examples in the docs: run_examples.py LANGUAGE...

An example is a fenced block in that language. If the next block is marked `text`, the example's
output must end with it. Compiled languages find the library through pkg-config.
"""

import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
LINK = "-Wall -Wextra -Werror $(pkg-config --cflags --libs linprog) && ./a.out"
EIGEN = "-isystem $(pkg-config --variable=prefix eigen3)/include/eigen3"
COMMANDS = {
    "c": f"cc -std=c99 -pedantic example.c {LINK}",
    "cpp": f"c++ -std=c++20 {EIGEN} example.cpp {LINK}",
    "octave": "octave --quiet --no-gui --no-history example.octave",
    "python": f"{shlex.quote(sys.executable)} -W error example.python",
    "rust": 'rustc --edition 2021 example.rust -L "$(pkg-config --variable=libdir linprog)"'
    " && ./example",
}
PROGRAMS = {
    "first.c": "x = 0.00 15.00 3.00 ineqlin = 0.00 1.50 0.50 lower = 1.00 0.00 0.00",
    "cutting_stock.cpp": "No plan needs fewer than 168.889 rolls.",
}


def examples():
    """Yields where each stands, its language, its code and the end of its output."""
    for page in [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]:
        if page.name == "backends.md":  # its examples need the hosts: tests/backends runs them
            continue
        blocks = BLOCK.findall(page.read_text())
        for (language, code), (kind, text) in zip(blocks, [*blocks[1:], ("", "")], strict=False):
            yield page.name, language, code, text if kind == "text" else ""
    for name, ending in PROGRAMS.items():
        yield name, name.split(".")[1], (ROOT / "examples" / name).read_text(), ending


def works(language, code, ending):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, f"example.{language}").write_text(code)
        run = subprocess.run(
            COMMANDS[language], shell=True, cwd=folder, capture_output=True, text=True, timeout=300
        )
    if run.returncode == 0 and " ".join(run.stdout.split()).endswith(" ".join(ending.split())):
        return True
    print(f"{code}\nprinted:\n{run.stdout}{run.stderr}\nexpected:\n{ending}")
    return False


def main(languages):
    outcomes = []
    for source, language, code, ending in examples():
        if language in languages:
            outcomes.append(works(language, code, ending))
            print(f"{'ok' if outcomes[-1] else 'FAILED'}: {language} in {source}", flush=True)
    print(f"{sum(outcomes)} passed, {outcomes.count(False)} failed")
    return 0 if outcomes and all(outcomes) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
