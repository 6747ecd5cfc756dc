// Reading a query from a link, which may hold anything, and finding its elements.

import { listed } from "./words.mjs";

/** @import { History } from "./history.mjs" */
/** @import { Clause, Query } from "./types.js" */

const DAMAGED = "The link's selection cannot be read. Ask for the whole link, or select anew.";
const ONLY_COUNTS = "The data has only counts, so there are no elements to select.";
const OPERATIONS = ["add", "intersect", "subtract"];
const [MOST_NEAR, MOST_COMPARED, MOST_LETTERS] = [3, 5000, 80];

/** What the user should be told, as opposed to a bug. */
export class QueryError extends Error {}

/** @type {(value: unknown, fits: (item: any) => boolean) => boolean} */
const isList = (value, fits) => Array.isArray(value) && value.every(fits);
/** @param {unknown} value */
const isText = (value) => typeof value === "string";
/** @param {unknown} value */
const isNames = (value) => isList(value, isText);
/** @param {unknown} value */
const isRows = (value) => isList(value, isNames);
/** @param {unknown} value */
const isSwitch = (value) => typeof value === "boolean";

const FIELDS = new Map(
  Object.entries({
    ...{ within: isNames, without: isNames, besides: isNames, names: isNames },
    ...{ only: isSwitch, not: isSwitch, at: isText },
    ...{ except: isRows, short: isRows },
  }),
);

/** @param {unknown} clause */
const isClause = (clause) =>
  clause instanceof Object && Object.entries(clause).every(([key, v]) => FIELDS.get(key)?.(v));

/** @param {any} term */
const isTerm = (term) =>
  isList(term?.all, isClause) && term.all.length > 0 && OPERATIONS.includes(term.op ?? "add");

/**
 * @param {string} text
 * @returns {Query}
 */
export function parsed(text) {
  let query;
  try {
    query = JSON.parse(text);
  } catch {
    throw new QueryError(DAMAGED);
  }
  if (!isList(query, isTerm)) throw new QueryError(DAMAGED);
  return query;
}

/** @type {(a: string, b: string) => number} How many letters must change (Levenshtein). */
function editDistance(a, b) {
  let costs = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(row[j] + 1, costs[j + 1] + 1, costs[j] + Number(a[i] !== b[j])));
    }
    costs = row;
  }
  return costs[b.length];
}

/** @type {(name: string, names: string[]) => string[]} What the user may have meant. */
export function nearest(name, names) {
  /** @param {string} text */
  const plain = (text) => text.toLowerCase().slice(0, MOST_LETTERS);
  /** @param {string} other */
  const distance = (other) => {
    const apart = Math.abs(Number(name) - Number(other)); // years, say
    if (name && other && Number.isFinite(apart)) return apart;
    const edits = editDistance(plain(name), plain(other));
    return plain(other).includes(plain(name)) ? edits / MOST_LETTERS : edits;
  };
  const scored = names.slice(0, MOST_COMPARED).map((other) => ({ other, cost: distance(other) }));
  scored.sort((a, b) => a.cost - b.cost);
  return scored.slice(0, MOST_NEAR).map(({ other }) => other);
}

/** @type {(given: string[], names: string[], kind: string) => void} */
function check(given, names, kind) {
  const known = new Set(given.length ? names : []);
  const name = given.find((each) => !known.has(each));
  if (name === undefined) return;
  const near = nearest(name, names.filter(Boolean)).map((other) => `“${other}”`);
  const remedy = near.length ? `Did you mean ${listed(near, MOST_NEAR, "or")}?` : "";
  throw new QueryError(`The data shown has no ${kind} “${name}”. ${remedy}`.trim());
}

/** @type {(history: History, clauses: Clause[]) => Uint8Array} Those that meet them all. */
function meetingAll(history, clauses) {
  const masks = clauses.map((clause) => history.meeting(clause));
  return masks.reduce((all, mask) => all.map((bit, element) => bit & mask[element]));
}

/** @type {(history: History, query: Query) => void} Refuses names that the data lacks. */
export function checkQuery(history, query) {
  if (!history.population) throw new QueryError(ONLY_COUNTS);
  const clauses = query.flatMap((term) => term.all);
  for (const { within = [], without = [], besides = [], except = [], short = [], names = [], at } of clauses) {
    check([within, without, besides, ...except, ...short].flat(), history.sets, "set");
    check(at === undefined ? [] : [at], history.timestamps, "timestamp");
    if (!history.remote) check(names, history.elements, "element");
  }
}

/** @type {(history: History, query: Query) => Uint8Array} */
export function evaluated(history, query) {
  return query.reduce((chosen, { op = "add", all }) => {
    const mask = meetingAll(history, all);
    if (op === "add") return chosen.map((bit, element) => bit | mask[element]);
    return chosen.map((bit, element) => bit & (op === "intersect" ? mask[element] : ~mask[element]));
  }, new Uint8Array(history.elements.length));
}
