// Who joined and who left each set between any two timestamps. A saved page has no server to ask,
// so this repeats layout_engine/model/changes.py. tests/scripts/test_twins.py holds the two together.

/** @import { Group } from "../host/types.js" */

/**
 * "missing" and "known": the value that a set's rule asks for is missing at the step's end, or was
 * at its start.
 * @typedef {"joined" | "left" | "appeared" | "vanished" | "missing" | "known"} Kind
 */
/**
 * All who did one thing to one set. With no `set`, all who appeared or vanished. Where the names
 * stay on the server there are no `elements`.
 * @typedef {object} SetEvent
 * @property {Kind} kind
 * @property {string | null} set
 * @property {number} count
 * @property {string[]} elements
 * @property {number | null} [weight]
 */
/** @typedef {{ groups: Group[], missing?: Record<string, string[]> }} Moment */

/** @param {string[]} sets */
export const keyOf = (sets) => JSON.stringify(sets.toSorted());

/** @param {Moment} frame */
const memberships = ({ groups }) =>
  new Map(groups.flatMap(({ sets, elements }) => elements.map((name) => [name, sets])));

/**
 * Tells whether an element's value for a set is missing.
 * @type {(frame: Moment) => (element: string, set: string) => boolean}
 */
function gapsOf({ missing = {} }) {
  const gaps = new Map(Object.entries(missing).map(([set, names]) => [set, new Set(names)]));
  return (element, set) => gaps.get(set)?.has(element) ?? false;
}

/**
 * The largest first, each with its names in alphabetical order.
 * @type {(before: Moment, after: Moment) => SetEvent[]}
 */
export function eventsBetween(before, after) {
  const [was, now] = [memberships(before), memberships(after)];
  const [wasUnknown, isUnknown] = [gapsOf(before), gapsOf(after)];
  /** @type {Map<string, SetEvent>} */
  const events = new Map();
  /** @type {(element: string, kind: Kind, set: string | null) => void} */
  const record = (element, kind, set) => {
    const key = JSON.stringify([kind, set]);
    const event = events.get(key) ?? { kind, set, count: 0, elements: [] };
    event.count = event.elements.push(element);
    events.set(key, event);
  };
  for (const element of new Set([...was.keys(), ...now.keys()])) {
    const [from, to] = [was.get(element), now.get(element)];
    if (!from || !to) {
      for (const set of [null, ...(from ?? to ?? [])])
        record(element, to ? "appeared" : "vanished", set);
      continue;
    }
    for (const set of from.filter((each) => !to.includes(each))) {
      record(element, isUnknown(element, set) ? "missing" : "left", set);
    }
    for (const set of to.filter((each) => !from.includes(each))) {
      record(element, wasUnknown(element, set) ? "known" : "joined", set);
    }
  }
  const { compare } = new Intl.Collator("en", { numeric: true });
  for (const { elements } of events.values()) elements.sort(compare);
  return [...events.values()].sort(
    (a, b) => b.count - a.count || compare(a.elements[0], b.elements[0]),
  );
}

/**
 * The groups whose size changed, the greatest change first: all that plain counts can tell.
 * @type {(before: Moment, after: Moment) => { sets: string[], was: number, now: number }[]}
 */
export function differences(before, after) {
  const [was, now] = [before, after].map(
    ({ groups }) => new Map(groups.map((g) => [keyOf(g.sets), g.size])),
  );
  return [...new Set([...was.keys(), ...now.keys()])]
    .sort()
    .map((key) => ({ sets: JSON.parse(key), was: was.get(key) ?? 0, now: now.get(key) ?? 0 }))
    .filter((each) => each.was !== each.now)
    .sort((a, b) => Math.abs(b.now - b.was) - Math.abs(a.now - a.was));
}
