# shellcheck shell=bash
# What ./dev and its scripts share: getting packages, and building. The caller sets $root.
: "${root:?}"

library_packages=(g++ cmake ninja-build pkg-config libsuitesparse-dev libopenblas-dev libfmt-dev
  zlib1g-dev libbz2-dev liblzma-dev libgmp-dev nlohmann-json3-dev libcli11-dev libgtest-dev)
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}

fail() {
  echo "dev: $*" >&2
  exit 1
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# need PACKAGE...: installs those of the Debian packages that are missing.
need() {
  if ! command -v apt-get >/dev/null; then
    echo "dev: this needs your system's counterparts of these Debian packages: $*" >&2
    return
  fi
  local package missing=()
  for package in "$@"; do
    if [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]} > 0)) || return 0
  echo "dev: installing ${missing[*]}" >&2
  local apt=(as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
  # One source that cannot be reached need not stop the others from serving.
  "${apt[@]}" update >&2 || :
  "${apt[@]}" install --no-install-recommends "${missing[@]}" >/dev/null </dev/null ||
    fail "could not install: ${missing[*]}"
}

# private_apt FOLDER ARCHITECTURE ARGUMENT...: apt-get with the system's sources, and those of source
# packages, but with its lists in FOLDER and nothing installed. It changes nothing on the system.
private_apt() {
  local state=$1/apt source
  local apt=(apt-get -qq -o "Dir::State=$state" -o "Dir::State::status=$state/status"
    -o "Dir::Cache=$state" -o "APT::Architecture=$2" -o "APT::Architectures=$2"
    -o APT::Sandbox::User="$(id -un)" -o Dir::Etc::SourceList=/dev/null
    -o "Dir::Etc::SourceParts=$state/sources")
  if [[ ! -e $state/status ]]; then
    mkdir -p "$state"/{lists/partial,archives/partial,sources}
    for source in /etc/apt/sources.list /etc/apt/sources.list.d/*.{list,sources}; do
      [[ -e $source ]] || continue
      sed -E 's/^Types: deb$/& deb-src/; s/^deb (.*)/&\ndeb-src \1/' "$source" \
        >"$state/sources/${source##*/}"
    done
    touch "$state/status"
    "${apt[@]}" update 2>/dev/null || :
  fi
  "${apt[@]}" "${@:3}"
}

# unpack FOLDER ARCHITECTURE PACKAGE...: puts the files of these Debian packages in FOLDER, once.
unpack() (
  mkdir -p "$1" && cd "$1" || exit
  for package in "${@:3}"; do
    [[ ! -e $package.unpacked ]] || continue
    private_apt "$PWD" "$2" download "$package"
    dpkg --extract "$package"_*.deb .
    rm "$package"_*.deb
    touch "$package.unpacked"
  done
)

# need_python PACKAGE...: installs them in an environment of our own, and puts that on the path.
need_python() {
  if [[ ! -x $root/build/venv/bin/pip ]]; then
    need python3-venv
    python3 -m venv "$root/build/venv"
  fi
  PATH=$root/build/venv/bin:$PATH
  pip install --quiet --disable-pip-version-check --no-compile "$@"
}

# build FOLDER 'TARGET...' [CMAKE FLAG...]: without flags, a configured folder is left as it is.
build() {
  local folder=$1 targets
  read -ra targets <<<"$2"
  shift 2
  if [[ $# -gt 0 || ! (-e $folder/build.ninja || -e $folder/Makefile) ]]; then
    need "${library_packages[@]}"
    CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja} cmake -B "$folder" --log-level=WARNING \
      -DCMAKE_UNITY_BUILD=ON -DLINPROG_WERROR="${LINPROG_WERROR:-OFF}" "$@"
  fi
  cmake --build "$folder" --target "${targets[@]}"
}

# run_tests FOLDER [CTEST FLAG...]
run_tests() {
  ctest --test-dir "$1" --parallel "$(nproc)" --output-on-failure --no-tests=error "${@:2}"
}

c_family_files() {
  find "$@" -path './build*' -prune -o -regex '.*\.\(c\|cpp\|h\|hpp\)' -print | sort
}
