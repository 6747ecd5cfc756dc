// What changed, on cards that show counts.

/** @import { Frame, Mark } from "../host/types.js" */
/** @import { Step } from "./step.mjs" */

/** @type {(marks: Mark[], frame: Frame, step: Step | undefined, scale: number) => Mark[]} */
export function markCards(marks) {
  return marks;
}
