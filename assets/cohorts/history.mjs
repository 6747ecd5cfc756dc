// Who belongs to what at every timestamp. Elements are numbers, and choices of them are masks.

/** @import { HistoryData } from "../timeline/types.js" */
/** @import { Clause } from "./types.js" */

const ABSENT = -1;
const { compare } = new Intl.Collator("en", { numeric: true });

export class History {
  /** @type {Map<string, number> | undefined} */
  #numbers;
  /** @type {number[] | undefined} */
  #alphabetical;

  /** @param {HistoryData} data */
  constructor({ sets, timestamps, elements, combinations, frames }) {
    this.sets = sets;
    this.timestamps = timestamps;
    /** Those that changed most come first. Data that has only counts has none. */
    this.elements = elements;
    this.combinations = combinations.map((indices) => indices.map((index) => sets[index]));
    this.groups = new Map(timestamps.map((timestamp, at) => [timestamp, frames[at]]));
  }

  /** @param {string | null} name Its number, or -1. */
  indexOf(name) {
    if (name === null) return ABSENT;
    this.#numbers ??= new Map(this.elements.map((element, number) => [element, number]));
    return this.#numbers.get(name) ?? ABSENT;
  }

  /** @param {Uint8Array} mask The names of its elements, in alphabetical order. */
  namesIn(mask) {
    const { elements } = this;
    this.#alphabetical ??= [...elements.keys()].sort((a, b) => compare(elements[a], elements[b]));
    return this.#alphabetical.filter((element) => mask[element]).map((element) => elements[element]);
  }

  /** @param {string} timestamp Each element's combination then, or -1 if it is absent. */
  placesAt(timestamp) {
    const places = new Int32Array(this.elements.length).fill(ABSENT);
    for (const [combination, members] of this.groups.get(timestamp) ?? []) {
      for (const element of members) places[element] = combination;
    }
    return places;
  }

  /** @type {(mask: Uint8Array, timestamp: string, wanted: (combination: number) => boolean) => void} */
  mark(mask, timestamp, wanted) {
    for (const [combination, members] of this.groups.get(timestamp) ?? []) {
      if (wanted(combination)) for (const element of members) mask[element] = 1;
    }
  }

  /**
   * How many of the chosen came to each combination at each timestamp, and from which. Either
   * may be -1, for absent. It takes time for those that are present only.
   * @param {string[]} timestamps
   * @param {Uint8Array} chosen
   */
  transitions(timestamps, chosen) {
    const found = [];
    let [before, earlier] = [new Int32Array(chosen.length).fill(ABSENT), ""];
    for (const [at, timestamp] of timestamps.entries()) {
      const after = this.placesAt(timestamp);
      for (const [to, members] of this.groups.get(timestamp) ?? []) {
        /** @type {Map<number, number>} */
        const origins = new Map();
        for (const element of members) {
          if (chosen[element]) origins.set(before[element], (origins.get(before[element]) ?? 0) + 1);
        }
        for (const [from, number] of origins) found.push({ at, from, to, number });
      }
      for (const [from, members] of (at && this.groups.get(earlier)) || []) {
        const { length } = members.filter((element) => chosen[element] && after[element] === ABSENT);
        if (length) found.push({ at, from, to: ABSENT, number: length });
      }
      [before, earlier] = [after, timestamp];
    }
    return found;
  }

  /** @param {Clause} clause */
  meeting(clause) {
    const mask = new Uint8Array(this.elements.length);
    if (clause.names) {
      for (const name of clause.names) mask[this.indexOf(name)] = 1;
    } else {
      const fits = this.combinations.map((sets) => meets(sets, clause));
      for (const timestamp of clause.at === undefined ? this.timestamps : [clause.at]) {
        this.mark(mask, timestamp, (combination) => fits[combination]);
      }
    }
    return clause.not ? mask.map((bit) => 1 - bit) : mask;
  }
}

/** @type {(sets: string[], clause: Clause) => boolean} */
function meets(sets, { within = [], only, without = [], except = [], besides }) {
  /** @param {string[]} wanted */
  const hasAll = (wanted) => wanted.every((name) => sets.includes(name));
  return (
    hasAll(within) &&
    !(only && sets.some((name) => !within.includes(name))) &&
    !without.some((name) => sets.includes(name)) &&
    !except.some((other) => other.length === sets.length && hasAll(other)) &&
    (!besides || sets.some((name) => !besides.includes(name)))
  );
}
