"""How quickly the dashboard answers on Europe, in real Chromium.

python -m benchmarks.dashboard
"""

from __future__ import annotations

import os
import shutil
import statistics
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

import layout_engine
from tests.browser import viewer
from tests.servers import App

_WINDOW = {"width": 1440, "height": 900}
_REPEATS = 5
_REST_MS = 2000  # before each measurement, for the work of the one before to end
_PATIENCE_MS = 180_000

# Each script resolves to milliseconds, measured in the page up to the frame that shows the result.
_PAINTED = "const painted = () => new Promise((r) => requestAnimationFrame(() => setTimeout(r)));"
_HOVER = f"""async ([x, y]) => {{
    {_PAINTED}
    const surface = document.elementFromPoint(x, y);
    surface.dispatchEvent(new PointerEvent("pointerleave"));
    await painted();
    const start = performance.now();
    surface.dispatchEvent(new PointerEvent("pointermove", {{ clientX: x, clientY: y }}));
    if (!surface.querySelector(".stage-glow path")) throw new Error("Nothing lit up");
    await painted();
    return performance.now() - start;
}}"""
_WATCH_FOR_EUROPE = f"""
    {_PAINTED}
    addEventListener("pointerdown", () => (window.pressedAt = performance.now()), true);
    window.europeAt = new Promise((resolve) => {{
        const names = '.mode:not([hidden]) text[data-role="label"]';
        const isNato = (node) => node.textContent === "NATO";
        const look = () => [...document.querySelectorAll(names)].some(isNato)
            ? painted().then(() => resolve(performance.now())) : setTimeout(look, 10);
        look();
    }});"""
_WATCH_RESIZE = f"""() => {{
    {_PAINTED}
    window.resized = new Promise((resolve) => addEventListener("resize", () => {{
        const start = performance.now();
        new MutationObserver(() => painted().then(() => resolve(performance.now() - start)))
            .observe(document.querySelector(".mode-overview .stage-plot"), {{ childList: true }});
    }}, {{ once: true }}));
}}"""
_PLAYBACK = """() => new Promise((resolve) => {
    const stage = document.querySelector(".mode-playback .stage");
    const [gaps, delays] = [[], []];
    let [last, asked] = [null, null];
    RectEuler.viewer.listeners.push(() => (asked = performance.now()));
    const graph = stage.querySelector(".stage-plot");
    new MutationObserver(() => {
        last = graph.hasAttribute("data-moving") ? performance.now() : null;
        if (last !== null) delays.push(last - asked);
    }).observe(graph, { attributeFilter: ["data-moving"] });
    document.querySelector('[aria-label="Play"]').click();
    const tick = () => {
        const now = performance.now();
        if (last !== null) gaps.push(now - last), (last = now);
        if (document.querySelector('[aria-label="Pause"]')) requestAnimationFrame(tick);
        else resolve([gaps, delays]);
    };
    requestAnimationFrame(tick);
})"""


def first_diagram(page: Page, other: str, seed: int) -> float:
    """From choosing Europe to its first diagram. A new seed keeps the store from answering."""
    viewer.open_link(page, other)
    viewer.open_panel(page, "Layout").get_by_label("Seed").fill(str(seed))
    page.wait_for_timeout(_REST_MS)
    viewer.choose_dataset(page, "Europe")
    taken = page.evaluate("async () => (await europeAt) - pressedAt")
    viewer.settle(page)
    return taken


def reopening(page: Page, link: str) -> float:
    """From entering a finished run's link to its diagrams."""
    page.goto("about:blank")
    page.wait_for_timeout(_REST_MS)
    page.goto(link, wait_until="commit")
    return page.evaluate("europeAt")


def choosing_again(page: Page, other: str) -> float:
    """From choosing Europe, whose result is stored, to its diagrams."""
    return first_diagram(page, other, 0)


def hovers(page: Page) -> list[float]:
    targets = [viewer.marks(page, role, "text") for role in ("label", "element")]
    boxes = [box for target in targets for box in viewer.boxes(target)[::8]]
    return [page.evaluate(_HOVER, viewer.centre(box)) for box in boxes]


def resizes(page: Page) -> tuple[list[float], int]:
    """From each change of the window to its new Overview, and the requests that they all made."""
    asked: list[str] = []
    page.on("request", lambda request: asked.append(request.url))
    taken = []
    for width, height in ((1280, 720), (390, 720), (1920, 1080), (1024, 768), (1440, 900)):
        page.evaluate(_WATCH_RESIZE)
        page.set_viewport_size({"width": width, "height": height})
        taken.append(page.evaluate("resized"))
    return taken, sum("/viewer/" in url or "_dash-update" in url for url in asked)


def measure(page: Page, other: str) -> list[tuple[str, str, str]]:
    def spread(values: list[float]) -> str:
        return f"{statistics.median(values):,.0f} ms (worst of {len(values)}: {max(values):,.0f})"

    viewer.open_link(page, "/")  # compiles the engine, if need be
    link = page.url
    page.wait_for_timeout(_REST_MS)
    hover = hovers(page)
    resize, requests = resizes(page)
    viewer.open_tab(page, "Playback")
    gaps, delays = page.evaluate(_PLAYBACK)
    first = [first_diagram(page, other, seed) for seed in range(1, _REPEATS + 1)]
    again = [choosing_again(page, other) for _ in range(_REPEATS)]
    reopen = [reopening(page, link) for _ in range(_REPEATS)]
    return [
        ("Hover, with all timestamps on the screen", spread(hover), "under 50 ms"),
        ("Overview, after a resize", f"{spread(resize)}, {requests} requests", "no request"),
        ("First diagram after choosing the dataset", spread(first), "within 2,000 ms"),
        ("Finished result, chosen again", spread(again), "under 1,000 ms"),
        ("Finished result, from its link", spread(reopen), "under 1,000 ms"),
        (
            "Playback, during transitions",
            f"{1000 / statistics.mean(gaps):.0f} frames/s",
            "50 or more",
        ),
        ("Playback, from a step to the start of its transition", spread(delays), ""),
    ]


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as home,
        App(Path(home)) as app,
        sync_playwright() as playwright,
    ):
        small = layout_engine.layout({"A": ["x", "y"], "B": ["y"]}).to_dict()
        other = viewer.store(app, {"small": small})["small"]
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
        )
        page = browser.new_page(base_url=app.url, viewport=_WINDOW)
        page.set_default_timeout(_PATIENCE_MS)
        page.add_init_script(_WATCH_FOR_EUROPE)
        rows = measure(page, other)
        browser.close()
    print(f"Europe in headless Chromium at 1440 × 900, on {os.cpu_count()} cores\n")
    print("| What | Median | Aim |\n|---|---|---|")
    for row in rows:
        print(f"| {' | '.join(row)} |")


if __name__ == "__main__":
    main()
