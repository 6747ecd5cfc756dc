// One diagram in a window, as in Playback and Compare.

/** @import { Box, Frame, Point } from "../host/types.js" */
/** @import { Fit, Need } from "./fitting.mjs" */

import { R } from "../host/classic.mjs";
import { centred, leastScale, needsOf, scaleOf, wholeScale } from "./fitting.mjs";
import { SCROLLBAR } from "./grid.mjs";

// Pixels
const MARGIN = 6;
const TAG_STRIP = 8; // under the diagram, for the name of a pinned element that a count hides
const NOTES = { narrowest: 130, width: 180, widest: 280, height: 44, gap: 20 };

/**
 * The room that is left for a diagram. Notes go beside it or under it, whichever costs it less.
 * @type {(need: Need, whole: Point) => { room: Point, aside: boolean }}
 */
function besideNotes(need, [width, height]) {
  const spare = width - SCROLLBAR - NOTES.gap - leastScale(need) * R.sides(need.box)[0];
  /** @type {Point[]} */
  const [beside, under] = [
    [width - NOTES.gap - Math.min(NOTES.width, spare), height],
    [width, height - NOTES.height],
  ];
  const aside =
    spare >= NOTES.narrowest && wholeScale(need.box, beside) > wholeScale(need.box, under);
  return { room: aside ? beside : under, aside };
}

/**
 * The place that is kept for notes, and the one opposite if that happens to be free.
 * @type {(place: Box, window: Box, aside: boolean) => Box[]}
 */
function marginsRound([left, top, right, bottom], window, aside) {
  const { gap, narrowest, widest, height } = NOTES;
  const [first, last] = [window[0] + MARGIN, window[2] - MARGIN];
  const indent = Math.min(left, Math.max(first, last - widest));
  /** @type {Box[]} */
  const [kept, opposite] = aside
    ? [
        [right + gap, top, Math.min(last, right + gap + widest), bottom],
        [Math.max(first, left - gap - widest), top, left - gap, bottom],
      ]
    : [
        [indent, bottom + TAG_STRIP, window[2] - indent, window[3]],
        [indent, MARGIN, window[2] - indent, top - MARGIN],
      ];
  const [across, down] = R.sides(opposite);
  return across >= narrowest && down >= height ? [kept, opposite] : [kept];
}

/**
 * The frames share one place, so that what holds still in them does so on the screen.
 * @param {Frame[]} frames
 * @param {Point} size
 * @param {{ noted?: boolean, whole?: boolean }} wishes A `whole` diagram never scrolls up and down.
 * @returns {{ box: Box, fits: Fit[], margins: Box[] }}
 */
export function single(frames, size, { noted = false, whole = false } = {}) {
  const needs = needsOf(frames);
  const smallest = needs[needs.length - 1];
  /** @type {Point} */
  const all = [size[0] - 2 * MARGIN, size[1] - 2 * MARGIN - TAG_STRIP];
  const { room, aside } = noted ? besideNotes(smallest, all) : { room: all, aside: false };
  const tallest = whole ? room[1] / R.sides(smallest.box)[1] : Infinity;
  const scale = Math.min(tallest, scaleOf(smallest, wholeScale(smallest.box, room)));
  const least = R.sides(smallest.box).map((side) => side * scale);
  const [across, down] = least.map((side, i) => {
    const scrollsAcross = least[1 - i] > room[1 - i] + 1; // and that takes a bar
    return Math.max(side, room[i] - (scrollsAcross ? SCROLLBAR : 0));
  });
  /** @type {Box} */
  const box = [0, 0, size[0] + across - room[0], size[1] + down - room[1]];
  // The diagram and its notes are centred together.
  const spans = centred(needs, [0, 0, across, down]).map((fit, i) =>
    R.sides(needs[i].box).map((side) => side * fit.scale),
  );
  const [wide, high] = [0, 1].map((axis) => Math.max(...spans.map((span) => span[axis])));
  const [left, top] = [MARGIN + (across - wide) / 2, MARGIN + (down - high) / 2];
  /** @type {Box} */
  const place = [left, top, left + wide, top + high];
  return {
    box,
    fits: centred(needs, place),
    margins: noted ? marginsRound(place, box, aside) : [],
  };
}
