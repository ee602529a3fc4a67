#!/bin/bash
# Builds the wheel, and so the library without CHOLMOD, and uses it where none of the libraries that
# it was built from are to be had. LINPROG_WHEEL names a wheel to test instead.
# packages: python3-venv
set -euo pipefail
root=$PWD
source tools/setup.sh
source tests/packaging/checks.sh
unset LINPROG_LIBRARY LD_LIBRARY_PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
if [[ -z ${LINPROG_WHEEL-} ]]; then tools/wheel.sh "$scratch"; fi
wheel=${LINPROG_WHEEL:-$(echo "$scratch"/*.whl)}
(($(stat -c %s "$wheel") < 15000000)) || fail "the wheel has passed 15 MB"

python3 -m venv "$scratch/venv"
PATH=$scratch/venv/bin:$PATH
pip install --quiet --disable-pip-version-check --no-compile --only-binary :all: "$wheel"
site=$(echo "$scratch"/venv/lib/python*/site-packages)

echo "-- it needs only what every manylinux system has, and holds no CHOLMOD"
if ldd "$site"/linprog/{liblinprog.so.1,bin/linprog} | grep '=>' | grep -v "=> $site" |
  grep -vE '\slib(c|m|z|stdc\+\+|gcc_s|pthread|dl)\.so'; then
  exit 1
fi
if grep -l cholmod_l_ "$site"/linprog/liblinprog.so.1 "$site"/linprog.libs/*; then exit 1; fi
ls "$site"/linprog-*.dist-info/licenses/{LICENSE,libgmp*/copyright,common-licenses/LGPL-3} >/dev/null

echo "-- the command, Python and C solve"
solves_bakery linprog examples/bakery.lp
python tests/packaging/beside_numpy.py linprog
python tests/packaging/beside_numpy.py numpy
cc -o "$scratch/threaded" -Iinclude tests/capi/threaded_client.c "$site/linprog/liblinprog.so.1" \
  -Wl,-rpath,"$site/linprog" -lm -pthread
(cd "$scratch" && ./threaded)
