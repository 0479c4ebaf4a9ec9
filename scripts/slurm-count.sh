#!/bin/bash
# Counts one problem on a Slurm cluster: a job array runs the parts, and a dependent job adds them up.
#
#     scripts/slurm-count.sh PROBLEM PARTS DIRECTORY [SBATCH OPTION...]
#
# DIRECTORY must be shared by the nodes. It gets the checkpoints, the logs and, at the end, the file
# `total`. A task that is requeued goes on from its checkpoint, and so does running this again.
# PAVANE names the executable, if it is not `pavane` on the PATH.
set -euo pipefail
pavane=${PAVANE:-pavane}

submit() {
    local problem parts=$2 directory array
    problem=$(realpath -e "$1")
    mkdir -p "$3"
    directory=$(realpath "$3")
    shift 3
    array=$(sbatch --parsable --job-name=pavane-part --array="1-$parts" --requeue \
        --signal=B:USR1@60 --open-mode=append --output="$directory/part-%a.log" "$@" \
        "$0" --part "$problem" "$parts" "$directory")
    array=${array%%;*}
    sbatch --parsable --job-name=pavane-merge --output="$directory/merge.log" "$@" \
        --dependency="afterok:$array" --kill-on-invalid-dep=yes \
        "$0" --merge "$parts" "$directory" > /dev/null
    echo "$array"
}

part() {
    local stem="$3/part-$SLURM_ARRAY_TASK_ID"
    "$pavane" count --threads "${SLURM_CPUS_PER_TASK:-1}" --part "$SLURM_ARRAY_TASK_ID/$2" \
        --checkpoint "$stem.checkpoint" "$1" > "$stem.json" &
    local count=$!
    # Slurm sends USR1 a minute before the time limit, and TERM when it takes the node back.
    trap 'scontrol requeue "$SLURM_JOB_ID"' USR1
    trap 'kill -TERM "$count" 2> /dev/null || true' TERM
    # A signal ends a wait, but the count still has its checkpoint to save.
    while kill -0 "$count" 2> /dev/null; do wait "$count" || true; done
    wait "$count"
}

merge() {
    cd "$2"
    seq --format='part-%.0f.json' "$1" | xargs cat | "$pavane" merge > total.partial
    mv total.partial total
}

case ${1:-} in
    --part) part "${@:2}" ;;
    --merge) merge "${@:2}" ;;
    *)
        [[ $# -ge 3 ]] || { echo "usage: $0 PROBLEM PARTS DIRECTORY [SBATCH OPTION...]" >&2; exit 2; }
        submit "$@"
        ;;
esac
