// The title of a diagram in the Overview, and its caption of what changed.

/** @import { Box, Frame, Mark } from "../host/types.js" */
/** @import { Kind, Move } from "../changes/moves.mjs" */
/** @import { Step } from "../changes/step.mjs" */

import { predicate, sentence, tally } from "../changes/moves.mjs";
import { badge } from "../changes/signs.mjs";
import { digits } from "../changes/wording.mjs";
import { R } from "../host/classic.mjs";
import { ems, INK, MUTED, shortened, textMark, wrapped } from "./text.mjs";

// Pixels, when the whole Overview is in the window
const MARGIN = 7;
const TITLE_SIZES = [15, 13, 11];
const TITLE_HEIGHT = 20;
const SIZE = 10.5;
const PITCH = 13.5;
const BADGE_RADIUS = 4.2;
const INDENT = 12;

const MOST_GROWTH = 1.4; // of the text on zooming in; beyond it, the room goes to more lines
const MOST_IN_HINT = 8; // sentences

/**
 * The pixels above a diagram.
 * @param {number} lines Of its caption.
 */
export const headingHeight = (lines) => MARGIN + TITLE_HEIGHT + lines * PITCH;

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
 * @param {{ scale: number, zoom: number, skips: boolean }} view With `skips`, there are
 *   timestamps between this and the one before.
 * @returns {Mark[]}
 */
export function heading(frame, step, band, { scale, zoom, skips }) {
  const pixel = Math.min(zoom, MOST_GROWTH) / scale;
  const [left, width] = [band[0] + MARGIN * pixel, band[2] - band[0] - 2 * MARGIN * pixel];
  const fitting = TITLE_SIZES.find((size) => ems(frame.timestamp) * size * pixel <= width);
  const size = (fitting ?? TITLE_SIZES[TITLE_SIZES.length - 1]) * pixel;
  let y = band[1] + (MARGIN + TITLE_HEIGHT / 2 - 2) * pixel;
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
    const x = marks[marks.length - 1].box[2] + MARGIN * pixel;
    const text = `since ${step.before.timestamp}`;
    const since = textMark({ ...small, key: "since", text, at: [x, y + pixel] });
    if (since.box[2] <= left + width) marks.push(since);
  }
  y += (TITLE_HEIGHT / 2 + PITCH / 2) * pixel;
  const most = Math.floor((band[3] - y) / (PITCH * pixel) + 0.75);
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
