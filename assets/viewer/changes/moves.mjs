// What changed between any two timestamps. A saved page has no server to ask, so this repeats
// layout_engine/model/changes.py, and tests/scripts/test_moves.py holds the two together.

/** @import { Group } from "../host/types.js" */

import { digits, listed } from "./wording.mjs";

const MOST_NAMES = 4; // in a sentence
const MOST_SETS = 3;

/** @typedef {"joined" | "left" | "moved" | "appeared" | "vanished" | "grew" | "shrank"} Kind */
/**
 * The elements that changed alike. Data with only counts has `counts` of the group `joined`.
 * @typedef {object} Move
 * @property {Kind} kind
 * @property {string[]} elements
 * @property {string[]} left
 * @property {string[]} joined
 * @property {[before: number, after: number]} [counts]
 */
/** @typedef {{ groups: Group[] }} Moment */

/** @param {string[]} sets */
export const keyOf = (sets) => JSON.stringify(sets.toSorted());

/**
 * @param {string} a
 * @param {string} b
 */
const rising = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

/** @param {Moment} frame */
function memberships({ groups }) {
  /** @type {Map<string, string>} */
  const keys = new Map();
  for (const { sets, elements } of groups) {
    const key = keyOf(sets);
    for (const element of elements) keys.set(element, key);
  }
  return keys;
}

/**
 * @param {string[] | undefined} was
 * @param {string[] | undefined} now
 * @returns {Omit<Move, "elements">}
 */
function moveOf(was, now) {
  if (!was) return { kind: "appeared", left: [], joined: now ?? [] };
  if (!now) return { kind: "vanished", left: was, joined: [] };
  const left = was.filter((set) => !now.includes(set));
  const joined = now.filter((set) => !was.includes(set));
  return { kind: left.length ? (joined.length ? "moved" : "left") : "joined", left, joined };
}

/**
 * @param {Moment} before
 * @param {Moment} after
 * @returns {Move[]}
 */
function gathered(before, after) {
  const [was, now] = [memberships(before), memberships(after)];
  const movers = [...new Set([...was.keys(), ...now.keys()])]
    .filter((element) => was.get(element) !== now.get(element))
    .sort((a, b) => rising(a.toLowerCase(), b.toLowerCase()));
  /** @type {Map<string, Move>} */
  const alike = new Map();
  for (const element of movers) {
    const [from, to] = [was, now].map((keys) => JSON.parse(keys.get(element) ?? "null"));
    const move = moveOf(from, to);
    const key = JSON.stringify(move);
    if (!alike.has(key)) alike.set(key, { ...move, elements: [] });
    alike.get(key)?.elements.push(element);
  }
  return [...alike.values()].sort((a, b) => b.elements.length - a.elements.length);
}

/**
 * The groups whose size changed, the greatest change first.
 * @param {Moment} before
 * @param {Moment} after
 * @returns {(Move & { counts: [number, number] })[]}
 */
function differences(before, after) {
  const [was, now] = [before, after].map(sizesOf);
  /** @param {string} key */
  const growth = (key) => (now.get(key) ?? 0) - (was.get(key) ?? 0);
  /** @param {string} key */
  const order = (key) => JSON.parse(key).join("\0");
  return [...new Set([...was.keys(), ...now.keys()])]
    .filter(growth)
    .sort((a, b) => Math.abs(growth(b)) - Math.abs(growth(a)) || rising(order(a), order(b)))
    .map((key) => ({
      kind: growth(key) > 0 ? "grew" : "shrank",
      elements: [],
      left: [],
      joined: JSON.parse(key),
      counts: [was.get(key) ?? 0, now.get(key) ?? 0],
    }));
}

/** @param {Moment} frame */
export const sizesOf = ({ groups }) => new Map(groups.map((g) => [keyOf(g.sets), g.size]));

/**
 * The move that most elements made comes first.
 * @param {Moment} before
 * @param {Moment} after
 * @returns {Move[]}
 */
export function moves(before, after) {
  const named = gathered(before, after);
  return named.length ? named : differences(before, after);
}

/**
 * Such as "moved from EFTA to EU".
 * @param {Move} move
 */
export function predicate(move, mostSets = MOST_SETS) {
  const [left, joined] = [listed(move.left, mostSets), listed(move.joined, mostSets)];
  if (move.kind === "moved") return `moved from ${left} to ${joined}`;
  if (move.kind === "appeared") return joined ? `appeared in ${joined}` : "appeared";
  if (move.kind === "vanished") return left ? `vanished from ${left}` : "vanished";
  return `${move.kind} ${left}${joined}`;
}

/**
 * Such as "Finland and Sweden moved from EFTA to EU".
 * @param {Move} move
 */
export function sentence(move, mostNames = MOST_NAMES, mostSets = MOST_SETS) {
  if (!move.counts) return `${listed(move.elements, mostNames)} ${predicate(move, mostSets)}`;
  const [was, now] = move.counts;
  const group = move.joined.length ? `${move.joined.join(" & ")} only` : "In no set";
  return `${group}: ${digits(was)} → ${digits(now)} (${now > was ? "+" : ""}${digits(now - was)})`;
}

/**
 * How many changes the moves are: one for each element, or for each difference in counts.
 * @param {Move[]} some
 */
export const tally = (some) => some.reduce((sum, move) => sum + (move.elements.length || 1), 0);
