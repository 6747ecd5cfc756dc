// The Runs tab's ways to open a run, and to choose the one that it is compared with.

import { R } from "../viewer/host/classic.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */

/** @param {Viewer} viewer */
export function installReview(viewer) {
  viewer.keep("versus", { parameter: "versus", store: "review-versus" });
  /** @type {string | null} The run that the list was last scrolled to. */
  let revealed = null;

  /** Opening the other run of a pair swaps the two. @param {string} run */
  function open(run) {
    if (!viewer.run || run === viewer.run.id) return;
    const other = document.querySelector(".review-list .versus [data-open-run]");
    if (other?.getAttribute("data-open-run") === run) viewer.update({ versus: viewer.run.id });
    R.request({ run });
  }

  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLElement)) return;
    const { openRun, compareRun } = target.dataset;
    if (openRun) open(openRun);
    if (compareRun) viewer.update({ versus: compareRun });
  });

  /** The server hears of a run only for the tab that is open. @param {string} tab */
  R.callbacks.inSight = (tab) => {
    const { callback_context: context, no_update: skip } = Reflect.get(window, "dash_clientside");
    /** @type {{ id: string }[]} */
    const stores = context.outputs_list;
    return stores.map(({ id }) => (id.startsWith(`${tab}-`) ? performance.now() : skip));
  };

  /** Only the list scrolls, not the tab round it. @param {Element} list */
  function reveal(list) {
    const row = list.querySelector(".opened");
    const run = row?.querySelector("[data-open-run]")?.getAttribute("data-open-run") ?? null;
    if (!row || !list.clientHeight || run === revealed) return;
    revealed = run;
    const [inner, outer] = [row.getBoundingClientRect(), list.getBoundingClientRect()];
    const head = list.querySelector("thead")?.clientHeight ?? 0;
    if (inner.top >= outer.top + head && inner.bottom <= outer.bottom) return;
    list.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }

  R.whenPresent("review-list").then((/** @type {Element} */ list) => {
    const changes = { childList: true, subtree: true, attributeFilter: ["class"] };
    new MutationObserver(() => reveal(list)).observe(list, changes);
    new ResizeObserver(() => (list.clientHeight ? reveal(list) : (revealed = null))).observe(list);
  });

  /** The click is cleared, so that the same point is heard again. */
  R.callbacks.openPoint = (/** @type {{ points: { customdata: string }[] } | null} */ click) => {
    if (click) open(click.points[0].customdata);
    return null;
  };
}
