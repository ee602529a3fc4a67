#!/bin/bash
# Builds the MEX file as the docs say, and tests it.
# packages: octave octave-dev pkg-config python3
source tests/clients/use_prefix.sh
octave=(octave --quiet --no-gui --no-history)
cp capi/octave/{*.m,*.cpp,PKG_ADD} "$scratch"
"${octave[@]}" --eval "cd('$scratch'); build_linprog"
export OCTAVE_PATH=$scratch
"${octave[@]}" --eval "
  [passed, all] = test('tests/clients/linprog_test.m', 'quiet', stdout);
  printf('%d passed, %d failed\n', passed, all - passed);
  exit(all == 0 || passed < all)"
python3 tests/clients/run_examples.py octave
