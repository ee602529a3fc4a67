#!/bin/bash
# Projects outside the tree link the library, shared and static, in each way that the docs offer.
# packages: clang pkg-config
source tests/clients/use_prefix.sh
source tests/packaging/checks.sh
cp -r tests/packaging/consumer "$scratch"
cp examples/{first.c,cutting_stock.cpp} "$scratch/consumer"

# with_cmake NAME [CMAKE FLAG...]
with_cmake() {
  echo "-- $1"
  cmake -S "$scratch/consumer" -B "$scratch/$1" -G Ninja --log-level=WARNING "${@:2}" >/dev/null
  cmake --build "$scratch/$1" | tail -n 20
  solves_example "$scratch/$1/first"
}

# with_pkg_config NAME PREFIX
with_pkg_config() {
  echo "-- $1"
  local flags
  # shellcheck disable=SC2162 # pkg-config escapes spaces
  read -a flags < <(PKG_CONFIG_PATH=$(find "$2" -name pkgconfig) pkg-config --cflags --libs linprog)
  cc -std=c99 -o "$scratch/$1" "$scratch/consumer/first.c" "${flags[@]}"
  solves_example "$scratch/$1"
}

with_cmake find_package -DCMAKE_PREFIX_PATH="$prefix"
with_pkg_config pkg-config "$prefix"
with_cmake c++ -DCMAKE_PREFIX_PATH="$prefix" -DIN_CXX=ON

echo "-- the shared library exports linprog_* alone, and the command finds it"
if nm -D --defined-only "$LD_LIBRARY_PATH/liblinprog.so.1" | grep -v ' linprog_\| LINPROG_1$'; then
  exit 1
fi
unset LD_LIBRARY_PATH
"$prefix/bin/linprog" --version

# One build serves three ends: it is a subproject, it is static, and it is Clang's.
CC=clang CXX=clang++ with_cmake FetchContent -DLINPROG_SOURCES="$PWD" -DLINPROG_INSTALL=ON \
  -DCMAKE_UNITY_BUILD=ON -DLINPROG_WERROR="${LINPROG_WERROR:-OFF}"
cmake --install "$scratch/FetchContent" --prefix "$scratch/a prefix" >/dev/null
[[ -n $(find "$scratch/a prefix" -name liblinprog.a) ]]
with_cmake static-find_package -DCMAKE_PREFIX_PATH="$scratch/a prefix"
with_pkg_config static-pkg-config "$scratch/a prefix"
