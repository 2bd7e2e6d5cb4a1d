#!/usr/bin/env bash
# Solves a folder of problems as a Slurm job array, one shard to a task:
#
#   sbatch --array=1-16 scripts/slurm-batch.sh PROBLEMS RESULTS [options for plan batch]
#   cat RESULTS/shard-*.jsonl > results.jsonl
#
# Submitting the same array again carries on where it stopped. Set PLAN to the program's path if it is not on the PATH.
#SBATCH --job-name=plan
#SBATCH --cpus-per-task=1
#SBATCH --requeue
set -euo pipefail

problems=${1:?give the folder of problems}
results=${2:?give a folder for the results}
shift 2

# Shards count from 1, wherever the array starts.
shard=$((${SLURM_ARRAY_TASK_ID:?submit with sbatch --array=1-N} - SLURM_ARRAY_TASK_MIN + 1))
shards=$((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1))
if [ "$shards" != "$SLURM_ARRAY_TASK_COUNT" ]; then
  echo "the array must be one range without gaps, such as --array=1-16" >&2
  exit 2
fi

mkdir -p "$results"
exec "${PLAN:-plan}" batch "$problems" --shard "$shard/$shards" --jobs "${SLURM_CPUS_PER_TASK:-1}" \
  -o "$results/shard-$shard-of-$shards.jsonl" --resume "$@"
