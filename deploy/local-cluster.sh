#!/usr/bin/env bash
# Starts a cluster of N silo processes on this machine, and stops them all on Ctrl+C or SIGTERM.
#
#   deploy/local-cluster.sh 3 "Host=127.0.0.1;Database=fangrid;Username=fangrid" [more options of serve]
#
# Silo i, from 0, has HTTP on PORT + 3i (PORT is 5801 unless set), its silo port next, and its gateway after that.
# FANGRID names the program, where it is not the installed tool.
set -euo pipefail

if [[ $# -lt 2 || ! $1 =~ ^[1-9][0-9]?$ ]]; then
  echo "Usage: $0 SILOS DATABASE [options of 'fangrid serve']   (1 to 99 silos)" >&2
  exit 2
fi

silos=$1
export FANGRID_DATABASE=$2
shift 2
first=${PORT:-5801}
started=()

stop() {
  kill "${started[@]}" 2>/dev/null || true
  wait
}
trap 'exit 0' INT TERM
trap stop EXIT

for ((i = 0; i < silos; i++)); do
  port=$((first + 3 * i))
  "${FANGRID:-fangrid}" serve --urls "http://127.0.0.1:$port" --silo-port $((port + 1)) --gateway-port $((port + 2)) "$@" &
  started+=($!)
done

# A silo opens its HTTP port last.
for ((i = 0; i < silos; i++)); do
  until (: </dev/tcp/127.0.0.1/$((first + 3 * i))) 2>/dev/null; do
    if ! kill -0 "${started[i]}" 2>/dev/null; then
      echo "Silo $i did not start; its message is above." >&2
      exit 2
    fi
    sleep 0.2
  done
  echo "Silo $i: process ${started[i]}, http://127.0.0.1:$((first + 3 * i)), gateway 127.0.0.1:$((first + 3 * i + 2))"
done

echo "The cluster is ready. Ctrl+C stops it."
wait
