// Back and Forward step through runs, tabs and notes, and the window's title says which is open.
// app/link.js and runs.js only ever replace the address; a new entry is made here, just before.

import { R } from "../viewer/host/classic.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */

const PRODUCT = document.title;
const LAST_PLACE = "recteuler-place"; // in this tab's storage: where the diagrams were left
const STEPS = ["tab", "words"]; // a change in one of these keys of the state is a step

const newEntry = () => history.pushState(null, "", location.href);

/** @param {() => void} use */
function withStorage(use) {
  try {
    use();
  } catch {
    // Storage is switched off: the way back leads to the first example.
  }
}

async function leadBack() {
  R.callbacks.entitle = () => {};
  document.title = `Overlap map – ${PRODUCT}`;
  await R.whenPresent("back-to-diagrams");
  withStorage(() => {
    R.setProps("back-to-diagrams", { href: `./${sessionStorage.getItem(LAST_PLACE) ?? ""}` });
  });
}

/** @param {Viewer} viewer */
export function installHistory(viewer) {
  if (document.documentElement.dataset.page !== "diagrams") return void leadBack();
  /** @type {string | null} The steps' values in the current entry. */
  let place = null;
  /** @type {Set<string>} What the gesture that is under way has done. */
  const done = new Set();
  let entryAwaitsRun = false;
  let dataset = "";

  const placeOf = (/** @type {Record<string, unknown>} */ state) =>
    JSON.stringify(STEPS.map((key) => state[key] ?? null));

  function entitle() {
    const name = viewer.tab;
    const parts = [dataset, name[0].toUpperCase() + name.slice(1)];
    document.title = `${parts.filter(Boolean).join(" · ")} – ${PRODUCT}`;
  }

  /** One gesture makes one entry, even if it opens a tab and asks for a run. @param {string} deed */
  function note(deed) {
    done.add(deed);
    setTimeout(() => done.clear());
    entryAwaitsRun = done.size > 1;
  }

  /** Change the state within the current entry. @param {Record<string, unknown>} changes */
  R.amend = (changes) => {
    place = placeOf({ ...viewer.state, ...changes });
    viewer.update(changes);
    R.writeLink(viewer);
  };

  R.beforeRequest = () => note("request");

  viewer.listeners.push(() => {
    const before = place;
    place = placeOf(viewer.state);
    if (before !== null && before !== place) {
      if (!done.has("step")) newEntry();
      note("step");
      R.writeLink(viewer);
    }
    entitle();
  });

  R.beforeNewRun = () => {
    R.writeLink(viewer);
    if (R.linkedRunId() && !entryAwaitsRun) newEntry(); // the first run takes the bare address's
    entryAwaitsRun = false;
  };

  addEventListener("popstate", () => {
    entryAwaitsRun = false;
    R.amend(R.readLink(viewer));
    R.openRun(R.linkedRunId());
  });

  addEventListener("pagehide", () => {
    R.writeLink(viewer);
    withStorage(() => sessionStorage.setItem(LAST_PLACE, location.search + location.hash));
  });

  /** @param {string | null} value @param {{ value: string, label: string }[] | null} options */
  R.callbacks.entitle = (value, options) => {
    dataset = options?.find((option) => option.value === value)?.label ?? "";
    entitle();
  };
}
