// Marks the changed elements where their own marks can be seen.

/** @import { Mark } from "../host/types.js" */
/** @import { Kind } from "./moves.mjs" */

import { R } from "../host/classic.mjs";
import { badge, KINDS } from "./signs.mjs";

const BADGE_RADIUS = 0.34; // em
const CLEARANCE = 0.12; // ems between a badge and its neighbours
const MOST_SHIFT = 0.2; // ems of a card's padding that a name may take, to make room for its badge
const LEAST_SHARE = 0.7; // of its size that a name keeps; rather than go below, it has no badge
const MOST_MARKED = 1500; // in a frame; more are a wash of colour that only costs time
const COMMA = "note:comma:"; // and the name before it, in a mark's key

/**
 * The right end of the room that a name has: its card's side, or the next text on its line.
 * @param {Mark} name
 * @param {Mark[]} marks
 */
function roomEnd(name, marks) {
  const [x, y] = R.centre(name.box);
  const size = name.size ?? 0;
  let end = Infinity;
  for (const { role, kind, box, fill } of marks) {
    if (y < box[1] || box[3] < y) continue;
    if (role === "group" && fill && box[0] <= x && x <= box[2]) end = Math.min(end, box[2]);
    else if (kind === "text" && box[0] > x) end = Math.min(end, box[0] - MOST_SHIFT * size);
  }
  return end - CLEARANCE * size;
}

/**
 * The name, moved and narrowed just enough for a badge to follow it inside its room.
 * @param {Mark} name
 * @param {Kind} kind
 * @param {Mark[]} marks
 * @param {number} scale
 */
function badged(name, kind, marks, scale) {
  const [size, width] = [name.size ?? 0, name.width ?? 0];
  const radius = BADGE_RADIUS * size;
  const lack = Math.max(0, name.box[2] + CLEARANCE * size + 2 * radius - roomEnd(name, marks));
  const shift = Math.min(lack, MOST_SHIFT * size);
  const share = 1 - (lack - shift) / width;
  const looks = { fill: KINDS[kind].colour, wash: 0.2 };
  if (share < LEAST_SHARE || !R.legible({ ...name, size: size * share }, scale)) {
    return [name, R.halo(name, kind, scale, looks)];
  }
  const y = R.centre(name.box)[1];
  const text = R.boxed({
    ...name,
    anchor: "start",
    at: [name.box[0] - shift, y],
    size: size * share,
    width: width * share,
  });
  const x = text.box[2] + CLEARANCE * size + radius;
  /** @type {Mark} */
  const line = { ...text, box: [text.box[0], name.box[1], x + radius / 2, name.box[3]] };
  const tint = R.halo(line, kind, scale, looks);
  return [text, tint, ...badge(kind, [x, y], radius, { of: name.key })];
}

/**
 * The marks, with a tint and a badge on each that shows a changed element.
 * @param {Mark[]} all
 * @param {Map<string, Kind>} kindOf
 * @param {number} scale
 */
export function markNames(all, kindOf, scale) {
  /** @type {Map<Mark, Kind>} */
  const kinds = new Map();
  for (const mark of all) {
    const shows = mark.role === "element" || mark.role === "more";
    const mover = shows ? mark.elements.find((name) => kindOf.has(name)) : undefined;
    const kind = mover === undefined ? undefined : kindOf.get(mover);
    if (kind && kinds.size < MOST_MARKED) kinds.set(mark, kind);
  }
  // In a list, the tint and the badge take the place of the comma.
  const names = [...kinds.keys()].filter((mark) => mark.role === "element");
  const commas = new Set(names.map((mark) => COMMA + mark.elements[0]));
  const marks = all.filter(({ key = "" }) => !commas.has(key));
  return marks.flatMap((mark) => {
    const kind = kinds.get(mark);
    if (!kind) return mark;
    const { colour } = KINDS[kind];
    if (mark.kind === "text" && !mark.detail) return badged(mark, kind, marks, scale);
    const ring = mark.kind === "text" ? {} : { stroke: colour, pixels: 1.5 };
    return [mark, R.halo(mark, kind, scale, { fill: colour, wash: 0.2, ...ring })];
  });
}
