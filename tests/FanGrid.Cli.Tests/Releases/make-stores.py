#!/usr/bin/env python3
"""Writes the stores that UpgradeTests opens: make-stores.py PROGRAM VERSION. Those of earlier releases stay as they are.

The release is killed with finished campaigns of every method, a half-done Monte Carlo run, a queued revision and an open
stream. All readings are made up. It needs curl and Debian's PostgreSQL, and must run as root.
"""
import glob
import gzip
import hashlib
import json
import pathlib
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time

HERE = pathlib.Path(__file__).resolve().parent
CASES = HERE.parent.parent / "cases"
URL = "http://127.0.0.1:5899"
POSTGRES = ["-h", "127.0.0.1", "-p", "5898", "-U", "fangrid"]
FINISHED = ["a-outlet-chamber-nozzles", "c-conical-inlet", "compressor-asme-nozzle", "duct-positive", "rise-air-narrow-outlet"]
COLUMNS = ["time", "barometer [hPa]", "ambient_temperature [degC]", "wet_bulb [degC]", "speed [rpm]", "torque [N.m]",
           "meter_dp [Pa]", "outlet_pressure [Pa]", "meter_pressure [Pa]", "meter_temperature [degC]"]
program, target = sys.argv[1], HERE / sys.argv[2]


def fetch(path, *options):
    return subprocess.check_output(["curl", "-sS", "--fail-with-body", f"{URL}/api/v1/{path}", *options])


def post(path, body):
    return json.loads(fetch(path, "--json", json.dumps(body)))


def submit(folder, query="", parts=("campaign.yaml", "rig.yaml", "readings.csv")):
    files = [word for part in parts for word in ("-F", f"{part.split('.')[0]}=@{folder / part}")]
    return json.loads(fetch(f"campaigns?{query}", *files))["id"]


def wait(campaign, holds=lambda status: status["state"] == "done"):
    while not holds(status := json.loads(fetch(f"campaigns/{campaign}"))):
        time.sleep(0.05)
    return status


def digests(campaign):
    revision = wait(campaign)["revision"]
    paths = [f"campaigns/{campaign}/{name}?revision={revision}" for name in ("results.json", "results.csv")]
    return {path: hashlib.sha256(fetch(path)).hexdigest() for path in paths}


def fill(store):
    server = subprocess.Popen([program, "serve", "--urls", URL, "--threads", "1", *store])
    try:
        subprocess.run(["curl", "-sf", "--retry", "60", "--retry-delay", "1", "--retry-connrefused", f"{URL}/healthz"], check=True)
        finished = digests(submit(CASES / "b-duct-nozzle", "trials=1000"))
        for case in FINISHED:
            finished |= digests(submit(CASES / case))
        amended = submit(CASES / FINISHED[0])
        post(f"campaigns/{amended}/points/2/amendments", {"reason": "Made up, with a NUL: \0 and \uffff", "exclude": True})
        finished |= digests(amended)

        live = submit(CASES / FINISHED[0], parts=("campaign.yaml", "rig.yaml"))
        for n in (1, 2, 3):
            row = [f"2025-03-01T08:00:0{n}Z", 975, 31, 27, 2950, 15, 300, 900, 880, 33]
            post("rigs/rig-a2/samples", {"sequence": n, "columns": COLUMNS, "rows": [row]})
            if n == 1:
                fetch("rigs/rig-a2/capture", "-X", "POST")

        running = submit(HERE / "long", "trials=2e7")
        correction = {"instrument": "torque", "set": {"uncertainty": "1 %"}, "reason": "Made up"}
        asking = subprocess.Popen(["curl", "-s", f"{URL}/api/v1/rigs/rig-long/corrections", "--json", json.dumps(correction)])
        wait(running, lambda status: status["revision"] == 2)
        wait(f"{running}?revision=1", lambda status: status["progress"] > 0.6)
    finally:
        server.kill()
        server.wait()
    asking.wait()
    return {"finished": finished, "amended": amended, "live": live, "running": running}


def keep(name, data, manifest):
    (target / f"{name}.gz").write_bytes(gzip.compress(data, mtime=0))
    (target / f"{name}.json").write_text(json.dumps(manifest, indent=2) + "\n")


def as_postgres(tool, *arguments):
    path = max(glob.glob(f"/usr/lib/postgresql/*/bin/{tool}"))
    subprocess.run([path, *arguments], user="postgres", cwd="/", check=True, stdout=subprocess.DEVNULL)


target.mkdir(exist_ok=True)
with tempfile.TemporaryDirectory() as scratch:
    made = fill(["--data", f"{scratch}/sqlite"])
    sqlite3.connect(f"{scratch}/sqlite/fangrid.db").execute("VACUUM INTO ?", [f"{scratch}/whole.db"])
    keep("sqlite", pathlib.Path(scratch, "whole.db").read_bytes(), made)

    shutil.chown(scratch, "postgres")
    as_postgres("initdb", "-D", f"{scratch}/pg", "-U", "fangrid", "-A", "trust", "-E", "UTF8")
    as_postgres("pg_ctl", "start", "-w", "-D", f"{scratch}/pg", "-l", f"{scratch}/log", "-o", "-p 5898 -h 127.0.0.1 -k ''")
    try:
        made = fill(["--database", "Host=127.0.0.1;Port=5898;Username=fangrid;Database=postgres"])
        keep("postgres", subprocess.check_output(["pg_dump", *POSTGRES, "-Fc", "-Z0", "--exclude-table-data=silos", "postgres"]), made)
    finally:
        as_postgres("pg_ctl", "stop", "-D", f"{scratch}/pg")
