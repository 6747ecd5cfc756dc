// A pinned element in a diagram. Where a count hides it, its name stands in room that is free: in
// its card, or else beside the diagram, with a line to the card.

/** @import { Box, Frame, Mark, Point } from "../host/types.js" */

import { ems, shortened, textMark } from "../drawing/text.mjs";
import { R } from "../host/classic.mjs";
import { leader, markOfElement, route } from "./leaders.mjs";

const ROLE = "pinned-element";
const SIZES = [11, 9]; // pixels: a name that must be small to fit its card may be so
const [TAG_PADDING, TAG_HEIGHT] = [0.3, 1.25]; // ems
const WIDEST_NAME = 18; // ems
const PLACES_ACROSS = 12; // that are tried along a diagram

/** @type {(at: Point, sides: Point) => Box} */
const boxAt = ([x, y], [width, height]) => [x, y, x + width, y + height];

/** @type {(text: string, size: number) => Point} */
const tagSides = (text, size) => [(ems(text) + 2 * TAG_PADDING) * size, TAG_HEIGHT * size];

/** @type {(inner: Box, outer: Box) => boolean} */
const within = ([x0, y0, x1, y1], outer) => R.holds(outer, [x0, y0]) && R.holds(outer, [x1, y1]);

/** @type {(box: Box, marks: Mark[]) => boolean} */
const isFree = (box, marks) => !marks.some((mark) => R.meet(mark.box, box));

/** @type {(element: string, text: string, box: Box, colour: string) => Mark[]} */
function tag(element, text, box, colour) {
  const shared = { role: ROLE, front: 1, fixture: true, sets: [], elements: [element] };
  const [size, fill] = [R.sides(box)[1] / TAG_HEIGHT, R.contrasting(colour)];
  return [
    R.boxed({ ...shared, kind: "shape", key: "pin:tag", rings: R.rectangle(box), fill: colour }),
    textMark({ ...shared, key: "pin:name", text, size, fill, at: R.centre(box), anchor: "middle" }),
  ];
}

/** @type {(text: string, card: Mark, shown: Mark[], scale: number) => Box | undefined} */
function placeInCard(text, card, shown, scale) {
  if (card.rings?.[0].length !== 4) return undefined; // the box of a curved zone is not all its own
  const room = R.grown(card.box, -1 / scale);
  // Its washes of colour span its height, and may be written on. The bar of its parts may not.
  const content = shown.filter(({ kind, box }) =>
    kind === "shape"
      ? within(box, R.grown(card.box, 1 / scale)) && box[1] > room[1]
      : R.meet(box, room),
  );
  return SIZES.flatMap((size) => {
    const sides = tagSides(text, size / scale);
    const x = R.centre(room)[0] - sides[0] / 2;
    const under = content.map(({ box }) => box[3] + 1 / scale);
    return [...under, room[1]].map((y) => boxAt([x, y], sides));
  }).find((box) => within(box, room) && isFree(box, content));
}

/**
 * Free places under the diagram, and on its sides.
 * @type {(text: string, target: Mark, tile: Box, shown: Mark[], scale: number) => Box[]}
 */
function placesBeside(text, target, tile, shown, scale) {
  const [sides, gap] = [tagSides(text, SIZES[0] / scale), 3 / scale];
  const sets = shown.filter((mark) => mark.role === "set").map((mark) => mark.box);
  const [left, , right, bottom] = R.hull([target.box, ...sets]);
  const [x, y] = R.centre(target.box).map((middle, i) => middle - sides[i] / 2);
  const last = tile[2] - sides[0] - gap;
  const xs = Array.from(
    { length: PLACES_ACROSS + 1 },
    (_, i) => left + (i * (last - left)) / PLACES_ACROSS,
  );
  /** @type {Point[]} */
  const corners = [[left - sides[0] - 3 * gap, y], [right + 3 * gap, y]]; // prettier-ignore
  for (const top of [bottom + gap, bottom + 2 * gap + sides[1], tile[3] - sides[1]]) {
    for (const each of [x, ...xs]) corners.push([each, top]);
  }
  const taken = shown.filter((mark) => mark.role !== "tile" || mark.kind === "text");
  return corners
    .map((at) => boxAt(at, sides))
    .filter((box) => within(box, tile) && isFree(box, taken));
}

/**
 * @param {string} element
 * @param {{ frame: Frame, shown: Mark[], box: Box }} tile
 * @param {string} colour
 * @param {number} scale
 * @returns {Mark[]}
 */
export function pinnedElement(element, { frame, shown, box: tile }, colour, scale) {
  const target = markOfElement(frame, shown, element);
  if (!target) return [];
  const own = target.role === "element" ? R.marksOf(shown, element) : [target];
  const ring = { stroke: colour, pixels: 2.5, fill: colour, wash: 0.3 };
  const marks = own.flatMap((mark) => {
    if (mark.kind !== "text") return R.halo(mark, ROLE, scale, ring);
    const halo = R.halo(mark, ROLE, scale, { fill: colour });
    return [halo, { ...mark, role: ROLE, fill: R.contrasting(colour), fixture: true }];
  });
  if (own.some((mark) => mark.role === "element" && mark.kind === "text")) return marks;
  const text = shortened(element, WIDEST_NAME);
  const inside = target.role === "group" && placeInCard(text, target, shown, scale);
  if (inside) return [...marks, ...tag(element, text, inside, colour)];
  const places = placesBeside(text, target, tile, shown, scale);
  if (!places.length) return marks;
  const line = route(places, target, shown, scale);
  return [
    ...marks,
    ...leader("pin:leader", line, shown, scale),
    ...tag(element, text, line.origin, colour),
  ];
}
