# shellcheck shell=bash
# Sourced by the packaging tests.

# solves_example PROGRAM: PROGRAM is built from examples/first.c.
solves_example() {
  "$@" | grep 'x *= 0.00 15.00 3.00'
}
