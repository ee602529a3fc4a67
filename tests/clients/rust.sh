#!/bin/bash
# Runs the Rust example of the docs against an installed library.
# packages: pkg-config python3 rustc
source tests/clients/use_prefix.sh
python3 tests/clients/run_examples.py rust
