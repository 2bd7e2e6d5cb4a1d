#!/usr/bin/env bash
# Solves a folder of problems as a Slurm job array, one shard to a task:
#
#   sbatch --array=1-16 scripts/slurm-batch.sh PROBLEMS RESULTS [options for plan batch]
#   cat RESULTS/shard-*.jsonl > results.jsonl
#
# The first array fixes the shards for that folder of results. Submitting it again, or only some of its tasks such as
# --array=3, carries on where they stopped, and takes up problems that were added. Set PLAN to the program's path if it
# is not on the PATH. A task whose options differ from those of the folder's results says so in its log.
#SBATCH --job-name=plan
#SBATCH --cpus-per-task=1
#SBATCH --requeue
set -euo pipefail
shopt -s nullglob

fail() {
  echo "$1" >&2
  exit 2
}

problems=${1:?give the folder of problems}
results=${2:?give a folder for the results}
shift 2
task=${SLURM_ARRAY_TASK_ID:?submit with sbatch --array=1-N}

# The file "array" holds the first task's number and how many there are.
mkdir -p "$results"
if [ ! -e "$results/array" ]; then
  first=$SLURM_ARRAY_TASK_MIN shards=$SLURM_ARRAY_TASK_COUNT
  known=$(printf '%s\n' "$results"/shard-*-of-*.jsonl | sed -n 's/.*-of-\([0-9]*\)\.jsonl$/\1/p' | sort -u)
  if [[ $known == *$'\n'* ]]; then
    fail "$results holds results from arrays of different sizes, which repeat one another. Keep one size"
  elif [ -n "$known" ] && [ "$known" != "$shards" ]; then
    first=1 shards=$known
  elif [ $((SLURM_ARRAY_TASK_MAX - first + 1)) != "$shards" ]; then
    fail "the first array must be one range without gaps, such as --array=1-16"
  fi
  # Tasks start together, and none may see the file half written.
  echo "$first $shards" >"$results/.array-$task"
  mv "$results/.array-$task" "$results/array"
fi

read -r first shards <"$results/array"
shard=$((task - first + 1))
if [ "$shard" -lt 1 ] || [ "$shard" -gt "$shards" ]; then
  fail "$results is for --array=$first-$((first + shards - 1)), which has no task $task. Choose another folder"
fi

# A job for each of the task's processors, unless the options say how many.
jobs_given=
for option in "$@"; do
  [[ $option =~ ^--jobs($|[=:]) ]] && jobs_given=1
done
[ -n "$jobs_given" ] || set -- --jobs "${SLURM_CPUS_PER_TASK:-1}" "$@"
exec "${PLAN:-plan}" batch "$problems" --shard "$shard/$shards" --shard-folder "$results" "$@"
