// The marks that show a tile at a zoom: those of one level of detail, with changes, notes and pins.

/** @import { Frame, Mark, Tile, View, Viewer } from "../host/types.js" */

import { withStep } from "../changes/marking.mjs";
import { R } from "../host/classic.mjs";
import { leadersOf, notesIn } from "../story/notes.mjs";
import { pinnedElement } from "../story/pins.mjs";
import { levelAt, placed } from "./fitting.mjs";

// In the Overview a note's line shows if it is short, or the user is near or points at the note.
const SHORT_LEADER = 45; // pixels
const NEAR = 1.4; // times the fitted scale
const LEAST_RADIUS = { dot: 1.2, note: 2 }; // pixels; smaller ones are mere specks

/**
 * A tile as it is drawn. `frame` has the marks of its `level`, in the plane. `shown` are those
 * that react to the pointer, and `marks` all that are drawn.
 * @typedef {Tile & { level: number, shown: Mark[], marks: Mark[], partial: boolean }} Drawn
 */

/** @type {(frame: Frame, view: View) => Mark[]} */
function legibleMarks(frame, { palette, scale }) {
  /** @param {Mark} mark */
  const isSpeck = ({ role, radius = Infinity }) =>
    (role === "dot" || role === "note") && radius * scale < LEAST_RADIUS[role];
  const seen = frame.marks.filter(
    (mark) => palette.shows(mark) && R.legible(mark, scale) && !isSpeck(mark),
  );
  const labelled = new Set(
    seen.filter((mark) => mark.role === "label" && mark.text).map((mark) => mark.sets[0]),
  );
  return seen.filter((mark) => mark.role !== "label" || labelled.has(mark.sets[0])); // no empty tabs
}

/** @type {(viewer: Viewer, tile: Tile, view: View) => Drawn} */
export function drawnTile({ layers, state, series }, tile, view) {
  const { scale } = view;
  const { step, fits, margins = [], notes = [] } = tile;
  const level = levelAt(fits, scale);
  const frame = placed(tile.frame, level, fits[level]);
  const looks = {
    scale,
    unit: series.facts.unit,
    colour: series.facts.moverColour,
    gains: !tile.earlier,
    set: state.set,
  };
  const own = withStep(legibleMarks(frame, view), step, looks);
  const words = [
    ...(tile.extras?.(scale) ?? []),
    ...(margins.length && notes.length ? notesIn(notes, margins, { frame, shown: own }) : []),
  ];
  const shown = [...words.filter((mark) => mark.kind !== "text" || R.legible(mark, scale)), ...own];
  const { element, style } = state;
  const pins = [
    ...R.pinnedSet(frame, state, scale),
    ...(element === null
      ? []
      : pinnedElement(element, { ...tile, frame, shown }, style.element_highlight, scale)),
  ];
  const crowded = !margins.length && scale < NEAR;
  const replaced = new Set(pins.map((mark) => mark.key));
  const marks = [
    ...shown.filter((mark) => !replaced.has(mark.key)),
    ...layers.flatMap((layer) => layer(frame, scale, own)),
    ...leadersOf(frame, [...shown, ...pins], scale, crowded ? SHORT_LEADER : Infinity),
    ...pins,
  ];
  const partial = frame.marks.some((mark) => mark.kind === "text" && !R.legible(mark, scale));
  return { ...tile, frame, level, shown, marks, partial };
}
