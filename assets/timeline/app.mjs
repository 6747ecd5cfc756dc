// In the app, the timeline of the run on the screen is fetched, whether or not it has a layout.

import { plugIn } from "../viewer/host/plugins.mjs";
import { sourceOf } from "./source.mjs";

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
    if (source.data && viewer.run && viewer.run.dataset !== source.data.dataset) source.take(null);
    clearTimeout(timer);
    if (viewer.state.selection || viewer.tab === "timeline") load();
    else if (viewer.series.frames.length) timer = setTimeout(load, AHEAD_MS);
  });
});
