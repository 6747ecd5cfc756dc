// The way from one frame to another, as the tabs mark it.

/** @import { Frame, Group } from "../host/types.js" */
/** @import { SetEvent } from "./events.mjs" */

import { eventsBetween, keyOf } from "./events.mjs";

/**
 * @typedef {object} Step
 * @property {Frame} before
 * @property {Frame} after
 * @property {SetEvent[]} events Of the names that the frames hold.
 * @property {Map<string, Group>} groupsBefore By the key of their sets.
 */

/** @type {WeakMap<Frame, Step>} */
const lastSteps = new WeakMap(); // to each frame; every zoom asks again

/**
 * There is none to the first frame, nor between panels.
 * @param {Frame | undefined} before
 * @param {Frame} after
 * @returns {Step | undefined}
 */
export function stepBetween(before, after) {
  if (!before || after.panel) return undefined;
  if (lastSteps.get(after)?.before !== before) {
    const events = eventsBetween(before, after);
    const groupsBefore = new Map(before.groups.map((group) => [keyOf(group.sets), group]));
    lastSteps.set(after, { before, after, events, groupsBefore });
  }
  return lastSteps.get(after);
}
