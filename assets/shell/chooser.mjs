// The list of sets in the Data panel: search, sort, tick and merge, all without a round trip.

import { R } from "../viewer/host/classic.mjs";
import { ORDERS, mergeFault, rowsOf, withMerge, withTicks, withoutMerge } from "./set-choice.mjs";

/** @import { Choice, Row } from "./set-choice.mjs" */
/**
 * @typedef {object} Outline Of dashboard/panels/focus.py.
 * @property {string} dataset
 * @property {[name: string, size: number][]} sets
 * @property {string[]} timestamps
 * @property {boolean} names
 */

const { html } = R;
const FEW = 12; // so many sets are taken in at a glance, with no search
const PARTS_NAMED = 5; // under a merged set
const NAMES_IN_SUGGESTION = 3;

/** @param {string} label @param {() => void} onclick */
const link = (label, onclick) => html("button", { class: "text-button", onclick }, label);

/** @param {number} size */
const written = (size) =>
  size > 0 && size < 0.1
    ? "< 0.1"
    : size.toLocaleString("en", { maximumFractionDigits: size < 10 ? 1 : 0 });

/** Lets a long name wrap after its underscores and slashes. @param {string} text */
const breakable = (text) => text.split(/(?<=[_/])/).flatMap((piece) => [piece, html("wbr")]);

/** @param {string[]} names */
function listed(names) {
  const rest = names.length - PARTS_NAMED;
  return rest > 1 ? `${names.slice(0, PARTS_NAMED).join(", ")} and ${rest} more` : names.join(", ");
}

export class Chooser {
  /** @type {Outline | null} */
  #outline = null;
  /** @type {Choice} */
  #choice = { sets: null, merge: null };
  /** @type {string[] | null} While merging, the ticks are the sets to merge. */
  #picked = null;
  /** @type {Row[]} */
  #rows = [];
  #listed = ""; // what the list was last filled with
  #publish;

