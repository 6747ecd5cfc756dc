// The Overview's grid: the richest level of detail that can be read with all tiles in the window.
// Failing that, captions get shorter; then there are fewer tiles to a row, and the window scrolls.

/** @import { Box, Frame, Point } from "../host/types.js" */
/** @import { Fit, Need } from "./fitting.mjs" */

import { R } from "../host/classic.mjs";
import { largestScale, leastScale, needsOf, readable, scaleOf, wholeScale } from "./fitting.mjs";
import { headingHeight, PADDING } from "./heading.mjs";

// Pixels
const GUTTER = 8;
const NARROWEST_TILE = 210; // for its caption
export const SCROLLBAR = 10;

// Lines of a caption
const [FEWEST_LINES, FEWER_LINES, USUAL_LINES, MOST_LINES] = [1, 2, 3, 4];
// Tuned on the examples: a grid without holes, or one that fills the height, may be so much smaller.
const FULLER_GRID_GAIN = 0.5;
const TALLER_GRID_GAIN = 0.3;

/**
 * @typedef {object} Grid
 * @property {number} columns
 * @property {number} width Of a tile.
 * @property {number[]} bands The height of the headings in each row.
 * @property {number[]} heights Of the diagrams' room in each row.
 */
/**
 * One level of some frames.
 * @typedef {{ need: Need, sides: Point[], widest: number }} Sizes
 */

/** @param {number[]} lengths */
const total = (lengths) => lengths.reduce((sum, length) => sum + length, 0);

/** @type {(sizes: Sizes, columns: number) => number[]} */
const rowHeights = ({ sides }, columns) =>
  Array.from({ length: Math.ceil(sides.length / columns) }, (_, row) =>
    Math.max(1, ...sides.slice(row * columns, (row + 1) * columns).map((side) => side[1])),
  );

/** @type {(width: number, columns: number) => number} */
const tileWidth = (width, columns) => (width - GUTTER) / columns - GUTTER;

/** @type {(frames: Frame[]) => Sizes[]} */
const sizesOf = (frames) =>
  needsOf(frames).map((need, index) => {
    const sides = frames.map((frame) => R.sides(frame.levels[index].box));
    return { need, sides, widest: Math.max(1, ...sides.map((side) => side[0])) };
  });

/**
 * A grid that has all tiles in the window. Spare height goes to the captions first.
 * @type {(sizes: Sizes, columns: number, lines: number, size: Point) =>
 *   Grid & { scale: number, merit: number }}
 */
function whole(sizes, columns, lines, size) {
  const [rows, width] = [rowHeights(sizes, columns), tileWidth(size[0], columns)];
  const height = size[1] - GUTTER - rows.length * (headingHeight(lines) + PADDING + GUTTER);
  const [across, down] = [(width - 2 * PADDING) / sizes.widest, height / total(rows)];
  const scale = Math.min(across, down, largestScale(sizes.need));
  const spare = (height - scale * total(rows)) / rows.length;
  const more = Math.min(spare, headingHeight(lines && MOST_LINES) - headingHeight(lines));
  const filled = sizes.sides.length / (columns * rows.length);
  return {
    columns,
    width,
    bands: rows.map(() => headingHeight(lines) + more),
    heights: rows.map((row) => row * scale + spare - more),
    scale,
    merit:
      scale * (1 + FULLER_GRID_GAIN * filled) * (1 + TALLER_GRID_GAIN * Math.min(1, scale / down)),
  };
}

/** @type {(sizes: Sizes, choices: number[], captioned: boolean[], size: Point) => Grid} */
function scrolling(sizes, choices, captioned, size) {
  const { need, widest } = sizes;
  /** @param {number} columns */
  const across = (columns) => (tileWidth(size[0] - SCROLLBAR, columns) - 2 * PADDING) / widest;
  const most = choices.findLast((columns) => readable(need.type, across(columns))) ?? 1;
  const columns = Math.ceil(sizes.sides.length / Math.ceil(sizes.sides.length / most));
  const rows = rowHeights(sizes, columns);
  const bands = rows.map((_, row) =>
    headingHeight(
      captioned.slice(row * columns, (row + 1) * columns).includes(true) ? USUAL_LINES : 0,
    ),
  );
  const down = (size[1] - Math.max(...bands) - PADDING - 2 * GUTTER) / Math.max(...rows); // a row in the window
  const scale = Math.min(scaleOf(need, across(columns)), Math.max(leastScale(need), down));
  const width = Math.max(across(columns), scale) * widest + 2 * PADDING;
  return { columns, width, bands, heights: rows.map((row) => row * scale) };
}

/** @type {(frames: Frame[], size: Point, captioned: boolean[]) => Grid} */
export function gridFor(frames, size, captioned) {
  const levels = sizesOf(frames);
  const smallest = levels[levels.length - 1];
  const choices = frames
    .map((_, i) => i + 1)
    .filter((columns) => columns === 1 || tileWidth(size[0], columns) >= NARROWEST_TILE);
  for (const sizes of levels) {
    const lengths = [USUAL_LINES, FEWER_LINES, ...(sizes === smallest ? [FEWEST_LINES] : [])];
    for (const lines of captioned.includes(true) ? lengths : [0]) {
      const grids = choices
        .map((columns) => whole(sizes, columns, lines, size))
        .filter(({ scale }) => scale > 0 && readable(sizes.need.type, scale));
      if (grids.length) return grids.reduce((a, b) => (b.merit > a.merit ? b : a));
    }
  }
  return scrolling(smallest, choices, captioned, size);
}

/**
 * Each frame's tile and heading, and how its levels stand there. All have one scale at a level.
 * @type {(frames: Frame[], grid: Grid) => { box: Box, band: Box, fits: Fit[] }[]}
 */
export function cellsOf(frames, { columns, width, bands, heights }) {
  const room = width - 2 * PADDING;
  /** @param {number} index */
  const rowOf = (index) => Math.floor(index / columns);
  const levels = sizesOf(frames).map(({ need, sides, widest }) => {
    const scales = sides.map((side, i) => wholeScale([0, 0, ...side], [room, heights[rowOf(i)]]));
    const scale = Math.min(largestScale(need), ...scales);
    return { scale, type: need.type, inset: PADDING + (room - scale * widest) / 2 };
  });
  return frames.map((frame, i) => {
    const row = rowOf(i);
    const left = GUTTER + (i % columns) * (width + GUTTER);
    const band = bands[row];
    const top =
      GUTTER +
      total([heights, bands].flatMap((all) => all.slice(0, row))) +
      row * (PADDING + GUTTER);
    const fits = levels.map(({ scale, type, inset }, index) => {
      const [x, y] = frame.levels[index].box;
      return { scale, type, dx: left + inset - scale * x, dy: top + band - scale * y };
    });
    return {
      box: [left, top, left + width, top + band + heights[row] + PADDING],
      band: [left, top, left + width, top + band],
      fits,
    };
  });
}

/** @param {{ box: Box }[]} cells */
export const sheetOf = (cells) => R.grown(R.hull(cells.map((cell) => cell.box)), GUTTER);
