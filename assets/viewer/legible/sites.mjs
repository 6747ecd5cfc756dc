// Where each group is drawn, and with which marks.

/** @import { Box, Frame, Group, Mark } from "../host/types.js" */

import { keyOf } from "../changes/moves.mjs";
import { R } from "../host/classic.mjs";

const MOST_GROUPS = 200;

/**
 * @typedef {object} Site A group with its marks.
 * @property {Group} group
 * @property {string} key
 * @property {Box} box Its card, or else the place of its names.
 * @property {Mark | undefined} card
 * @property {Mark[]} marks
 */

/**
 * The dot that stands for a whole group.
 * @param {Mark} mark
 */
export const isVertex = (mark) => mark.role === "group" && mark.kind === "dot";

/**
 * The drawn groups, largest first.
 * @param {Frame} frame
 * @param {Mark[]} marks
 * @returns {Site[]}
 */
export function sitesOf(frame, marks) {
  const own = marks.filter((m) => ["group", "element", "more", "count"].includes(m.role));
  const groups = new Map(frame.groups.map((group) => [keyOf(group.sets), group]));
  const sites = [...Map.groupBy(own, (mark) => keyOf(mark.sets))].flatMap(([key, all]) => {
    const card = all.find((mark) => mark.role === "group" && mark.rings && mark.fill);
    const content = all.filter(
      (mark) => mark.role !== "group" && (!card || R.holds(card.box, R.centre(mark.box))),
    );
    const { sets, elements } = card ?? all[0];
    const group = groups.get(key) ?? { sets, elements, size: elements.length, omitted: false };
    if (!content.length) return [];
    // The middle of all names may lie outside a curved zone, but the nearest name does not.
    const [x, y] = R.centre(R.hull(content.map((mark) => mark.box)));
    /** @param {Mark} mark */
    const distance = (mark) => Math.hypot(R.centre(mark.box)[0] - x, R.centre(mark.box)[1] - y);
    const middle = content.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    return { group, key, card, marks: content, box: (card ?? middle).box };
  });
  return sites.sort((a, b) => b.group.size - a.group.size).slice(0, MOST_GROUPS);
}
