#!/bin/bash
# Cross-compiles the DLL and the command with MinGW-w64, and runs them under Wine.
source tests/platforms/checks.sh
need g++-mingw-w64-x86-64-posix wine wine64
folder=$root/build/windows
export CC=x86_64-w64-mingw32-gcc-posix CXX=x86_64-w64-mingw32-g++-posix
tools/windows_libraries.sh "$folder/sysroot"

# The runtimes go inside, so that OpenBLAS is the only other DLL.
cross_build "$folder" Windows AMD64 "$folder/sysroot" -DLINPROG_CHOLMOD=OFF \
  -DCMAKE_{EXE,SHARED}_LINKER_FLAGS=-static -DCMAKE_RC_COMPILER=x86_64-w64-mingw32-windres
cp "$folder"/sysroot/usr/bin/*.dll "$folder"

export LC_ALL=C.UTF-8 WINEDEBUG=-all WINEPREFIX=$folder/wine WINEPATH=$folder
trap 'wineserver --kill || :' EXIT
wineboot --init 2>/dev/null
rm -f "$folder"/größe*
check_programs "$folder" .exe wine
[[ -e "$folder/größe 模型.mps" ]] || fail "a file's name was not taken as UTF-8"
echo "Windows passes."
