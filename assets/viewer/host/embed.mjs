// The last module of a page that is made for an iframe: a diagram, its caption and a play button.

/** @import { Viewer } from "./types.js" */

import { R } from "./classic.mjs";

const saved = JSON.parse(document.getElementById("data")?.textContent ?? "");
const series = new R.Series(saved.series);
const { style, parts, highlight } = saved;
const tab = series.plays && series.frames.length > 1 ? "playback" : "overview";

document.body.classList.add("embed");
document.querySelector("body > header")?.classList.add("unseen");
/** @type {Viewer} */
const viewer = new R.Viewer(document.querySelector("main"), {
  style,
  parts,
  tab,
  scrolls: true,
  guest: true,
});
R.viewer = viewer;
viewer.show(series);
viewer.update({ element: highlight.element, set: highlight.set });
