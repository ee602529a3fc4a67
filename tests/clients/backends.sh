#!/bin/bash
# Tests the back ends in their hosts, with the installed library and this checkout's Python package.
# tests/backends/slow.sh has what takes longer or needs other versions.
# packages: pkg-config python3-venv
source tests/clients/use_prefix.sh
python3 -m venv "$scratch/venv"
python=$scratch/venv/bin/python
"$python" -m pip install --quiet --disable-pip-version-check --no-compile \
  --requirement tests/backends/requirements.txt
export PYTHONPATH=$PWD/capi/python:$PWD/tests/bench PYTHONPYCACHEPREFIX=$scratch/bytecode
unset LINPROG_LIBRARY PYTHONDONTWRITEBYTECODE
"$python" -m pytest --quiet -p no:cacheprovider --disable-warnings tests/backends
