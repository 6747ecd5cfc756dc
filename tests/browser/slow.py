"""A slow connection, for the tests of what happens between a gesture and its answer."""

from contextlib import contextmanager

HELD_MS = 2000


@contextmanager
def held_back(page, milliseconds=HELD_MS):
    """Within this, every answer of the server reaches the page so much later."""
    session = page.context.new_cdp_session(page)
    session.send("Network.enable")

    def delay(latency):
        unlimited = {"offline": False, "downloadThroughput": -1, "uploadThroughput": -1}
        session.send("Network.emulateNetworkConditions", {"latency": latency, **unlimited})

    delay(milliseconds)
    try:
        yield
    finally:
        delay(0)
        session.detach()
