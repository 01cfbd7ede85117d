#!/bin/sh
# A job array for Slurm; each task's index is its seed. From a shared folder that holds job.sh:
#
#   sbatch --array=1-100 slurm.sh gridpack.tar.gz 1000000
#   mcdelta merge jobs/* --output all
#
#SBATCH --job-name=mcdelta
#SBATCH --cpus-per-task=1
#SBATCH --mem=500M
#SBATCH --time=02:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
set -eu
CORES=${SLURM_CPUS_PER_TASK:-1} exec ./job.sh "$1" "$2" "$SLURM_ARRAY_TASK_ID" \
  "jobs/$SLURM_ARRAY_TASK_ID"
