#!/bin/bash
# The library under each of Debian's builds of OpenBLAS, beside a BLAS with 64-bit integers, under
# limits on memory, and with OpenMP's binding of threads.
# packages: pkg-config
source tests/clients/use_prefix.sh
source tests/packaging/checks.sh
root=$PWD
source tools/setup.sh
unset OPENBLAS_NUM_THREADS GOTO_NUM_THREADS OMP_NUM_THREADS

build build 'system_test capi_test' >/dev/null
unpack build/other-blas "$(dpkg --print-architecture)" libopenblas0-{pthread,openmp,serial} \
  libopenblas64-0-pthread libblas64-3
others=$root/build/other-blas/usr/lib/$(cc -print-multiarch)
read -ra flags < <(pkg-config --cflags --libs linprog)
cd "$scratch"
cc -o first "$root/examples/first.c" "${flags[@]}"
cc -o threaded "$root/tests/capi/threaded_client.c" "${flags[@]}" -lm -pthread
cc -shared -fPIC -o many_cores.so "$root/tests/packaging/many_cores.c"
cc -o loads "$root/tests/packaging/loading_host.c"
cc -o links "$root/tests/packaging/loading_host.c" -Wl,--no-as-needed "${flags[@]}"
cc -o links_open_mp -fopenmp "$root/tests/packaging/loading_host.c" -Wl,--no-as-needed "${flags[@]}"

# on_16_cores KILOBYTES COMMAND...
on_16_cores() (
  ulimit -v "$1"
  timeout 600 env LD_PRELOAD="$scratch/many_cores.so" "${@:2}"
)

# prints PATTERN COMMAND...
prints() {
  local output
  output=$("${@:2}")
  [[ $output =~ ^$1$ ]] || fail "${*:2} printed $output, not $1"
}

under_openblas() {
  local -x LD_LIBRARY_PATH=$others/openblas-$1:$LD_LIBRARY_PATH
  ldd threaded | grep -c "$others/openblas-$1/libopenblas.so" >/dev/null
  for program in system_test capi_test; do
    OMP_NUM_THREADS=4 timeout 900 "$root/build/tests/$program" --gtest_brief=1 \
      --gtest_filter='Blas.*:Host.*Thread*:Host.*Blas*:Host.*Fork*' | tail -n +2
  done
  OMP_NUM_THREADS=4 timeout 600 ./threaded
  solves_example on_16_cores 1000000 ./first
  on_16_cores 900000 ./threaded 200
  prints "$cores .*" env OMP_PROC_BIND=true ./loads liblinprog.so.1
  prints "$cores .*" env OMP_PROC_BIND=true ./links
}

cores=$(nproc)
for kind in pthread openmp serial; do
  echo "-- OpenBLAS, $kind"
  under_openblas "$kind"
done

echo "-- a host keeps the threads of OpenBLAS where they fit, and the binding that it asked for"
LD_LIBRARY_PATH=$others/openblas-pthread:$LD_LIBRARY_PATH
prints '16 1' on_16_cores 2000000 ./loads liblinprog.so.1
prints '16 16' on_16_cores 100000000 ./links
prints '16 3' on_16_cores 100000000 env OPENBLAS_NUM_THREADS=3 ./links
prints '1 .*' env OMP_PROC_BIND=true OMP_PLACES=threads ./links_open_mp

for blas in openblas64-pthread/libopenblas64.so.0 blas64/libblas64.so.3; do
  echo "-- beside $blas"
  prints '' timeout 600 env LD_PRELOAD="$others/$blas" ./threaded
done
