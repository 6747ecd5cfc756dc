"""Real servers on loopback, for tests and benchmarks."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
import urllib.error
import urllib.request
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
import redis

from tests.support import missing

ROOT = Path(__file__).resolve().parent.parent
LINGERING = {"PYTHONPATH": str(ROOT / "tests" / "lingering")}  # for servers with LONG runs
# Seconds; enough to compile the kernels on a busy machine.
PATIENCE = int(os.environ.get("RECTEULER_PATIENCE", "180"))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_for(condition, what, seconds=PATIENCE, pause=0.05):
    """The first true value of the condition."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {seconds} s for {what}")
        time.sleep(pause)
    return value


def environment(home, **variables):
    """This environment with a store of its own, and none of the user's servers."""
    ours = ("DATABASE_URL", "REDIS_URL", "PORT", "DYNO", "RECTEULER_")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    kept["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), kept.get("PATH", "")])
    kept |= {"RECTEULER_HOME": str(home), "RECTEULER_PRECOMPILE": "off"}
    return kept | {k: str(v) for k, v in variables.items()}


def prefixed(limits):
    return {f"RECTEULER_{name}": value for name, value in limits.items()}


class Program:
    """A program in a process group of its own, which can be ended and started again."""

    quit_signal = signal.SIGTERM

    def __init__(self, command, log, **popen):
        self.command, self.log, self.popen = command, Path(log), {"cwd": ROOT, **popen}
        self.process = None

    def __enter__(self):
        try:
            return self.start()
        except BaseException:
            self.kill()
            raise

    def __exit__(self, *_):
        self.stop()

    def ready(self):
        return True

    def launch(self):
        with self.log.open("ab") as log:
            self.process = subprocess.Popen(
                self.command,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
                **self.popen,
            )

    def running(self):
        return self.process is not None and self.process.poll() is None

    def engines(self, kind="runs"):
        """The engine processes that this program has spawned, for "runs" or for "tasks"."""

        def names():
            found = {}
            for child in psutil.Process(self.process.pid).children(recursive=True):
                with suppress(psutil.Error):
                    if "--multiprocessing-fork" in child.cmdline():
                        found[child] = child.name()
            return found

        # An engine takes its name once it has started. Elsewhere than on Linux it never does.
        if sys.platform != "linux":
            missing("Engines can be told apart only on Linux")
        wait_for(lambda: all(n.startswith("recteuler-") for n in names().values()), "engines")
        return [child for child, name in names().items() if name == f"recteuler-{kind}"]

    def start(self):
        if not self.running():
            self.launch()
        wait_for(lambda: not self.running() or self.ready(), self.command)
        if not self.running():
            raise RuntimeError(f"{self.command} ended:\n{self.log.read_text()}")
        return self

    def stop(self):
        if self.running():
            self.process.send_signal(self.quit_signal)
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(20)
        self.kill()

    def kill(self):
        if self.process is not None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()
            self.process = None


class App(Program):
    """`recteuler serve`, or another command that serves the app at $PORT."""

    def __init__(self, home, command=None, **variables):
        self.home, port = Path(home), free_port()
        self.home.mkdir(parents=True, exist_ok=True)
        self.url = f"http://127.0.0.1:{port}"
        super().__init__(
            command or [sys.executable, "-m", "dashboard.cli", "serve", "--no-browser"],
            self.home / "server.log",
            env=environment(home, PORT=port, **variables),
        )

    def ready(self):
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        try:
            opener.open(f"{self.url}/health", timeout=30).close()
        except OSError as error:
            return isinstance(error, urllib.error.HTTPError)
        return True


class Redis(Program):
    """A Redis that forgets everything when it is stopped."""

    def __init__(self, folder, tls=False):
        """For TLS, the folder holds certificate.pem and key.pem."""
        self.port = free_port()
        self.url = f"{'rediss' if tls else 'redis'}://127.0.0.1:{self.port}/0"
        options = ["--bind", "127.0.0.1", "--port", "0" if tls else str(self.port), "--save", ""]
        if tls:
            options += ["--tls-port", str(self.port), "--tls-auth-clients", "no"]
            options += ["--tls-cert-file", "certificate.pem", "--tls-key-file", "key.pem"]
        super().__init__([_find("redis-server"), *options], Path(folder, "redis.log"), cwd=folder)

    def ready(self):
        return _listens(self.port)


class Postgres(Program):
    quit_signal = signal.SIGINT  # does not wait for clients

    def __init__(self):
        programs = _find("initdb").resolve().parent
        # PostgreSQL refuses to run as root, and another user cannot enter pytest's folders.
        self.folder = Path(tempfile.mkdtemp(prefix="recteuler-postgres-"))
        user = {"user": "nobody"} if os.geteuid() == 0 else {}
        if user:
            shutil.chown(self.folder, **user)
        data, port = self.folder / "data", free_port()
        self.port, self.user = port, user
        setup = [programs / "initdb", data, "-U", "test", "-A", "trust", "-E", "UTF8", "--no-sync"]
        subprocess.run([*setup, "--no-locale"], check=True, capture_output=True, cwd="/", **user)
        self.url = f"postgres://test@127.0.0.1:{port}/postgres"
        self.probe = [programs / "pg_isready", "-q", "-d", self.url]
        options = ["-D", data, "-h", "127.0.0.1", "-p", str(port), "-k", "", "-F"]
        super().__init__([programs / "postgres", *options], self.folder / "log", cwd="/", **user)

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self.folder)

    def ready(self):
        return subprocess.run(self.probe).returncode == 0


