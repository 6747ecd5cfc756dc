"""Waiting for tasks, as a page does."""

from contextlib import suppress

from dashboard.runs.tasks import PendingError
from tests.servers import wait_for
from tests.visitor import ACCEPTED


def answered(send):
    """The response to a request, which is sent until no job is at it any more."""
    return wait_for(lambda: (r := send()).status_code != ACCEPTED and [r], "a job")[0]


def computed(function, *arguments):
    """The result of a heavy function, within a request."""

    def attempt():
        with suppress(PendingError):
            return [function(*arguments)]
        return None

    return wait_for(attempt, function.__name__)[0]
