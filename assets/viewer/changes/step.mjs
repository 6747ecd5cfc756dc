// The way from one frame to another, as the tabs mark it.

/** @import { Frame } from "../host/types.js" */
/** @import { Kind, Move } from "./moves.mjs" */

import { moves, sizesOf } from "./moves.mjs";

/**
 * @typedef {object} Step
 * @property {Frame} before
 * @property {Frame} after
 * @property {Move[]} moves
 * @property {Map<string, Kind>} kindOf Of each element that changed.
 * @property {Map<string, number>} sizesBefore By the key of a group's sets.
 */

/** @type {WeakMap<Frame, Step>} */
const lastSteps = new WeakMap(); // to each frame; every zoom asks again

/**
 * @param {Frame | undefined} before
 * @param {Frame} after
 * @returns {Step | undefined}
 */
export function stepBetween(before, after) {
  if (!before) return undefined;
  if (lastSteps.get(after)?.before !== before) {
    const all = moves(before, after);
    const kindOf = new Map(all.flatMap((move) => move.elements.map((name) => [name, move.kind])));
    lastSteps.set(after, { before, after, moves: all, kindOf, sizesBefore: sizesOf(before) });
  }
  return lastSteps.get(after);
}