class PgBouncer(Program):
    """In transaction mode, with few sessions, of which no client keeps anything."""

    def __init__(self, postgres, database):
        self.port, settings = free_port(), postgres.folder / "pgbouncer.ini"
        self.url = f"postgres://test@127.0.0.1:{self.port}/{database}"
        lines = [
            "[databases]",
            f"{database} = host=127.0.0.1 port={postgres.port} user=test",
            "[pgbouncer]",
            *("listen_addr = 127.0.0.1", f"listen_port = {self.port}", "unix_socket_dir ="),
            *("auth_type = any", "pool_mode = transaction", "default_pool_size = 2"),
            *("server_reset_query = DISCARD ALL", "server_reset_query_always = 1"),
        ]
        settings.write_text("\n".join(lines))
        log = postgres.folder / "pgbouncer.log"
        super().__init__([_find("pgbouncer"), settings], log, cwd="/", **postgres.user)

    def ready(self):
        return _listens(self.port)


class Deployment:
    """The Procfile's commands, without a shell. The web and each worker have separate homes."""

    def __init__(self, folder, redis, postgres, **variables):
        self.redis, self.postgres = redis, postgres
        variables |= {"REDIS_URL": redis.url, "DATABASE_URL": postgres.url}
        commands = procfile()
        self.web = App(folder / "web", commands["web"], **variables)
        self.workers = [
            Program(commands["worker"], f"{home}.log", env=environment(home, **variables))
            for home in (folder / "worker-1", folder / "worker-2")
        ]

    def start(self, workers=2):
        """Have everything running, with so many workers, whatever was stopped before."""
        for program in (self.redis, self.postgres, *self.workers[:workers], self.web):
            program.start()
        for worker in self.workers[workers:]:
            worker.stop()
        wait_for(lambda: self.workers_on_roll() == workers, f"{workers} workers")

    def workers_on_roll(self):
        with redis.Redis.from_url(self.redis.url) as client:
            rolls = client.keys("recteuler:workers:*")
            return sum(client.zcount(roll, time.time(), "+inf") for roll in rolls)

    def close(self):
        for program in (*self.workers, self.web):
            program.kill()


def procfile():
    lines = (line.split(": ", 1) for line in (ROOT / "Procfile").read_text().splitlines())
    return {name: command.split() for name, command in lines}


def _listens(port):
    with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
        return True
    return False


def _find(name):
    """Debian keeps PostgreSQL's programs out of the PATH."""
    hidden = [*Path("/usr/lib/postgresql").glob(f"*/bin/{name}"), *Path("/usr/sbin").glob(name)]
    found = shutil.which(name) or max(hidden, default="")
    if not found:
        missing(f"{name} is not installed")
    return Path(found)


@contextmanager
def suspended(processes):
    for process in processes:
        process.suspend()
    try:
        yield
    finally:
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.resume()
