#!/bin/bash
# Builds the Debian packages, checks them with lintian, installs and uses them, and removes them.
# packages: build-essential debhelper fakeroot git lintian
source tests/clients/use_prefix.sh
source tests/packaging/checks.sh
root=$PWD
source tools/setup.sh
unset PKG_CONFIG_PATH LD_LIBRARY_PATH

mkdir "$scratch/linprog"
tar --create --exclude='./build*' --exclude-vcs . | tar --extract --directory "$scratch/linprog"
# The packaging is what is tested here, so the compiler may save its time.
(cd "$scratch/linprog" && DEB_BUILD_OPTIONS="noopt nocheck noautodbgsym parallel=$(nproc)" \
  dpkg-buildpackage --build=binary --no-sign >../log 2>&1) || { tail -n 40 "$scratch/log" && exit 1; }
lintian --allow-root --fail-on error "$scratch"/*.changes

packages=(linprog liblinprog-dev liblinprog1)
if dpkg-query -Wf '${db:Status-Status}\n' "${packages[@]}" 2>/dev/null | grep -x installed; then
  fail "linprog's packages are installed here, and this test would remove them"
fi
trap 'as_root dpkg --purge "${packages[@]}" &>/dev/null; rm -rf "$scratch"' EXIT
as_root dpkg --install "$scratch"/*.deb >/dev/null
mapfile -t files < <(dpkg-query --listfiles "${packages[@]}" | grep linprog)

read -ra flags < <(pkg-config --cflags --libs linprog)
cc -o "$scratch/first" examples/first.c "${flags[@]}"
solves_example "$scratch/first"
/usr/bin/linprog examples/bakery.lp | grep Objective

as_root dpkg --purge "${packages[@]}" >/dev/null
for file in "${files[@]}"; do
  if [[ -e $file ]]; then fail "$file is left behind"; fi
done
