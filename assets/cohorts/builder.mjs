// The form for a query: in these sets, not in those, at this time or ever.

import { counted } from "../viewer/changes/wording.mjs";
import { R } from "../viewer/host/classic.mjs";
import { latest } from "./latest.mjs";
import { SetPicker } from "./picker.mjs";

/** @import { History } from "./history.mjs" */
/** @import { Selection } from "./selection.mjs" */
/** @import { Clause, Operation } from "./types.js" */

/** @type {Record<Operation, string>} */
const VERBS = { new: "Select", add: "Add", intersect: "Intersect with", subtract: "Take away" };

export class Builder {
  /** @type {History | null} */
  #history = null;
  /** @type {ReturnType<typeof latest<{total: number}>>} */
  #found = latest(() => this.#count());
  #within = new SetPicker("In", () => this.#count());
  #without = new SetPicker("Not in", () => this.#count());
  #when = R.html("select", { "aria-label": "When", onchange: () => this.#count() });
  #whenLabel = R.html("label", {}, "When", this.#when);
  #submit = R.html("button", { class: "action-button", type: "button", onclick: () => this.#ask() });

  /** @param {Selection} selection */
  constructor(selection) {
    this.selection = selection;
    const fields = [...this.#within.nodes, ...this.#without.nodes, this.#whenLabel];
    this.node = R.html(
      "details",
      { class: "query-form", ontoggle: () => this.#count() },
      R.html("summary", {}, "Query"),
      R.html("div", {}, fields, this.#submit),
    );
  }

  open() {
    this.node.open = true;
    this.#within.input.focus();
  }

  refresh() {
    const { history } = this.selection.source;
    this.node.hidden = !history?.population;
    if (history && history !== this.#history) {
      const times = history.timestamps.map((timestamp) => new Option(timestamp, timestamp));
      this.#when.replaceChildren(new Option("At any time", ""), ...times);
      this.#whenLabel.hidden = times.length < 2;
      this.#within.offer(history.sets);
      this.#without.offer(history.sets);
      this.#history = history;
    }
    this.#count();
  }

  /** @returns {Clause} */
  #clause() {
    const [within, without, at] = [this.#within.chosen, this.#without.chosen, this.#when.value];
    return { ...(within[0] && { within }), ...(without[0] && { without }), ...(at && { at }) };
  }

  #count() {
    const [{ directory, source, operation }, all] = [this.selection, [this.#clause()]];
    if (!this.node.open || !source.data || this.#history !== source.history) return;
    const page = { query: [{ all }], text: "", offset: 0, most: 0, timestamps: [] };
    const { value } = this.#found([source.history, JSON.stringify(all)], () => directory.ask("names", page));
    this.#submit.textContent = `${VERBS[operation]} ${value ? counted(value.total, source.data.noun) : "them"}`;
  }

  #ask() {
    this.#within.settle();
    this.#without.settle();
    this.selection.combine([this.#clause()]);
  }
}
