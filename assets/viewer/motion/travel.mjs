// Draws the start of a morph, and moves its elements to their ends.

/** @import { Box, Mark, Point, View } from "../host/types.js" */
/** @import { Pair } from "./riders.mjs" */
/** @import { Span } from "./timing.mjs" */

import { backToFront, drawn, geometry } from "../drawing/svg.mjs";
import { dipOf, dips, fadeOf, opacityAt, wayAt } from "./timing.mjs";

/** @typedef {(way: number, time: number) => void} Mover Of shares of the morph. */

/**
 * The mark at a share of its way.
 * @type {(pair: Pair, way: number) => Mark}
 */
export function between([start, end], way) {
  /** @type {(from?: number, to?: number) => number} */
  const blend = (from = 0, to = 0) => from + way * (to - from);
  /** @type {(from: Point, to: Point) => Point} */
  const point = (from, to) => [blend(from[0], to[0]), blend(from[1], to[1])];
  return {
    ...end,
    box: /** @type {Box} */ (start.box.map((side, i) => blend(side, end.box[i]))),
    at: start.at && end.at && point(start.at, end.at),
    size: blend(start.size, end.size),
    radius: blend(start.radius, end.radius),
    rings: end.rings?.map((ring, i) => ring.map((to, k) => point(start.rings?.[i][k] ?? to, to))),
  };
}

/** @type {(node: SVGElement, pair: Pair, view: View) => Mover[]} */
function movement(node, pair, view) {
  const [first, last] = pair.map((mark) => geometry(mark, view));
  const changing = Object.keys(last).filter((name) => first[name] !== last[name]);
  /** @type {Mover} */
  const move = (way) => {
    const now = geometry(between(pair, way), view);
    for (const name of changing) node.setAttribute(name, String(now[name]));
  };
  return changing.length ? [move] : [];
}

/** @type {(node: SVGElement, mark: Mark, hidden: Span | undefined) => Mover[]} */
function fading(node, mark, hidden) {
  const [fade, dip] = [fadeOf(mark), hidden && dipOf(hidden)];
  /** @type {Mover} */
  const move = (way, time) => {
    const even = mark.fade === "in" ? way : mark.fade === "out" ? 1 - way : 1;
    const own = fade ? opacityAt(fade, time) : even;
    const paint = mark.kind === "image" ? "opacity" : "fill-opacity"; // far cheaper to composite
    const opacity = String(own * (dip ? opacityAt(dip, time) : 1));
    for (const name of [paint, "stroke-opacity"]) node.setAttribute(name, opacity);
  };
  return mark.fade || dip ? [move] : [];
}

/**
 * Resolves on arrival, or once the morph is no longer `wanted`. The canvas has the attribute
 * `data-moving` meanwhile.
 * @param {SVGElement} canvas
 * @param {Pair[]} pairs
 * @param {View} view
 * @param {{ duration: number, wanted: () => boolean }} morph
 */
export async function travel(canvas, pairs, view, { duration, wanted }) {
  const hidden = dips(pairs);
  const ordered = pairs.toSorted((a, b) => backToFront(a[1], b[1]));
  const nodes = ordered.map(([start]) => drawn(start, view));
  const movers = ordered.flatMap((pair, i) => [
    ...movement(nodes[i], pair, view),
    ...fading(nodes[i], pair[0], hidden.get(pair[0])),
  ]);
  for (const move of movers) move(0, 0);
  canvas.replaceChildren(...nodes);
  const began = await new Promise(requestAnimationFrame);
  let time = 0;
  for (let now = began; time < 1 && wanted(); now = await new Promise(requestAnimationFrame)) {
    time = Math.min(1, (now - began) / duration);
    canvas.toggleAttribute("data-moving", true);
    for (const move of movers) move(wayAt(time), time);
  }
  canvas.toggleAttribute("data-moving", false);
}
