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

/** @type {(slot: Mark, marks: Mark[]) => Mark | undefined} */
const cardOf = (slot, marks) =>
  marks.find(
    ({ role, rings, box }) =>
      role === "group" && rings?.[0].length === 4 && R.holds(box, R.centre(slot.box)),
  );

/** @type {(was: Group | undefined, now: Group | undefined, unit: string) => string} */
function gainOf(was, now, unit) {
  const weighted = now?.weight != null;
  const [first, last] = [was, now].map((group) => (weighted ? group?.weight : group?.size) ?? 0);
  const amount = Math.abs(last - first);
  return amount
    ? signOfNumber(last - first) + (weighted ? weighed(amount, unit, true) : digits(amount))
    : "";
}

/**
 * A layout that was stored earlier may have left too little room for the gain.
 * @type {(slot: Mark, text: string, marks: Mark[]) => Mark[]}
 */
function written(slot, text, marks) {
  if (!text) return [];
  const size = slot.size ?? 0;
  const gain = textMark({ ...slot, role: "gain", text, size, width: ems(text) * size });
  const ink = R.grown(gain.box, -size / 5);
  const card = cardOf(slot, marks);
  const inside = !card || (card.box[0] <= gain.box[0] && gain.box[2] <= card.box[2]);
  const free = !marks.some((mark) => mark.text && R.meet(mark.box, ink));
  return inside && free ? [gain] : [];
}

/**
 * A count whose gain is not written takes the middle of the room that the two have.
 * @type {(count: Mark, slot: Mark, marks: Mark[]) => Mark}
 */
function centredAlone(count, slot, marks) {
  const card = cardOf(slot, marks);
  const beside = slot.at?.[1] === count.at?.[1];
  return card && beside ? R.moved(count, R.centre(card.box)[0] - R.centre(count.box)[0], 0) : count;
}

/**
 * @param {Mark[]} marks
 * @param {Step | undefined} step
 * @param {{ scale: number, unit: string, colour: string, gains: boolean, set: string | null }} looks
 *   With a `set`, only those who joined or left it are tagged.
 * @returns {Mark[]}
 */
export function withStep(marks, step, { scale, unit, colour, gains, set }) {
  const rest = marks.filter((mark) => !isGainSlot(mark));
  const groups = new Map(step?.after.groups.map((group) => [keyOf(group.sets), group]));
  /** @type {Map<string, Mark>} By the key of their count. */
  const unused = new Map();
  const differences = marks.filter(isGainSlot).flatMap((slot) => {
    const key = keyOf(slot.sets);
    const own =
      step && gains
        ? written(slot, gainOf(step.groupsBefore.get(key), groups.get(key), unit), rest)
        : [];
    if (!own.length) unused.set(slot.key.replace("gain:", "count:"), slot);
    return own;
  });
  const events = step?.events.filter((event) => set === null || event.set === set) ?? [];
  const real = events.filter(({ kind }) => kind !== "missing" && kind !== "known");
  const movers = new Set(real.flatMap((event) => event.elements));
  const tags = rest
    .filter(({ role, elements }) => role === "element" && movers.has(elements[0]))
    .slice(0, MOST_MARKED)
    .map((mark) => R.halo(mark, ROLE, scale, { fill: colour }));
  const settled = rest.map((mark) => {
    const slot = unused.get(mark.key);
    return slot ? centredAlone(mark, slot, rest) : mark;
  });
  return [...settled, ...differences, ...tags];
}
