// Where a viewer's timeline and history come from: the exported page holds them, the app asks.

import { History } from "../cohorts/history.mjs";
import { QueryError } from "../cohorts/query.mjs";
import { R } from "../viewer/host/classic.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { TimelineData } from "./types.js" */

export const NO_ANSWER = "The server does not answer.";

export class Source {
  /** @type {TimelineData | null} */
  data = null;
  /** @type {History | null} */
  history = null;
  error = "";
  /** In the app, the run that the data is of. */
  run = "";
  /** @type {(() => void)[]} They hear when the data or the error has changed. */
  listeners = [];
  /** @type {((again?: boolean) => Promise<void>) | null} Fetches the current run's, unless that is done. */
  load = null;

  /**
   * @param {TimelineData | null} data
   * @param {string} [error]
   */
  take(data, error = "") {
    Object.assign(this, { data, error, history: data && new History(data.history) });
    this.listeners.forEach((listener) => listener());
  }

  /**
   * Ask the server about the run's data. A refusal is a QueryError.
   * @type {(route: string, asked: object) => Promise<any>}
   */
  async post(route, asked) {
    const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(asked) };
    const { answer, error } = await fetch(`insights/${encodeURIComponent(this.run)}/${route}`, request)
      .then((response) => response.json())
      .catch(() => ({ error: NO_ANSWER }));
    if (error) throw new QueryError(error);
    return answer;
  }

  /** @type {(route: string, asked: object) => Promise<void>} The same, for a file. */
  async download(route, asked) {
    const { url, name } = await this.post(route, asked);
    R.html("a", { href: url, download: name }).click();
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
