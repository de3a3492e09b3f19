"""Streams and submits to real silos while they and their servers fail, and then checks that all is there, once.

scripts/storm starts it: storm.py PROGRAM FAULTS SEED. All readings are made up.
"""
import concurrent.futures
import datetime
import itertools
import json
import pathlib
import random
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time

from cluster import HUB, KEY, SILOS, Cluster, run

CASE = pathlib.Path(__file__).parents[1] / "cases" / "a-outlet-chamber-nozzles"
COLUMNS = ["time", "barometer [hPa]", "ambient_temperature [degC]", "wet_bulb [degC]", "speed [rpm]", "torque [N.m]",
           "meter_dp [Pa]", "outlet_pressure [Pa]", "meter_pressure [Pa]", "meter_temperature [degC]"]
HTTP_RIGS = [f"http-{number}" for number in range(6)]
MQTT_RIGS = ["mqtt-0", "hall/mqtt-1"]
TRIALS = "5e5"
PATIENCE = 240

program, fault_count, seed = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
folder = pathlib.Path(tempfile.mkdtemp(prefix="fangrid-storm-"))
calm = threading.Event()
last_receipt = {}
longest_wait = {}


def ask(silo, path, *options, seconds=2):
    """The body of a successful answer, or None if the call is to be repeated."""
    answer = subprocess.run(
        ["curl", "-s", "--noproxy", "*", "-m", str(seconds), "-w", "%{http_code}", "-H", f"Authorization: Bearer {KEY}",
         f"http://{silo}:5801/{path}", *options], stdout=subprocess.PIPE)
    body, status = answer.stdout[:-3], answer.stdout[-3:]
    if answer.returncode != 0 or status in (b"503", b"429"):
        return None
    assert status.startswith(b"2"), f"{path}: {status} {body}"
    return body


def until(what, attempt):
    deadline = time.monotonic() + PATIENCE
    while not (outcome := attempt()):
        assert time.monotonic() < deadline, f"Waited {PATIENCE} s for {what}. The logs are in {folder}."
        time.sleep(0.2)
    return outcome


def call(path, *options, seconds=2):
    silos = itertools.cycle(random.sample(SILOS, len(SILOS)))
    return until(path, lambda: ask(next(silos), f"api/v1/{path}", *options, seconds=seconds))


def batch(number):
    stamp = datetime.datetime(2025, 3, 1, tzinfo=datetime.timezone.utc) + datetime.timedelta(seconds=number)
    row = [stamp.isoformat(), 975, 31, 27, 2950, 15, 300 + number % 7, 900, 880, 33]
    return json.dumps({"sequence": number, "columns": COLUMNS, "rows": [row]})


def go_live(rig):
    rig_file = folder / f"{rig.replace('/', '-')}.yaml"
    rig_file.write_text((CASE / "rig.yaml").read_text().replace("rig-a2", rig))
    return json.loads(call("campaigns", "-F", f"campaign=@{CASE}/campaign.yaml", "-F", f"rig=@{rig_file}"))["id"]


def send(rig, text):
    if rig in MQTT_RIGS:
        publish = ["mosquitto_pub", "-h", HUB, "-q", "1", "-t", f"fangrid/{rig}/samples", "-m", text]
        until("the broker", lambda: subprocess.run(publish, stderr=subprocess.DEVNULL).returncode == 0)
        return
    started = time.monotonic()
    call(f"rigs/{rig}/samples", "--json", text, seconds=1)
    longest_wait[rig] = max(longest_wait.get(rig, 0), time.monotonic() - started)
    last_receipt[rig] = started


def stream(rig, campaign):
    sent = []
    while not calm.wait(0.5):
        sent.append(batch(len(sent)))
        send(rig, sent[-1])
    until(f"every batch of {rig}", lambda: call(f"campaigns/{campaign}/samples", seconds=20).decode().splitlines() == sent)
    return len(sent)


def is_done(campaign, resumed):
    status = json.loads(call(f"campaigns/{campaign}"))
    if status["state"] == "failed":
        assert status["error"].startswith("Two silos in a row died"), status["error"]
        call(f"campaigns/{campaign}/resume", "-X", "POST")
        resumed.append(campaign)
    return status["state"] == "done"


def submit_and_compare():
    files = [word for name in ("campaign.yaml", "rig.yaml", "readings.csv") for word in ("-F", f"{name.split('.')[0]}=@{CASE / name}")]
    campaigns, resumed = [], []
    while not calm.wait(5):
        campaigns.append(json.loads(call(f"campaigns?trials={TRIALS}&seed={len(campaigns)}", *files, seconds=10))["id"])
        until("a campaign", lambda: is_done(campaigns[-1], resumed))
    for number, campaign in enumerate(campaigns):
        run(program, "run", CASE / "campaign.yaml", "--trials", TRIALS, "--seed", str(number), "--format", "json", "--out", folder / "out")
        assert call(f"campaigns/{campaign}/results.json", seconds=20) == (folder / "out" / "results.json").read_bytes(), campaign
    return len(campaigns), len(resumed)


def settle():
    for silo in SILOS:
        until(f"the silo {silo}", lambda: ask(silo, "healthz"))
    now = time.monotonic()
    until("every rig", lambda: all(last_receipt.get(rig, 0) > now for rig in HTTP_RIGS))
    time.sleep(4)


cluster = Cluster(program, folder)
FAULTS = {
    "a silo is killed": lambda silo: cluster.silos[silo].signal(signal.SIGKILL),
    "a silo hangs for 25 s": lambda silo: cluster.silos[silo].freeze(25),
    "a silo is cut off for 25 s": lambda silo: cluster.cut_off(silo, [HUB, *SILOS], 25),
    "a silo is cut off from the other silos for 25 s": lambda silo: cluster.cut_off(silo, SILOS, 25),
    "PgBouncer is killed": lambda _: cluster.pgbouncer.signal(signal.SIGKILL),
    "PostgreSQL crashes": lambda _: cluster.postgres.signal(signal.SIGQUIT),
    "PostgreSQL hangs for 10 s": lambda _: cluster.postgres.freeze(10),
    "Mosquitto restarts": lambda _: cluster.mosquitto.signal(signal.SIGTERM),
}
live = {rig: go_live(rig) for rig in HTTP_RIGS + MQTT_RIGS}
until("the broker's session", lambda: any("Taking samples" in log.read_text() for log in folder.glob("silo-*.log")))
with concurrent.futures.ThreadPoolExecutor(len(live) + 1) as pool:
    streams = [pool.submit(stream, rig, campaign) for rig, campaign in live.items()]
    submitting = pool.submit(submit_and_compare)
    try:
        chance = random.Random(seed)
        order = [name for _ in range(fault_count) for name in chance.sample(list(FAULTS), len(FAULTS))]
        settle()
        for name in order[:fault_count]:
            longest_wait.clear()
            # A silo that has just been restarted holds no rig yet.
            FAULTS[name](min(range(len(SILOS)), key=lambda silo: cluster.silos[silo].since))
            time.sleep(2)
            settle()
            print(f"{name}: the longest wait of a rig was {max(longest_wait.values()):.1f} s", flush=True)
    finally:
        calm.set()
    batches = sum(future.result() for future in streams)
    campaigns, resumed = submitting.result()

print(f"{fault_count} faults. All {batches} batches are stored once and in order. "
      f"All {campaigns} campaigns have the bytes of fangrid run; {resumed} had to be resumed.")
shutil.rmtree(folder, ignore_errors=True)
