// The title of a diagram in the Overview, its caption of what changed, and its notes.

/** @import { Box, Frame, Mark, Note, Sentence } from "../host/types.js" */

import { signMark } from "../changes/signs.mjs";
import { counted } from "../changes/wording.mjs";
import { ems, INK, linesOf, MUTED, textMark, wrapped } from "../drawing/text.mjs";
import { R } from "../host/classic.mjs";
import { TIP_RADIUS } from "../story/leaders.mjs";
import { noteLine } from "../story/notes.mjs";

// Pixels, when the whole Overview is in the window
export const PADDING = 9;
const TITLE_SIZE = 14;
const TITLE_HEIGHT = 18;
const SIZE = 11;
const PITCH = 13.5;
const SIGN_RADIUS = 3;
const INDENT = 11;
const GAP = 5; // above the diagram

const MOST_STATEMENTS = 3; // sentences and notes together, unless the user zooms in
const MOST_GROWTH = 1.4; // of the text on zooming in; beyond it, the room goes to more lines

/**
 * The pixels above a diagram.
 * @param {number} lines Of its caption.
 */
export const headingHeight = (lines) => PADDING + TITLE_HEIGHT + lines * PITCH + GAP;

/** @typedef {{ text: string, kind?: string | null, set?: string | null }} Line A null kind is muted. */

/**
 * As many sentences as fit so many lines, and a count of the rest. A sentence goes without its
 * names only if they take a line of their own, and another sentence gets that line.
 * @param {Sentence[]} caption
 * @param {number} width Ems.
 * @param {number} most
 * @param {number} sentences The most of them.
 * @returns {{ lines: Line[], untold: number }}
 */
function fitting(caption, width, most, sentences) {
  /** @type {Line[]} */
  const lines = [];
  const worded = caption.filter(([wordings]) => wordings.length).slice(0, sentences);
  let told = 0;
  for (const [wordings, kind, set] of worded) {
    const left = most - lines.length;
    const fair = Math.max(1, left - (worded.length - told - 1));
    const forms = wordings.map((text) => wrapped(text, width));
    const cut = told ? undefined : linesOf(wordings[wordings.length - 1], width, left);
    const own =
      forms.find((f) => f.length <= Math.min(fair, left)) ??
      forms.findLast((f) => f.length <= left) ??
      cut;
    if (!own) break;
    lines.push(...own.map((text, i) => ({ text, kind: i ? undefined : kind, set })));
    told += 1;
  }
  return { lines, untold: caption.slice(told).reduce((sum, sentence) => sum + sentence[3], 0) };
}

/**
 * @typedef {object} Wording
 * @property {string} letter
 * @property {string} aside Follows the title, if there is room.
 * @property {Sentence[]} caption
 * @property {Note[]} notes
 */

/** @type {(frame: Frame, wording: Wording, band: Box, scale: number) => Mark[]} */
export function heading({ timestamp }, { letter, aside, caption, notes }, band, scale) {
  const pixel = Math.min(Math.max(1, scale), MOST_GROWTH) / Math.max(1, scale);
  const [left, right] = [band[0] + PADDING * pixel, band[2] - PADDING * pixel];
  const [size, pitch] = [SIZE * pixel, PITCH * pixel];
  let y = band[1] + (PADDING + TITLE_HEIGHT / 2 - 2) * pixel;
  /** @type {Mark[]} */
  const marks = [];
  const title = { role: "tile", size: TITLE_SIZE * pixel, hint: timestamp };
  if (letter)
    marks.push(
      textMark({
        ...title,
        role: "letter",
        key: "letter",
        text: letter,
        bold: true,
        at: [left, y],
      }),
    );
  const start = letter ? marks[0].box[2] + size / 2 : left;
  if (ems(timestamp, !letter) * title.size > right - start) title.size = size;
  const titleLines = band[3] - y > 2 * pitch ? 2 : 1;
  linesOf(timestamp, (right - start) / title.size, titleLines, !letter).forEach((text, i) => {
    y += i * pitch;
    marks.push(textMark({ ...title, key: `title:${i}`, text, bold: !letter, at: [start, y] }));
  });
  const small = { role: "caption", size, fill: MUTED };
  const after = /** @type {[number, number]} */ ([
    (marks.at(-1)?.box[2] ?? left) + size / 2,
    y + pixel,
  ]);

  y += (TITLE_HEIGHT * pixel + pitch) / 2;
  const room = Math.floor((band[3] - GAP - y) / pitch + 0.75);
  // Notes come last, as their lines lead down into the diagram. One line is kept for the changes.
  const share = Math.max(1, Math.floor((room - Math.min(1, caption.length)) / notes.length));
  const noted = notes
    .flatMap((note) =>
      linesOf(note.text, (right - left) / size - INDENT / SIZE, share, true).map((text, i) => ({
        note,
        text,
        i,
      })),
    )
    .slice(0, Math.max(0, room));
  const most = room - noted.length;
  const wanted = scale > MOST_GROWTH ? Infinity : Math.max(1, MOST_STATEMENTS - notes.length);
  const { lines, untold } = fitting(
    caption,
    (right - left) / size - INDENT / SIZE,
    Math.max(0, most),
    wanted,
  );
  const rest =
    untold &&
    `${lines.length ? "+ " : ""}${counted(untold, lines.length ? "other change" : "change")}`;
  const beside = textMark({ ...small, key: "aside", text: aside, at: after });
  if (aside && beside.box[2] <= right) marks.push(beside);
  const told = lines[0]?.kind;
  const sentences = caption.flatMap(([wordings]) => wordings.slice(0, 1));
  const hint = told || rest ? [...sentences, "Click to compare the two"].join("\n") : undefined;
  if (rest) {
    const more = textMark({
      ...small,
      key: "rest",
      text: rest,
      hint,
      anchor: "end",
      at: [right, after[1]],
    });
    const free = marks.every(
      (mark) => mark.box[2] + size / 2 < more.box[0] || mark.box[3] < after[1],
    );
    if (free) marks.push(more);
    else if (lines.length < most) lines.push({ text: rest, kind: null });
  }
  lines.forEach(({ text, kind, set = null }, i) => {
    const [key, middle] = [`caption:${i}`, y + i * pitch];
    const fill = kind === null ? MUTED : INK;
    marks.push(
      textMark({
        ...small,
        key,
        text,
        hint,
        fill,
        at: [left + (told ? INDENT * pixel : 0), middle],
      }),
    );
    if (kind)
      marks.push(
        signMark(kind, set, [left + SIGN_RADIUS * pixel, middle], SIGN_RADIUS * pixel, key),
      );
  });
  noted.forEach(({ note, text, i }, line) => {
    const middle = y + (lines.length + line) * pitch;
    marks.push(noteLine(note, i, text, { size, at: [left + INDENT * pixel, middle] }));
    if (i || note.about === undefined) return;
    // The same dot stands at its subject.
    const dot = { role: "leader", key: `bullet:${line}`, sets: [], elements: [], fill: INK };
    const radius = TIP_RADIUS / scale;
    marks.push(R.boxed({ ...dot, kind: "dot", at: [left + SIGN_RADIUS * pixel, middle], radius }));
  });
  return marks;
}
