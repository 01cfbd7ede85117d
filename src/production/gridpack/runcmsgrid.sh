#!/bin/sh
# runcmsgrid.sh EVENTS SEED [CORES]: the entry point that CMS's software calls. It writes that many
# events to cmsgrid_final.lhe in the working folder, and nothing to the gridpack's own.
# Further arguments choose a CMSSW release for other gridpacks, and are ignored.
set -eu
if [ $# -lt 2 ]; then
  echo "usage: runcmsgrid.sh EVENTS SEED [CORES]" >&2
  exit 2
fi
pack=$(dirname -- "$(readlink -f -- "$0")")

work=$(mktemp -d ./cmsgrid.partial.XXXXXX)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

"$pack/mcdelta" generate "$pack/card.toml" --grids "$pack" --output "$work" \
  --set "events=$1" --set "seed=$2" --threads "${3:-1}"
gzip -dc "$work/events.lhe.gz" >"$work/events.partial"
mv -f "$work/events.partial" cmsgrid_final.lhe
