// Plays the fades of timing.mjs. Plotly can only fade whole traces, and evenly.

/** @import { Box, Mark } from "../host/types.js" */
/** @import { Pair } from "./riders.mjs" */

import { R } from "../host/classic.mjs";
import { dipFrames, dips, fadeFrames, timeOf } from "./timing.mjs";

/**
 * An unseen mark that Plotly fades in. Its opacity tells how far the morph has come, so the fades
 * keep step with the movement however late that starts.
 * @param {Box} box
 * @returns {Pair}
 */
export function clock(box) {
  const looks = { at: R.centre(box), radius: 1, fill: "#ffffff", opacity: 0 };
  const mark = R.boxed({ kind: "dot", role: "clock", fade: "in", ...looks });
  return [mark, mark];
}

/**
 * @param {HTMLElement & { data: { uid: string, marks(): Mark[] }[] }} graph At the morph's start.
 * @param {Pair[]} pairs
 */
export function timeFades(graph, pairs) {
  const hidden = dips(pairs);
  /** @type {Animation[]} */
  const fades = [];
  /**
   * @param {Element} node
   * @param {Keyframe[] | undefined} frames
   */
  const add = (node, frames) =>
    frames && fades.push(node.animate(frames, { duration: 1, fill: "both" }));
  for (const trace of graph.data) {
    const marks = trace.marks();
    const node = graph.querySelector(`.trace${trace.uid}`);
    if (!(node instanceof SVGElement)) continue;
    add(node, fadeFrames(marks[0]));
    node.querySelectorAll(".textpoint").forEach((text, i) => {
      const span = hidden.get(marks[i]);
      add(text, span && dipFrames(span));
    });
    if (marks[0].role !== "clock") continue;
    new MutationObserver(() => {
      const time = timeOf(Number(node.style.opacity));
      for (const fade of fades) fade.currentTime = time;
    }).observe(node, { attributeFilter: ["style"] });
  }
  for (const fade of fades) fade.pause();
}
