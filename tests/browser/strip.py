"""Starting and following runs as a user does."""

from playwright.sync_api import expect

from tests.browser.viewer import settle, text
from tests.servers import suspended, wait_for
from tests.visitor import LONG, table


def strip(page):
    return page.locator("#runs-strip")


def press(page, name):
    strip(page).get_by_role("button", name=name, exact=True).click()


def run_id(page):
    return page.evaluate("new URLSearchParams(location.search).get('run')")


def current(page):
    """What the server says of the page's run."""
    return page.request.get(f"/runs/status?run={run_id(page)}").json()["run"]


def next_run(page, action):
    """Do something that opens another run, and wait until it is over."""
    before = run_id(page)
    action()
    wait_for(lambda: run_id(page) != before, "another run")
    ended = "id => (({ run }) => run?.id === id && /done|fail/.test(run.state))(RectEuler.viewer)"
    page.wait_for_function(ended, arg=run_id(page))


def open_blank(page, tab="overview"):
    """Open the app without starting the first example. Playback draws least of a long series."""
    page.goto(f"/?run=none&tab={tab}")
    expect(strip(page)).to_contain_text("leads to no run")


def drop(page, content, name="clubs.csv"):
    """Fill in the upload form, up to its last button."""
    page.locator("#upload-open").click()
    file = {"name": name, "mimeType": "text/plain", "buffer": content.encode()}
    page.locator("#upload-file input").set_input_files(file)
    expect(page.locator("#upload-run")).to_be_enabled()


def upload(page, content, name="clubs.csv"):
    before = run_id(page)
    drop(page, content, name)
    page.locator("#upload-run").click()
    wait_for(lambda: run_id(page) != before, "a new run")


def expect_diagram(page, seed):
    """The finished diagram of `table(seed, ...)`."""
    expect(text(page, "element", f"Member {seed}-0").first).to_be_attached()
    settle(page)
    expect(strip(page)).to_be_hidden()


def kill_twice_and_retry(page, kill, engines):
    """`kill` ends the process that computes the page's run, and whatever else it likes."""
    open_blank(page, "playback")
    upload(page, table(9, LONG))
    link = run_id(page)
    for words in ("this is a second", "died twice"):
        saved = current(page)["revision"]
        wait_for(lambda saved=saved: current(page)["revision"] > saved, "the next draft")
        kill()
        expect(strip(page)).to_contain_text(words)
    assert current(page)["state"] == "failed"
    saved = current(page)["revision"]
    press(page, "Retry")
    wait_for(lambda: current(page)["revision"] > saved, "a draft of the new try")
    with suspended(engines()):
        press(page, "Stop")
        expect(strip(page)).to_contain_text("Stopping")
    expect(strip(page)).to_contain_text("Stopped. This is the best layout so far.")
    assert run_id(page) == link


def stop_only_ones_own(ann, bob, hold):
    """Two visitors start Europe at once. `hold` is a context in which no run can finish."""
    with hold:
        for page in (ann, bob):
            page.goto("/?tab=playback")
        for page in (ann, bob):
            expect(strip(page).get_by_role("button", name="Stop", exact=True)).to_be_visible()
        wait_for(lambda: current(ann)["state"] == current(bob)["state"] == "running", "both")
        press(ann, "Stop")
        expect(strip(ann)).to_contain_text("Stopping")
    for page in (ann, bob):
        settle(page)
        expect(text(page, "label", "NATO").first).to_be_attached()
    assert [current(page)["state"] for page in (ann, bob)] == ["stopped", "done"]
