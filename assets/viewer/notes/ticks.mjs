// The timestamps under Playback's slider: as many as can be written out whole.

import { R } from "../host/classic.mjs";

const GAP = 14; // pixels between two
const MOST = 14;

const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);

/**
 * @param {HTMLElement} strip
 * @param {string[]} timestamps
 * @param {Set<string>} noted Those of the story, which get a dot.
 */
export function writeTicks(strip, timestamps, noted) {
  const [length, last] = [strip.clientWidth, timestamps.length - 1];
  const { fontSize, fontFamily } = getComputedStyle(strip);
  ruler.font = `${fontSize} ${fontFamily}`;
  const ticks = timestamps.map((text, i) => {
    const { width } = ruler.measureText(text);
    const left = Math.min(Math.max((length * i) / last - width / 2, -GAP), length + GAP - width);
    return { text, left, right: left + width };
  });
  /** @param {typeof ticks} some */
  const fit = (some) =>
    some.every(
      (tick, i) => tick.left >= (i ? some[i - 1].right + GAP : -GAP) && tick.right <= length + GAP,
    );
  let shown = /** @type {typeof ticks} */ ([]);
  for (let stride = Math.ceil(ticks.length / MOST); stride <= ticks.length; stride++) {
    const some = ticks.filter((_, i) => i % stride === 0);
    if (!fit(some)) continue;
    shown = some;
    break;
  }
  const dots = timestamps.flatMap((text, i) =>
    noted.has(text) ? R.html("i", { style: `left:${(length * i) / last}px` }) : [],
  );
  strip.replaceChildren(
    ...dots,
    ...shown.map((t) => R.html("span", { style: `left:${t.left}px` }, t.text)),
  );
}
