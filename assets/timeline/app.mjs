// In the app, the timeline of the run on the screen is fetched, whether or not it has a layout.

import { plugIn } from "../viewer/host/plugins.mjs";
import { NO_ANSWER, sourceOf } from "./source.mjs";

const USUAL = { rows: "groups", max_rows: 30, order: "flow" }; // the defaults of `layout`
const AHEAD_MS = 600; // after a diagram, so that a first click on it need not wait for the server
const NEEDING = ["timeline", "insights"]; // tabs

/** @param {string} address */
async function fetchTimeline(address) {
  try {
    return await (await fetch(address)).json();
  } catch {
    return { error: NO_ANSWER };
  }
}

plugIn((viewer) => {
  const source = sourceOf(viewer);
  let asked = "";
  let loading = Promise.resolve();
  let timer = 0;
  let rowsOfRun = "";

  /** @type {(address: string, id: string) => Promise<void>} */
  async function receive(address, id) {
    const answer = await fetchTimeline(address);
    if (asked !== address) return asked ? loading : undefined;
    source.run = id;
    source.take(answer.history ? answer : null, answer.error);
  }

  function load(again = false) {
    // A link names its run before Dash has started.
    const id = viewer.run?.id ?? new URLSearchParams(location.search).get("run");
    const own = Object.entries({ max_rows: viewer.state.maxRows, order: viewer.state.order });
    const query = new URLSearchParams(own.flatMap(([key, value]) => (value ? [[key, String(value)]] : [])));
    const address = id ? `timeline/${encodeURIComponent(id)}${query.size ? "?" : ""}${query}` : "";
    if (address === asked && !again) return loading;
    asked = address;
    if (!address || source.error) source.take(null);
    return (loading = id ? receive(address, id) : Promise.resolve());
  }

  source.load = load;
  viewer.listeners.push(() => {
    // Rows that are newly asked of a layout take the place of those chosen in the tab.
    const before = rowsOfRun;
    const options = viewer.run?.options ?? {};
    if (viewer.run) rowsOfRun = JSON.stringify(Object.entries(USUAL).map(([key, usual]) => options[key] ?? usual));
    if (before && before !== rowsOfRun) return viewer.update({ rows: null, maxRows: null, order: null });
    // Another run may have other weights, filters or sets.
    if (source.data && viewer.run && viewer.run.id !== source.run) {
      asked = asked.includes(encodeURIComponent(viewer.run.id)) ? asked : "";
      source.take(null);
    }
    clearTimeout(timer);
    if (viewer.state.selection || NEEDING.includes(viewer.tab)) load();
    else if (viewer.series.frames.length && !viewer.series.remote) timer = setTimeout(load, AHEAD_MS);
  });
});
