"""A running app, and pages in real Chromium that must stay free of errors."""

import shutil
from contextlib import ExitStack
from functools import cache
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
def chromium():
    """Playwright's Chromium, and the keywords that launch the installed one."""
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright:
        installed = shutil.which("chromium") or shutil.which("chromium-browser")
        path = installed or playwright.chromium.executable_path
        if not Path(path).exists():
            missing("Chromium is not installed")
        keywords = {"executable_path": path, "args": ["--disable-background-networking"]}
        yield playwright.chromium, keywords


@pytest.fixture(scope="session")
def browser(chromium):
    kind, keywords = chromium
    with kind.launch(**keywords) as launched:
        yield launched


@pytest.fixture(scope="session")
def profile(chromium, tmp_path_factory):
    """Gives a server's lasting browser profile. Its cache of compiled scripts halves a load."""
    kind, keywords = chromium

    @cache
    def of(url):
        folder = tmp_path_factory.mktemp("profile")
        return profiles.enter_context(
            kind.launch_persistent_context(folder, base_url=url, viewport=WINDOW, **keywords)
        )

    with ExitStack() as profiles:
        yield of


def forget(context, url):
    """Leave nothing of a visit in a profile but its caches and its first, blank tab."""
    blank, *pages = context.pages
    for page in pages:
        page.close()
    context.clear_cookies()
    session = context.new_cdp_session(blank)
    session.send("Storage.clearDataForOrigin", {"origin": url, "storageTypes": "local_storage"})
    session.detach()


@pytest.fixture
def visit(browser, profile):
    """Opens a page as a new visitor of a server: `visit(app.url, viewport=...)`.

    The test fails on a console error or a request to another host. With `outages=True`, failed
    requests are expected, and only exceptions and other hosts count.
    """
    used, faults, ending = set(), [], ExitStack()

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

        if options or url in used:
            context = browser.new_context(**{"base_url": url, "viewport": WINDOW, **options})
            ending.callback(context.close)
        else:
            used.add(url)
            context = profile(url)
            ending.callback(forget, context, url)
        context.set_default_timeout(PATIENCE * 1000)
        for event, listener in (
            ("request", check_request),
            ("console", check_message),
            ("weberror", lambda error: faults.append(f"exception: {error.error}")),
        ):
            context.on(event, listener)
            ending.callback(context.remove_listener, event, listener)
        return context.new_page()

    with ending:
        yield open_page
        found = list(faults)  # closing a page aborts its requests, which is no fault
    assert not found


@pytest.fixture
def page(app, visit):
    """A new visitor's blank page. `page.goto("/")` opens the app."""
    return visit(app.url)
