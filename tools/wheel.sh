#!/bin/bash
# wheel.sh FOLDER: builds a wheel that has its libraries inside, and their licences.
set -euo pipefail
root=$PWD
source tools/setup.sh
need "${library_packages[@]}"
need_python auditwheel patchelf wheel
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Linked statically, OpenBLAS shares no name with NumPy's and needs no Fortran runtime.
openblas=/usr/lib/$(cc -print-multiarch)/openblas-pthread/libopenblas.a
[[ -e $openblas ]] || need libopenblas-pthread-dev
pip wheel --quiet --disable-pip-version-check --no-deps --wheel-dir "$scratch/plain" . \
  -C cmake.define.LINPROG_CHOLMOD=OFF -C cmake.define.OPENBLAS_LIBRARY="$openblas"
auditwheel repair --wheel-dir "$scratch/repaired" "$scratch"/plain/*.whl 2>"$scratch/log" ||
  fail "$(cat "$scratch/log")"
wheel unpack --dest "$scratch/content" "$scratch"/repaired/*.whl >/dev/null

# What is compiled in, and then the package of each library that auditwheel has copied.
packages=(libopenblas-pthread-dev libcli11-dev nlohmann-json3-dev)
for library in "$scratch"/content/*/linprog.libs/*; do
  name=$(sed -E 's/-[0-9a-f]{8}\././' <<<"${library##*/}")
  packages+=("$(dpkg-query --search "*/$(cc -print-multiarch)/$name" | cut -d: -f1)")
done
licences=$(echo "$scratch"/content/*/*.dist-info)/licenses
for package in "${packages[@]}"; do
  install -D -m 644 "/usr/share/doc/$package/copyright" "$licences/$package/copyright"
done
dpkg-query --show --showformat '${Package}: built from the Debian source ${source:Package} ${source:Version}\n' \
  "${packages[@]}" >"$licences/SOURCES"
# Debian's notices point to these texts.
grep -rhoE '/usr/share/common-licenses/[A-Za-z0-9.-]*[A-Za-z0-9]' "$licences" | sort -u |
  xargs install -D -m 644 --target-directory "$licences/common-licenses"

mkdir -p "$1"
wheel pack --dest-dir "$1" "$scratch"/content/*
