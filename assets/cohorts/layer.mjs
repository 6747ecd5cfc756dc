// The selection in the diagrams: by name where names are drawn, and as a share of each card.

import { R } from "../viewer/host/classic.mjs";

/** @import { Box, Frame, Mark } from "../viewer/host/types.js" */

const [COLOUR, INK, ROLE] = ["#f59f00", "#1f2933", "selected"];
// Sizes are pixels on the screen.
const [LEAST_FILL, TAG_SIZE, LEAST_TAGGED] = [2, 11, 24];
const DIGIT_EM = 0.64;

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
 * The number selected, on a tag at the top left of a box.
 * @type {(card: Mark, box: Box, number: number, scale: number) => Mark[]}
 */
function tag(card, [x0, y0], number, scale) {
  const [text, size] = [number.toLocaleString("en"), TAG_SIZE / scale];
  const shared = { role: ROLE, front: 1, fixture: true, of: card.key };
  const digits = R.boxed({
    ...{ ...shared, kind: "text", key: `${ROLE}:number:${card.key}`, text, size, fill: INK },
    ...{ at: [x0, y0], anchor: "start", width: text.length * DIGIT_EM * size },
  });
  return [{ ...halo(digits, { fill: COLOUR, stroke: COLOUR, pixels: 2 }, scale), ...shared }, digits];
}

/** @type {(frame: Frame, names: Set<string>, scale: number, drawn: Mark[]) => Mark[]} */
export function selectionMarks(frame, names, scale, drawn) {
  if (!names.size) return [];
  /** @param {Mark} mark */
  const selectedIn = ({ elements }) => elements.filter((name) => names.has(name));
  const shown = drawn.filter((mark) => mark.role === "element" && names.has(mark.elements[0]));
  const named = new Set(shown.map((mark) => mark.elements[0]));
  const marks = shown.map((mark) =>
    mark.kind === "text"
      ? halo(mark, { fill: COLOUR, wash: 0.45, front: mark.front }, scale)
      : halo(mark, { fill: COLOUR, wash: 0.35, stroke: COLOUR, pixels: 2 }, scale),
  );
  for (const mark of frame.marks) {
    const selected = mark.role === "group" || mark.role === "more" ? selectedIn(mark) : [];
    if (selected.every((name) => named.has(name))) continue;
    if (mark.role === "more") {
      if (R.legible(mark, scale)) marks.push(halo(mark, { stroke: COLOUR, pixels: 2 }, scale));
      continue;
    }
    marks.push(filling(mark, selected.length / mark.elements.length, scale));
    const [x0, y0, x1, y1] = mark.box;
    const written = drawn.find((m) => m.role === "count" && `${m.sets}` === `${mark.sets}`);
    const place = isBox(mark) ? mark.box : written && R.shifted(written.box, 0, -TAG_SIZE / 2 / scale);
    if (place && Math.min(x1 - x0, y1 - y0) * scale >= LEAST_TAGGED) {
      marks.push(...tag(mark, place, selected.length, scale));
    }
  }
  return marks;
}
