#!/bin/bash
# The tests of the back ends that CI leaves out: PuLP 4, the tests in linopy's source package, and
# optlang on SymEngine. Run it in the repository's root, after `./dev run`.
# PYTHON names an interpreter of version 3.12 or later, as PuLP 4 needs.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
"${PYTHON:-python3}" -m venv "$scratch/venv"
pip=("$scratch/venv/bin/pip" --quiet --disable-pip-version-check)
pytest=("$scratch/venv/bin/pytest" --quiet -p no:cacheprovider --disable-warnings)
export PYTHONPATH=$PWD/capi/python:$PWD/tests/backends
export LINPROG_LIBRARY=${LINPROG_LIBRARY:-$PWD/build/liblinprog.so}

linopy=$(grep '^linopy' tests/backends/requirements.txt)
"${pip[@]}" install --no-compile pulp==4.3.1 "$linopy" highspy pytest symengine \
  --requirement <(grep -E '^(cobra|optlang)' tests/backends/requirements.txt)
"${pytest[@]}" tests/backends/test_{pulp,optlang,optlang_suite}.py

"${pip[@]}" download --no-deps --no-binary linopy --dest "$scratch" "$linopy"
tar --extract --file "$scratch"/linopy-*.tar.gz --directory "$scratch" --wildcards \
  --strip-components 1 '*/test'
cd "$scratch"
"${pytest[@]}" -p linopy_plugin test/test_optimization.py
