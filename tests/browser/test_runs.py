"""Runs on the diskcache manager, in Chromium."""

import json

import pytest
from playwright.sync_api import expect

from layout_engine import layout
from tests.browser import strip as runs
from tests.browser.viewer import find, open_link, open_tab, settle, text
from tests.servers import LINGERING, PATIENCE, App, prefixed, suspended, wait_for
from tests.visitor import LONG, QUICK, Visitor, table


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    """A server of its own, since these tests kill it."""
    limits = {"MAX_QUEUE": 2, "MAX_REQUEST_MB": 1, "JOB_THREADS": 1, "STOP_SECONDS": PATIENCE}
    with App(tmp_path_factory.mktemp("runs"), **prefixed(limits), **LINGERING) as running:
        yield running


def test_link_keeps_tab_and_pin_through_a_restart_and_for_another_visitor(app, visit):
    page = visit(app.url, outages=True)
    runs.open_blank(page)
    runs.upload(page, table(1, 2))
    runs.expect_diagram(page, 1)
    open_tab(page, "Compare")
    find(page, "Member 1-3")
    wait_for(lambda: "pin=" in page.evaluate("location.search"), "the pin in the link")
    link, finished = page.evaluate("location.href"), runs.current(page)
    app.kill()
    app.start()

    friend = visit(app.url)
    open_link(friend, link)
    expect(friend.get_by_role("tab", name="Compare")).to_have_attribute("aria-selected", "true")
    expect(friend.locator("#dataset")).to_contain_text("clubs (shared with you)")
    expect(friend.locator("#runs-delete")).to_be_hidden()
    assert (friend.evaluate("location.href"), runs.current(friend)) == (link, finished)


def test_run_goes_on_without_its_tab_and_stop_keeps_the_best_layout(app, page):
    runs.open_blank(page, "playback")
    runs.upload(page, table(2, LONG))
    link, run_id, context = page.evaluate("location.href"), runs.run_id(page), page.context
    page.close()
    Visitor(app.url).wait(run_id, lambda run: run["revision"])
    with suspended(app.engines()):
        page = context.new_page()
        page.goto(link)
        expect(text(page, "element", "Member 2-0").first).to_be_attached()
        expect(page.locator("#runs-progress[value]")).to_be_visible()
        runs.press(page, "Stop")
        expect(runs.strip(page)).to_contain_text("Stopping")
    expect(runs.strip(page)).to_contain_text("Stopped. This is the best layout so far.")
    settle(page)
    expect(text(page, "element", "Member 2-0").first).to_be_attached()


def test_two_visitors_get_the_same_example_and_stop_only_their_own(app, visit):
    visitor = Visitor(app.url)
    with suspended(app.engines()):  # so that a second engine is started
        first, second = (visitor.ask("europe", seed=n, **QUICK) for n in (1, 2))
        wait_for(lambda: len(app.engines()) == 2, "two engines")
    for run_id in (first, second):
        visitor.wait(run_id)
    runs.stop_only_ones_own(visit(app.url), visit(app.url), suspended(app.engines()))


def test_own_upload_can_be_deleted(page):
    runs.open_blank(page)
    runs.upload(page, table(3, 1))
    runs.expect_diagram(page, 3)
    link = page.evaluate("location.href")
    page.locator("#runs-delete").click()
    page.get_by_role("dialog").get_by_role("button", name="Delete").click()
    expect(page.locator("#dataset")).to_contain_text("Europe")
    page.locator("#dataset").click()
    expect(page.get_by_role("option", name="Europe")).to_be_visible()
    expect(page.get_by_role("option", name="clubs")).to_have_count(0)
    page.goto(link)
    expect(runs.strip(page)).to_contain_text("its dataset was deleted")


def test_saved_layout_opens_without_solving(app, page):
    saved = layout({"A": ["Member 4-0", "y"], "B": ["y"]}, view="curves").to_dict()
    runs.open_blank(page)
    with suspended(app.engines()):
        runs.upload(page, json.dumps(saved), "saved.json")
        assert runs.current(page)["state"] == "done"
        runs.expect_diagram(page, 4)
    expect(page.locator("#view")).to_have_value("curves")


def test_request_over_the_limit_gets_a_message(page):
    runs.open_blank(page)
    page.locator("#upload-open").click()
    file = {"name": "large.csv", "mimeType": "text/csv", "buffer": b"a,b\n" * 1_000_000}
    page.locator("#upload-file input").set_input_files(file)
    expect(page.locator("#upload-preview")).to_contain_text("4 MB is more than the limit of 1 MB")
    page.locator("#upload-images input").set_input_files(file)
    expect(page.locator("#runs-notice")).to_contain_text("This upload is too large")


def test_full_queue_says_so_and_can_be_tried_again(app, page):
    other = Visitor(app.url)
    dataset, _ = other.upload(table(5, LONG))
    other.wait(other.ask(dataset, seed=1), lambda run: run["state"] == "running")
    for seed in (2, 3):
        other.ask(dataset, seed=seed)
    runs.open_blank(page)
    runs.drop(page, table(6, 1))
    page.locator("#upload-run").click()
    expect(runs.strip(page)).to_contain_text("The queue is full")
    other.command("runs-delete-yes.n_clicks", 1, dataset=dataset)
    runs.press(page, "Try again")
    runs.expect_diagram(page, 6)


def test_click_while_the_server_is_down_is_not_lost(app, visit):
    page = visit(app.url, outages=True)
    runs.open_blank(page)
    runs.drop(page, table(7, 1))
    app.stop()
    page.locator("#upload-run").click()
    expect(page.locator("#runs-notice")).to_contain_text("The server does not answer")
    app.start()
    runs.expect_diagram(page, 7)


def test_killed_job_is_tried_again_and_then_offers_retry(app, page):
    def kill():
        for engine in app.engines():
            engine.kill()

    runs.kill_twice_and_retry(page, kill, app.engines)
