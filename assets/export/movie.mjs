// The dialog's tab for a movie of all timestamps.

import { R } from "../viewer/host/classic.mjs";
import { field, pair, selectOf } from "./fields.mjs";
import { framesOf } from "./screen.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { Words } from "./screen.mjs" */
/** @import { Pane, Wish } from "./types.js" */

const WIDTHS = ["1280", "800", "1920"]; // pixels

/** @implements {Pane} */
export class Movie {
  title = "Movie";
  #viewer;
  #words;
  #width = selectOf(WIDTHS.map((width) => [width, `${width} px wide`]));
  #pace = selectOf([
    ["normal", "Normal"],
    ["slow", "Slow"],
    ["quick", "Quick"],
  ]);
  #wordsPlace = R.html("div", { class: "export-words" });
  node = R.html("div", {}, pair(field("Size", this.#width), field("Pace", this.#pace)), this.#wordsPlace);

  /** @param {Viewer} viewer @param {Words} words */
  constructor(viewer, words) {
    this.#viewer = viewer;
    this.#words = words;
  }

  offered() {
    return this.#viewer.series.plays && framesOf(this.#viewer).length > 1;
  }

  follow() {}

  preview() {
    const { timestamp } = framesOf(this.#viewer).at(-1) ?? {};
    return { ...this.#words.wish(), extension: "svg", timestamp, changes: true };
  }

  /** @returns {[string, () => Wish][]} */
  downloads() {
    const wish = () => ({ ...this.#words.wish(), width: Number(this.#width.value), pace: this.#pace.value });
    return ["mp4", "gif"].map((extension) => [extension.toUpperCase(), () => ({ ...wish(), extension })]);
  }

  shown() {
    return { caption: `The last of the movie's ${framesOf(this.#viewer).length} timestamps` };
  }
}
