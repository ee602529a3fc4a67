#!/bin/bash
# Runs the C and C++ examples, those of the docs included, against an installed library.
# packages: libeigen3-dev pkg-config python3
source tests/clients/use_prefix.sh
python3 tests/clients/run_examples.py c cpp
