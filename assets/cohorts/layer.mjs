// The selection in the diagrams: by name where names are drawn, and as a share of each card.

import { digits } from "../viewer/changes/wording.mjs";
import { R } from "../viewer/host/classic.mjs";
import { keyOf } from "./answers.mjs";

/** @import { Box, Frame, Mark } from "../viewer/host/types.js" */
/** @import { Selection } from "./selection.mjs" */

const [COLOUR, INK, ROLE] = ["#f59f00", "#1f2933", "selected"];
// Sizes are pixels on the screen.
const [LEAST_FILL, NUMBER_SIZE, INSET] = [2, 10, 2];
const DIGIT_EM = 0.58;

/** @type {(mark: Mark, looks: Partial<Mark>, scale: number) => Mark} */
const halo = (mark, looks, scale) => R.halo(mark, ROLE, scale, looks);

/** @param {Mark} card */
const isBox = ({ rings = [], box }) =>
  rings.length === 1 && rings[0].every(([x, y]) => box.includes(x) && box.includes(y));

/**
 * A box is filled from the left to the share. Any other shape is tinted the deeper for it.
 * @type {(card: Mark, share: number, scale: number) => Mark}
 */
function filling(card, share, scale) {
  if (!isBox(card)) return halo(card, { fill: COLOUR, wash: 0.15 + Math.round(share * 8) / 20 }, scale);
  const [x0, y0, x1, y1] = card.box;
  const width = Math.min(x1 - x0, Math.max(LEAST_FILL / scale, share * (x1 - x0)));
  const rings = R.rectangle([x0, y0, x0 + width, y1]);
  return halo({ ...card, rings }, { fill: COLOUR, wash: 0.55 }, scale);
}

/**
 * The number selected, in a corner of the card that has room for it.
 * @type {(card: Mark, number: number, scale: number, drawn: Mark[]) => Mark[]}
 */
function numbered(card, number, scale, drawn) {
  const [text, size] = [digits(number), NUMBER_SIZE / scale];
  const width = text.length * DIGIT_EM * size;
  const [x0, y0, x1, y1] = R.grown(card.box, -INSET / scale);
  if (x1 - x0 < width || y1 - y0 < size) return [];
  const taken = drawn.filter((mark) => mark.kind !== "shape" && R.meet(mark.box, card.box));
  const corners = [x0, x1 - width].flatMap((x) => [y0, y1 - size].map((y) => /** @type {Box} */ ([x, y, x + width, y + size])));
  const free = corners.find((box) => !taken.some((mark) => R.meet(R.grown(box, 1 / scale), mark.box)));
  if (!free) return [];
  const looks = { text, size, width, fill: INK, bold: true, front: 1, fixture: true, of: card.key };
  const key = `${ROLE}:number:${card.key}`;
  return [R.boxed({ ...looks, kind: "text", role: ROLE, key, at: R.centre(free), anchor: "middle" })];
}

/** @type {(frame: Frame, selection: Selection, scale: number, drawn: Mark[]) => Mark[]} */
export function selectionMarks(frame, selection, scale, drawn) {
  if (!selection.census) return [];
  const shown = drawn.filter((mark) => mark.role === "element" && selection.named.has(mark.elements[0]));
  const marks = shown.map((mark) =>
    mark.kind === "text"
      ? halo(mark, { fill: COLOUR, wash: 0.45, front: mark.front }, scale)
      : halo(mark, { fill: COLOUR, wash: 0.35, stroke: COLOUR, pixels: 2 }, scale),
  );
  const groups = new Map(frame.groups.map((group) => [keyOf(group.sets), group]));
  const named = Map.groupBy(shown, (mark) => keyOf(mark.sets));
  for (const mark of frame.marks.filter(({ role }) => role === "group" || role === "more")) {
    const [[count, amount], key] = [selection.heldIn(frame.timestamp, mark.sets), keyOf(mark.sets)];
    const group = groups.get(key);
    if (!group || count <= new Set(named.get(key)?.map(({ elements }) => elements[0])).size) continue;
    if (mark.role === "more") {
      if (R.legible(mark, scale)) marks.push(halo(mark, { stroke: COLOUR, pixels: 2 }, scale));
      continue;
    }
    marks.push(filling(mark, group.weight ? amount / group.weight : count / group.size, scale));
    if (isBox(mark) && count < group.size) marks.push(...numbered(mark, count, scale, drawn));
  }
  return marks;
}
