# shellcheck shell=bash
# Sourced by each platform's script, from the top of the repository.
set -euo pipefail
shopt -s nullglob
root=$PWD
source tools/setup.sh
source tests/packaging/checks.sh

# cross_build FOLDER SYSTEM PROCESSOR SYSROOT [CMAKE FLAG...]: with the compilers in $CC and $CXX.
cross_build() {
  build "$1" 'linprog_command c_clients' -DCMAKE_SYSTEM_NAME="$2" -DCMAKE_SYSTEM_PROCESSOR="$3" \
    -DCMAKE_FIND_ROOT_PATH="$4" -DCMAKE_FIND_ROOT_PATH_MODE_{LIBRARY,INCLUDE,PACKAGE}=ONLY \
    -DLINPROG_OSI=OFF "${@:5}"
}

# check_programs FOLDER SUFFIX EMULATOR...: runs the C tests and the examples that were built there.
check_programs() (
  local suffix=$2 algorithm
  cd "$1"
  shift 2
  "$@" "tests/frozen_client_1_0$suffix"
  "$@" "tests/threaded_client$suffix"
  solves_example "$@" "tests/first$suffix"
  "$@" "tests/cutting_stock$suffix" | tail -n 1
  cp "$root/examples/bakery.lp" 'bäckerei 面包.lp'
  for algorithm in auto interior-point{,-legacy} dual-simplex simplex active-set first-order; do
    solves_bakery "$@" "./linprog$suffix" 'bäckerei 面包.lp' --algorithm "$algorithm"
  done
  solves_bakery "$@" "./linprog$suffix" 'bäckerei 面包.lp' --precision exact -o answer.json
  "$@" "./linprog$suffix" --check 'bäckerei 面包.lp' answer.json
  "$@" "./linprog$suffix" 'bäckerei 面包.lp' --convert 'ü.mps.gz'
  solves_bakery "$@" "./linprog$suffix" - <ü.mps.gz
)
