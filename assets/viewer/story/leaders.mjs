// Thin lines from words beside a diagram to what they are about. A line goes round other words
// where it can, and is broken where it passes one.

/** @import { Box, Frame, Mark, Point } from "../host/types.js" */

import { keyOf } from "../changes/events.mjs";
import { INK } from "../drawing/text.mjs";
import { R } from "../host/classic.mjs";

// Pixels
const CLEARANCE = 1.5;
export const TIP_RADIUS = 2.2;
// What a line costs for crossing something, in pixels of its length
const [WORD_COST, CARD_COST] = [240, 100];
const PLACES = [0.5, 0.25, 0.75, 0.08, 0.92]; // along a side, at which a line may end

/**
 * The mark that stands for an element: its own, or the count or the card that has it.
 * @type {(frame: Frame, shown: Mark[], element: string) => Mark | undefined}
 */
export function markOfElement(frame, shown, element) {
  const own = R.marksOf(shown, element).filter((mark) => mark.role === "element");
  const group = frame.groupOf(element);
  if (own.length || !group || group.omitted) return own[0];
  const key = keyOf(group.sets);
  /** @param {string} role */
  const first = (role) => shown.find((mark) => mark.role === role && keyOf(mark.sets) === key);
  return first("group") ?? first("count") ?? first("more");
}

/**
 * The mark of an element of this name, or else the label of a set.
 * @type {(frame: Frame, shown: Mark[], name: string) => Mark | undefined}
 */
export const markOfName = (frame, shown, name) =>
  markOfElement(frame, shown, name) ??
  shown.find((mark) => mark.role === "label" && mark.sets[0] === name);

/**
 * The shares of a line between which it is in a box, if it is.
 * @type {(from: Point, to: Point, box: Box) => [number, number] | undefined}
 */
function crossing(from, to, box) {
  let [enters, leaves] = [0, 1];
  for (const axis of [0, 1]) {
    const [a, b] = [axis, axis + 2].map(
      (i) => (box[i] - from[axis]) / (to[axis] - from[axis] || 1e-9),
    );
    [enters, leaves] = [Math.max(enters, Math.min(a, b)), Math.min(leaves, Math.max(a, b))];
  }
  return enters < leaves ? [enters, leaves] : undefined;
}

/** @type {(box: Box) => Point[]} */
const rim = ([x0, y0, x1, y1]) =>
  PLACES.flatMap((share) => {
    const [x, y] = [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
    return /** @type {Point[]} */ ([[x, y0], [x, y1], [x0, y], [x1, y]]); // prettier-ignore
  });

/**
 * The cheapest straight line from one of some boxes to a mark.
 * @param {Box[]} origins
 * @param {Mark} target
 * @param {Mark[]} shown
 * @param {number} scale
 * @returns {{ origin: Box, from: Point, to: Point, cost: number }}
 */
export function route(origins, target, shown, scale) {
  const middle = R.centre(target.box);
  const obstacles = shown.flatMap(({ kind, role, box }) => {
    if (kind === "text") return { box, cost: WORD_COST };
    const solid = (role === "group" || role === "label") && !R.holds(box, middle);
    return solid ? { box: R.grown(box, CLEARANCE / scale), cost: CARD_COST } : [];
  });
  const ends = rim(R.grown(target.box, target.kind === "text" ? (2 * TIP_RADIUS) / scale : 0));
  let best = { origin: origins[0], from: middle, to: middle, cost: Infinity };
  for (const origin of origins) {
    const starts = rim(origin);
    for (const to of ends) {
      /** @type {Point} */
      const nearest = [R.clamp(to[0], origin[0], origin[2]), R.clamp(to[1], origin[1], origin[3])];
      for (const from of [nearest, ...starts]) {
        const [dx, dy] = [to[0] - from[0], to[1] - from[1]].map(Math.abs);
        let cost = (dx + dy) * scale; // so a slanted line counts as longer
        for (let i = 0; i < obstacles.length && cost < best.cost; i++) {
          if (crossing(from, to, obstacles[i].box)) cost += obstacles[i].cost;
        }
        if (cost < best.cost) best = { origin, from, to, cost };
      }
    }
  }
  return best;
}

/** @type {(from: Point, to: Point, shown: Mark[]) => Point[][]} The pieces that lie on no word. */
function pieces(from, to, shown) {
  const gaps = shown
    .map(({ kind, box }) => (kind === "text" ? crossing(from, to, box) : undefined))
    .filter((gap) => gap !== undefined)
    .sort((a, b) => a[0] - b[0]);
  /** @type {(share: number) => Point} */
  const at = (share) => [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
  let reached = 0;
  return [...gaps, [1, 1]].flatMap(([enters, leaves]) => {
    const piece = enters > reached ? [[at(reached), at(enters)]] : [];
    reached = Math.max(reached, leaves);
    return piece;
  });
}

/**
 * @param {string} key
 * @param {{ from: Point, to: Point }} line
 * @param {Mark[]} shown
 * @param {number} scale
 * @returns {Mark[]}
 */
export function leader(key, { from, to }, shown, scale) {
  const shared = { role: "leader", sets: [], elements: [], front: 1, fixture: true };
  const [rings, stroke] = [pieces(from, to, shown), INK];
  return [
    R.boxed({ ...shared, kind: "shape", key, rings, open: true, stroke, pixels: 1 }),
    R.boxed({
      ...shared,
      kind: "dot",
      key: `${key}:tip`,
      at: to,
      radius: TIP_RADIUS / scale,
      fill: stroke,
    }),
  ];
}
