// When each mark of a morph can be seen. Of two texts that would cross, one steps aside for that
// moment, and those that go are gone before others come.

/** @import { Box, Mark } from "../host/types.js" */
/** @import { Pair } from "./riders.mjs" */

/** @typedef {[from: number, to: number]} Span Shares of a morph. */
/** @typedef {[time: number, opacity: number][]} Fade Between its stops it goes evenly. */

// Shares of a morph's time
const GONE = 0.4;
const COMING = 0.6;
const DIP = 0.06; // that a text takes to fade before a crossing, and after it

const LEADING = 0.2; // share of a text's box above and below its letters
const RANKS = ["pinned-element", "pinned-set", "label"];

/**
 * The easing, cubic in and out: the share of the way that is made at a share of the time.
 * @param {number} time
 */
export const wayAt = (time) => (time < 0.5 ? 4 * time ** 3 : 1 - 4 * (1 - time) ** 3);

/** @param {number} way */
const timeOf = (way) => (way < 0.5 ? Math.cbrt(way / 4) : 1 - Math.cbrt((1 - way) / 4));

/**
 * @param {Mark} mark
 * @returns {Box}
 */
function ink({ box: [x0, y0, x1, y1] }) {
  const lead = LEADING * (y1 - y0);
  return [x0, y0 + lead, x1, y1 - lead];
}

/**
 * The shares of the way over which two moving boxes overlap.
 * @param {Box[]} a At the start and at the end.
 * @param {Box[]} b
 * @returns {Span | undefined}
 */
function crossing(a, b) {
  let [from, to] = [0, 1];
  for (let side = 0; side < 4 && from < to; side++) {
    const [low, high, axis] = side < 2 ? [a, b, side] : [b, a, side - 2];
    const [first, last] = [high[0][axis + 2] - low[0][axis], high[1][axis + 2] - low[1][axis]];
    if (first <= 0 && last <= 0) return undefined;
    if (first <= 0) from = Math.max(from, first / (first - last));
    else if (last <= 0) to = Math.min(to, first / (first - last));
  }
  return from < to ? [from, to] : undefined;
}

/**
 * The span of time in which each text must not be seen, as it would lie on a more important one.
 * @param {Pair[]} pairs
 * @returns {Map<Mark, Span>} By the mark at the start.
 */
export function dips(pairs) {
  /** @param {Pair} pair */
  const weight = ([start, end]) => {
    const rank = RANKS.indexOf(end.role);
    if (end.fade) return -1;
    // The eye should follow those that go far: they are the ones that changed.
    const way = Math.hypot(end.box[0] - start.box[0], end.box[1] - start.box[1]);
    return rank < 0 ? way : Number.MAX_SAFE_INTEGER - rank;
  };
  const texts = pairs
    .filter(([mark]) => mark.kind === "text")
    .sort((a, b) => weight(b) - weight(a))
    .map((pair) => {
      const { fade } = pair[0];
      /** @type {Span} */
      const life = [fade === "in" ? COMING : 0, fade === "out" ? GONE : 1];
      return { mark: pair[0], boxes: pair.map(ink), life };
    });
  /** @type {Map<Mark, Span>} */
  const hidden = new Map();
  texts.forEach(({ mark, boxes, life }, index) => {
    for (let i = 0; i < index; i++) {
      const other = texts[i];
      const way = crossing(boxes, other.boxes);
      if (!way) continue;
      const from = Math.max(timeOf(way[0]), life[0], other.life[0]);
      const to = Math.min(timeOf(way[1]), life[1], other.life[1]);
      const [awayFrom, awayTo] = hidden.get(other.mark) ?? [1, 0];
      const atRest = from === 0 && to === 1; // such as a pin on its name
      if (from >= to || atRest || (awayFrom <= from && to <= awayTo)) continue;
      const [since, until] = hidden.get(mark) ?? [from, to];
      hidden.set(mark, [Math.min(since, from), Math.max(until, to)]);
    }
  });
  return hidden;
}

/**
 * @param {Fade} fade
 * @param {number} time
 */
export function opacityAt(fade, time) {
  const next = fade.findIndex(([stop]) => stop > time);
  if (next <= 0) return fade[next ? fade.length - 1 : 0][1];
  const [[from, first], [to, last]] = [fade[next - 1], fade[next]];
  return first + ((last - first) * (time - from)) / (to - from);
}

/**
 * @param {Span} span
 * @returns {Fade}
 */
export const dipOf = ([from, to]) => [[from - DIP, 1], [from, 0], [to, 0], [to + DIP, 1]]; // prettier-ignore

/**
 * How a mark fades, unless evenly. New blanks are whole before the old ones fade, so that a zone
 * that stays empty never shows a tint.
 * @param {Mark} mark
 * @returns {Fade | undefined}
 */
export function fadeOf({ fade, role, kind, of }) {
  if (!fade || !(role === "blank" || kind === "text" || of !== undefined)) return undefined;
  const [begin, end] =
    role === "blank"
      ? fade === "in"
        ? [0, 0.5]
        : [0.5, 1]
      : fade === "in"
        ? [COMING, 1]
        : [0, GONE];
  const [first, last] = fade === "in" ? [0, 1] : [1, 0];
  return [[begin, first], [end, last]]; // prettier-ignore
}
