// The selected elements. The viewer's state holds only the query; the rest follows from it.

import { sourceOf } from "../timeline/source.mjs";
import { keyOf } from "./answers.mjs";
import { directoryOf } from "./directory.mjs";
import { latest } from "./latest.mjs";
import { QueryError, checkQuery, evaluated, parsed } from "./query.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { History } from "./history.mjs" */
/** @import { Census, Clause, Held, Operation, Query } from "./types.js" */

/** @typedef {{query: Query, error: string}} Outcome */
/** @typedef {{count: number, named: Set<string>, held: Map<string, Held>}} Counted */

/** @type {Set<string>} */
const NOBODY = new Set();

/** @type {(text: string | null, history: History | null) => Outcome} */
function outcomeOf(text, history) {
  /** @type {Query} */
  let query = [];
  try {
    query = text ? parsed(text) : [];
    if (query.length && history) checkQuery(history, query);
    return { query, error: "" };
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    return { query, error: error.message };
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
  /** @type {ReturnType<typeof latest<Outcome>>} */
  #outcome = latest();
  /** @type {ReturnType<typeof latest<Counted>>} */
  #census = latest(() => this.announce());

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    this.source = sourceOf(viewer);
    this.directory = directoryOf(viewer);
  }

  /** The same object as long as the query and the data are the same. */
  get outcome() {
    const [text, { history }] = [this.viewer.state.selection ?? null, this.source];
    const { value } = this.#outcome([text, history], () => {
      if (!text) this.operation = "new";
      return outcomeOf(text, history);
    });
    return /** @type {Outcome} */ (value);
  }

  /** Whether there is a query, and data that can answer it. */
  get holds() {
    const { query, error } = this.outcome;
    return Boolean(query.length && !error && this.source.history);
  }

  get error() {
    return this.outcome.error || (this.#counted().error ?? "");
  }

  /** Undefined without a selection, and while the server counts. */
  get census() {
    return this.#counted().value;
  }

  /** The selected among the names that the layout has. */
  get named() {
    return this.census?.named ?? NOBODY;
  }

  /** @type {(timestamp: string, sets: string[]) => Held} The selected in a group of the layout. */
  heldIn(timestamp, sets) {
    return this.census?.held.get(timestamp + keyOf(sets)) ?? [0, 0];
  }

  #counted() {
    if (!this.holds) return {};
    const [{ series }, { outcome, directory }] = [this.viewer, this];
    const timestamps = series.frames.map((frame) => frame.timestamp).filter((t) => directory.timestamps.includes(t));
    /** @type {(census: Census) => Counted} */
    const indexed = ({ count, groups, names }) => ({
      count,
      named: new Set(names),
      held: new Map(groups.flatMap((own, at) => own.map(([sets, ...held]) => [timestamps[at] + keyOf(sets), held]))),
    });
    return this.#census([outcome, series, series.frames.length], () => {
      const drawn = series.frames.flatMap(({ marks }) => marks.filter(({ role }) => role === "element"));
      const among = [...new Set([...series.elements, ...drawn.map(({ elements }) => elements[0])])];
      const census = directory.ask("census", { query: outcome.query, sets: [...series.colours.keys()], timestamps, among });
      return census instanceof Promise ? census.then(indexed) : indexed(census);
    });
  }

  /** Have all that shows the selection drawn again. */
  announce() {
    this.viewer.update({ selection: this.viewer.state.selection });
  }

  /** None, if the names stay on the server. */
  names() {
    const { history } = this.source;
    return this.holds && history && !history.remote ? history.namesIn(evaluated(history, this.outcome.query)) : [];
  }

  /** @param {string[]} names For a page that has no address, which the names would swell. */
  select(names) {
    this.ask(names.length ? [{ all: [{ names }] }] : []);
  }

  /** @param {Query} query */
  ask(query) {
    const terms = query.map((term, i) => (i ? term : { all: term.all }));
    this.viewer.update({ selection: terms.length ? JSON.stringify(terms) : null });
  }

  /**
   * For the elements of a card. A fitted diagram lacks some sets, and says nothing of them.
   * @type {(sets: string[], at: string) => Clause}
   */
  clauseOf(sets, at) {
    const shown = [...this.viewer.series.colours.keys()];
    const whole = this.directory.sets.length === shown.length;
    return { within: sets, ...(whole ? { only: true } : { without: shown.filter((set) => !sets.includes(set)) }), at };
  }

  /** @param {Clause[]} all The names that a click would be about, if the page holds them. */
  preview(all) {
    const { history } = this.source;
    return history && !history.remote ? history.namesIn(evaluated(history, [{ all }])) : [];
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
