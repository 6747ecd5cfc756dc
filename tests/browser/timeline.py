"""Working the Timeline tab and the selection's panel as a user does."""

from dashboard.app import create_app
from dashboard.runs.service import Service, database
from dashboard.settings import Settings
from dashboard.store import runs
from dashboard.store.packing import pack
from dashboard.store.schema import State
from tests.browser import viewer

BOARD = ".mode-timeline:not([hidden]) .board"


def stored_run(app, dataset, document):
    """The link to a run whose dataset has more than its layout."""
    with create_app(Service(Settings(home=app.home))).server.test_request_context():
        order = runs.Order("someone", dataset, document["options"], reuse_key=None)
        return f"/?run={runs.record(database(), order, State.DONE, content=pack(document))}"


def find(page, name):
    page.get_by_role("combobox", name="Find an element or set").fill(name)
    page.locator("#matches").get_by_text(name, exact=True).click()


def wait(page):
    page.locator(f"{BOARD} .bands path").first.wait_for(state="attached")


def label_box(label):
    """The picture is stretched anew in the frame after a panel opens."""
    label.page.evaluate(
        "() => new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"
    )
    label.wait_for()
    return viewer.boxes(label)[0]


def tick(page, timestamp):
    """Where a timestamp's label is on the screen."""
    label = page.locator(f"{BOARD} .board-header").get_by_text(timestamp, exact=True)
    return viewer.centre(label_box(label))


def show_rows(page, kind):
    page.get_by_role("group", name="Rows").get_by_role("button", name=kind).click()


def row_names(page):
    return page.locator(f"{BOARD} .board-side text").all_text_contents()


def click_bar(page, name, timestamp):
    """In rows of sets, which are named in words."""
    label = page.locator(f"{BOARD} .board-side").get_by_text(name, exact=True)
    page.mouse.click(tick(page, timestamp)[0], viewer.centre(label_box(label))[1])


def drag(page, since, until):
    page.mouse.move(*tick(page, since))
    page.mouse.down()
    page.mouse.move(*tick(page, until), steps=2)
    page.mouse.up()


def panel(page):
    return page.get_by_role("region", name="Selection")


def names(page):
    return panel(page).get_by_role("list", name="Selected names").locator("button > :first-child")
