// A few lines on a white tag, which name the elements that changed in one place.

/** @import { Box, Mark, Point } from "../host/types.js" */
/** @import { Kind } from "../changes/moves.mjs" */

import { badge, KINDS } from "../changes/signs.mjs";
import { R } from "../host/classic.mjs";
import { ems, MUTED, textMark } from "./text.mjs";

// Pixels
const SIZE = 9.5;
const PITCH = 11.5;
const PADDING = 2;
const BADGE_RADIUS = 3.8;
const INDENT = 2 * BADGE_RADIUS + PADDING;

const FRONT = 0.6;

/** @typedef {Partial<Mark> & { key: string, text: string, change?: Kind }} Line */

/**
 * @param {Line[]} lines
 * @param {number} scale
 * @returns {Point}
 */
export function tagSides(lines, scale) {
  const widths = lines.map((line) => ems(line.text) * SIZE + (line.change ? INDENT : 0));
  return [(Math.max(...widths) + 2 * PADDING) / scale, (lines.length * PITCH + PADDING) / scale];
}

/**
 * @param {Line[]} lines
 * @param {Box} box
 * @param {number} scale
 * @returns {Mark[]}
 */
export function tagMarks(lines, box, scale) {
  const [{ key, change: kind = "moved" }] = lines;
  const paper = R.boxed({
    kind: "shape",
    role: kind,
    key: `tag:${key}`,
    of: key,
    front: FRONT,
    fixture: true,
    rings: R.rectangle(box),
    fill: "#ffffff",
    stroke: KINDS[kind].colour,
    pixels: 1,
  });
  const marks = lines.flatMap(({ change, ...line }, row) => {
    const [x, y] = [box[0] + PADDING / scale, box[1] + (PADDING / 2 + (row + 0.5) * PITCH) / scale];
    const looks = { size: SIZE / scale, front: FRONT };
    if (!change) return textMark({ ...looks, fill: MUTED, at: [x, y], ...line });
    const radius = BADGE_RADIUS / scale;
    return [
      textMark({ ...looks, fill: KINDS[change].colour, at: [x + INDENT / scale, y], ...line }),
      ...badge(change, [x + radius, y], radius, { of: line.key, front: FRONT }),
    ];
  });
  return [paper, ...marks];
}
