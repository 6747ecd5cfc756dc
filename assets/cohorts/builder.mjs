// The form for a query: in these sets, not in those, at this time or ever.

import { R } from "../viewer/host/classic.mjs";

/** @import { History } from "./history.mjs" */
/** @import { Selection } from "./selection.mjs" */
/** @import { Clause, Operation } from "./types.js" */

/** @type {Record<Operation, string>} */
const VERBS = { new: "Select", add: "Add", intersect: "Intersect with", subtract: "Take away" };

/** Sets are picked from a list, and then stand under it until they are clicked away. */
class SetPicker {
  /** @type {string[]} */
  chosen = [];
  #chips = R.html("div", { class: "picked" });

  /**
   * @param {string} label
   * @param {() => void} changed
   */
  constructor(label, changed) {
    this.changed = changed;
    const onchange = () => {
      this.take([...new Set([...this.chosen, this.select.value])]);
      this.select.selectedIndex = 0;
    };
    this.select = R.html("select", { "aria-label": label, onchange });
    this.nodes = [R.html("label", {}, label, this.select), this.#chips];
  }

  /** @param {string[]} sets */
  offer(sets) {
    const options = sets.map((name) => new Option(name, name));
    const prompt = Object.assign(new Option("Choose a set…", ""), { disabled: true });
    this.select.replaceChildren(prompt, ...options);
    this.select.selectedIndex = 0;
    this.take(this.chosen.filter((name) => sets.includes(name)));
  }

  /** @param {string[]} chosen */
  take(chosen) {
    this.chosen = chosen;
    const chips = chosen.map((name) => {
      const onclick = () => {
        this.take(chosen.filter((other) => other !== name));
        this.select.focus();
      };
      const attributes = { type: "button", "aria-label": `Remove ${name}`, onclick };
      return R.html("button", attributes, name, R.icon("close"));
    });
    this.#chips.replaceChildren(...chips);
    this.changed();
  }
}

export class Builder {
  /** @type {History | null} */
  #history = null;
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
    this.#within.select.focus();
  }

  refresh() {
    const { history } = this.selection.source;
    this.node.hidden = !history?.elements.length;
    if (history && history !== this.#history) {
      this.#history = history;
      const times = history.timestamps.map((timestamp) => new Option(timestamp, timestamp));
      this.#when.replaceChildren(new Option("At any time", ""), ...times);
      this.#whenLabel.hidden = times.length < 2;
      this.#within.offer(history.sets);
      this.#without.offer(history.sets);
    }
    this.#count();
  }

  /** @returns {Clause} */
  #clause() {
    const [within, without, at] = [this.#within.chosen, this.#without.chosen, this.#when.value];
    return { ...(within[0] && { within }), ...(without[0] && { without }), ...(at && { at }) };
  }

  #count() {
    if (!this.node.open) return;
    const { length } = this.selection.preview([this.#clause()]);
    this.#submit.textContent = `${VERBS[this.selection.operation]} ${R.counted(length, "element")}`;
  }

  #ask() {
    this.selection.combine([this.#clause()]);
  }
}
