// The title of a diagram in the Overview, and its caption of what changed.

/** @import { Box, Frame, Mark, Note } from "../host/types.js" */
/** @import { Kind, Move } from "../changes/moves.mjs" */
/** @import { Step } from "../changes/step.mjs" */

import { predicate, sentence, tally } from "../changes/moves.mjs";
import { badge } from "../changes/signs.mjs";
import { digits } from "../changes/wording.mjs";
import { ems, INK, MUTED, shortened, textMark, wrapped } from "../drawing/text.mjs";
import { R } from "../host/classic.mjs";
import { linesOf, noteLine } from "../story/notes.mjs";

// Pixels, when the whole Overview is in the window
export const PADDING = 8;
const TITLE_SIZES = [15, 13, 11];
const TITLE_HEIGHT = 20;
const SIZE = 11;
const PITCH = 13.5;
const BADGE_RADIUS = 4.2;
const INDENT = 12;
const GAP = 2; // above the diagram

const MOST_GROWTH = 1.4; // of the text on zooming in; beyond it, the room goes to more lines
const MOST_IN_HINT = 8; // sentences

/**
 * The pixels above a diagram.
 * @param {number} lines Of its caption.
 */
export const headingHeight = (lines) => PADDING + TITLE_HEIGHT + lines * PITCH + GAP;

/**
 * The fullest wording of a move that fits so many lines.
 * @param {Move} move
 * @param {number} width Ems.
 * @param {number} most
 */
function wordings(move, width, most) {
  const brief = move.elements[1] ? [`${digits(move.elements.length)} ${predicate(move, 1)}`] : [];
  const forms = [
    ...[4, 2, 1].map((names) => sentence(move, names)),
    sentence(move, 1, 1),
    ...brief,
  ];
  return forms.map((form) => wrapped(form, width)).find((lines) => lines.length <= most);
}

/**
 * @param {Move[]} moves
 * @param {number} width Ems.
 * @param {number} most Lines.
 * @returns {{ text: string, kind?: Kind }[]}
 */
function caption(moves, width, most) {
  /** @type {{ text: string, kind?: Kind }[]} */
  const lines = [];
  let told = 0;
  for (const move of moves) {
    const [left, toCome] = [most - lines.length, moves.length - told - 1];
    const fair = Math.max(1, left - toCome);
    const room = left - Math.min(1, toCome);
    const own = room > 0 && (wordings(move, width, fair) ?? wordings(move, width, room));
    if (!own) break;
    lines.push(...own.map((text, i) => ({ text, kind: i ? undefined : move.kind })));
    told += 1;
  }
  const untold = tally(moves.slice(told));
  if (untold && told) lines.push({ text: `and ${R.counted(untold, "other change")}` });
  else if (untold) {
    const kinds = [...Map.groupBy(moves, (move) => move.kind)];
    const whole = kinds.length <= most;
    if (!whole) return [{ text: R.counted(untold, "change") }];
    const who = (/** @type {Move[]} */ own) =>
      own[0].counts ? R.counted(own.length, "group") : digits(tally(own));
    return kinds.map(([kind, own]) => ({ text: `${who(own)} ${kind}`, kind }));
  }
  return lines;
}

/**
 * @param {Frame} frame
 * @param {Step | undefined} step
 * @param {Box} band
 * @param {{ scale: number, skips: boolean, notes: Note[] }} view With `skips`, there are
 *   timestamps between this and the one before.
 * @returns {Mark[]}
 */
export function heading(frame, step, band, { scale, skips, notes }) {
  const pixel = Math.min(Math.max(1, scale), MOST_GROWTH) / Math.max(1, scale);
  const [left, width] = [band[0] + PADDING * pixel, band[2] - band[0] - 2 * PADDING * pixel];
  const fitting = TITLE_SIZES.find((size) => ems(frame.timestamp) * size * pixel <= width);
  const size = (fitting ?? TITLE_SIZES[TITLE_SIZES.length - 1]) * pixel;
  let y = band[1] + (PADDING + TITLE_HEIGHT / 2 - 2) * pixel;
  const marks = wrapped(frame.timestamp, width / size)
    .slice(0, 2)
    .map((text, i, all) => {
      const shown =
        i && !frame.timestamp.endsWith(text) ? shortened(`${text} ……`, ems(text)) : text;
      const at = /** @type {[number, number]} */ ([left, y + i * PITCH * pixel]);
      if (i === all.length - 1) y = at[1];
      return textMark({
        key: `title:${i}`,
        role: "tile",
        text: shown,
        size,
        at,
        hint: frame.timestamp,
      });
    });
  const small = { role: "caption", size: SIZE * pixel, fill: MUTED };
  if (step && skips) {
    const x = marks[marks.length - 1].box[2] + PADDING * pixel;
    const text = `since ${step.before.timestamp}`;
    const since = textMark({ ...small, key: "since", text, at: [x, y + pixel] });
    if (since.box[2] <= left + width) marks.push(since);
  }
  y += (TITLE_HEIGHT / 2 + PITCH / 2) * pixel;
  const room = Math.floor((band[3] - GAP - y) / (PITCH * pixel) + 0.75);
  // Notes come last, as their lines lead down into the diagram. One line is kept for the changes.
  const share = Math.max(1, Math.floor((room - 1) / notes.length));
  const noted = notes
    .flatMap((note) => linesOf(note.text, width / pixel / SIZE, share).map((text, i) => ({ note, text, i })))
    .slice(0, room);
  const most = room - noted.length;
  noted.forEach(({ note, text, i }, line) => {
    const middle = y + (most + line) * PITCH * pixel;
    marks.push(noteLine(note, i, text, { size: SIZE * pixel, at: [left, middle] }));
  });
  if (most < 1) return marks;
  const moves = step?.moves ?? [];
  const elements = frame.groups.reduce((sum, group) => sum + group.size, 0);
  const calm = frame.focus ? "No change in these sets" : "No change";
  const lines = moves.length
    ? caption(moves, (width / pixel - INDENT) / SIZE, most)
    : [{ text: step ? calm : R.counted(elements, "element"), kind: undefined }];
  const told = moves.slice(0, MOST_IN_HINT).map((move) => sentence(move));
  const hint = moves.length ? [...told, "Click to compare the two"].join("\n") : undefined;
  const x = left + (lines[0].kind ? INDENT * pixel : 0);
  const radius = BADGE_RADIUS * pixel;
  lines.forEach(({ text, kind }, i) => {
    const [key, middle] = [`caption:${i}`, y + i * PITCH * pixel];
    const fill = moves.length ? INK : MUTED;
    marks.push(textMark({ ...small, key, text, hint, fill, at: [x, middle] }));
    if (kind) marks.push(...badge(kind, [left + radius, middle], radius, { of: key }));
  });
  return marks;
}
