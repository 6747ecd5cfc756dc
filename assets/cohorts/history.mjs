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
  constructor({ sets, timestamps, sizes, population, elements, combinations, frames, weights }) {
    this.sets = sets;
    this.timestamps = timestamps;
    this.sizes = sizes;
    /** How many named elements there are. Data that has only counts has none. */
    this.population = population;
    /** Whether their names stay on the server. Then all that follows is empty. */
    this.remote = population > elements.length;
    /** Those that changed most come first. */
    this.elements = elements;
    this.combinations = combinations.map((indices) => indices.map((index) => sets[index]));
    this.groups = new Map(timestamps.map((timestamp, at) => [timestamp, frames[at]]));
    this.weights = weights && new Map(timestamps.map((timestamp, at) => [timestamp, weights[at]]));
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

  /** @param {string} timestamp What each element weighs then: without weights 1, and 0 if absent. */
  amountsAt(timestamp) {
    const [amounts, weights] = [new Float64Array(this.elements.length), this.weights?.get(timestamp)];
    this.groups.get(timestamp)?.forEach(([, members], group) => {
      members.forEach((element, i) => (amounts[element] = weights?.[group][i] ?? 1));
    });
    return amounts;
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
function meets(sets, { within = [], only, without = [], except = [], short = [], besides }) {
  /** @param {string[]} wanted */
  const hasAll = (wanted) => wanted.every((name) => sets.includes(name));
  return (
    hasAll(within) &&
    !(only && sets.some((name) => !within.includes(name))) &&
    !without.some((name) => sets.includes(name)) &&
    !except.some((other) => other.length === sets.length && hasAll(other)) &&
    !short.some(hasAll) &&
    (!besides || sets.some((name) => !besides.includes(name)))
  );
}
