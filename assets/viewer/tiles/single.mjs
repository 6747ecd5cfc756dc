// One diagram in a window, as in Playback and Compare.

/** @import { Box, Frame, Point } from "../host/types.js" */
/** @import { Fit } from "./fitting.mjs" */

import { R } from "../host/classic.mjs";
import { centred, needsOf, scaleOf, wholeScale } from "./fitting.mjs";
import { SCROLLBAR } from "./grid.mjs";

// Pixels
const MARGIN = 10;
const TAG_STRIP = 14; // under the diagram, for the name of a pinned element that a count hides
const [NOTES_WIDTH, NOTES_HEIGHT, NOTES_GAP] = [180, 44, 24];
const WIDEST_NOTES = 280;

/**
 * The frames share one place, so that what holds still in them does so on the screen. With `noted`,
 * notes get room beside it or under it, whichever costs the diagram less.
 * @param {Frame[]} frames
 * @param {Point} size
 * @param {{ noted?: boolean, whole?: boolean }} wishes A `whole` diagram never scrolls up and down.
 * @returns {{ box: Box, fits: Fit[], margin: Box | undefined }}
 */
export function single(frames, size, { noted = false, whole = false } = {}) {
  const needs = needsOf(frames);
  const smallest = needs[needs.length - 1];
  const strip = frames[0].levels.some((level) => level.counted) ? TAG_STRIP : 0;
  const [width, height] = [size[0] - 2 * MARGIN, size[1] - 2 * MARGIN - strip];
  /** @type {Point[]} */
  const [beside, under] = [
    [width - NOTES_WIDTH - NOTES_GAP, height],
    [width, height - NOTES_HEIGHT],
  ];
  const aside = wholeScale(smallest.box, beside) > wholeScale(smallest.box, under);
  /** @type {Point} */
  const free = noted ? (aside ? beside : under) : [width, height];
  const tallest = whole ? free[1] / R.sides(smallest.box)[1] : Infinity;
  const scale = Math.min(tallest, scaleOf(smallest, wholeScale(smallest.box, free)));
  const least = R.sides(smallest.box).map((side) => side * scale);
  const [across, down] = least.map((side, i) => {
    const scrollsAcross = least[1 - i] > free[1 - i] + 1; // and that takes a bar
    return Math.max(side, free[i] - (scrollsAcross ? SCROLLBAR : 0));
  });
  /** @type {Box} */
  const box = [0, 0, size[0] + across - free[0], size[1] + down - free[1]];
  // The diagram and its notes are centred together.
  const spans = centred(needs, [0, 0, across, down]).map((fit, i) => R.sides(needs[i].box).map((side) => side * fit.scale));
  const [wide, high] = [0, 1].map((axis) => Math.max(...spans.map((span) => span[axis])));
  const [left, top] = [MARGIN + (across - wide) / 2, MARGIN + (down - high) / 2];
  const [right, bottom] = [left + wide, top + high];
  const fits = centred(needs, [left, top, right, bottom]);
  const indent = Math.min(left, Math.max(MARGIN, box[2] - WIDEST_NOTES));
  /** @type {Box} */
  const margin = aside
    ? [right + NOTES_GAP, top, Math.min(box[2] - MARGIN, right + WIDEST_NOTES), bottom]
    : [indent, bottom + strip, box[2] - indent, box[3]];
  return { box, fits, margin: noted ? margin : undefined };
}
