#!/bin/bash
# Cross-compiles for 64-bit Arm against Debian's libraries, and runs the result under QEMU.
source tests/platforms/checks.sh
need g++-aarch64-linux-gnu qemu-user
folder=$root/build/aarch64
sysroot=$folder/sysroot
libraries=$sysroot/usr/lib/aarch64-linux-gnu

# Unpacked and not installed, so that this machine's own libraries stay as they are.
unpack "$sysroot" arm64 lib{suitesparse,fmt,bz2,lzma,gmp,gtest,cli11}-dev zlib1g-dev \
  nlohmann-json3-dev libopenblas-pthread-dev libopenblas0-pthread
mapfile -t needed < <(private_apt "$sysroot" arm64 install --simulate --no-install-recommends \
  lib{suitesparse,fmt,bz2,lzma,gmp}-dev zlib1g-dev libopenblas0-pthread | awk '$1 == "Inst" &&
  $2 ~ /^(lib(c?amd|c?colamd|cholmod|suitesparseconfig|metis|gfortran|fmt|bz2|lzma|gmp)|zlib1g)/ {
    print $2 }')
unpack "$sysroot" arm64 "${needed[@]}"
cp -a "$libraries"/openblas-pthread/*.so* "$sysroot"/lib/aarch64-linux-gnu/*.so* "$libraries"
find "$libraries" -maxdepth 1 -lname '/*' -printf '%l\n%p\n' | while read -r target && read -r link; do
  ln -sf "${target##*/}" "$link"
done

CC=aarch64-linux-gnu-gcc CXX=aarch64-linux-gnu-g++ cross_build "$folder" Linux aarch64 "$sysroot" \
  -DCMAKE_EXE_LINKER_FLAGS="-Wl,-rpath-link,$libraries"
emulator=(qemu-aarch64 -L /usr/aarch64-linux-gnu -E "LD_LIBRARY_PATH=$libraries" -cpu cortex-a72)
check_programs "$folder" '' "${emulator[@]}"
"${emulator[@]}" "$folder/tests/dlopen_client" "$folder/liblinprog.so" >/dev/null

products=$(aarch64-linux-gnu-objdump --disassemble "$folder/liblinprog.so" | grep -c 'fml[as].*\.2d')
echo "aarch64 passes, with $products NEON multiply-adds in the library."
