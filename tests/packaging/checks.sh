# shellcheck shell=bash
# Sourced by the packaging tests.

# solves_example PROGRAM: PROGRAM is built from examples/first.c.
solves_example() {
  "$@" | grep 'x *= 0.00 15.00 3.00'
}

# solves_bakery COMMAND...: the command is given examples/bakery.lp.
solves_bakery() {
  "$@" | grep -E 'Objective +(1690(\.000|\s*$)|1689\.999)'
}
