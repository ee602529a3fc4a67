#!/bin/bash
# Builds the Osi interface against an installed library, runs Osi's own tests on it, and has Cbc
# solve integer programs through it. A second argument repeats Cbc's runs, for steadier times.
# packages: coinor-libcbc-dev coinor-libosi-dev pkg-config
source tests/clients/use_prefix.sh
cmake -S capi/osi -B "$scratch" --log-level=WARNING -DCMAKE_PREFIX_PATH="$prefix" \
  -DCMAKE_BUILD_TYPE=Release -DCMAKE_UNITY_BUILD=ON
cmake --build "$scratch"
read -ra flags <<<"$(pkg-config --cflags --libs osi-unittests cbc)"
for program in common_tests cbc; do
  c++ -std=c++17 -Icapi/osi -o "$scratch/$program" "tests/osi/$program.cpp" \
    -L"$scratch" -Wl,-rpath,"$scratch" -lOsiLinprog "${flags[@]}"
done
samples=$(pkg-config --variable=datadir coindatasample)
cd "$scratch" # the tests write files
./common_tests "$samples" &>log || { cat log && exit 1; }
sed -n '/^Outcomes/,$p' log
./cbc "$samples" "${2:-1}"
