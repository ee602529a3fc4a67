#!/bin/bash
# windows_libraries.sh FOLDER: puts what the Windows build needs under FOLDER/usr, with the MinGW-w64
# compilers in $CC and $CXX. OpenBLAS is SciPy's build, and the rest comes from Debian.
set -euo pipefail
shopt -s nullglob
root=$PWD
source tools/setup.sh
need dpkg-dev m4 make cmake ninja-build
host=x86_64-w64-mingw32
sysroot=$(realpath -m "$1")
prefix=$sysroot/usr
architecture=$(dpkg --print-architecture)
mkdir -p "$prefix"/{bin,lib,include} "$sysroot/sources"

# with_cmake [CMAKE FLAG...]
with_cmake() {
  cmake -B out -G Ninja -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_RC_COMPILER=$host-windres -DCMAKE_INSTALL_PREFIX="$prefix" -DBUILD_TESTING=OFF "$@"
  cmake --build out --target install
}

# archive LIBRARY COMPILER-ARGUMENT...
archive() {
  "$CC" -O2 -c "${@:2}"
  $host-ar rcs "$prefix/lib/$1" ./*.o
}

make_bzip2() {
  archive libbz2.a {blocksort,huffman,crctable,randtable,compress,decompress,bzlib}.c
  cp bzlib.h "$prefix/include"
}

make_suitesparse() {
  archive libamd.a -DNTIMER -I{AMD/Include,SuiteSparse_config} AMD/Source/amd_*.c \
    SuiteSparse_config/SuiteSparse_config.c
  cp AMD/Include/amd.h SuiteSparse_config/SuiteSparse_config.h "$prefix/include"
}

make_xz-utils() { with_cmake; }
make_fmtlib() { with_cmake -DFMT_TEST=OFF -DFMT_DOC=OFF; }

make_gmp() {
  # Debian's source has no manual, which the makefiles still name.
  mkdir -p doc && printf 'all install:\n' >doc/Makefile.in
  CC_FOR_BUILD=gcc ./configure --host=$host --prefix="$prefix" --disable-shared
  make -j"$CMAKE_BUILD_PARALLEL_LEVEL" install
}

for name in bzip2 suitesparse xz-utils fmtlib gmp; do
  [[ ! -e $sysroot/$name.built ]] || continue
  echo "dev: building $name for Windows; the log is $sysroot/$name.log" >&2
  (
    cd "$sysroot/sources"
    private_apt "$sysroot" "$architecture" source "$name"
    cd "$name"-*/
    "make_$name"
  ) >"$sysroot/$name.log" 2>&1
  touch "$sysroot/$name.built"
done
rm -rf "$sysroot/sources"

unpack "$sysroot" "$architecture" libcli11-dev nlohmann-json3-dev libz-mingw-w64-dev
cp "$prefix/$host"/include/z*.h "$prefix/include"
cp "$prefix/$host/lib/libz.a" "$prefix/lib"

# The DLL's names begin with scipy_, so an import library of ours gives them their usual ones.
need_python --upgrade --no-deps --target "$sysroot/python" --platform win_amd64 \
  --only-binary :all: scipy-openblas32
cp "$sysroot"/python/scipy_openblas32/lib/*.dll "$prefix/bin"
dll=("$prefix"/bin/*openblas*.dll)
{
  echo "LIBRARY ${dll[0]##*/}"
  echo EXPORTS
  $host-objdump -p "${dll[0]}" | sed -nE 's/.*\] scipy_((d|openblas)\w+)$/\1 == scipy_\1/p'
} >"$sysroot/openblas.def"
$host-dlltool --input-def "$sysroot/openblas.def" --output-lib "$prefix/lib/libopenblas.dll.a"
