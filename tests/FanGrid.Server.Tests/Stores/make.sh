#!/usr/bin/env bash
# Writes the store that OldStoreTests opens, for a new release: make.sh PROGRAM VERSION. Older stores stay as they are.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
data=$(mktemp -d)
url=http://127.0.0.1:5899
"$1" serve --data "$data" --urls $url --threads 1 &
server=$!
trap 'kill $server 2>/dev/null || true; rm -r "$data"' EXIT
curl -sf --retry 60 --retry-delay 1 --retry-connrefused $url/healthz

cd "$here/../../cases/a-outlet-chamber-nozzles"
post() { curl -sf "$url/api/v1/$1" "${@:2}"; }
submit() { post "campaigns?$1" -F campaign=@campaign.yaml -F rig=@rig.yaml "${@:2}" | cut -d '"' -f 4; }
json=(-H 'Content-Type: application/json' -d)

# A campaign with Monte Carlo, an amendment and a correction.
id=$(submit trials=1000 -F readings=@readings.csv)
until post "campaigns/$id" | grep -q '"state":"done"'; do sleep 0.2; done
post "campaigns/$id/points/2/amendments" "${json[@]}" '{"reason": "Made up", "exclude": true}'
post rigs/rig-a2/corrections "${json[@]}" '{"instrument": "torque", "set": {"uncertainty": "1 %"}, "reason": "Made up"}'

# A live campaign with a captured point, and a batch after its checkpoint.
submit ""
columns='["time", "barometer [hPa]", "ambient_temperature [degC]", "wet_bulb [degC]", "speed [rpm]", "torque [N.m]", "meter_dp [Pa]",
  "outlet_pressure [Pa]", "meter_pressure [Pa]", "meter_temperature [degC]"]'
for n in 1 2; do
  row="[\"2025-03-01T08:00:0${n}Z\", 975, 31, 27, 2950, 15, 300, 900, 880, 33]"
  post rigs/rig-a2/samples "${json[@]}" "{\"sequence\": $n, \"columns\": $columns, \"rows\": [$row]}"
  [[ $n == 2 ]] || post rigs/rig-a2/capture -X POST
done

kill $server
wait $server
gzip -9 -n <"$data/fangrid.db" >"$here/$2.db.gz"
