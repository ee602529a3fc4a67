# rattler-build build --recipe conda --channel conda-forge
package:
  name: linprog
  version: 1.1.0

source:
  path: ..

build:
  skip: not linux
  script: |
    cmake -B conda-build -G Ninja ${CMAKE_ARGS} -DCMAKE_UNITY_BUILD=ON -DBUILD_TESTING=OFF \
      -DLINPROG_OSI=OFF
    cmake --build conda-build --parallel "${CPU_COUNT}" --target install
    mkdir -p "${SP_DIR}"
    cp -r capi/python/linprog "${SP_DIR}"
    ln -sr "${PREFIX}/lib/liblinprog.so.1" "${SP_DIR}/linprog/liblinprog.so.1"

requirements:
  build:
    - ${{ compiler('c') }}
    - ${{ compiler('cxx') }}
    - cmake
    - ninja
  host:
    - bzip2
    - cli11
    - fmt
    - gmp
    - liblzma-devel
    - nlohmann_json
    - openblas
    - python
    - scipy  # so that the Python is one which has SciPy
    - suitesparse 7.*
    - zlib
  run:
    - numpy >=1.23
    - python
    - scipy >=1.9
  run_exports:
    - ${{ pin_subpackage('linprog', upper_bound='x') }}

tests:
  - python:
      imports: [linprog]
      pip_check: false
  - script: linprog examples/bakery.lp
    files:
      source: [examples/bakery.lp]

about:
  summary: A fast linear-programming solver that proves its answers
  description: The sources are under the MIT licence. The binary links CHOLMOD, which is under the GPL.
  license: MIT AND GPL-2.0-or-later
  license_file: LICENSE
