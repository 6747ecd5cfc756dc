// In the app, the timeline of the run on the screen is fetched, whether or not it has a layout.

import { plugIn } from "../viewer/host/plugins.mjs";
import { sourceOf } from "./source.mjs";

const USUAL_ROWS = 30; // the default of `max_rows`
const AHEAD_MS = 600; // after a diagram, so that a first click on it need not wait for the server

/** @param {string} address */
async function fetchTimeline(address) {
  try {
    return await (await fetch(address)).json();
  } catch {
    return { error: "The server does not answer." };
  }
}

plugIn((viewer) => {
  const source = sourceOf(viewer);
  let asked = "";
  let timer = 0;
  let rowsOfRun = "";

  async function load(again = false) {
    // A link names its run before Dash has started.
    const id = viewer.run?.id ?? new URLSearchParams(location.search).get("run");
    const query = viewer.state.maxRows ? `?max_rows=${encodeURIComponent(String(viewer.state.maxRows))}` : "";
    const address = id ? `timeline/${encodeURIComponent(id)}${query}` : "";
    if (address === asked && !again) return;
    asked = address;
    if (!address || source.error) source.take(null);
    if (!address) return;
    const answer = await fetchTimeline(address);
    if (asked === address) source.take(answer.history ? answer : null, answer.error);
  }

  source.load = load;
  viewer.listeners.push(() => {
    // Rows that are newly asked of a layout take the place of those chosen in the tab.
    const { rows = "groups", max_rows: most = USUAL_ROWS } = viewer.run?.options ?? {};
    const before = rowsOfRun;
    if (viewer.run) rowsOfRun = `${rows} ${most}`;
    if (before && before !== rowsOfRun) return viewer.update({ rows: null, maxRows: null });
    if (source.data && viewer.run && viewer.run.dataset !== source.data.dataset) source.take(null);
    clearTimeout(timer);
    if (viewer.state.selection || viewer.tab === "timeline") load();
    else if (viewer.series.frames.length) timer = setTimeout(load, AHEAD_MS);
  });
});
