// The marks that show a tile at a zoom: those of one level of detail, with changes, notes and pins.

/** @import { Frame, Mark, Tile, View, Viewer } from "../host/types.js" */

import { markCards } from "../changes/cards.mjs";
import { markNames } from "../changes/names.mjs";
import { R } from "../host/classic.mjs";
import { leadersOf, notesIn } from "../story/notes.mjs";
import { pinnedElement } from "../story/pins.mjs";
import { levelAt, placed } from "./fitting.mjs";

const LEAST_RADIUS = { dot: 1.2, note: 2 }; // pixels; smaller ones are mere specks
// Layers, below those of a frame's other shapes
const [TINTS, BLANKS, BORDERS] = [-3, -2, -1];

/**
 * A tile as it is drawn. `frame` has the marks of its `level`, in the plane. `shown` are those
 * that react to the pointer, and `marks` all that are drawn.
 * @typedef {Tile & { level: number, shown: Mark[], marks: Mark[], partial: boolean }} Drawn
 */

/**
 * Blank zones go between the sets' tints and their borders. Otherwise they would nibble at borders
 * that are kept a pixel wide, and cover those that pass them in a morph.
 * @param {Mark} mark
 * @returns {Mark | Mark[]}
 */
function aroundBlanks(mark) {
  if (mark.role === "blank") return { ...mark, layer: BLANKS };
  if (mark.role !== "set" || !mark.fill || !mark.stroke) return mark;
  return [
    { ...mark, key: `tint:${mark.key}`, stroke: undefined, layer: TINTS },
    { ...mark, fill: undefined, layer: BORDERS },
  ];
}

/** @type {(frame: Frame, view: View) => Mark[]} */
function legibleMarks(frame, { palette, scale }) {
  /** @param {Mark} mark */
  const isSpeck = ({ role, radius = Infinity }) =>
    (role === "dot" || role === "note") && radius * scale < LEAST_RADIUS[role];
  return frame.marks.filter((mark) => palette.shows(mark) && R.legible(mark, scale) && !isSpeck(mark));
}

/** @type {(viewer: Viewer, tile: Tile, view: View) => Drawn} */
export function drawnTile({ layers, state, series }, tile, view) {
  const { scale } = view;
  const { step, fits, margin, notes = [] } = tile;
  const level = levelAt(fits, scale);
  const frame = placed(tile.frame, level, fits[level]);
  const seen = markCards(legibleMarks(frame, view), frame, step, scale);
  const own = step ? markNames(seen, step.kindOf, scale) : seen;
  const words = [
    ...(tile.extras?.(scale) ?? []),
    ...(margin && notes.length ? notesIn(notes, margin, { frame, shown: own }) : []),
  ];
  const shown = [...words.filter((mark) => mark.kind !== "text" || R.legible(mark, scale)), ...own];
  const { element, style } = state;
  const pins = [
    ...R.pinnedSet(frame, state, scale),
    ...(element === null ? [] : pinnedElement(element, { ...tile, frame, shown }, style.element_highlight, scale)),
  ];
  const replaced = new Set(pins.map((mark) => mark.key));
  const marks = [
    ...(series.blanks ? shown.flatMap(aroundBlanks) : shown).filter((m) => !replaced.has(m.key)),
    ...layers.flatMap((layer) => layer(frame, scale, own)),
    ...leadersOf(frame, shown, scale),
    ...pins,
  ];
  const partial = frame.marks.some((mark) => mark.kind === "text" && !R.legible(mark, scale));
  return { ...tile, frame, level, shown, marks, partial };
}
