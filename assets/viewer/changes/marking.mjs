// A step in the picture: a tag behind each mover's name, and each count's gain in its card.

/** @import { Group, Mark } from "../host/types.js" */
/** @import { Step } from "./step.mjs" */

import { ems, textMark } from "../drawing/text.mjs";
import { R } from "../host/classic.mjs";
import { keyOf } from "./events.mjs";
import { digits, signOfNumber, weighed } from "./wording.mjs";

const ROLE = "mover";
const MOST_MARKED = 1500; // in a frame; more are a wash of grey that only costs time

/** @param {Mark} mark */
const isGainSlot = (mark) => mark.key.startsWith("gain:");

/** @type {(was: Group | undefined, now: Group | undefined, unit: string) => string} */
function gainOf(was, now, unit) {
  const weighted = now?.weight != null;
  const [first, last] = [was, now].map((group) => (weighted ? group?.weight : group?.size) ?? 0);
  const amount = Math.abs(last - first);
  return amount ? signOfNumber(last - first) + (weighted ? weighed(amount, unit, true) : digits(amount)) : "";
}

/**
 * The slot was sized for the step from the frame before, and another step's gain may not fit it.
 * @type {(slot: Mark, text: string, marks: Mark[]) => Mark[]}
 */
function written(slot, text, marks) {
  if (!text) return [];
  const size = slot.size ?? 0;
  const gain = textMark({ ...slot, role: "gain", text, size, width: ems(text) * size });
  const ink = R.grown(gain.box, -size / 5);
  const card = marks.find((mark) => mark.role === "group" && mark.rings && R.holds(mark.box, R.centre(slot.box)));
  const inside = !card || (card.box[0] <= gain.box[0] && gain.box[2] <= card.box[2]);
  const free = !marks.some((mark) => mark.text && R.meet(mark.box, ink));
  return inside && free ? [gain] : [];
}

/**
 * @param {Mark[]} marks
 * @param {Step | undefined} step
 * @param {{ scale: number, unit: string, colour: string, gains: boolean }} looks
 * @returns {Mark[]}
 */
export function withStep(marks, step, { scale, unit, colour, gains }) {
  const rest = marks.filter((mark) => !isGainSlot(mark));
  if (!step) return rest;
  const groups = new Map(step.after.groups.map((group) => [keyOf(group.sets), group]));
  const slots = gains ? marks.filter(isGainSlot) : [];
  const differences = slots.flatMap((slot) => {
    const key = keyOf(slot.sets);
    return written(slot, gainOf(step.groupsBefore.get(key), groups.get(key), unit), rest);
  });
  const tags = rest
    .filter(({ role, elements }) => role === "element" && step.movers.has(elements[0]))
    .slice(0, MOST_MARKED)
    .map((mark) => R.halo(mark, ROLE, scale, { fill: colour }));
  return [...rest, ...differences, ...tags];
}
