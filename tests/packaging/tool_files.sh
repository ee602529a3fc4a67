#!/bin/bash
# PuLP, Pyomo, OR-Tools, HiGHS, GLPK, Clp and lp_solve write models with awkward names, and we read
# the same models back.
# packages: coinor-clp coinor-libcoinutils-dev glpk-utils lp-solve
source tests/clients/use_prefix.sh
root=$PWD
source tools/setup.sh
need_python numpy scipy highspy 'pulp==3.3.*' 'pyomo==6.*' 'ortools==9.15.*'
c++ -I/usr/include/coin tests/packaging/coin_write_lp.cpp -lCoinUtils -o "$scratch/coin_write_lp"
PATH=$scratch:$PATH PYTHONPATH=capi/python python3 tests/packaging/tool_files.py "$scratch"
