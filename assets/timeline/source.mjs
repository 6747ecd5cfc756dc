// Where a viewer's timeline and history come from: the exported page holds them, the app asks.

import { History } from "../cohorts/history.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { TimelineData } from "./types.js" */

export class Source {
  /** @type {TimelineData | null} */
  data = null;
  /** @type {History | null} */
  history = null;
  error = "";
  /** @type {(() => void)[]} They hear when the data or the error has changed. */
  listeners = [];
  /** @type {((again?: boolean) => void) | null} Fetches the current run's, unless that is done. */
  load = null;

  /**
   * @param {TimelineData | null} data
   * @param {string} [error]
   */
  take(data, error = "") {
    Object.assign(this, { data, error, history: data && new History(data.history) });
    this.listeners.forEach((listener) => listener());
  }
}

/** @type {WeakMap<Viewer, Source>} */
const sources = new WeakMap();

/** @param {Viewer} viewer */
export function sourceOf(viewer) {
  let source = sources.get(viewer);
  if (!source) {
    sources.set(viewer, (source = new Source()));
    source.take(/** @type {TimelineData | undefined} */ (viewer.saved.timeline) ?? null);
  }
  return source;
}
