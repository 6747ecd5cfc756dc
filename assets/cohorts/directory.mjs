// Every question about names goes here. The page answers it if it holds them, and else the server.

import { sourceOf } from "../timeline/source.mjs";
import { answers } from "./answers.mjs";
import { QueryError } from "./query.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { Source } from "../timeline/source.mjs" */
/** @import { Clause, Questions } from "./types.js" */

/** It speaks of the whole data, with the sets and timestamps that a layout leaves out. */
export class Directory {
  /** @param {Source} source */
  constructor(source) {
    this.source = source;
  }

  get sets() {
    return this.source.history?.sets ?? [];
  }

  get timestamps() {
    return this.source.history?.timestamps ?? [];
  }

  get colours() {
    return new Map(Object.entries(this.source.data?.colours ?? {}));
  }

  /** @type {(set: string, timestamp: string) => number} */
  sizeOf(set, timestamp) {
    return this.source.history?.sizes[this.timestamps.indexOf(timestamp)]?.[this.sets.indexOf(set)] ?? 0;
  }

  /** Whether there are names to ask about, once that is known. */
  async ready() {
    await this.source.load?.();
    return Boolean(this.source.history?.population);
  }

  /**
   * Only once it is ready. The server's answer is a promise, which a QueryError may reject.
   * @template {keyof Questions} Q
   * @param {Q} question
   * @param {Questions[Q][0]} asked
   * @returns {Questions[Q][1] | Promise<Questions[Q][1]>}
   */
  ask(question, asked) {
    const { history } = this.source;
    if (history && !history.remote) return answers[question](history, asked);
    return this.source.post(`elements/${question}`, asked);
  }

  /** @type {(text: string, most: number) => Promise<Questions["search"][1]>} */
  async search(text, most) {
    return (await this.#answered("search", { text, most })) ?? { names: [], total: 0 };
  }

  /** @param {string} name Its sets wherever it is present; null if there is no such element. */
  async life(name) {
    const life = await this.#answered("life", { name });
    return life && new Map(life.flatMap((sets, at) => (sets ? [[this.timestamps[at], sets]] : [])));
  }

  /**
   * @param {Clause[]} all
   * @param {{filter: string, offset: number, most: number}} page
   */
  async names(all, { filter, offset, most }) {
    const asked = { query: [{ all }], text: filter, offset, most, timestamps: [] };
    return (await this.#answered("names", asked)) ?? { names: [], total: 0 };
  }

  /** @type {<Q extends keyof Questions>(question: Q, asked: Questions[Q][0]) => Promise<Questions[Q][1] | null>} */
  async #answered(question, asked) {
    try {
      return (await this.ready()) ? await this.ask(question, asked) : null;
    } catch (error) {
      if (error instanceof QueryError) return null;
      throw error;
    }
  }
}

/** @param {Viewer} viewer */
export const directoryOf = (viewer) => new Directory(sourceOf(viewer));
