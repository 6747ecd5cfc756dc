// Marks as SVG elements. Each carries its mark's role in `data-role`.

/** @import { Mark, Point, View } from "../host/types.js" */

import { R } from "../host/classic.mjs";

// Pixels
const THINNEST_LINE = 0.5;
const THINNEST_SET_LINE = 1;
const LEAST_RADIUS = 0.75;

const BASELINE = 0.35; // ems below the middle of a line
const KIND_ORDER = { shape: 0, image: 1, dot: 2, text: 3 };
/** @type {Record<string, number>} Fills stay under blanks, and both under borders, in a morph too. */
const LAYERS = { ground: -3, blank: -2, set: -1 };
const TAGS = /** @type {const} */ ({ shape: "path", image: "image", dot: "circle", text: "text" });

/** @param {number} pixels */
const rounded = (pixels) => Math.round(100 * pixels) / 100;

/**
 * The attributes that say where a mark is, in pixels from the corner of the view's box.
 * @type {(mark: Mark, view: View) => Record<string, string | number>}
 */
export function geometry(mark, { box, scale }) {
  /** @param {Point} point */
  const pixels = ([x, y]) => [rounded((x - box[0]) * scale), rounded((y - box[1]) * scale)];
  if (mark.kind === "shape") {
    const end = mark.open ? "" : "Z";
    return { d: (mark.rings ?? []).map((ring) => `M${ring.map(pixels).join("L")}${end}`).join("") };
  }
  const [x, y] = pixels(mark.at ?? [mark.box[0], mark.box[1]]);
  if (mark.kind === "dot") {
    return { cx: x, cy: y, r: rounded(Math.max(LEAST_RADIUS, (mark.radius ?? 0) * scale)) };
  }
  if (mark.kind === "image") {
    const [width, height] = R.sides(mark.box).map((side) => rounded(side * scale));
    return { x, y, width, height };
  }
  const size = (mark.size ?? 0) * scale;
  const turn = mark.angle ? ` rotate(${-mark.angle})` : "";
  const transform = `translate(${x},${y})${turn}`;
  return { transform, y: rounded(BASELINE * size), "font-size": rounded(size) };
}

/** @type {(mark: Mark, view: View) => Record<string, unknown>} */
function looks(mark, { palette, scale }) {
  const { fill, stroke, opacity = 1 } = mark;
  if (mark.kind === "image") return { href: mark.uri, opacity };
  const filled = { fill: fill ? palette.css(fill, opacity * (mark.wash ?? 1)) : "none" };
  if (mark.kind === "text") {
    return { ...filled, "text-anchor": mark.anchor, "font-weight": mark.bold && "bold" };
  }
  if (!stroke) return filled;
  const thinnest = mark.role === "set" ? THINNEST_SET_LINE : THINNEST_LINE;
  const width = rounded(mark.pixels ?? Math.max(thinnest, (mark.weight ?? 0) * scale));
  return {
    ...filled,
    stroke: palette.css(stroke, opacity),
    "stroke-width": width,
    "stroke-dasharray": mark.dashed && `${4 * width} ${2.5 * width}`,
  };
}

/** @type {(mark: Mark, view: View) => SVGElement} */
export function drawn(mark, view) {
  const attributes = { "data-role": mark.role, ...geometry(mark, view), ...looks(mark, view) };
  return R.svg(TAGS[mark.kind], attributes, mark.text);
}

/** @type {(a: Mark, b: Mark) => number} */
export const backToFront = (a, b) =>
  (a.front ?? 0) - (b.front ?? 0) ||
  KIND_ORDER[a.kind] - KIND_ORDER[b.kind] ||
  (a.layer ?? LAYERS[a.role] ?? 0) - (b.layer ?? LAYERS[b.role] ?? 0);

/**
 * Replace what an SVG element shows.
 * @type {(canvas: SVGElement, marks: Mark[], view: View) => void}
 */
export function draw(canvas, marks, view) {
  canvas.replaceChildren(...marks.toSorted(backToFront).map((mark) => drawn(mark, view)));
}
