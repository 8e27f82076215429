# shellcheck shell=bash
# The packages that each job needs, by their Debian names, and how they are installed and built
# with. `run` and .ci/run read this file.
# shellcheck disable=SC2034
{
  build_packages=(g++ cmake ninja-build libgmp-dev libmpfr-dev libflint-dev libopenblas-dev
    libcli11-dev nlohmann-json3-dev libfmt-dev zlib1g-dev)
  test_packages=(libgtest-dev libgmock-dev librapidcheck-dev libeigen3-dev qsopt-ex glpk-utils
    strace)
  mpi_packages=(libopenmpi-dev openmpi-bin)
  bench_packages=(python3 time gnuplot-nox libbenchmark-dev libsiconos-numerics-dev qsopt-ex glpk-utils)
  clang_packages=(clang libclang-rt-dev llvm)
  proof_packages=(coq libcoq-mathcomp-algebra libcoq-mathcomp-zify libzarith-ocaml-dev ocaml-dune g++)
  deb_packages=(dpkg-dev file)
  python_packages=(python3-dev python3-venv python3-pip python3-setuptools python3-wheel pybind11-dev
    python3-numpy python3-scipy make)
  # Those packages serve the system's interpreter, which need not be the first on PATH.
  python=${PYTHON:-$([[ -x /usr/bin/apt-get ]] && echo /usr/bin/python3 || echo python3)}
}
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}

# need PACKAGE...: installs those that are missing, or names them where there is no apt.
need() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "This needs your system's equivalents of the Debian packages: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null) =~ (^|$'\n')installed ]] ||
      missing+=("$package")
  done
  [[ ${#missing[@]} -gt 0 ]] || return 0
  if [[ $EUID -ne 0 ]]; then
    command -v sudo >/dev/null || {
      echo "As root, run: apt-get install ${missing[*]}" >&2
      return 1
    }
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  # One stale source among the user's must not keep the others from serving.
  "${as_root[@]}" apt-get update -qq >&2 || echo "apt-get update failed; trying the old lists" >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# configure PRESET [CMAKE_FLAG]...: ZFORM_CMAKE_FLAGS adds further flags.
configure() {
  local flags cache=build-$1/CMakeCache.txt
  [[ $1 != release ]] || cache=build/CMakeCache.txt
  # A folder that plain CMake has set up for Make cannot change its generator.
  if [[ -f $cache ]] && ! grep -q '^CMAKE_GENERATOR:INTERNAL=Ninja$' "$cache"; then rm "$cache"; fi
  read -ra flags <<<"${ZFORM_CMAKE_FLAGS:-}"
  if command -v ccache >/dev/null; then flags+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache); fi
  cmake --preset "$@" ${flags[@]+"${flags[@]}"} --log-level=WARNING >/dev/null
}

# compile PRESET [TARGET]...
compile() {
  cmake --build --preset "$1" --parallel "$jobs" --target "${2:-all}" "${@:3}"
}

# sanitized COMMAND...: runs it at fixed addresses, where the system allows that. Before Clang 18
# the sanitizers crash on a kernel that randomises more than 28 bits of an address.
sanitized() {
  if setarch "$(uname -m)" -R true 2>/dev/null; then setarch "$(uname -m)" -R "$@"; else "$@"; fi
}

# seeds_of FUZZER
# shellcheck disable=SC2034  # The caller reads them.
choose_seeds() {
  if [[ $1 == */verifier_fuzz ]]; then
    seeds=(certs/published tests/verifier/frozen tests/fuzz/verifier_seeds)
  else
    seeds=(tests/fuzz/seeds)
  fi
}