  #search = html("input", {
    type: "search",
    class: "form-control form-control-sm",
    placeholder: "Search",
    "aria-label": "Search the sets",
    oninput: () => this.refresh(),
  });
  #order = html(
    "select",
    {
      class: "form-select form-select-sm",
      "aria-label": "Sort the sets",
      onchange: () => this.refresh(),
    },
    Object.entries(ORDERS).map(([key, { label }]) => new Option(label, key)),
  );
  #finding = html("div", { class: "chooser-find" }, this.#search, this.#order);
  #all = link("All", () => this.#tick(this.#found(), true));
  #none = link("None", () => this.#tick(this.#found(), false));
  #automatic = link("Automatic", () => this.#choose({ ...this.#choice, sets: null }));
  #startMerge = link("Merge…", () => this.#merging([]));
  #unit = html("span", { class: "chooser-unit" });
  #list = html("ul", { class: "chooser-list", "aria-label": "Sets" });
  #status = html("p", { class: "field-help", role: "status" });
  #name = html("input", {
    class: "form-control form-control-sm",
    "aria-label": "Name of the merged set",
  });
  #mergeForm = html(
    "form",
    { class: "chooser-merge", onsubmit: (/** @type {Event} */ event) => this.#merge(event) },
    this.#name,
    html("button", { class: "btn btn-primary btn-sm" }, "Merge"),
    html(
      "button",
      { type: "button", class: "btn btn-light btn-sm", onclick: () => this.#merging(null) },
      "Cancel",
    ),
  );
  node = html(
    "div",
    { class: "chooser" },
    this.#finding,
    html("div", { class: "chooser-actions" }, this.#all, this.#none, this.#startMerge, this.#unit),
    this.#list,
    html("div", { class: "chooser-status" }, this.#status, this.#automatic),
    this.#mergeForm,
  );

  /** @param {(choice: Choice) => void} publish Hears of each change by the user. */
  constructor(publish) {
    this.#publish = publish;
  }

  /** @param {Outline | null} outline @param {Choice} choice */
  show(outline, choice) {
    if (outline?.dataset !== this.#outline?.dataset) {
      this.#search.value = "";
      this.#name.value = "";
      this.#picked = null;
    }
    this.#outline = outline;
    this.#choice = choice;
    this.refresh();
  }

  refresh() {
    const sizes = this.#sizes();
    this.#rows = rowsOf(sizes, this.#choice, this.#search.value, this.#order.value);
    const rows = JSON.stringify(this.#rows);
    if (rows !== this.#listed) {
      const largest = sizes.reduce((most, [, size]) => Math.max(most, size), 0);
      R.fillList(this.#list, this.#rows, (/** @type {Row} */ row) => this.#line(row, largest));
      this.#listed = rows;
    }
    const ticked = new Set(this.#ticked());
    for (const box of this.#list.querySelectorAll("input")) box.checked = ticked.has(box.value);

    const searching = Boolean(this.#search.value.trim());
    this.#finding.hidden = sizes.length <= FEW && !searching;
    this.#all.textContent = searching ? `All ${this.#rows.length.toLocaleString("en")}` : "All";
    this.#unit.textContent = this.#outline?.timestamps[1] ? "Mean size" : "Size";
    this.#automatic.hidden = this.#choice.sets === null || this.#picked !== null;
    this.#startMerge.hidden = this.#picked !== null;
    this.#mergeForm.hidden = this.#picked === null;
    this.#name.placeholder = this.#suggestion() || "Name of the new set";
    this.node.classList.toggle("merging", this.#picked !== null);
    this.#tell(this.#summary());
  }

  /** Those of the current run's dataset only: another's may still be on its way. */
  #sizes() {
    return this.#outline?.dataset === R.viewer.run?.dataset ? (this.#outline?.sets ?? []) : [];
  }

  #found() {
    return this.#rows.map((row) => row.name);
  }

  #drawn() {
    if (this.#choice.sets) return this.#choice.sets;
    const { colours } = R.viewer.series;
    const parts = new Map(Object.entries(this.#choice.merge ?? {}));
    const before = new Map(Object.entries(R.viewer.run?.options?.merge ?? {}));
    const onScreen = new Set([...colours.keys()].flatMap((name) => before.get(name) ?? [name]));
    const shown = (/** @type {string} */ name) =>
      !colours.size || (parts.get(name) ?? [name]).some((part) => onScreen.has(part));
    return this.#sizes()
      .map(([name]) => name)
      .filter(shown);
  }

  #ticked() {
    return this.#picked ?? this.#drawn();
  }

  #summary() {
    const [ticked, total] = [this.#ticked().length, this.#sizes().length];
    if (!total) return R.viewer.run ? "Listing the sets…" : "There is no dataset yet.";
    if (!this.#rows.length) return "No set has such a name.";
    if (this.#picked)
      return ticked ? `${R.counted(ticked, "set")} will become one.` : mergeFault([], "", []);
    if (!ticked) return "Tick the sets to draw. With none, the choice is automatic.";
    const share = `${ticked.toLocaleString("en")} of ${R.counted(total, "set")}`;
    if (this.#choice.sets) return `${share} chosen.`;
    return ticked < total ? `${share}, chosen automatically.` : "All sets are drawn.";
  }

  /** @param {string} text */
  #tell(text, fault = false) {
    if (this.#status.textContent !== text) this.#status.textContent = text;
    this.#status.classList.toggle("text-danger", fault);
  }

  /** @param {Row} row @param {number} largest */
  #line({ name, size, parts }, largest) {
    const box = html("input", { type: "checkbox", class: "form-check-input", value: name });
    box.checked = this.#ticked().includes(name);
    box.addEventListener("change", () => this.#tick([name], box.checked));
    const label = html(
      "label",
      { style: `--share:${(100 * size) / (largest || 1)}%` },
      box,
      html("span", { class: "chooser-name" }, breakable(name)),
      html("span", { class: "chooser-size" }, written(size)),
    );
    if (!parts.length) return label;
    const undo = link("Undo", () => {
      this.#list.querySelector("input")?.focus();
      this.#choose(withoutMerge(this.#choice, name));
    });
    undo.ariaLabel = `Undo the merge of ${name}`;
    return [label, html("small", {}, html("span", {}, breakable(listed(parts))), undo)];
  }

  /** @param {string[]} names @param {boolean} on */
  #tick(names, on) {
    const ticked = withTicks(this.#ticked(), names, on);
    if (!this.#picked) return this.#choose({ ...this.#choice, sets: ticked });
    this.#picked = ticked;
    this.refresh();
  }

  /** @param {Choice} choice */
  #choose(choice) {
    this.#choice = choice;
    this.#publish(choice);
    this.refresh();
  }

  /** @param {string[] | null} picked */
  #merging(picked) {
    this.#picked = picked;
    this.#name.value = "";
    this.refresh();
    (picked ? this.#list.querySelector("input") : this.#startMerge)?.focus();
  }

  #suggestion() {
    const picked = this.#picked ?? [];
    return picked.length > 1 && picked.length <= NAMES_IN_SUGGESTION ? picked.join(" + ") : "";
  }

  /** Make the merge that is ticked, if any. False if it has a fault, which is then told. */
  commit() {
    return !(this.#picked?.length || this.#name.value.trim()) || this.#merge();
  }

  /** @param {Event} [event] */
  #merge(event) {
    event?.preventDefault();
    const picked = this.#picked ?? [];
    const name = this.#name.value.trim().replace(/\s+/g, " ") || this.#suggestion();
    const all = this.#sizes().map(([set]) => set);
    const fault = mergeFault(picked, name, all);
    if (fault) {
      this.#tell(fault, true);
      this.#name.focus();
      return false;
    }
    this.#search.value = "";
    this.#choose(withMerge(this.#choice, picked, name, this.#drawn()));
    this.#merging(null);
    return true;
  }
}
