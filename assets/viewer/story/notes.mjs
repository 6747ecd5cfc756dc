// The author's notes as marks: their words in room of their own, and a line to what they are about.

/** @import { Box, Frame, Mark, Note } from "../host/types.js" */

import { ems, linesOf, textMark } from "../drawing/text.mjs";
import { R } from "../host/classic.mjs";
import { leader, markOfName, route } from "./leaders.mjs";

const ROLE = "annotation";
const SIZES = [13, 11.5, 10]; // pixels; the largest at which the notes fit their room
const PITCH = 1.25; // ems
const GAP = 4; // pixels between a note and its line

/** @type {(note: Note, line: number, text: string, place: Pick<Mark, "at"> & { size: number }) => Mark} */
export const noteLine = (note, line, text, place) =>
  textMark({
    key: `${ROLE}:${note.text}:${line}`,
    role: ROLE,
    text,
    note,
    hint: note.text,
    bold: true,
    ...place,
  });

/**
 * Notes in the margin that is nearest to their first subject, each as near to its own as it can be.
 * @type {(notes: Note[], margins: Box[], tile: { frame: Frame, shown: Mark[] }) => Mark[]}
 */
export function notesIn(notes, margins, { frame, shown }) {
  const places = notes.map(({ about }) => {
    const subject = about === undefined ? undefined : markOfName(frame, shown, about);
    return subject && R.centre(subject.box);
  });
  const first = places.find(Boolean);
  /** @param {Box} box */
  const distance = (box) =>
    first ? Math.hypot(...first.map((at, i) => at - R.clamp(at, box[i], box[i + 2]))) : 0;
  const margin = margins.reduce((a, b) => (distance(b) < distance(a) ? b : a));
  const [width, height] = R.sides(margin);
  /** @type {(size: number, most?: number) => string[][]} */
  const set = (size, most = Infinity) =>
    notes.map(({ text }) => linesOf(text, width / size, most, true));
  /** @param {number} size */
  const roomAt = (size) => Math.floor(height / (PITCH * size));
  const fitting = SIZES.find((size) => set(size).flat().length <= roomAt(size));
  const size = fitting ?? SIZES[SIZES.length - 1];
  const texts = set(
    size,
    fitting ? Infinity : Math.max(1, Math.floor(roomAt(size) / notes.length)),
  );
  const pitch = PITCH * size;
  const wanted = notes
    .map((note, i) => {
      const [x, y] = places[i] ?? margin;
      const widest = Math.max(...texts[i].map((text) => ems(text, true) * size));
      return {
        note,
        lines: texts[i],
        x: R.clamp(x - widest / 2, margin[0], margin[2] - widest),
        y: y - pitch / 2,
      };
    })
    .sort((a, b) => a.y - b.y);
  const space = Math.min(
    pitch / 2,
    Math.max(0, height - texts.flat().length * pitch) / notes.length,
  );
  let [top, toCome] = [margin[1], texts.flat().length * pitch + (notes.length - 1) * space];
  return wanted.flatMap(({ note, lines, x, y }) => {
    const start = Math.max(top, Math.min(y, margin[3] - toCome));
    top = start + lines.length * pitch + space;
    toCome -= lines.length * pitch + space;
    return lines
      .map((text, i) => noteLine(note, i, text, { size, at: [x, start + (i + 0.5) * pitch] }))
      .filter((mark) => mark.box[3] <= margin[3] + 1);
  });
}

/**
 * The lines from the notes among some marks to their subjects. Of one that costs more than
 * `longest` pixels, only the tip is left.
 * @type {(frame: Frame, shown: Mark[], scale: number, longest?: number) => Mark[]}
 */
export function leadersOf(frame, shown, scale, longest = Infinity) {
  const byNote = Map.groupBy(
    shown.filter((mark) => mark.note),
    (mark) => mark.note,
  );
  return [...byNote].flatMap(([note, lines]) => {
    const subject = note?.about === undefined ? undefined : markOfName(frame, shown, note.about);
    if (!subject) return [];
    const origins = lines.map(
      (mark) =>
        /** @type {Box} */ (mark.box.map((side, i) => side + [-GAP, -0.1, GAP, 0.1][i] / scale)),
    );
    const key = `leader:${note?.text}`;
    const line = route(origins, subject, shown, scale);
    return leader(key, line, shown, scale).filter(
      ({ kind }) => kind === "dot" || line.cost <= longest,
    );
  });
}
