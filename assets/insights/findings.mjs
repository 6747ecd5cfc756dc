// The list of findings. A click on one selects its elements and opens the picture that shows it.

import { textButton } from "../cohorts/controls.mjs";
import { sourceOf } from "../timeline/source.mjs";
import { R } from "../viewer/host/classic.mjs";

/** @import { Palette, State, Viewer } from "../viewer/host/types.js" */
/** @import { Finding } from "./types.js" */

const KINDS = {
  ...{ surge: "Surge", trend: "Trend", first: "Beginning", last: "End" },
  ...{ together: "Together", apart: "Apart", implies: "Within" },
};

/**
 * The diagrams, if they have the finding's sets and timestamps; else the Timeline, which has all.
 * @type {(viewer: Viewer, finding: Finding) => Partial<State>}
 */
function pictureOf({ series }, { kind, timestamp, since, sets }) {
  /** @param {string[]} times */
  const drawn = (...times) =>
    series.plays && times.every((time) => series.indexOf(time, -1) >= 0) && sets.every((set) => series.colours.has(set));
  if (kind === "surge") {
    return drawn(since, timestamp) ? { tab: "compare", before: since, after: timestamp } : { tab: "timeline", rows: "groups" };
  }
  if (kind !== "trend" && drawn(timestamp)) return series.frames[1] ? { tab: "playback", timestamp } : { tab: "overview" };
  return { tab: "timeline", rows: sets[1] ? "groups" : "sets" };
}

/** @type {(viewer: Viewer, finding: Finding) => void} */
function show(viewer, finding) {
  // Data that has only counts has nobody to select, so its set is pinned.
  const marked = sourceOf(viewer).history?.population
    ? { selection: JSON.stringify([{ all: finding.term }]), set: null }
    : { set: finding.sets[0] };
  viewer.update({ ...marked, element: null, ...pictureOf(viewer, finding) });
}

/** @type {(viewer: Viewer, finding: Finding) => HTMLElement | false} A note stands beside a diagram. */
function noteButton(viewer, { timestamp: at, sentence: text, sets }) {
  if (!viewer.editable || viewer.series.indexOf(at, -1) < 0) return false;
  const isIt = (/** @type {{at: string, text: string}} */ note) => note.at === at && note.text === text;
  const noted = viewer.notes.some(isIt);
  const toggle = () =>
    noted
      ? viewer.update({ notes: viewer.notes.filter((note) => !isIt(note)) })
      : viewer.addNote({ at, about: sets.find((set) => viewer.series.colours.has(set)), text });
  return textButton(noted ? "Remove the note" : "Make it a note", toggle);
}

/** @type {(viewer: Viewer, finding: Finding, palette: Palette) => HTMLElement} */
export function findingItem(viewer, finding, palette) {
  const dots = finding.sets.map((set) => R.swatch(palette.colour(set)));
  const kind = R.html("span", { class: "finding-kind" }, R.html("span", { "aria-hidden": true }, dots), KINDS[finding.kind]);
  const sentence = finding.sentence.replaceAll(" %", "\u00a0%");
  const opener = R.html("button", { type: "button", class: "finding", onclick: () => show(viewer, finding) }, sentence);
  return R.html("li", {}, kind, opener, noteButton(viewer, finding));
}
