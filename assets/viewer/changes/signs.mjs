// A sign for each kind of change. It has the colour of the set concerned: more is not always good.

/** @import { Mark, Paint, Palette, Point } from "../host/types.js" */

import { MUTED } from "../drawing/text.mjs";
import { R } from "../host/classic.mjs";

const SIGN_WEIGHT = 0.42; // of its radius

/** @type {Record<string, Point[][]>} Strokes in a square from -1 to 1. */
// prettier-ignore
const STROKES = {
  joined: [[[-1, 0], [1, 0]], [[0, -1], [0, 1]]],
  left: [[[-1, 0], [1, 0]]],
  moved: [[[-1, 0], [0.9, 0]], [[0.2, -0.8], [1, 0], [0.2, 0.8]]],
  appeared: [[[0, -1], [1, 0], [0, 1], [-1, 0], [0, -1]]],
  vanished: [[[-0.8, -0.8], [0.8, 0.8]], [[-0.8, 0.8], [0.8, -0.8]]],
  grew: [[[-0.9, 0.45], [0, -0.5], [0.9, 0.45]]],
  shrank: [[[-0.9, -0.45], [0, 0.5], [0.9, -0.45]]],
};
/** @type {Point[][]} */
const DOT = [[[-0.1, 0], [0.1, 0]]]; // prettier-ignore

/** @type {(set: string | null | undefined) => Paint} */
const paintOf = (set) => (set == null ? MUTED : [set, "ink"]);

/** @type {(kind: string, set: string | null, at: Point, radius: number, of: string) => Mark} */
export const signMark = (kind, set, [x, y], radius, of) =>
  R.boxed({
    ...{
      kind: "shape",
      role: "sign",
      key: `sign:${of}`,
      of,
      fixture: true,
      sets: [],
      elements: [],
    },
    rings: (STROKES[kind] ?? DOT).map((line) =>
      line.map(([u, v]) => [x + u * radius, y + v * radius]),
    ),
    open: true,
    stroke: paintOf(set),
    weight: SIGN_WEIGHT * radius,
  });

/**
 * The same sign, to stand in text.
 * @type {(kind: string, set: string | null | undefined, palette: Palette) => SVGElement}
 */
export function signOf(kind, set, palette) {
  const d = (STROKES[kind] ?? DOT).map((line) => `M${line.join("L")}`).join("");
  const path = R.svg("path", { d, stroke: palette.css(paintOf(set)), "stroke-width": SIGN_WEIGHT });
  return R.svg("svg", { class: "sign", viewBox: "-1.5 -1.5 3 3", "aria-hidden": true }, path);
}
