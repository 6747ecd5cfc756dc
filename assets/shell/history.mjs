// Back and Forward step through runs and tabs, and the window's title says which is open.
// app/link.js and runs.js only ever replace the address; a new entry is made here, just before.

import { R } from "../viewer/host/classic.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */

const PRODUCT = document.title;

const linkedRun = () => new URLSearchParams(location.search).get("run");
const newEntry = () => history.pushState(null, "", location.href);

/** @param {Viewer} viewer */
export function installHistory(viewer) {
  if (document.documentElement.dataset.page !== "diagrams") {
    R.callbacks.entitle = () => {};
    document.title = `Overlap map – ${PRODUCT}`;
    return;
  }
  /** @type {string | null} The tab of the current entry. */
  let tab = null;
  /** @type {{ run: string, selection: string | null } | null} */
  let returning = null;
  let dataset = "";

  function entitle() {
    const name = viewer.tab;
    const parts = [dataset, name[0].toUpperCase() + name.slice(1)];
    document.title = `${parts.filter(Boolean).join(" · ")} – ${PRODUCT}`;
  }

  viewer.listeners.push(() => {
    if (tab !== null && tab !== viewer.state.tab) {
      newEntry();
      R.writeLink(viewer);
    }
    tab = viewer.state.tab;
    if (returning && returning.run === viewer.run?.id) {
      const { selection } = returning; // which other data clears as it opens
      returning = null;
      if (selection !== viewer.state.selection) viewer.update({ selection });
    }
    entitle();
  });

  R.beforeNewRun = () => {
    returning = null;
    if (!linkedRun()) return; // the first run takes the entry of the bare address
    R.writeLink(viewer);
    newEntry();
  };

  addEventListener("popstate", () => {
    const [state, run] = [R.readLink(viewer), linkedRun()];
    tab = state.tab;
    viewer.update(state);
    returning = run === null ? null : { run, selection: state.selection };
    R.openRun(run);
  });

  /** @param {string | null} value @param {{ value: string, label: string }[] | null} options */
  R.callbacks.entitle = (value, options) => {
    dataset = options?.find((option) => option.value === value)?.label ?? "";
    entitle();
  };
}
