"""How the app is served: types, a prefix, limits, and what platforms read."""

import gzip
import json
import mimetypes
import os
import re
import runpy
import signal
import time
import tomllib
from contextlib import closing, suppress
from threading import Lock

import psutil
import pytest
from packaging.requirements import Requirement

from dashboard import runs
from dashboard.app import create_app
from dashboard.runs.service import Service
from dashboard.settings import Settings
from dashboard.signals import shut_down_once
from layout_engine import InputError, read
from tests.servers import ROOT, App, procfile, wait_for

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def test_scripts_and_styles_keep_their_types_whatever_the_registry_says(tmp_path):
    for extension in (".js", ".css"):
        mimetypes.add_type("text/plain", extension)
    with closing(Service(Settings(tmp_path))) as service:
        client = create_app(service).server.test_client()
        page = client.get("/").text
        for extension, kind in (("js", "javascript"), ("css", "text/css")):
            addresses = re.findall(rf'(?:src|href)="([^"]+\.{extension}\b[^"]*)"', page)
            assert addresses
            assert [a for a in addresses if kind not in client.head(a).mimetype] == []


def test_kept_page_is_the_one_that_dash_would_build_for_the_visitor(tmp_path):
    with closing(Service(Settings(tmp_path))) as service:
        app = create_app(service)
        stranger = app.server.test_client().get("/_dash-layout").json
        with app.server.test_request_context("/_dash-layout"):
            runs.add_dataset(read({"A": ["x"]}))
            kept = app.server.preprocess_request().json
            assert stranger != kept == app.serve_layout().json


def test_prefix_is_served_whether_or_not_the_proxy_takes_it_off(tmp_path):
    variables = {"RECTEULER_HOME": str(tmp_path), "RECTEULER_PREFIX": "tools/euler/"}
    with closing(Service(Settings.from_environment(variables))) as service:
        client = create_app(service).server.test_client()
        assert client.get("/tools/euler?run=1").location == "/tools/euler/?run=1"
        for start in ("/tools/euler", ""):
            page = client.get(f"{start}/")
            assert "Path=/tools/euler/" in page.headers["Set-Cookie"]
            assert re.findall(r'(?:src|href)="/(?!tools/euler/)[^"]*', page.text) == []
            assert client.get(f"{start}/health").json["status"] == "ok"


@pytest.mark.parametrize(
    ("variables", "shared", "limits"),
    [
        ({}, False, (None, None)),
        ({}, True, (500, None)),
        ({"REDIS_URL": "redis://127.0.0.1"}, False, (500, None)),
        ({"RECTEULER_QUOTA_MB": "off", "RECTEULER_KEEP_DAYS": "7"}, True, (None, 7)),
    ],
)
def test_laptop_has_no_limits_and_a_shared_server_has_a_quota(variables, shared, limits):
    settings = Settings.from_environment(variables, shared=shared)
    assert (settings.quota_mb, settings.keep_days) == limits


@pytest.mark.parametrize(("name", "value"), [("KEEP_DAYS", "-1"), ("PREFIX", "/a b")])
def test_bad_setting_is_named(name, value):
    with pytest.raises(InputError, match=f"RECTEULER_{name} is '{value}'"):
        Settings.from_environment({f"RECTEULER_{name}": value})


@pytest.mark.parametrize(
    ("variables", "bind"),
    [
        ({}, "127.0.0.1:8050"),
        ({"DYNO": "web.1", "PORT": "5000"}, "0.0.0.0:5000"),
        ({"DYNO": "web.1", "RECTEULER_HOST": "::1"}, "[::1]:8050"),
    ],
)
def test_gunicorn_listens_on_loopback_except_on_a_platform(monkeypatch, variables, bind):
    for name in ("DYNO", "PORT", "RECTEULER_HOST"):
        monkeypatch.setenv(name, variables.get(name, ""))
    assert runpy.run_module("dashboard.gunicorn_config")["bind"] == bind


def test_platforms_find_what_to_install_and_need_no_shell():
    assert "$" not in (ROOT / "Procfile").read_text()
    [line] = re.findall(r"^[^#\n].*", (ROOT / "requirements.txt").read_text(), re.M)
    extras = Requirement(line.replace(".", "here", 1)).extras
    assert "server" in extras <= PROJECT["optional-dependencies"].keys()
    # With package.json beside them, both would otherwise build a Node.js app.
    [buildpack] = json.loads((ROOT / "app.json").read_text())["buildpacks"]
    assert buildpack["url"] == (ROOT / ".buildpacks").read_text().strip() == "heroku/python"


def test_dash_that_computes_no_layout_is_not_allowed():
    [dash] = (r for r in map(Requirement, PROJECT["dependencies"]) if r.name == "dash")
    assert ("4.4.1" in dash.specifier, "4.5.0" in dash.specifier) == (False, True)


def test_signal_that_arrives_inside_the_handler_of_another_is_let_go():
    lock, calls = Lock(), []

    def as_dash_does(number, _frame):
        assert lock.acquire(blocking=False), "this would wait for ever"
        signal.raise_signal(signal.SIGTERM)
        signal.raise_signal(signal.SIGINT)
        lock.release()
        calls.append(number)

    before = {n: signal.signal(n, as_dash_does) for n in (signal.SIGTERM, signal.SIGINT)}
    try:
        shut_down_once(lambda: calls.append("announced"))
        signal.raise_signal(signal.SIGTERM)
        signal.raise_signal(signal.SIGTERM)
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
    assert calls == ["announced", signal.SIGTERM]


@pytest.mark.parametrize("under", ["serve", "gunicorn"])
def test_burst_of_signals_ends_the_server(tmp_path, under):
    command = procfile()["web"] if under == "gunicorn" else None
    with App(tmp_path, command, WEB_CONCURRENCY=1) as app:
        server = psutil.Process(app.process.pid)
        server = server.children()[0] if command else server
        with suppress(ProcessLookupError):
            for _ in range(2000):
                os.kill(server.pid, signal.SIGTERM)
                time.sleep(0)
        wait_for(lambda: has_ended(server), "the end", seconds=60)
        assert "Traceback" not in app.log.read_text()


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


def test_large_json_is_compressed_for_those_who_take_it(client):
    plain = client.get("/_dash-layout")
    packed = client.get("/_dash-layout", headers={"Accept-Encoding": "br, gzip"})
    assert (plain.content_encoding, packed.content_encoding) == (None, "gzip")
    assert gzip.decompress(packed.data) == plain.data
