// What fades in a morph still keeps to what it belongs to: a badge to its name, a name to its card,
// and a blank zone to the sets' sides around it.

/** @import { Box, Mark, Point } from "../host/types.js" */

import { keyOf } from "../changes/events.mjs";
import { R } from "../host/classic.mjs";

const ON_SIDE = 1.5; // units by which a blank's corner may stand off a set's side

/** @typedef {[start: Mark, end: Mark]} Pair */

/**
 * @param {Point} point
 * @param {[here: Box, there: Box][]} sets
 * @returns {Point}
 */
function alongSides(point, sets) {
  /** @param {0 | 1} axis */
  const moved = (axis) => {
    for (const [here, there] of sets) {
      const side = [axis, axis + 2].find((i) => Math.abs(here[i] - point[axis]) <= ON_SIDE);
      if (side !== undefined && R.holds(R.grown(here, ON_SIDE), point)) {
        return point[axis] + there[side] - here[side];
      }
    }
    return point[axis];
  };
  return [moved(0), moved(1)];
}

/**
 * @param {Pair[]} pairs
 * @returns {Pair[]}
 */
export function withRiders(pairs) {
  const travellers = pairs.filter(([mark]) => !mark.fade);
  const byKey = new Map(travellers.map((pair) => [pair[0].key, pair]));
  const sets = travellers.filter(([mark]) => mark.role === "set" && mark.stroke);
  const cards = new Map(
    travellers.filter(([m]) => m.role === "group" && m.fill).map((p) => [keyOf(p[0].sets), p]),
  );
  /** @type {Map<string, Pair>} */
  const riders = new Map();

  /**
   * The mark at the end of the morph at which it cannot be seen.
   * @param {Mark} mark
   * @param {number} here Its index in a pair.
   */
  function elsewhere(mark, here) {
    if (mark.role === "blank") {
      /** @type {[Box, Box][]} */
      const sides = sets.map((pair) => [pair[here].box, pair[1 - here].box]);
      return R.boxed({
        ...mark,
        rings: mark.rings?.map((r) => r.map((p) => alongSides(p, sides))),
      });
    }
    const carrier =
      mark.of === undefined
        ? ["element", "more", "count"].includes(mark.role) && cards.get(keyOf(mark.sets))
        : (byKey.get(mark.of) ?? riders.get(`${mark.fade}:${mark.of}`));
    if (!carrier) return mark;
    const [from, to] = [carrier[here].box, carrier[1 - here].box];
    return R.moved(mark, to[0] - from[0], to[1] - from[1]);
  }

  /**
   * @param {Pair} pair
   * @returns {Pair}
   */
  function carried(pair) {
    const [mark] = pair;
    if (!mark.fade) return pair;
    /** @type {Pair} */
    const ride = mark.fade === "in" ? [elsewhere(mark, 1), mark] : [mark, elsewhere(mark, 0)];
    riders.set(`${mark.fade}:${mark.key}`, ride);
    return ride;
  }

  // Those that others ride on go first.
  return pairs
    .map((pair) => (pair[0].of === undefined ? carried(pair) : pair))
    .map((pair) => (pair[0].of === undefined ? pair : carried(pair)));
}
