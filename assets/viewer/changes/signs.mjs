// The colour of each kind of change, and its sign for readers who cannot tell the colours.

/** @import { Mark, Point } from "../host/types.js" */
/** @import { Kind } from "./moves.mjs" */

import { R } from "../host/classic.mjs";

const BADGE_VERTICES = 14;
const SIGN_WEIGHT = 0.26; // of a badge's radius

/**
 * Signs are strokes in a circle of radius 1, as letters would be too small to read there.
 * @type {Record<Kind, { colour: string, strokes: Point[][] }>}
 */
// prettier-ignore
export const KINDS = {
  joined: { colour: "#007a52", strokes: [[[-0.5, 0], [0.5, 0]], [[0, -0.5], [0, 0.5]]] },
  left: { colour: "#c53a08", strokes: [[[-0.5, 0], [0.5, 0]]] },
  moved: { colour: "#7a3fb5", strokes: [[[-0.5, 0], [0.4, 0]], [[0.1, -0.4], [0.5, 0], [0.1, 0.4]]] },
  appeared: { colour: "#1d63d8", strokes: [[[0, -0.45], [0.45, 0], [0, 0.45], [-0.45, 0], [0, -0.45]]] },
  vanished: { colour: "#56616b", strokes: [[[-0.35, -0.35], [0.35, 0.35]], [[-0.35, 0.35], [0.35, -0.35]]] },
  grew: { colour: "#007a52", strokes: [[[-0.42, 0.2], [0, -0.25], [0.42, 0.2]]] },
  shrank: { colour: "#c53a08", strokes: [[[-0.42, -0.2], [0, 0.25], [0.42, -0.2]]] },
};

/**
 * The sign on a disc, as marks that travel with the mark `of`.
 * @param {Kind} kind
 * @param {Point} at
 * @param {number} radius
 * @param {Pick<Mark, "of" | "front">} owner
 * @returns {Mark[]}
 */
export function badge(kind, [x, y], radius, { of, front = 0 }) {
  const { colour, strokes } = KINDS[kind];
  const shared = /** @type {const} */ ({ kind: "shape", role: "badge", fixture: true, of });
  return [
    R.boxed({
      ...shared,
      key: `badge:${kind}:${of}`,
      front: front + 0.1,
      rings: R.circle([x, y], radius, BADGE_VERTICES),
      fill: colour,
    }),
    R.boxed({
      ...shared,
      key: `sign:${kind}:${of}`,
      front: front + 0.2,
      rings: strokes.map((line) => line.map(([u, v]) => [x + u * radius, y + v * radius])),
      open: true,
      stroke: "#ffffff",
      weight: SIGN_WEIGHT * radius,
    }),
  ];
}

/**
 * The same sign, to stand in text.
 * @param {Kind} kind
 */
export function signOf(kind) {
  const { colour, strokes } = KINDS[kind];
  return R.svg(
    "svg",
    { class: "sign", viewBox: "-1 -1 2 2", "aria-hidden": true },
    R.svg("circle", { r: 1, fill: colour }),
    R.svg("path", { d: strokes.map((line) => `M${line.join("L")}`).join("") }),
  );
}
