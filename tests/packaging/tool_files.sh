#!/bin/bash
# PuLP, Pyomo, OR-Tools, HiGHS, GLPK, Clp and lp_solve write models with awkward names, and we read
# the same models back.
# packages: coinor-clp glpk-utils lp-solve
source tests/clients/use_prefix.sh
root=$PWD
source tools/setup.sh
need_python numpy scipy highspy 'pulp==3.3.*' 'pyomo==6.*' 'ortools==9.15.*'
PYTHONPATH=capi/python python3 tests/packaging/tool_files.py "$scratch"
