#!/bin/bash
# Checks the folders named, such as src/io or tests/io. Without any, checks the whole project.
set -euo pipefail
shopt -s nullglob
root=$PWD
# shellcheck source=tools/setup.sh
source tools/setup.sh

# One run shows every fault, so a check that fails does not stop the others.
failed=()
check() {
  local name=$1
  shift
  "$@" || failed+=("$name")
}

# Most of clang-tidy's time goes into the standard headers, so it reads a folder as one unit.
write_units() {
  local folder unit sources
  for folder in "$@"; do
    case $folder in
      # Programs of their own, each with its main function.
      examples | tests/bench | tests/fuzz | tests/osi | tests/packaging | capi/octave)
        find "$folder" -name '*.cpp'
        ;;
      *)
        unit=build/lint/${folder//\//_}.cpp
        sources=$(find "$folder" -path capi/octave -prune -o -name '*.cpp' -print | sort)
        if [[ -n $sources ]]; then
          xargs printf '#include "%s"\n' <<<"$sources" >"$unit"
          echo "$unit"
        fi
        ;;
    esac
    find "$folder" -name '*.c'
  done
}

tidy() {
  local flags=(-Wall -Wextra -Wpedantic -Wshadow -fopenmp-simd -I. -Isrc -Iinclude -Itests -Icapi/osi
    '-DLINPROG_'{VERSION_TEXT,SOURCE_DIR,COMMAND,LIBRARY_PATH}'=""')
  local folder
  for folder in /usr/include/{suitesparse,coin,eigen3,octave-*/octave}; do
    flags+=(-isystem "$folder")
  done
  if [[ $1 == *.c ]]; then flags+=(-std=c99); else flags+=(-std=c++20); fi
  clang-tidy --quiet --checks='clang-diagnostic-*' --header-filter="$header_filter" "$1" \
    -- "${flags[@]}" 2> >(grep -v 'warnings\? generated' >&2)
}

lint_c_family() {
  need clang-format clang-tidy "${library_packages[@]}"
  check clang-format xargs clang-format --dry-run --Werror < <(c_family_files "$@")
  mkdir -p build/lint
  header_filter=$(IFS='|' && echo "($*)/")
  export header_filter
  export -f tidy
  check clang-tidy xargs -n 1 -P "$CMAKE_BUILD_PARALLEL_LEVEL" bash -c "tidy \"\$0\"" \
    < <(write_units "$@")
}

lint_scripts() {
  need shellcheck
  need_python 'ruff==0.17.*' 'mypy==2.5.*' numpy
  check ruff ruff check
  check ruff-format ruff format --check
  check mypy mypy
  check shellcheck shellcheck --external-sources dev .ci/run tools/*.sh tests/*/*.sh
}

need python3
check includes python3 tools/check_includes.py
if (($# > 0)); then
  lint_c_family "${@%/}"
else
  need octave-dev libbenchmark-dev coinor-libcbc-dev libeigen3-dev
  lint_scripts
  folders=(tests/*/ src/*/ capi capi/octave include examples)
  lint_c_family "${folders[@]%/}"
fi
((${#failed[@]} == 0)) || fail "these checks failed: ${failed[*]}"
echo "The lint checks pass."
