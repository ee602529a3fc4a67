#!/bin/bash
# Has pip build a wheel from this repository's git URL (so from its last commit), installs that in
# a new environment, and tests it there. The wheel brings its own library: the prefix is not used.
# packages: git python3-venv
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
python3 -m venv "$scratch/venv"
python=$scratch/venv/bin/python
source=$PWD
if [[ -e .git ]]; then source=git+file://$PWD; fi
"$python" -m pip wheel --quiet --no-deps --wheel-dir "$scratch" "$source"
"$python" -m pip install --quiet --no-compile "$(echo "$scratch"/linprog-*.whl)[test]"
unset LINPROG_LIBRARY
"$python" -m pytest --quiet -p no:cacheprovider tests/clients
"$python" tests/clients/run_examples.py python
