// Answers about names, from a history that the page holds. For one that it does not,
// layout_engine/export/browser/directory.py gives the same.

import { R } from "../viewer/host/classic.mjs";
import { evaluated } from "./query.mjs";

/** @import { RowKind, Subject } from "../timeline/types.js" */
/** @import { History } from "./history.mjs" */
/** @import { Answers, Held, Listing, Tally } from "./types.js" */

/** @param {string[]} sets The same text for the same sets, in any order. */
export const keyOf = (sets) => JSON.stringify(sets.toSorted());

/**
 * Gives the rows of a timeline that count those who are in exactly some sets.
 * @type {(of: RowKind, subjects: Subject[]) => (sets: string[]) => number[]}
 */
export function rowFinder(of, subjects) {
  const last = subjects.length - 1;
  const own = new Map(subjects.flatMap(({ sets }, row) => (sets ? [[keyOf(sets), row]] : [])));
  if (of === "groups") return (sets) => [own.get(keyOf(sets)) ?? last];
  if (of === "sets") return (sets) => [...new Set(sets.map((name) => own.get(keyOf([name])) ?? last))];
  return (sets) => {
    const rows = [...own.values()].filter((row) => subjects[row].sets?.every((name) => sets.includes(name)));
    return rows.length ? rows : [last];
  };
}

/** @type {(names: string[], text: string) => string[]} */
function matching(names, text) {
  const wanted = text && R.folded(text);
  return wanted ? names.filter((name) => R.folded(name).includes(wanted)) : names;
}

/** @type {(history: History, names: string[], total: number, timestamps: string[]) => Listing} */
function listing(history, names, total, timestamps) {
  const places = names.length ? timestamps.map((timestamp) => history.placesAt(timestamp)) : [];
  const lives = names.map((name) => places.map((at) => history.combinations[at[history.indexOf(name)]] ?? null));
  return { names, total, lives };
}

/** @type {<K>(sums: Map<K, Held>, key: K, count: number, amount: number) => void} */
export function addTo(sums, key, count, amount) {
  const held = sums.get(key);
  if (held) [held[0], held[1]] = [held[0] + count, held[1] + amount];
  else sums.set(key, [count, amount]);
}

/** @type {(mask: Uint8Array) => number[]} */
const chosenIn = (mask) => [...mask.keys()].filter((element) => mask[element]);

/** @type {Answers} */
export const answers = {
  search(history, { text, most }) {
    const wanted = R.folded(text);
    const found = matching(history.namesIn(new Uint8Array(history.population).fill(1)), text);
    const keys = found.map((name) => ({ name, key: R.folded(name) }));
    /** @param {{key: string}} match */
    const rank = ({ key }) => Number(key !== wanted) + Number(!key.startsWith(wanted));
    const best = keys.sort((a, b) => rank(a) - rank(b)).slice(0, most);
    return { names: best.map(({ name }) => name), total: found.length };
  },

  life: (history, { name }) =>
    history.indexOf(name) < 0 ? null : listing(history, [name], 1, history.timestamps).lives[0],

  names(history, { query, text, offset, most, timestamps }) {
    const found = matching(history.namesIn(evaluated(history, query)), text);
    return listing(history, found.slice(offset, offset + most), found.length, timestamps);
  },

  histories(history, { query, pinned, most, timestamps }) {
    const [urgency, present] = [evaluated(history, query), new Uint8Array(history.population)];
    urgency[history.indexOf(pinned)] += 2;
    for (const timestamp of timestamps) history.mark(present, timestamp, () => true);
    const ranked = chosenIn(present).sort((a, b) => urgency[b] - urgency[a]);
    const names = ranked.slice(0, most - Number(ranked.length > most)).map((e) => history.elements[e]);
    const chosen = names.map((name) => urgency[history.indexOf(name)] % 2 === 1);
    return { ...listing(history, names, ranked.length, timestamps), chosen };
  },

  census(history, { query, sets, timestamps, among }) {
    const [mask, shown] = [evaluated(history, query), new Set(sets)];
    const keys = history.combinations.map((own) => keyOf(own.filter((name) => shown.has(name))));
    const groups = timestamps.map((timestamp) => {
      /** @type {Map<string, Held>} */
      const sums = new Map();
      const amounts = history.amountsAt(timestamp);
      for (const [combination, members] of history.groups.get(timestamp) ?? []) {
        for (const element of members) if (mask[element]) addTo(sums, keys[combination], 1, amounts[element]);
      }
      return [...sums].map(([key, held]) => /** @type {[string[], ...Held]} */ ([JSON.parse(key), ...held]));
    });
    return { count: chosenIn(mask).length, groups, names: among.filter((name) => mask[history.indexOf(name)]) };
  },

  places(history, { query, at }) {
    const places = history.placesAt(at);
    const found = chosenIn(evaluated(history, query)).map((element) => history.combinations[places[element]]);
    const sizes = new Map(history.sets.map((name) => [name, 0]));
    for (const sets of found) for (const name of sets ?? []) sizes.set(name, (sizes.get(name) ?? 0) + 1);
    return {
      sets: [...sizes].filter(([, size]) => size),
      none: found.filter((sets) => sets?.length === 0).length,
      absent: found.filter((sets) => !sets).length,
    };
  },

  shares(history, { query, of, rows, timestamps }) {
    const [chosen, rowsOf] = [chosenIn(evaluated(history, query)), history.combinations.map(rowFinder(of, rows))];
    const [counts, weights] = [0, 1].map(() => timestamps.map(() => rows.map(() => 0)));
    /** @type {Tally["flows"]} */
    const flows = [];
    /** @type {{places: Int32Array, amounts: Float64Array} | null} */
    let before = null;
    for (const [at, timestamp] of timestamps.entries()) {
      const [places, amounts] = [history.placesAt(timestamp), history.amountsAt(timestamp)];
      /** @type {Map<number, Held>} */
      const sums = new Map();
      const side = rows.length + 1;
      for (const element of chosen) {
        const now = rowsOf[places[element]] ?? [];
        for (const row of now) [counts[at][row], weights[at][row]] = [counts[at][row] + 1, weights[at][row] + amounts[element]];
        if (!before || of === "intersections") continue;
        const [was, weight] = [rowsOf[before.places[element]] ?? [], before.amounts[element]];
        for (const row of was) {
          const to = of === "groups" ? (now[0] ?? -1) : now.includes(row) ? row : -1;
          addTo(sums, (row + 1) * side + to + 1, 1, weight);
        }
        for (const row of now) {
          if (of === "groups" ? !was.length : !was.includes(row)) addTo(sums, row + 1, 1, amounts[element]);
        }
      }
      for (const [key, [count, weight]] of sums) {
        const [from, to] = [Math.floor(key / side), key % side].map((row) => (row ? row - 1 : null));
        flows.push({ step: at - 1, from, to, count, ...(history.weights && { weight }) });
      }
      before = { places, amounts };
    }
    return { counts, flows, ...(history.weights && { weights }) };
  },
};
