// The selected elements: where they are at the last timestamp, their names, and ways to take them.

import { R } from "../viewer/host/classic.mjs";
import { textButton } from "./controls.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { History } from "./history.mjs" */
/** @typedef {{name: string, sets: string[] | undefined}} Entry An absent one has no sets. */

const PAGE = 80; // names at a time: more than a window holds, and few enough not to delay a click
const MOST_PLACES = 6; // before the rest is folded away
const MOST_DOTS = 6;
const FORMULA = /^(?![+-]\d+(\.\d+)?$)\s*[=+\-@]/; // a spreadsheet would compute such a cell

/** @type {(rows: string[][]) => string} As layout_engine/draw/writers/spreadsheets.py writes it. */
export function csv(rows) {
  /** @param {string} cell */
  const written = (cell) => {
    const text = FORMULA.test(cell) ? `'${cell}` : cell;
    return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return `\uFEFF${rows.map((row) => `${row.map(written).join(",")}\r\n`).join("")}`;
}

/** @param {string} text Pages without HTTPS, and frames in notebooks, have only the older way. */
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const [field, focused] = [R.html("textarea", { class: "unseen" }, text), document.activeElement];
    document.body.append(field);
    field.select();
    const copied = document.execCommand("copy");
    field.remove();
    if (focused instanceof HTMLElement) focused.focus();
    return copied;
  }
}

export class Roster {
  /** @type {Entry[]} */
  #entries = [];
  #timestamp = "";
  #places = R.html("div", { class: "places" });
  #filter = R.html("input", {
    type: "search",
    placeholder: "Filter the names",
    "aria-label": "Filter the selected names",
    oninput: () => this.#list(),
  });
  #names = R.html("ul", { class: "name-list", "aria-label": "Selected names" });
  #said = R.html("span", { role: "status" });

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    /** @type {(set: string) => string} */
    this.colour = () => "";
    const ways = [textButton("Copy", () => this.#copy()), textButton("Download", () => this.#save())];
    const footer = R.html("footer", {}, ways, this.#said);
    this.node = R.html("div", { class: "roster" }, this.#places, this.#filter, this.#names, footer);
  }

  /** @type {(history: History, names: string[], colour: (set: string) => string) => void} */
  show(history, names, colour) {
    this.colour = colour;
    this.#timestamp = history.timestamps.at(-1) ?? "";
    const places = history.placesAt(this.#timestamp);
    this.#entries = names.map((name) => ({
      name,
      sets: history.combinations[places[history.indexOf(name)]],
    }));
    this.#filter.value = "";
    this.#tally();
    this.#list();
  }

  #tally() {
    /** @type {Map<string, number>} */
    const sizes = new Map();
    for (const set of this.#entries.flatMap(({ sets }) => sets ?? [])) {
      sizes.set(set, (sizes.get(set) ?? 0) + 1);
    }
    /** @type {(count: number, ...words: (Node | string)[]) => HTMLElement[]} */
    const line = (count, ...words) => {
      const style = `--share:${(100 * count) / this.#entries.length}%`;
      const number = R.html("b", {}, count.toLocaleString("en"));
      return count ? [R.html("div", { style }, R.html("span", {}, words), number)] : [];
    };
    const ranked = [...sizes].sort((a, b) => b[1] - a[1]);
    const lines = ranked.flatMap(([set, count]) => line(count, R.swatch(this.colour(set)), set));
    const folded = lines.splice(lines.length > MOST_PLACES + 1 ? MOST_PLACES : lines.length);
    const more = R.html("summary", {}, R.counted(folded.length, "more set"));
    this.#places.replaceChildren(
      R.html("h3", {}, this.#timestamp ? `Where they are at ${this.#timestamp}` : "Their sets"),
      ...lines,
      ...line(this.#entries.filter(({ sets }) => sets?.length === 0).length, "In none of these sets"),
      ...line(this.#entries.filter(({ sets }) => !sets).length, "Absent"),
      ...(folded.length ? [R.html("details", {}, more, folded)] : []),
    );
  }

  /** Those that the filter lets through, which are also those that are copied or downloaded. */
  #filtered() {
    const wanted = R.folded(this.#filter.value);
    return wanted ? this.#entries.filter(({ name }) => R.folded(name).includes(wanted)) : this.#entries;
  }

  #list() {
    const entries = this.#filtered();
    this.#said.textContent = this.#filter.value ? `${entries.length.toLocaleString("en")} found` : "";
    const list = this.#names;
    const more = () => {
      const page = entries.slice(list.childElementCount, list.childElementCount + PAGE);
      list.append(...page.map((entry) => this.#item(entry)));
    };
    list.replaceChildren();
    list.onscroll = () => list.scrollTop + 2 * list.clientHeight > list.scrollHeight && more();
    more();
  }

  /** @param {Entry} entry */
  #item({ name, sets }) {
    const title = sets ? sets.join(", ") || "In none of these sets" : "Absent";
    const dots = (sets ?? []).slice(0, MOST_DOTS).map((set) => R.swatch(this.colour(set)));
    const onclick = () => this.viewer.pin({ element: name, pinnedAt: null });
    const attributes = { type: "button", class: sets ? null : "absent", title, onclick };
    const rest = (sets?.length ?? 0) > MOST_DOTS && "…";
    const where = R.html("span", { class: "dots", "aria-hidden": true }, dots, rest);
    return R.html("li", {}, R.html("button", attributes, R.html("span", {}, name), where));
  }

  async #copy() {
    const names = this.#filtered().map(({ name }) => name);
    const done = await copy(names.join("\n"));
    this.#said.textContent = done ? `${names.length} copied` : "Not allowed here: download instead";
  }

  #save() {
    const when = this.#timestamp ? ` at ${this.#timestamp}` : "";
    const rows = this.#filtered().map(({ name, sets }) => [
      name,
      sets ? "yes" : "no",
      sets?.join("; ") ?? "",
    ]);
    const text = csv([["Element", `Present${when}`, `Sets${when}`], ...rows]);
    const href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
    R.html("a", { href, download: "selection.csv" }).click();
    setTimeout(() => URL.revokeObjectURL(href));
  }
}
