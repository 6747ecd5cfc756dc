// Set labels at a readable size. One that outgrows its place moves along its own set's outline.

/** @import { Box, Frame, Mark, Point } from "../host/types.js" */
/** @import { Room } from "./room.mjs" */

import { R } from "../host/classic.mjs";
import { around, shared } from "./room.mjs";
import { abridged, ems, INK, textMark } from "./text.mjs";

// Pixels
const LEAST_SIZE = 8;
const SIZES = [10, 8.5];
const PADDING = 2.5;
const STRIDE = 7; // between the places that are tried on an outline
const FAR = 170; // a label so far from its place is as bad as one that covers a card

const HEIGHT = 1.3; // em
const WIDEST = [18, 12, 7]; // em; a name is cut to the next only if it finds no place
const CROWDED = 0.14; // of the frame; if the labels would cover more, all take the smaller size
const MOST_PLACES = 160;
const MOST_LABELS = 64;

/**
 * The marks of each label that is too small: its tab, its lines and its total.
 * @param {Mark[]} marks
 * @param {number} scale
 */
export function smallLabels(marks, scale) {
  const parts = marks.filter((m) => ["label", "count"].includes(m.role) && m.sets.length === 1);
  /** @type {Mark[][]} */
  const labels = [];
  for (const own of Map.groupBy(parts, (mark) => mark.sets[0]).values()) {
    /** @type {Mark[][]} */
    const clusters = [];
    for (const mark of own) {
      const beside = clusters.find((c) => c.some(({ box }) => R.meet(R.grown(box, 2), mark.box)));
      if (beside) beside.push(mark);
      else if (mark.role === "label") clusters.push([mark]);
    }
    labels.push(...clusters);
  }
  /** @param {Mark} mark */
  const isSmall = (mark) =>
    mark.role === "count" ? !R.legible(mark, scale) : (mark.size ?? Infinity) * scale < LEAST_SIZE;
  return labels.filter((label) => label.some(isSmall));
}

/**
 * Places that touch the outline: in the corners and along the top and bottom of a rectangle, or
 * astride any other line.
 * @param {Mark} body
 * @param {Point} sides
 * @param {number} stride
 * @returns {Box[]}
 */
function placesOn(body, sides, stride) {
  const points = body.rings?.flat() ?? [];
  const [[width, height], [x0, y0, x1, y1]] = [sides, body.box];
  if (!points.every(([x, y]) => (x === x0 || x === x1) && (y === y0 || y === y1))) {
    const every = Math.ceil(points.length / MOST_PLACES);
    return points.filter((_, i) => i % every === 0).map((point) => around(point, sides));
  }
  const slack = x1 - x0 - width;
  const steps = Math.min(MOST_PLACES / 4, Math.ceil(Math.abs(slack) / stride)) || 1;
  const xs = Array.from({ length: steps + 1 }, (_, i) => x0 + width / 2 + (slack * i) / steps);
  const ys = [y0 + height / 2, y0, y0 - height / 2, y1 - height / 2, y1 + height / 2];
  return ys.flatMap((y) => xs.map((x) => around([x, y], sides)));
}

/**
 * A label without a tab may stand a line or two higher or lower, as far as its set reaches.
 * @param {Point} middle
 * @param {Point} sides
 * @param {Mark | undefined} body
 */
function placesNear([x, y], sides, body) {
  /** @type {Point[]} */
  const others = [-0.5, 0.5, -1, 1, -1.5, 1.5].map((lines) => [x, y + lines * sides[1]]);
  const within = others.filter((point) => body?.rings && R.encloses(body, point));
  return [around([x, y], sides), ...within.map((point) => around(point, sides))];
}

/**
 * @param {Mark[]} label
 * @param {Frame} frame
 * @param {Room} room
 * @param {number} scale
 * @param {number[]} sizes
 * @returns {Mark[]}
 */
function enlarged(label, frame, room, scale, sizes) {
  const [set] = label[0].sets;
  const home = R.hull(label.map((mark) => mark.box));
  const tab = label.find((mark) => mark.kind === "shape" && mark.fill);
  const line = label.find((mark) => mark.kind === "text") ?? label[0];
  const total = label.find((mark) => mark.role === "count")?.text;
  /** @type {Mark | undefined} */
  const body = R.bodiesOf(frame, set).find((/** @type {Mark} */ b) => R.meet(b.box, home));
  /** @param {Box} box */
  const cost = (box) => {
    const detour = (Math.hypot(box[0] - home[0], 2 * (box[1] - home[1])) * scale) / FAR;
    return detour + room.harm(box);
  };
  for (const widest of WIDEST) {
    for (const pixels of sizes) {
      const size = pixels / scale;
      const text = abridged(set, widest) + (total ? ` (${total})` : "");
      /** @type {Point} */
      const sides = [ems(text) * size + (2 * PADDING) / scale, HEIGHT * size];
      const places = tab && body?.rings ? placesOn(body, sides, STRIDE / scale) : [];
      const all = places.length ? places : placesNear(R.centre(home), sides, body);
      const fits = sides[0] <= R.sides(room.bounds)[0];
      const box = room.take(fits ? all.map((place) => room.within(place)) : [], cost);
      if (!box) continue;
      const meaning = { role: "label", sets: [set], elements: [], hint: line.hint, front: 0.5 };
      const paper = tab ? { fill: tab.fill } : { fill: "#ffffff", wash: 0.75 };
      const [key, rings] = [tab?.key ?? `tab:${line.key}`, R.rectangle(box)];
      const fill = tab ? line.fill : INK;
      return [
        R.boxed({ ...meaning, ...paper, kind: "shape", key, rings }),
        textMark({
          ...meaning,
          key: line.key,
          text,
          size,
          fill,
          anchor: "middle",
          at: R.centre(box),
        }),
      ];
    }
  }
  return [];
}

/**
 * Small sets choose first, as they have the fewest places. Of too many, the largest are named.
 * @param {Mark[][]} labels
 * @param {Frame} frame
 * @param {Room} room
 * @param {number} scale
 */
export function enlargedLabels(labels, frame, room, scale) {
  const bodies = frame.marks.filter((mark) => mark.role === "set");
  const extents = new Map(
    bodies.map(({ sets, box }) => [sets[0], box[2] - box[0] + box[3] - box[1]]),
  );
  /** @param {Mark[]} label */
  const extent = (label) => extents.get(label[0].sets[0]) ?? 0;
  const largest = labels.toSorted((a, b) => extent(b) - extent(a)).slice(0, MOST_LABELS);
  const tabbed = labels.some((label) => label.some((mark) => mark.kind === "shape"));
  const length = largest.reduce((sum, [{ sets }]) => sum + ems(sets[0]), 0);
  const crowded =
    length * HEIGHT * (SIZES[0] / scale) ** 2 > CROWDED * shared(frame.box, frame.box);
  const sizes = SIZES.slice(crowded ? 1 : 0);
  return (tabbed ? largest.reverse() : largest).flatMap((l) =>
    enlarged(l, frame, room, scale, sizes),
  );
}
