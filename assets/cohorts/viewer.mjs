// Adds selections to every viewer: their panel, their marks, and clicks on cards and sets.

import { R } from "../viewer/host/classic.mjs";
import { plugIn } from "../viewer/host/plugins.mjs";
import { directoryOf } from "./directory.mjs";
import { selectionMarks } from "./layer.mjs";
import { Panel } from "./panel.mjs";
import { selectionOf } from "./selection.mjs";

/** @import { Click, Viewer } from "../viewer/host/types.js" */

/** @type {(viewer: Viewer, click: Click) => boolean} Whether the click needs no other answer. */
function answer(viewer, { mark, frame, event }) {
  const selection = selectionOf(viewer);
  if (!(viewer.series.remote || viewer.series.elements.size) || !frame.groups.length) return false;
  const at = frame.timestamp;
  const ofCard = mark.role === "group" || (mark.role === "count" && !mark.key.startsWith("total:"));
  if (ofCard && mark.sets.length) {
    selection.combine([selection.clauseOf(mark.sets, at)], event);
    return true;
  }
  const combines = event.altKey || event.ctrlKey || event.metaKey || selection.operation !== "new";
  if (!R.namesSet(mark) || (event.shiftKey && !event.altKey)) return false; // Shift recolours
  const all = [{ within: [mark.sets[0]], at }];
  // The same click pins the set or lets it go, and the selection goes along.
  if (combines || viewer.state.set !== mark.sets[0]) selection.combine(all, combines ? event : undefined);
  else if (selection.isJust(all)) selection.ask([]);
  return combines;
}

plugIn((viewer) => {
  const selection = selectionOf(viewer);
  const panel = new Panel(viewer, selection);
  viewer.cohort = selection;
  viewer.directory = directoryOf(viewer);
  viewer.dock.append(panel.node);
  viewer.tools.append(panel.opener);
  viewer.clicks.push((click) => answer(viewer, click));
  viewer.layers.push((frame, scale, drawn) => selectionMarks(frame, selection, scale, drawn));
  viewer.listeners.push(() => panel.refresh());
  selection.source.listeners.push(() => {
    if (viewer.state.selection) selection.announce();
    else panel.refresh();
    // Sorting the names would otherwise delay the first click.
    setTimeout(() => selection.preview([{}]));
  });
});
