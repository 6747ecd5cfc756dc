// Where single elements are at each timestamp, for data whose names the frames do not hold.

/** @import { Series, Viewer } from "../host/types.js" */

/** @typedef {Map<string, string[]>} Life An element's sets, wherever it is present. */

export class Lives {
  /** @type {WeakMap<Series, Map<string | null, Life | null>>} A null name stands for the sets. */
  #known = new WeakMap();

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
  }

  /**
   * Null until the answer has come, and then the viewer is refreshed.
   * @param {string} element
   */
  of(element) {
    const { series, directory } = this.viewer;
    return this.#answer(element, async () => {
      const life = (await directory?.life(element)) ?? null;
      if (life && series.remote) series.place(element, life);
      return life;
    });
  }

  /** Whether the directory knows its sets. */
  ready() {
    return Boolean(
      this.#answer(null, async () => (await this.viewer.directory?.ready(), new Map())),
    );
  }

  /** @type {(key: string | null, ask: () => Promise<Life | null>) => Life | null} */
  #answer(key, ask) {
    const { series } = this.viewer;
    const known = this.#known.get(series) ?? new Map();
    this.#known.set(series, known);
    if (!known.has(key)) {
      known.set(key, null);
      /** @param {Life | null} life */
      const keep = (life) => {
        known.set(key, life);
        if (life && series === this.viewer.series) this.viewer.update({});
      };
      ask().then(keep, () => known.delete(key)); // the next change of state asks again
    }
    return known.get(key) ?? null;
  }
}
