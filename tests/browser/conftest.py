"""A running app, and pages in real Chromium that must stay free of errors."""

import shutil
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.servers import PATIENCE, App
from tests.support import missing

WINDOW = {"width": 1440, "height": 900}


@pytest.fixture(scope="session")
def app(tmp_path_factory):
    """`recteuler serve` with an empty store. Its address is `app.url`."""
    with App(tmp_path_factory.mktemp("app")) as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright:
        installed = shutil.which("chromium") or shutil.which("chromium-browser")
        path = installed or playwright.chromium.executable_path
        if not Path(path).exists():
            missing("Chromium is not installed")
        chromium = playwright.chromium.launch(
            executable_path=path, args=["--disable-background-networking"]
        )
        yield chromium
        chromium.close()


@pytest.fixture
def visit(browser):
    """Opens a page as a new visitor of a server: `visit(app.url, viewport=...)`.

    The test fails on a console error or a request to another host. With `outages=True`, failed
    requests are expected, and only exceptions and other hosts count.
    """
    contexts, faults = [], []

    def open_page(url, *, outages=False, **options):
        def check_request(request):
            parts = urlsplit(request.url)
            if (
                parts.scheme not in ("data", "blob", "file")
                and parts.netloc != urlsplit(url).netloc
            ):
                faults.append(f"request to {request.url}")

        def check_message(message):
            if message.type == "error" and not outages:
                faults.append(f"console: {message.text} ({message.location.get('url')})")

        context = browser.new_context(**{"base_url": url, "viewport": WINDOW, **options})
        contexts.append(context)
        context.set_default_timeout(PATIENCE * 1000)
        context.on("request", check_request)
        context.on("console", check_message)
        context.on("weberror", lambda error: faults.append(f"exception: {error.error}"))
        return context.new_page()

    yield open_page
    found = list(faults)  # closing a page aborts its requests, which is no fault
    for context in contexts:
        context.close()
    assert not found


@pytest.fixture
def page(app, visit):
    """A new visitor's blank page. `page.goto("/")` opens the app."""
    return visit(app.url)
