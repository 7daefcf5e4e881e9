#!/usr/bin/env bash
# Usage: bench/sample-memory.sh PID
#
# Watches a server process and its parallel workers until it ends. Prints the most private memory,
# in MB, that it and that any worker had.
set -euo pipefail

most=(0 0)
while [[ -e /proc/$1 ]]; do
    for pid in "$1" $(pgrep --full "parallel worker for PID $1" || true); do
        kilobytes=$(awk '/^RssAnon/ { print $2 }' "/proc/$pid/status" 2>/dev/null || true)
        which=$((pid != $1))
        most[which]=$((${kilobytes:-0} > most[which] ? kilobytes : most[which]))
    done
    sleep 0.25
done
echo $((most[0] / 1024)) $((most[1] / 1024))
