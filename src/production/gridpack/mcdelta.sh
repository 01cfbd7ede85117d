#!/bin/sh
# Runs the gridpack's program with the gridpack's own loader and libraries, so nothing of this
# machine's is needed. For example:
#
#   PACK/mcdelta generate PACK/card.toml --grids PACK --set events=1000 --set seed=7 --output run
set -eu
pack=$(dirname -- "$(readlink -f -- "$0")")

# A library that a site preloads is built for the site's C library.
unset LD_PRELOAD
# shellcheck disable=SC2016 # The loader expands $ORIGIN; a path with a colon it would split.
exec "$pack/lib/ld.so" --inhibit-cache --library-path '$ORIGIN' "$pack/lib/mcdelta" "$@"
