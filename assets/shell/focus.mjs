// The ways to a layout of another part of the data: the Data panel, and a direct request.

import { R } from "../viewer/host/classic.mjs";
import { Chooser } from "./chooser.mjs";

/** @import { Outline } from "./chooser.mjs" */
/** @import { Choice } from "./set-choice.mjs" */
/** @import { Viewer } from "../viewer/host/types.js" */

const SINGLE_TIMES = { timestamp: null, timestamps: null };

const CARRIED = ["weighted", "weight_column", "place"]; // keywords that act at once, and are in no panel's form

/** @type {Choice["merge"]} */
let merges = null;
/** @type {Record<string, unknown>} Their values in the latest run or request. */
let carried = {};
let asking = false; // whether they are those of a request that has no answer yet

/** @param {Record<string, unknown>} options */
const picked = (options) => Object.fromEntries(CARRIED.map((name) => [name, options[name] ?? null]));

const chooser = new Chooser(({ sets, merge }) => {
  R.setProps("focus-sets", { data: sets });
  // Only other merges need the server, which counts their members.
  if (JSON.stringify(merge) !== JSON.stringify(merges)) R.setProps("focus-merge", { data: merge });
});

/** @param {Outline | undefined} outline @param {Choice["sets"]} sets @param {Choice["merge"]} merge */
async function showSets(outline, sets, merge) {
  merges = merge ?? null;
  const place = await R.whenPresent("set-chooser");
  if (!place.contains(chooser.node)) place.append(chooser.node);
  chooser.show(outline ?? null, { sets: sets ?? null, merge: merges });
  R.showControlsThatNeed("times", !outline || outline.timestamps.length > 1);
  R.showControlsThatNeed("names", !outline || outline.names);
}

function carriedOptions() {
  const { run } = R.viewer;
  if (!asking && run?.id === R.linkedRunId()) carried = picked(run?.options ?? {});
  return carried;
}

function changeFocus() {
  R.openPanel("data");
  document.getElementById("panel-data")?.focus();
}

/**
 * Lay out the current run's dataset again, with some keywords changed. Null removes one.
 * @param {Record<string, unknown>} changes
 */
function layOut(changes) {
  const { run } = R.viewer;
  if (!run?.dataset) return;
  const ranged = "since" in changes || "until" in changes;
  const options = { ...run.options, earlier: null, ...(ranged && SINGLE_TIMES) };
  [carried, asking] = [picked({ ...carriedOptions(), ...changes }), true];
  R.request({ dataset: run.dataset, options: { ...options, ...carried, ...changes }, amends: true });
}

/** @param {Viewer} viewer */
export function installFocus(viewer) {
  Object.assign(R, { changeFocus, layOut, carriedOptions });
  for (const type of ["answered", "popstate"]) {
    addEventListener(type, () => {
      asking = false;
      if (viewer.run?.id === R.linkedRunId()) viewer.update({}); // no other run will come
    });
  }
  document.addEventListener("submitting", (event) => {
    const inPanel = event.target instanceof Element && event.target.contains(chooser.node);
    if (inPanel && !chooser.commit()) event.preventDefault();
  });
  R.callbacks.showSets = (/** @type {Parameters<typeof showSets>} */ ...stores) =>
    void showSets(...stores);
  viewer.listeners.push((changes) => {
    const otherSeries = !Object.keys(changes).length;
    if (!otherSeries) return;
    if (chooser.node.isConnected) chooser.refresh();
    const drafted = ["queued", "running"].includes(viewer.run?.state ?? ""); // it may grow
    if (!drafted) R.showControlsThatNeed("steps", viewer.series.frames.length !== 1);
  });
}
