#!/bin/bash
# HiGHS, Clp and GLPK find our optimum in the files that we write, and Clp shares bases with us.
# packages: coinor-clp glpk-utils
source tests/clients/use_prefix.sh
root=$PWD
source tools/setup.sh
need_python highspy
python3 tests/packaging/other_solvers.py "$prefix/bin/linprog" "$scratch" \
  examples/bakery.lp tests/io/frozen/1/model.lp tests/packaging/hard_names.lp \
  tests/io/files/{fixed-names-with-spaces,minus-infinity-and-negative-upper,objective-constant}.mps
