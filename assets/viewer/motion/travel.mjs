// Moves what Plotly has drawn. Its own transitions restyle every element in every frame, which is
// slow, and can only fade whole traces, evenly.

/** @import { Box, Mark, Point } from "../host/types.js" */
/** @import { Pair } from "./riders.mjs" */

import { dipOf, dips, fadeOf, opacityAt, wayAt } from "./timing.mjs";

/**
 * @typedef {object} Trace
 * @property {string} uid
 * @property {string} mode
 * @property {(number | null)[]} x With null between two rings.
 * @property {(number | null)[]} y
 * @property {number} opacity
 * @property {() => Mark[]} marks
 *
 * @typedef {HTMLElement & { data: Trace[], layout: { width: number, height: number },
 *   emit(event: string): void }} Graph
 * @typedef {[from: Point, to: Point]} Way In pixels.
 * @typedef {(way: number, time: number) => void} Mover Of shares of the morph.
 */

/** @param {Way} way */
const stays = ([from, to]) => from[0] === to[0] && from[1] === to[1];

/** @type {(way: Way, share: number) => string} */
const between = ([from, to], share) =>
  [0, 1].map((i) => Math.round(100 * (from[i] + share * (to[i] - from[i]))) / 100).join();

/**
 * @param {Element} node
 * @param {Way[][]} rings
 * @returns {Mover[]}
 */
function outlines(node, rings) {
  if (rings.flat().every(stays)) return [];
  const [line, ...others] = node.querySelectorAll(".js-line");
  for (const other of others) other.remove(); // the first takes all rings
  const paths = [node.querySelector(".js-fill"), line];
  const ends = rings.map((ring) => (stays([ring[0][1], ring[ring.length - 1][1]]) ? "Z" : ""));
  return [
    (share) => {
      const parts = rings.map((ring, i) => `M${ring.map((w) => between(w, share)).join("L")}${ends[i]}`); // prettier-ignore
      const d = parts.join("");
      for (const path of paths) path?.setAttribute("d", d);
    },
  ];
}

/**
 * @param {Element | null} node
 * @param {Way} way
 * @returns {Mover[]}
 */
const translation = (node, way) =>
  node && !stays(way)
    ? [(share) => node.setAttribute("transform", `translate(${between(way, share)})`)]
    : [];

/**
 * @param {SVGElement} node
 * @param {(way: number, time: number) => number} opacity
 * @returns {Mover}
 */
const fading = (node, opacity) => (way, time) => {
  node.style.opacity = String(opacity(way, time));
};

/**
 * @param {Trace} start
 * @param {Trace} end
 * @param {(x: number, y: number) => Point} pixels
 * @returns {Way[][]}
 */
function ringsOf(start, end, pixels) {
  /** @type {Way[][]} */
  const rings = [[]];
  start.x.forEach((x, i) => {
    if (x === null) return void rings.push([]);
    const [from, to] = [start, end].map((trace) => pixels(Number(trace.x[i]), Number(trace.y[i])));
    rings[rings.length - 1].push([from, to]);
  });
  return rings.filter((ring) => ring.length);
}

/**
 * @param {SVGElement} node
 * @param {Trace} start
 * @param {Way[][]} rings
 * @param {Map<Mark, [number, number]>} hidden
 * @returns {Mover[]}
 */
function moversOf(node, start, rings, hidden) {
  const [ways = []] = rings;
  if (start.mode === "markers") {
    return [...node.querySelectorAll(".point")].flatMap((dot, i) => translation(dot, ways[i]));
  }
  if (start.mode !== "text") return outlines(node, rings);
  const marks = start.marks();
  return [...node.querySelectorAll("g.textpoint")].flatMap((point, i) => {
    const [[from, to], span] = [ways[i], hidden.get(marks[i])];
    const shift = translation(point.firstElementChild, [[0, 0], [to[0] - from[0], to[1] - from[1]]]); // prettier-ignore
    if (!(span && point instanceof SVGElement)) return shift;
    const dip = dipOf(span);
    return [...shift, fading(point, (_, time) => opacityAt(dip, time))];
  });
}

/**
 * Take the drawn traces to their ends. The drawing is then no longer Plotly's to update, so the
 * next one needs new uids. Resolves on arrival, or once the morph is no longer `wanted`.
 * @param {Graph} graph At the morph's start.
 * @param {Trace[]} ends
 * @param {Pair[]} pairs
 * @param {{ box: Box, duration: number, wanted: () => boolean }} morph
 */
export async function travel(graph, ends, pairs, { box, duration, wanted }) {
  const [hidden, { width, height }] = [dips(pairs), graph.layout];
  /** @type {(x: number, y: number) => Point} */
  const pixels = (x, y) => [
    ((x - box[0]) * width) / (box[2] - box[0]),
    ((y - box[1]) * height) / (box[3] - box[1]),
  ];
  const movers = graph.data.flatMap((start, i) => {
    const [node, end] = [graph.querySelector(`.trace${start.uid}`), ends[i]];
    if (!(node instanceof SVGElement)) return [];
    const own = moversOf(node, start, ringsOf(start, end, pixels), hidden);
    if (start.opacity === end.opacity) return own;
    const fade = fadeOf(start.marks()[0]);
    const opacity = fading(node, (way, time) =>
      fade ? opacityAt(fade, time) : start.opacity + way * (end.opacity - start.opacity),
    );
    return [...own, opacity];
  });
  const began = await new Promise(requestAnimationFrame);
  if (wanted()) graph.emit("plotly_transitioning");
  for (let now = began; wanted(); now = await new Promise(requestAnimationFrame)) {
    const time = Math.min(1, (now - began) / duration);
    for (const move of movers) move(wayAt(time), time);
    if (time === 1) return graph.emit("plotly_animated");
  }
}
