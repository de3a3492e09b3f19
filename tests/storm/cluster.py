"""Three silos, each in a network namespace, on a bridge with PostgreSQL, PgBouncer and Mosquitto; and what can happen to them."""
import contextlib
import glob
import os
import pathlib
import shutil
import signal
import subprocess
import threading
import time

HUB = "10.77.0.1"
SILOS = [f"10.77.0.{11 + number}" for number in range(3)]
KEY = "made-up-key-of-the-storm"


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, **options).stdout


class Supervised:
    """A process that is started again a second after it ends, as a service manager would."""

    def __init__(self, log, *command, **options):
        self._start = lambda: subprocess.Popen(command, stdout=log, stderr=log, **options)
        self.process = self._start()
        self.since = time.monotonic()
        threading.Thread(target=self._watch, daemon=True).start()

    def _watch(self):
        while True:
            self.process.wait()
            time.sleep(1)
            self.process = self._start()
            self.since = time.monotonic()

    def signal(self, number):
        """The parent comes first, so that it starts no child in between."""
        parent = self.process.pid
        children = lambda: subprocess.run(["pgrep", "-P", str(parent)], stdout=subprocess.PIPE).stdout.split()
        os.kill(parent, number)
        for child in children():
            with contextlib.suppress(ProcessLookupError):
                os.kill(int(child), number)

    def freeze(self, seconds):
        self.signal(signal.SIGSTOP)
        time.sleep(seconds)
        self.signal(signal.SIGCONT)


class Cluster:
    def __init__(self, program, folder: pathlib.Path):
        self._folder = folder
        if run("ip", "-o", "addr").strip():
            raise SystemExit("This needs an empty network namespace. Start it with: scripts/storm processes")
        run("ip", "link", "set", "lo", "up")
        run("ip", "link", "add", "hub", "up", "type", "bridge")
        run("ip", "addr", "add", f"{HUB}/24", "dev", "hub")
        self._start_servers()
        self._inside = [self._add_host(number, address) for number, address in enumerate(SILOS)]
        database = f"Host={HUB};Port=6432;Username=fangrid;Database=postgres"
        self.silos = [
            Supervised(
                self._log(f"silo-{number}"), *inside, program, "serve", "--urls", f"http://{address}:5801", "--advertise", address,
                "--insecure-cluster", "--threads", "1", "--database", database, "--mqtt", f"mqtt://{HUB}",
                env=os.environ | {"FANGRID_KEYS": f"admin={KEY}"})
            for number, (inside, address) in enumerate(zip(self._inside, SILOS))]

    def cut_off(self, silo, others, seconds):
        """Packets between the silo and those addresses vanish, and no connection is closed."""
        peers = ", ".join(address for address in others if address != SILOS[silo])
        for hook, side in (("input", "saddr"), ("postrouting", "daddr")):
            rule = f"table ip storm {{ chain {hook}s {{ type filter hook {hook} priority 0; ip {side} {{ {peers} }} drop; }}; }}"
            run(*self._inside[silo], "nft", rule)
        time.sleep(seconds)
        run(*self._inside[silo], "nft", "delete table ip storm")

    def _log(self, name):
        return open(self._folder / f"{name}.log", "a")

    def _add_host(self, number, address):
        """Gives the words that run a command in the new namespace."""
        holder = subprocess.Popen(["unshare", "--net", "sh", "-c", "echo; exec sleep infinity"], stdout=subprocess.PIPE)
        holder.stdout.readline()
        inside = ["nsenter", "--net", "--target", str(holder.pid)]
        run("ip", "link", "add", f"silo{number}", "up", "master", "hub", "type", "veth", "peer", "eth0", "netns", str(holder.pid))
        for words in (["addr", "add", f"{address}/24", "dev", "eth0"], ["link", "set", "eth0", "up"], ["link", "set", "lo", "up"]):
            run(*inside, "ip", *words)
        return inside

    def _start_servers(self):
        folder = self._folder
        shutil.chown(folder, "postgres")
        tools = max(glob.glob("/usr/lib/postgresql/*/bin"))
        as_postgres = {"user": "postgres", "cwd": folder}
        run(f"{tools}/initdb", "-D", "data", "-U", "fangrid", "-A", "trust", "-E", "UTF8", "--no-sync", **as_postgres)
        self.postgres = Supervised(self._log("postgres"), f"{tools}/postgres", "-D", "data", "-h", "127.0.0.1", "-k", "", **as_postgres)

        (folder / "users.txt").write_text('"fangrid" ""\n')
        (folder / "pgbouncer.ini").write_text(
            f"[databases]\npostgres = host=127.0.0.1\n[pgbouncer]\nlisten_addr = {HUB}\nunix_socket_dir =\n"
            "auth_type = trust\nauth_file = users.txt\npool_mode = transaction\nserver_login_retry = 2\n")
        self.pgbouncer = Supervised(self._log("pgbouncer"), "/usr/sbin/pgbouncer", "pgbouncer.ini", **as_postgres)

        shipped = (pathlib.Path(__file__).parents[2] / "deploy" / "mosquitto.conf").read_text()
        (folder / "mosquitto.conf").write_text(shipped.replace("/mosquitto/data", str(folder)).replace("listener 1883", f"listener 1883 {HUB}"))
        self.mosquitto = Supervised(self._log("mosquitto"), "/usr/sbin/mosquitto", "-c", "mosquitto.conf", **as_postgres)
