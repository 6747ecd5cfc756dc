// How the levels of detail stand in a room. The plane's unit is a pixel of the fitted window.

/** @import { Box, Frame, Level, Mark, Point } from "../host/types.js" */

import { R } from "../host/classic.mjs";

export const LEAST_TYPE = 9; // pixels
const LARGEST_TYPE = 18; // pixels, of a fitted diagram's smallest text
const LARGEST_SCALE = 1.6; // pixels for a unit, of one that has no text
const MOST_OVERFLOW = 3; // times its window, that a diagram may scroll to stay readable
const ROUNDING = 1e-6;

/**
 * What some frames need at one level of detail.
 * @typedef {object} Need
 * @property {Box} box The plane that they share.
 * @property {number} type The size of their smallest text.
 * @property {number} labelType That of their usual label.
 */
/**
 * A level's way into the plane.
 * @typedef {{ scale: number, dx: number, dy: number, type: number }} Fit
 */

/**
 * The richest level first.
 * @param {Frame[]} frames
 * @returns {Need[]}
 */
export function needsOf(frames) {
  return frames[0].levels.map((_, index) => {
    const levels = frames.map((frame) => frame.levels[index]);
    return {
      box: R.hull(levels.filter((level) => level.marks.length).map((level) => level.box)),
      type: Math.min(...levels.flatMap((level) => [level.type, level.labelType])),
      labelType: Math.min(...levels.map((level) => level.labelType)),
    };
  });
}

/** @type {(type: number, scale: number) => boolean} */
export const readable = (type, scale) => type * scale >= LEAST_TYPE - ROUNDING;

/** @param {Need} need */
export const leastScale = ({ type }) => LEAST_TYPE / type;

/** @param {Need} need */
export const largestScale = ({ type }) => (type < Infinity ? LARGEST_TYPE / type : LARGEST_SCALE);

/** @type {(box: Box, room: Point) => number} */
export const wholeScale = (box, room) =>
  Math.min(...R.sides(box).map((side, i) => Math.max(1, room[i]) / (side || 1)));

/**
 * The scale of a diagram that is whole at the scale `whole`. If its sets could not be told there,
 * it is drawn larger, and scrolls.
 * @type {(need: Need, whole: number) => number}
 */
export function scaleOf(need, whole) {
  const needed = [need.type, need.labelType].map((type) => LEAST_TYPE / type);
  const larger = readable(need.labelType, whole)
    ? undefined
    : needed.find((scale) => scale <= MOST_OVERFLOW * whole);
  return Math.min(largestScale(need), Math.max(whole, larger ?? 0));
}

/**
 * The richest level that can be read, or else the smallest.
 * @type {(fits: Fit[], zoom: number) => number}
 */
export function levelAt(fits, zoom) {
  const index = fits.findIndex(({ type, scale }) => readable(type, scale * zoom));
  return index < 0 ? fits.length - 1 : index;
}

/**
 * Each level as large as it may be in the middle of a room.
 * @type {(needs: Need[], room: Box) => Fit[]}
 */
export function centred(needs, room) {
  return needs.map((need) => {
    const scale = Math.min(largestScale(need), wholeScale(need.box, R.sides(room)));
    const [dx, dy] = R.centre(room).map((middle, i) => middle - scale * R.centre(need.box)[i]);
    return { scale, dx, dy, type: need.type };
  });
}

/** @type {(mark: Mark, fit: Fit) => Mark} */
function placedMark(mark, fit) {
  const { scale, dx, dy } = fit;
  /** @type {(point: Point) => Point} */
  const move = ([x, y]) => [x * scale + dx, y * scale + dy];
  const moved = { ...mark, box: placedBox(mark.box, fit) };
  if (mark.at) moved.at = move(mark.at);
  if (mark.rings) moved.rings = mark.rings.map((ring) => ring.map(move));
  for (const length of /** @type {const} */ (["size", "width", "radius", "weight"])) {
    if (mark[length]) moved[length] = mark[length] * scale;
  }
  return moved;
}

/** @type {(box: Box, fit: Fit) => Box} */
const placedBox = (box, { scale, dx, dy }) =>
  /** @type {Box} */ (box.map((side, i) => side * scale + (i % 2 ? dy : dx)));

/** @type {WeakMap<Level, { fit: string, frame: Frame }>} */
const lastPlaced = new WeakMap(); // every hover, pin and zoom asks again

/**
 * The frame with the marks of one level, in the plane.
 * @type {(frame: Frame, index: number, fit: Fit) => Frame}
 */
export function placed(frame, index, fit) {
  const [level, key] = [frame.levels[index], JSON.stringify(fit)];
  const last = lastPlaced.get(level);
  if (last?.fit === key) return last.frame;
  const own = Object.assign(Object.create(frame), {
    marks: level.marks.map((mark) => placedMark(mark, fit)),
    box: placedBox(level.box, fit),
    counted: level.counted,
  });
  lastPlaced.set(level, { fit: key, frame: own });
  return own;
}
