// The selected elements. The viewer's state holds only the query; the rest follows from it.

import { sourceOf } from "../timeline/source.mjs";
import { QueryError, evaluated, meetingAll, parsed } from "./query.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { History } from "./history.mjs" */
/** @import { Clause, Operation, Query } from "./types.js" */

/**
 * @typedef {object} Outcome
 * @property {Query} query
 * @property {Uint8Array | null} chosen Null without a query, or until the history has come.
 * @property {Set<string>} names
 * @property {string} error
 */

/** @type {Outcome} */
const NOTHING = { query: [], chosen: null, names: new Set(), error: "" };

/** @type {(text: string | null, history: History | null) => Outcome} */
function outcomeOf(text, history) {
  let query = NOTHING.query;
  try {
    query = text ? parsed(text) : [];
    if (!query.length || !history) return { ...NOTHING, query };
    const chosen = evaluated(history, query);
    return { query, chosen, names: new Set(history.namesIn(chosen)), error: "" };
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    return { ...NOTHING, query, error: error.message };
  }
}

/** @param {MouseEvent | KeyboardEvent} event @returns {Operation | null} */
function operationOf({ shiftKey, ctrlKey, metaKey, altKey }) {
  const adds = shiftKey || ctrlKey || metaKey;
  return altKey ? (adds ? "intersect" : "subtract") : adds ? "add" : null;
}

export class Selection {
  /** @type {Operation} What the next click does, unless a key says otherwise. */
  operation = "new";
  /** @type {{text: string | null, history: History | null, outcome: Outcome}} */
  #last = { text: null, history: null, outcome: NOTHING };

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    this.source = sourceOf(viewer);
  }

  get outcome() {
    const [text, { history }] = [this.viewer.state.selection ?? null, this.source];
    if (text !== this.#last.text || history !== this.#last.history) {
      this.#last = { text, history, outcome: outcomeOf(text, history) };
      if (!text) this.operation = "new";
    }
    return this.#last.outcome;
  }

  get chosen() {
    return this.outcome.chosen;
  }

  names() {
    return [...this.outcome.names];
  }

  /** @param {string[]} names */
  select(names) {
    this.ask(names.length ? [{ all: [{ names }] }] : []);
  }

  /** @param {Query} query */
  ask(query) {
    const terms = query.map((term, i) => (i ? term : { all: term.all }));
    this.viewer.update({ selection: terms.length ? JSON.stringify(terms) : null });
  }

  /** @param {Clause[]} all The names that a click would be about. */
  preview(all) {
    const { history } = this.source;
    return history ? history.namesIn(meetingAll(history, all)) : [];
  }

  /**
   * Select those that meet the clauses. A second click on what alone is selected lets it go.
   * @type {(all: Clause[], click?: MouseEvent | KeyboardEvent) => void}
   */
  combine(all, click) {
    const { query, error } = this.outcome;
    const op = (click && operationOf(click)) ?? this.operation;
    if (op !== "new" && query.length && !error) return this.ask([...query, { op, all }]);
    this.ask(click && this.isJust(all) ? [] : [{ all }]);
  }

  /** @param {Clause[]} all */
  isJust(all) {
    return this.viewer.state.selection === JSON.stringify([{ all }]);
  }
}

/** @type {WeakMap<Viewer, Selection>} */
const selections = new WeakMap();

/** @param {Viewer} viewer */
export function selectionOf(viewer) {
  const selection = selections.get(viewer) ?? new Selection(viewer);
  selections.set(viewer, selection);
  return selection;
}
