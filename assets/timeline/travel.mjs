// From a timestamp or a span of the timeline to the other tabs.

import { R } from "../viewer/host/classic.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */

const DIAGRAM_VIEW = { view: null }; // the default one, which has a picture for each timestamp

/** @param {Viewer} viewer Only the app can lay anything out. */
export const canLayOut = (viewer) => Boolean(R.layOut && viewer.run?.dataset);

/** @param {Viewer} viewer */
export const canTravel = (viewer) => viewer.series.plays || canLayOut(viewer);

/**
 * Have the layout hold these timestamps. A fitted one may lack them, but always keeps its ends.
 * @type {(viewer: Viewer, since: string, until: string | null) => void}
 */
function secure(viewer, since, until) {
  const { series, run } = viewer;
  if (!canLayOut(viewer)) return;
  const complete = series.frames.length && !["queued", "running"].includes(run?.state ?? "");
  const lacks = complete && [since, until ?? since].some((t) => series.indexOf(t, -1) < 0);
  if (!series.plays) R.layOut({ ...DIAGRAM_VIEW, rows: null, max_rows: null });
  else if (lacks) R.layOut({ since, until });
}

/** @type {(viewer: Viewer, timestamp: string) => void} */
export function openPlayback(viewer, timestamp) {
  secure(viewer, timestamp, null);
  viewer.update({ tab: "playback", timestamp });
}

/** @type {(viewer: Viewer, since: string, until: string) => [string, () => void][]} */
export function spanActions(viewer, since, until) {
  const compare = () => {
    secure(viewer, since, until);
    viewer.update({ tab: "compare", before: since, after: until });
  };
  const layOut = () => {
    R.layOut({ since, until });
    if (viewer.series.plays) viewer.update({ tab: "overview" });
  };
  /** @type {[string, () => void][]} */
  const actions = [];
  if (canTravel(viewer)) actions.push([`Compare ${since} and ${until}`, compare]);
  if (canLayOut(viewer)) actions.push(["Lay out this span", layOut]);
  return actions;
}
