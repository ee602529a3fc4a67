#!/bin/bash
# Builds the MEX file as the docs say, tests it, and runs scripts that were written for MATLAB.
# packages: octave octave-dev pkg-config python3
source tests/clients/use_prefix.sh
octave=(octave --quiet --no-gui --no-history)
export OCTAVE_PATH="$scratch/a folder"
cp -r capi/octave "$OCTAVE_PATH"
"${octave[@]}" --eval build_linprog
for script in tests/clients/matlab_scripts/*.m; do
  echo "$script"
  "${octave[@]}" "$script" &>"$scratch/log" || { cat "$scratch/log" && exit 1; }
done
known_options() { "${octave[@]}" --eval 'optimset()'; }
diff <(known_options) <(OCTAVE_PATH='' known_options)
"${octave[@]}" --eval "
  [passed, all] = test('tests/clients/linprog_test.m', 'quiet', stdout);
  printf('%d passed, %d failed\n', passed, all - passed);
  exit(all == 0 || passed < all)"
python3 tests/clients/run_examples.py octave
