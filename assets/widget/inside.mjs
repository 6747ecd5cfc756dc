// The last module of the widget's page. It keeps the selection in step with outside.mjs.

/** @import { Viewer } from "../viewer/host/types.js" */

import { R } from "../viewer/host/classic.mjs";

/** @type {Viewer} */
const viewer = R.openSavedPage({ scrolls: true });
/** @type {Set<string> | null} */
let agreed = null; // what Python last sent or was told

/** @param {string[]} names */
const isAgreed = (names) => names.length === agreed?.size && names.every((n) => agreed?.has(n));

window.addEventListener("message", ({ source, data }) => {
  if (source !== window.parent || !Array.isArray(data?.selection)) return;
  // An echo must not turn the user's query into a mere list of names.
  if (isAgreed(data.selection)) return;
  agreed = new Set(data.selection);
  viewer.cohort?.select(data.selection);
});

viewer.listeners.push(() => {
  const selection = viewer.cohort?.names() ?? [];
  if (!agreed || isAgreed(selection)) return;
  agreed = new Set(selection);
  window.parent.postMessage({ selection }, "*");
});

window.parent.postMessage({ ready: true }, "*");
