# What the scripts of this folder share. They source it; it is not a program.
# shellcheck shell=bash disable=SC2034

root=$(dirname "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")")
cache=${MCDELTA_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/mcdelta} # also in cmake/Pythia.cmake
jobs=${MCDELTA_JOBS:-$(nproc)}

# Standard output belongs to the program that the scripts run.
say() { echo "mcdelta set-up: $*" >&2; }

fail() {
  say "$@"
  exit 1
}

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  output=$("$@" 2>&1) && return
  echo "$output" >&2
  fail "this failed: $*"
}

# Waits for any other script that holds the lock file, then holds it until unlock or the end.
lock() {
  exec 9>>"$1"
  flock --nonblock 9 && return
  say "waiting for another set-up, which holds $1"
  flock 9
}

unlock() { exec 9>&-; }
