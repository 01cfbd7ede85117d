# The steps that prepare a machine and a build; docs/install.md describes them. Each does nothing
# where its result is already there. Scripts source this file; it is not a program.
# shellcheck shell=bash

# shellcheck source=tools/common.sh
source "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/common.sh"
build=${MCDELTA_BUILD:-$root/build}
venv=${MCDELTA_VENV:-$cache/venv-$(sha256sum <"$root/tools/requirements.txt" | cut -c 1-12)}

# Prints the packages that the purpose, run, test or fuzz, needs and that are not installed.
missing_packages() {
  local wanted installed
  wanted=$(awk -v purpose="$1" 'NF && !/^#/ && (NF == 1 || $2 == purpose) { print $1 }' \
    "$root/tools/packages.txt")
  # shellcheck disable=SC2086,SC2016
  installed=$(dpkg-query --show --showformat '${db:Status-Status} ${Package}\n' $wanted 2>/dev/null |
    awk '$1 == "installed" { print $2 }') || true
  grep --invert-match --line-regexp --fixed-strings -e "$installed" <<<"$wanted" || true
}

need_packages() {
  # Elsewhere than on Debian and its kin, CMake names whatever is missing.
  if [[ -n ${MCDELTA_NO_INSTALL:-} ]] || ! command -v dpkg-query >/dev/null; then return; fi
  local missing as_root=()
  mapfile -t missing < <(missing_packages "$1")
  ((${#missing[@]})) || return 0
  say "these Debian packages are missing, and will be installed: ${missing[*]}"
  if ((EUID != 0)); then
    as_root=(sudo)
    sudo --non-interactive true 2>/dev/null || { [[ -t 0 ]] && sudo --validate; } ||
      fail "that needs root. Have someone run: apt-get install ${missing[*]}." \
        "If you have them from elsewhere, set MCDELTA_NO_INSTALL=1."
  fi
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=300)
  "${apt[@]}" update >/dev/null </dev/null || say "apt-get update failed; trying the old lists"
  quietly "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" </dev/null
}

# The Python packages of the tests and of the linters.
need_venv() {
  [[ -n ${MCDELTA_VENV:-} || -f $venv/complete ]] && return
  mkdir -p "$cache"
  lock "$cache/venv.lock"
  if [[ ! -f $venv/complete ]]; then
    say "installing the Python packages of tools/requirements.txt into $venv"
    quietly python3 -m venv --clear "$venv"
    quietly "$venv/bin/python" -m pip install --no-compile --requirement "$root/tools/requirements.txt"
    touch "$venv/complete"
  fi
  unlock
}

# Prints the prefix of the user's own Pythia 8.3, if there is one.
own_pythia() {
  if [[ -n ${PYTHIA8_DIR:-} ]]; then
    echo "$PYTHIA8_DIR"
  elif [[ $(pythia8-config --version 2>/dev/null) == 8.3* ]]; then
    pythia8-config --prefix
  fi
}

# The step is fetch, for the PDF grid, or build, for the library too.
need_pythia() { [[ -n $(own_pythia) ]] || "$root/tools/pythia" "$1"; }

# Runs CMake with these options, unless the build folder has had the same ones from us before.
configure() {
  local options stamp=$build/set-up-options.txt
  read -r -a options <<<"${MCDELTA_CMAKE_ARGS:-}"
  options=(-DCMAKE_UNITY_BUILD=ON "-DPYTHIA8_DIR=$(own_pythia)" "$@" "${options[@]}")
  [[ -f $build/build.ninja ]] && grep -qsxF -- "${options[*]}" "$stamp" && return
  [[ -f $build/build.ninja ]] || say "building in $build; the first time takes a few minutes"
  quietly cmake -S "$root" -B "$build" -G Ninja "${options[@]}"
  echo "${options[*]}" >"$stamp"
}

# Builds the targets. It says nothing if they are up to date.
compile() {
  local idle='^ninja: (Entering directory|no work to do)|Re-checking globbed directories'
  ninja -C "$build" -j "$jobs" "$@" </dev/null | { grep --line-buffered -Ev "$idle" || true; } >&2 ||
    fail "the build failed; the messages above say why."
}

lock_build() {
  mkdir -p "$build"
  lock "$build/set-up.lock"
}
