# shellcheck shell=bash
# Finds or installs the tools, and configures a build with them. Source it from the root of the checkout.

readonly clang_version=22
readonly tools=$PWD/build/tools

say() { printf '== %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2 && exit 1; }
has() { command -v "$1" >/dev/null; }

# at_least VERSION MINIMUM
at_least() { [[ -n $1 ]] && printf '%s\n' "$2" "$1" | sort --check=quiet --version-sort; }

# The first dotted number that `PROGRAM --version` prints; nothing if it does not run.
version_of() { "$1" --version 2>/dev/null | grep -Eom1 '[0-9]+(\.[0-9]+)+' | head -n1 || true; }

# Installs those of the named Debian packages that are missing.
need_packages() {
  local package missing=() as_root=()
  for package; do
    [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  has apt-get || fail "this system has no apt-get; install its equivalents of: ${missing[*]}"
  if ((EUID != 0)); then
    has sudo || fail "there is no sudo; as root, run: apt-get install --no-install-recommends ${missing[*]}"
    as_root=(sudo)
  fi
  say "Installing with ${as_root[*]:+sudo }apt-get: ${missing[*]}"
  "${as_root[@]}" apt-get update -qq || say "Some package lists could not be updated; trying with the rest"
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --yes --no-install-recommends --no-remove "${missing[@]}" >/dev/null ||
    fail "apt-get could not install: ${missing[*]}. On Debian 12, its sources must include bookworm-security"
}

# Installs each NAME==VERSION from PyPI into build/tools, unless it is there.
need_python_tools() {
  local pin missing=()
  for pin; do
    compgen -G "$tools/lib/*/site-packages/${pin/==/-}.dist-info" >/dev/null || missing+=("$pin")
  done
  ((${#missing[@]})) || return 0
  if [[ ! -x $tools/bin/pip ]]; then
    python3 -c 'import ensurepip' 2>/dev/null || need_packages python3-venv ca-certificates
    python3 -m venv --clear "$tools"
  fi
  say "Installing from PyPI into build/tools: ${missing[*]}"
  "$tools/bin/python" -m pip install --quiet --disable-pip-version-check "${missing[@]}" ||
    fail "pip could not install: ${missing[*]}"
}

# Modules need clang-scan-deps beside the compiler.
builds_modules() {
  [[ $("$1" --version 2>/dev/null) == *clang* ]] && at_least "$(version_of "$1")" $clang_version &&
    [[ -x $("$1" -print-prog-name=clang-scan-deps) ]]
}

find_compiler() {
  local candidate
  for candidate in ${CXX:+"$CXX"} clang++-$clang_version clang++; do
    builds_modules "$candidate" && command -v "$candidate" && return
  done
}

# need_header HEADER... PACKAGE: asks for the package unless the compiler finds one of the headers.
need_header() {
  local header
  for header in "${@:1:$#-1}"; do
    printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$header" |
      "$CXX" -x c++ -E - >/dev/null 2>&1 && return
  done
  wanted+=("${!#}")
}

# Sets CC and CXX.
need_compiler() {
  find_compiler >/dev/null || need_packages "clang-$clang_version" "clang-tools-$clang_version"
  CXX=$(find_compiler) || fail "no clang $clang_version with clang-scan-deps was found; name yours in CXX"
  CC=$("$CXX" -print-prog-name=clang)
  export CC CXX
}

need_ninja_and_libraries() {
  local wanted=()
  at_least "$(version_of ninja)" 1.11 || wanted+=(ninja-build)
  need_header range/v3/version.hpp librange-v3-dev
  need_header toml++/toml.h libtomlplusplus-dev
  need_header boost/dll.hpp libboost1.81-dev
  need_header fmt/format.h libfmt-dev
  need_header nlohmann/json.hpp nlohmann-json3-dev
  need_header CLI/App.hpp libcli11-dev
  need_header catch2/catch.hpp catch2/catch_all.hpp catch2
  need_packages "${wanted[@]}"
}

# Sets cmake, ctest and cpack. Modules need CMake 3.28, and 4.5 compiles them again for each importer.
# shellcheck disable=SC2034
need_cmake() {
  local version folder=$tools/bin
  version=$(version_of cmake)
  if at_least "$version" 3.28 && ! at_least "$version" 4.5; then
    folder=$(dirname "$(command -v cmake)")
  else
    need_python_tools cmake==4.3.1
  fi
  cmake=$folder/cmake ctest=$folder/ctest cpack=$folder/cpack
}

need_toolchain() {
  need_compiler
  need_ninja_and_libraries
  need_cmake
}

# configure PRESET [CMAKE_ARGUMENT...]: does nothing if the folder was last configured in the same way.
configure() {
  local stamp=build/$1/configured-with settings="$PWD $cmake $CXX $*"
  [[ -f build/$1/build.ninja && -f $stamp && $(<"$stamp") == "$settings" ]] && return
  say "Configuring build/$1"
  rm -f "$stamp"
  "$cmake" --fresh --log-level=WARNING --preset "$@" >/dev/null
  printf '%s\n' "$settings" >"$stamp"
}

# build PRESET [TARGET]. Ninja would start two more compilers than there are cores, which only costs memory.
build() {
  "$cmake" --build --preset "$1" --target "${2:-all}" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
}
