// Text that the viewer sets itself, in the diagrams' font.

/** @import { Mark } from "../host/types.js" */

import { R } from "../host/classic.mjs";

export const INK = "#1f2933";
export const MUTED = "#5f6b76";
const RULER_SIZE = 100; // pixels
/** @param {boolean} bold */
const font = (bold) =>
  `${bold ? "bold " : ""}${RULER_SIZE}px ${getComputedStyle(document.body).getPropertyValue("--diagram-font")}`;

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
export function shortened(text, most, bold = false) {
  const width = ems(text, bold);
  if (width <= most) return text;
  const letters = [...text];
  letters.length = R.clamp(Math.ceil((letters.length * most) / width) + 2, 1, letters.length);
  while (letters.length > 1 && ems(`${letters.join("")}…`, bold) > most) letters.pop();
  return `${letters.join("").trimEnd()}…`;
}

/**
 * A word that is wider than a line, as in scripts without spaces, breaks anywhere.
 * @param {string} text
 * @param {number} most Ems in a line.
 */
export function wrapped(text, most, bold = false) {
  const words = text.match(/\S+\s*/g) ?? [];
  /** @type {string[]} */
  const lines = [];
  for (const piece of words.flatMap((word) => (ems(word.trim(), bold) > most ? [...word] : word))) {
    const longer = `${lines.at(-1)}${piece}`;
    if (lines.length && ems(longer.trim(), bold) <= most) lines[lines.length - 1] = longer;
    else lines.push(piece);
  }
  return lines.map((line) => line.trim());
}

/**
 * At most so many lines, the last of them cut if need be.
 * @type {(text: string, width: number, most: number, bold?: boolean) => string[]}
 */
export function linesOf(text, width, most, bold = false) {
  const lines = wrapped(text, width, bold);
  if (lines.length <= most) return lines;
  const rest = shortened(lines.slice(most - 1).join(" "), width, bold);
  return most < 1 ? [] : [...lines.slice(0, most - 1), rest];
}

/** @param {Partial<Mark> & { text: string, size: number }} mark */
export function textMark(mark) {
  const width = ems(mark.text, mark.bold) * mark.size;
  const plain = { sets: [], elements: [], anchor: /** @type {const} */ ("start"), fill: INK };
  return R.boxed({ ...plain, kind: "text", fixture: true, width, ...mark });
}
