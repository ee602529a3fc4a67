#!/bin/bash
# Builds the conda package against conda-forge's libraries, and uses it in a fresh environment.
source tests/platforms/checks.sh
command -v micromamba >/dev/null || fail "this needs micromamba on the path"
# Outside the repository, which the build copies.
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

create() { micromamba create --quiet --yes --override-channels --prefix "$@" -c conda-forge; }

create "$scratch/tools" rattler-build
"$scratch/tools/bin/rattler-build" build --recipe conda --channel conda-forge \
  --output-dir "$scratch/channel" --log-style plain
mkdir -p dist
cp "$scratch"/channel/*/linprog-*.conda dist

fresh=$scratch/fresh
create "$fresh" "$scratch/channel::linprog" -c "$scratch/channel"
ldd "$fresh/lib/liblinprog.so.1" | grep "libcholmod.* => $fresh"
solves_bakery "$fresh/bin/linprog" examples/bakery.lp
env -u LINPROG_LIBRARY "$fresh/bin/python" -I tests/packaging/beside_numpy.py linprog
cc -o "$scratch/threaded" -I"$fresh/include" tests/capi/threaded_client.c -L"$fresh/lib" \
  -Wl,-rpath,"$fresh/lib" -llinprog -lm -pthread
(cd "$scratch" && ./threaded)
echo "The conda package passes, and is in dist/."
