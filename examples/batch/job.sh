#!/bin/sh
# job.sh GRIDPACK EVENTS SEED FOLDER: one job of a campaign, for slurm.sh and condor.sub.
# Started again after a kill, it goes on from its last checkpoint; a finished job does nothing.
set -eu
if [ $# -ne 4 ]; then
  echo "usage: job.sh GRIDPACK EVENTS SEED FOLDER" >&2
  exit 2
fi

pack=$(mktemp -d)
trap 'rm -rf "$pack"' EXIT
trap 'exit 1' HUP INT TERM
tar -xzf "$1" -C "$pack"

"$pack/mcdelta" generate "$pack/card.toml" --grids "$pack" --resume --output "$4" \
  --set "events=$2" --set "seed=$3" --threads "${CORES:-1}"
