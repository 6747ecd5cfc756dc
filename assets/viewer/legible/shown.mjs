// The marks that show a frame at a scale. What is too small to read gives way to what is not.

/** @import { Box, Frame, Mark, Palette } from "../host/types.js" */
/** @import { Step } from "../changes/step.mjs" */

import { markNames } from "../changes/names.mjs";
import { R } from "../host/classic.mjs";
import { Summary } from "./groups.mjs";
import { enlargedLabels, smallLabels } from "./labels.mjs";
import { Room } from "./room.mjs";
import { isVertex, sitesOf } from "./sites.mjs";

const LEAST_RADIUS = { dot: 1.73, note: 2.5 }; // pixels, at which their names and notes go too
const OVERHANG = 40; // pixels that enlarged text may stand out on a frame's left and right
// Layers, below those of a frame's other shapes
const [TINTS, BLANKS, BORDERS] = [-3e5, -2e5, -1e5];

/**
 * @param {{ frame: Frame, step?: Step, box?: Box }} tile The changes of `step` are marked.
 * @param {{ scale: number, palette: Palette, box: Box }} view
 * @returns {Mark[]}
 */
export function shownMarks({ frame, step, box: sheet }, { scale, palette, box: seenPart }) {
  const all = frame.marks.filter((mark) => palette.shows(mark));
  const labels = smallLabels(all, scale);
  const replaced = new Set(labels.flat());
  const rest = all.filter((mark) => !replaced.has(mark));
  /** @param {Mark} mark */
  const isSpeck = ({ role, radius = Infinity }) =>
    (role === "dot" || role === "note") && radius * scale < LEAST_RADIUS[role];
  const seen = rest.filter((mark) => R.legible(mark, scale) && !isSpeck(mark));
  const marked = step ? markNames(seen, step.kindOf, scale) : seen;
  if (seen.length === all.length && !(frame.counted && step)) return marked;

  const tabs = seen.filter((mark) => mark.role === "label" && mark.kind === "shape");
  /** @param {Mark} mark */
  const isTotal = ({ role, box }) =>
    role === "count" && tabs.some((t) => R.holds(t.box, R.centre(box)));
  const sites = sitesOf(
    frame,
    rest.filter((mark) => !isTotal(mark)),
  );
  const [left, , right] = R.grown(frame.box, OVERHANG / scale);
  const limit = sheet ? R.grown(sheet, -1 / scale) : R.hull([seenPart, frame.box]);
  const room = new Room(
    [Math.max(left, limit[0]), frame.box[1], Math.min(right, limit[2]), frame.box[3] - 1 / scale],
    [...tabs, ...seen.filter((mark) => mark.kind === "text" || isVertex(mark))].map((mark) => mark.box),
    sites.map((site) => site.box),
  );
  return [
    ...marked,
    ...enlargedLabels(labels, frame, room, scale),
    ...new Summary(frame, room, scale, step).marks(sites),
  ];
}

/**
 * Blank zones go between the sets' tints and their borders. Otherwise they would nibble at borders
 * that are kept a pixel wide, and cover those that pass them in a morph.
 * @param {Mark} mark
 * @returns {Mark | Mark[]}
 */
export function aroundBlanks(mark) {
  if (mark.role === "blank") return { ...mark, layer: BLANKS };
  if (mark.role !== "set" || !mark.fill || !mark.stroke) return mark;
  return [
    { ...mark, key: `tint:${mark.key}`, stroke: undefined, layer: TINTS + (mark.layer ?? 0) },
    { ...mark, fill: undefined, layer: BORDERS },
  ];
}
