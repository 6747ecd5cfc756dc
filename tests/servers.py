"""Real servers on loopback, for tests and benchmarks."""

import os
import signal
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PATIENCE = 180  # seconds; enough to compile the kernels on a busy machine


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def wait_for(condition, what, seconds=PATIENCE):
    """The first true value of the condition."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {seconds} s for {what}")
        time.sleep(0.05)
    return value


def environment(home, **variables):
    """This environment with a store of its own, and none of the user's servers."""
    ours = ("DATABASE_URL", "REDIS_URL", "PORT", "RECTEULER_")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    kept["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), kept.get("PATH", "")])
    return kept | {"RECTEULER_HOME": str(home)} | {k: str(v) for k, v in variables.items()}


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
