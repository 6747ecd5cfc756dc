// Text that the viewer sets itself, in the diagrams' font.

/** @import { Mark } from "../host/types.js" */

import { R } from "../host/classic.mjs";

export const INK = "#1f2933";
export const MUTED = "#5f6b76";
const RULER_SIZE = 100; // pixels
/** @param {boolean} bold */
const font = (bold) => `${bold ? "bold " : ""}${RULER_SIZE}px ${getComputedStyle(document.body).getPropertyValue("--diagram-font")}`;

const ruler = /** @type {CanvasRenderingContext2D} */ (
  document.createElement("canvas").getContext("2d")
);

/** Text that was measured before this resolves was measured in another font. */
export async function fontLoaded() {
  await Promise.allSettled([false, true].map((bold) => document.fonts.load(font(bold))));
  widths.clear();
}

/** @type {Map<string, number>} */
const widths = new Map();

/**
 * The width of a text whose size is 1.
 * @param {string} text
 */
export function ems(text, bold = false) {
  const key = `${Number(bold)}${text}`;
  if (!widths.has(key)) {
    Object.assign(ruler, { font: font(bold), fontKerning: "none" });
    widths.set(key, ruler.measureText(text).width / RULER_SIZE);
  }
  return widths.get(key) ?? 0;
}

/**
 * @param {string} text
 * @param {number} most Ems.
 */
export function shortened(text, most) {
  const width = ems(text);
  if (width <= most) return text;
  const letters = [...text];
  letters.length = Math.max(
    1,
    Math.min(letters.length, Math.ceil((letters.length * most) / width) + 2),
  );
  while (letters.length > 1 && ems(`${letters.join("")}…`) > most) letters.pop();
  return `${letters.join("").trimEnd()}…`;
}

/**
 * @param {string} text
 * @param {number} most Ems in a line.
 */
export function wrapped(text, most) {
  /** @type {string[]} */
  const lines = [];
  for (const word of text.split(" ")) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && ems(longer) <= most) lines[lines.length - 1] = longer;
    else lines.push(shortened(word, most));
  }
  return lines;
}

/** @param {Partial<Mark> & { text: string, size: number }} mark */
export function textMark(mark) {
  const width = ems(mark.text, mark.bold) * mark.size;
  const plain = { sets: [], elements: [], anchor: /** @type {const} */ ("start"), fill: INK };
  return R.boxed({ ...plain, kind: "text", fixture: true, width, ...mark });
}
