// A step's changes in words, beside the diagrams of Compare and Playback.

/** @import { Viewer } from "../host/types.js" */
/** @import { Kind, Move } from "./moves.mjs" */
/** @import { Step } from "./step.mjs" */

import { R } from "../host/classic.mjs";
import { keyOf, predicate, sentence, tally } from "./moves.mjs";
import { KINDS, signOf } from "./signs.mjs";
import { digits, listed } from "./wording.mjs";

const MOST_LETTERS = 64; // of the names in a line; a click lists them all

/**
 * Why a move cannot be followed in the picture, if that is so.
 * @param {Move} move
 * @param {Step} step
 */
function remark({ elements, counts, joined }, { before, after }) {
  if (counts) {
    const groups = [...before.groups, ...after.groups];
    return groups.some((g) => g.omitted && keyOf(g.sets) === keyOf(joined)) && "not drawn";
  }
  const hidden = elements.filter((name) => after.groupOf(name)?.omitted).length;
  if (!hidden) return false;
  return `${hidden < elements.length ? `${digits(hidden)} ` : ""}now in a group that is not drawn`;
}

/**
 * @param {Viewer} viewer
 * @param {Move} move
 * @param {Step} step
 */
function line(viewer, move, step) {
  const { kind, elements } = move;
  const why = remark(move, step);
  const who = [4, 2].map((most) => listed(elements, most)).find((t) => t.length <= MOST_LETTERS);
  const told = move.counts
    ? [sentence(move)]
    : [`${who ?? listed(elements, 1)} `, R.html("b", {}, predicate(move))];
  const words = [signOf(kind), R.html("span", {}, told, why && R.html("small", {}, why))];
  if (!elements.length) return R.html("div", {}, words);
  const onclick = () => {
    if (elements.length === 1) viewer.pin({ element: elements[0] });
    else R.openMembers(viewer, `Those that ${predicate(move)}`, "", elements);
  };
  return R.html("button", { type: "button", onclick }, words);
}

/**
 * How many made each kind of change. It is also the key to the signs in the picture.
 * @param {Move[]} moves
 */
export function tallies(moves) {
  const byKind = Map.groupBy(moves, (move) => move.kind);
  return /** @type {Kind[]} */ (Object.keys(KINDS)).flatMap((kind) => {
    const own = byKind.get(kind);
    if (!own) return [];
    const who = own[0].counts ? R.counted(own.length, "group") : digits(tally(own));
    return R.html("span", {}, signOf(kind), `${who} ${kind}`);
  });
}

export class ChangeList {
  #summary = R.html("div", { class: "change-summary" });
  #list = R.html("ul", { class: "name-list change-list", tabindex: 0, "aria-label": "Changes" });
  /** @type {Step | undefined | null} */
  #shown = null;
  nodes = [this.#summary, this.#list];

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
  }

  /**
   * @param {Step | undefined} step
   * @param {string} ifNone
   */
  show(step, ifNone) {
    if (step && step === this.#shown) return;
    this.#shown = step;
    const moves = step?.moves ?? [];
    this.#summary.replaceChildren(...(moves.length ? tallies(moves) : [ifNone]));
    this.#list.hidden = !moves.length;
    if (step) R.fillList(this.#list, moves, (/** @type {Move} */ m) => line(this.viewer, m, step));
  }
}
