# shellcheck shell=bash
# Finds or installs the tools, and configures a build with them. Source it from the root of the checkout.

# The clang that CI and the benchmark use, and the oldest that builds wakeseq.
readonly clang_version=22 oldest_clang=19
readonly tools=$PWD/build/tools

say() { printf '== %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2 && exit 1; }
has() { command -v "$1" >/dev/null; }

# at_least VERSION MINIMUM
at_least() { [[ -n $1 ]] && printf '%s\n' "$2" "$1" | sort --check=quiet --version-sort; }

# The first dotted number that `PROGRAM --version` prints; nothing if it does not run.
version_of() { "$1" --version 2>/dev/null | grep -Eom1 '[0-9]+(\.[0-9]+)+' | head -n1 || true; }

# without_apt WHAT: ends the script on a system whose package names we do not know.
without_apt() {
  fail "this system has no apt-get. Install these with its own package manager, and run this again:
  - clang $oldest_clang or later with clang-scan-deps, and the headers of libstdc++ 12 or later
  - Ninja 1.11 or later, and either CMake 3.28 to 4.3 or Python with pip and venv
  - the development files of range-v3, toml++, Boost, fmt, nlohmann-json, CLI11 and Catch2
  - Python 3.10 or later, for the tests
What is missing at this step, by its name in Debian: $1"
}

as_root() {
  if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# prepare_apt WHAT: makes sure that we can install, and updates the package lists once.
prepare_apt() {
  has apt-get || without_apt "$1"
  ((EUID == 0)) || has sudo || fail "there is no sudo; as root, run: apt-get install --no-install-recommends $1"
  [[ -z ${lists_updated-} ]] || return 0
  ((EUID == 0)) || say "Using sudo for apt-get"
  as_root apt-get update -qq || say "Some package lists could not be updated; trying with the rest"
  lists_updated=yes
}

apt_offers() { apt-get install --simulate "$1" >/dev/null 2>&1; }

# Installs those of the named Debian packages that are missing.
need_packages() {
  local package missing=()
  for package; do
    [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  prepare_apt "${missing[*]}"
  say "Installing with apt-get: ${missing[*]}"
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq --yes --no-install-recommends --no-remove "${missing[@]}" >/dev/null ||
    fail "apt-get could not install: ${missing[*]}. On Debian, its sources must include the security suite"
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
  [[ $("$1" --version 2>/dev/null) == *clang* ]] && at_least "$(version_of "$1")" $oldest_clang &&
    [[ -x $("$1" -print-prog-name=clang-scan-deps) ]]
}

find_compiler() {
  local candidate
  for candidate in ${CXX:+"$CXX"} clang++-$clang_version clang++ $(seq -f clang++-%g $clang_version -1 $oldest_clang); do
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

need_clang() { need_packages "clang-$1" "clang-tools-$1"; }

# Sets CC and CXX. CXX may name a clang that is yet to be installed, such as clang++-19.
need_compiler() {
  local asked=${CXX-}
  if [[ $asked =~ ^clang\+\+-([0-9]+)$ ]] && ((BASH_REMATCH[1] >= oldest_clang)); then
    builds_modules "$asked" || need_clang "${asked#clang++-}"
  elif ! find_compiler >/dev/null; then
    prepare_apt "clang-$clang_version clang-tools-$clang_version"
    if apt_offers "clang-$clang_version"; then need_clang $clang_version; else need_clang $oldest_clang; fi
  fi
  CXX=$(find_compiler) || fail "no clang $oldest_clang or later with clang-scan-deps was found; name yours in CXX"
  if [[ -n $asked ]] && ! builds_modules "$asked"; then
    say "CXX names $asked, which is not clang $oldest_clang or later with clang-scan-deps; using $CXX"
  fi
  CC=$("$CXX" -print-prog-name=clang)
  export CC CXX
}

# Adds to `wanted` what the library and the command line lack.
want_libraries() {
  need_header range/v3/version.hpp librange-v3-dev
  need_header toml++/toml.h libtomlplusplus-dev
  need_header boost/dll.hpp libboost-dev
  need_header fmt/format.h libfmt-dev
  need_header nlohmann/json.hpp nlohmann-json3-dev
  need_header minizip/unzip.h libminizip-dev
  need_header zlib.h zlib1g-dev
  need_header expat.h libexpat1-dev
  need_header CLI/App.hpp libcli11-dev
}

need_ninja_and_libraries() {
  local wanted=()
  at_least "$(version_of ninja)" 1.11 || wanted+=(ninja-build)
  want_libraries
  need_header catch2/catch.hpp catch2/catch_all.hpp catch2
  need_packages "${wanted[@]}"
}

# For pip, which may install nothing: prints the C and the C++ compiler, or says what is missing.
require_compiler_and_libraries() {
  local wanted=() install="On Debian or Ubuntu, run: apt-get install"
  CXX=$(find_compiler) ||
    fail "it needs clang $oldest_clang or later with clang-scan-deps; name yours in CXX." \
      "$install clang-$oldest_clang clang-tools-$oldest_clang"
  want_libraries
  ((${#wanted[@]} == 0)) || fail "it needs the development files of some libraries. $install ${wanted[*]}"
  printf '%s\n' "$("$CXX" -print-prog-name=clang)" "$CXX"
}

# Sets cmake, ctest and cpack. Modules need CMake 3.28, and from 4.4 on it compiles them again for each set of flags.
# shellcheck disable=SC2034
need_cmake() {
  local version folder=$tools/bin
  version=$(version_of cmake)
  if at_least "$version" 3.28 && ! at_least "$version" 4.4; then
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

# with_huge_pages COMMAND...: clang chases pointers through hundreds of megabytes, and takes a fifth less time if
# glibc keeps those in one heap of huge pages.
with_huge_pages() {
  local mebibyte=$((1024 * 1024))
  GLIBC_TUNABLES=glibc.malloc.hugetlb=1:glibc.malloc.top_pad=$((256 * mebibyte)):glibc.malloc.mmap_threshold=$((32 * mebibyte)) "$@"
}

# build PRESET [TARGET]. Ninja would start two more compilers than there are cores, which only costs memory.
build() {
  with_huge_pages "$cmake" --build --preset "$1" --target "${2:-all}" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
}
