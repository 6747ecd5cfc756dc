// The dialog's tab for the tables, and for the layout itself.

import { R } from "../viewer/host/classic.mjs";
import { Cards, capital, field, offer, selectOf } from "./fields.mjs";
import { framesOf, runOf } from "./screen.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { Entry } from "./fields.mjs" */
/** @import { Words } from "./screen.mjs" */
/** @import { Choices, Pane, Wish } from "./types.js" */

const FIRST_TABLE = "groups"; // all data has it
/** @type {Record<string, string>} */
const REMARKS = {
  groups: "Each combination of sets",
  changes: "Who joined and who left",
  members: "Who is in what, and when",
  sets: "The size of each set",
  flows: "From group to group",
  spells: "From when to when",
  turnover: "Gains and losses by set",
  retention: "How many stay how long",
  next: "Which set comes next",
  overlaps: "Held against chance",
  findings: "What is worth saying",
};

/** @implements {Pane} */
export class Data {
  title = "Data";
  #viewer;
  #words;
  #tables = new Cards("Table", "export-list export-tables");
  #times = selectOf();
  #timesField = field("Timestamps", this.#times);
  node = R.html("div", {}, this.#tables.node, this.#timesField);

  /** @param {Viewer} viewer @param {Words} words */
  constructor(viewer, words) {
    this.#viewer = viewer;
    this.#words = words;
  }

  offered() {
    return true;
  }

  /** @param {Choices | null} choices */
  follow(choices) {
    const tables = choices?.tables ?? [FIRST_TABLE];
    this.#tables.offer(tables.map((name) => [name, capital(name), REMARKS[name] ?? ""]));
    const frames = framesOf(this.#viewer);
    const each = frames.map(({ timestamp }, position) => /** @type {Entry} */ ([String(position), timestamp]));
    offer(this.#times, [["all", "All"], ...each]);
    this.#timesField.hidden = frames.length < 2;
  }

  preview() {
    return this.#wish("csv");
  }

  /** @returns {[string, () => Wish][]} */
  downloads() {
    const layout = () => ({ ...this.#words.wish(), ...this.#wish("json"), part: "" });
    /** @type {[string, () => Wish][]} */
    const downloads = [
      ["CSV", () => this.#wish("csv")],
      ["Excel, all tables", () => this.#wish("xlsx")],
    ];
    return framesOf(this.#viewer).length ? [...downloads, ["Layout JSON", layout]] : downloads;
  }

  shown() {
    return { caption: "The first rows" };
  }

  /** @param {string} extension @returns {Wish} */
  #wish(extension) {
    const timestamp = framesOf(this.#viewer)[Number(this.#times.value)]?.timestamp ?? null;
    return { ...runOf(this.#viewer), extension, part: this.#tables.value, timestamp };
  }
}
