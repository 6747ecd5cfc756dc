// The choice of sets as plain values: what is ticked, what is merged, and what the list shows.

/**
 * @typedef {object} Choice
 * @property {string[] | null} sets Null leaves it to the program.
 * @property {Record<string, string[]> | null} merge The data's sets that each new one stands for.
 */
/** @typedef {{ name: string, size: number, parts: string[] }} Row */

const byName = new Intl.Collator("en", { numeric: true, sensitivity: "base" }).compare;

/** @type {Record<string, { label: string, compare: (a: Row, b: Row) => number }>} */
export const ORDERS = {
  size: { label: "Largest first", compare: (a, b) => b.size - a.size },
  name: { label: "By name", compare: (a, b) => byName(a.name, b.name) },
  data: { label: "As in the data", compare: () => 0 },
};

/** @param {string} text */
const plain = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** A set may be called "constructor", so merges are not looked up as properties. */
const mergesOf = (/** @type {Choice} */ choice) => new Map(Object.entries(choice.merge ?? {}));

/**
 * The sets whose names, or whose parts' names, hold every typed word.
 * @param {[name: string, size: number][]} sizes
 * @param {Choice} choice
 * @param {string} typed
 * @param {string} order A key of ORDERS.
 * @returns {Row[]}
 */
export function rowsOf(sizes, choice, typed, order) {
  const words = plain(typed).split(/\s+/);
  const merges = mergesOf(choice);
  return sizes
    .map(([name, size]) => ({ name, size, parts: merges.get(name) ?? [] }))
    .filter(({ name, parts }) => {
      const text = plain([name, ...parts].join(" "));
      return words.every((word) => text.includes(word));
    })
    .sort(ORDERS[order].compare);
}

/**
 * @param {string[]} ticked
 * @param {string[]} names
 * @param {boolean} on
 */
export function withTicks(ticked, names, on) {
  const changed = new Set(names);
  return [...ticked.filter((name) => !changed.has(name)), ...(on ? names : [])];
}

/**
 * One set in place of the picked ones. It is drawn, even if none of them was.
 * @param {Choice} choice
 * @param {string[]} picked
 * @param {string} name
 * @param {string[]} drawn What is ticked now, whether by the user or by the program.
 * @returns {Choice}
 */
export function withMerge(choice, picked, name, drawn) {
  const merges = mergesOf(choice);
  const parts = picked.flatMap((old) => merges.get(old) ?? [old]);
  for (const old of picked) merges.delete(old);
  merges.set(name, parts);
  // A union is at least as large as its parts, so the program keeps it if it kept one of them.
  const keptAnyway = choice.sets === null && picked.some((old) => drawn.includes(old));
  const sets = keptAnyway ? null : [...withTicks(drawn, picked, false), name];
  return { sets, merge: Object.fromEntries(merges) };
}

/**
 * @param {Choice} choice
 * @param {string} name
 * @returns {Choice}
 */
export function withoutMerge(choice, name) {
  const merges = mergesOf(choice);
  const parts = merges.get(name) ?? [];
  merges.delete(name);
  const sets = choice.sets?.flatMap((set) => (set === name ? parts : [set])) ?? null;
  return { sets, merge: merges.size ? Object.fromEntries(merges) : null };
}

/**
 * Why the picked sets cannot be merged under this name, or "".
 * @param {string[]} picked
 * @param {string} name
 * @param {string[]} all
 */
export function mergeFault(picked, name, all) {
  if (!picked.length) return "Tick the sets to merge, or one to rename.";
  if (!name) return "Give the new set a name.";
  if (all.includes(name) && !picked.includes(name))
    return `There is a set “${name}” already. Tick it too, or choose another name.`;
  return "";
}
