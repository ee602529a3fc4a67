# shellcheck shell=bash
# Sourced by each client's script, whose argument is the prefix of an installed library.
set -euo pipefail
prefix=$(realpath "${1:?usage: $0 PREFIX}")
PKG_CONFIG_PATH=$(dirname "$(find "$prefix" -name linprog.pc | head -n 1)")
export PKG_CONFIG_PATH
LD_LIBRARY_PATH=$(pkg-config --variable=libdir linprog)
export LD_LIBRARY_PATH
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
