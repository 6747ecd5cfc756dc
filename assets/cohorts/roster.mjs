// The selected elements: their names, ways to take them, and where they are at one timestamp.

import { counted, digits } from "../viewer/changes/wording.mjs";
import { R } from "../viewer/host/classic.mjs";
import { textButton } from "./controls.mjs";
import { copy, saveCsv } from "./files.mjs";
import { latest } from "./latest.mjs";
import { QueryError } from "./query.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { Selection } from "./selection.mjs" */
/** @import { Listing, Places, Query } from "./types.js" */

const PAGE = 80; // names at a time: more than a window holds, and few enough not to delay a click
const MOST_COPIED = 100_000;
const MOST_PLACES = 6; // before the rest is folded away
const MOST_DOTS = 6;
const FEW_NAMES = 8; // they need no filter

/** @type {(query: Query, timestamps: string[]) => string[]} Those that it names, in order of time. */
const namedIn = (query, timestamps) =>
  timestamps.filter((timestamp) => query.some(({ all }) => all.some(({ at }) => at === timestamp)));

export class Roster {
  /** @type {unknown} The outcome that the filter and the timestamp belong to. */
  #outcome = null;
  /** @type {unknown[]} */
  #shown = [];
  /** @type {ReturnType<typeof latest<Listing>>} */
  #page = latest(() => this.refresh());
  /** @type {ReturnType<typeof latest<Places>>} */
  #places = latest(() => this.refresh());
  #when = R.html("select", { "aria-label": "Where they are at", onchange: () => this.refresh() });
  #heading = R.html("h3", {}, R.html("span"), this.#when);
  #tally = R.html("div");
  #filter = R.html("input", {
    type: "search",
    placeholder: "Filter the names",
    "aria-label": "Filter the selected names",
    oninput: () => this.refresh(),
  });
  #names = R.html("ul", { class: "name-list", "aria-label": "Selected names", onscroll: () => this.#more() });
  #said = R.html("span", { role: "status" });
  #fetching = false;
  /** @type {(set: string) => string} */
  #colour = () => "";

  /**
   * @param {Viewer} viewer
   * @param {Selection} selection
   */
  constructor(viewer, selection) {
    this.viewer = viewer;
    this.selection = selection;
    const ways = [textButton("Copy", () => this.#try(this.#copy())), textButton("Download", () => this.#try(this.#save()))];
    this.node = R.html("div", { class: "roster" }, this.#filter, this.#names, R.html("footer", {}, ways, this.#said));
    this.places = R.html("div", { class: "places" }, this.#heading, this.#tally);
  }

  refresh() {
    const { outcome, census, directory } = this.selection;
    this.node.hidden = this.places.hidden = !census?.count;
    if (!census?.count) return;
    if (outcome !== this.#outcome) this.#begin();
    const [text, at] = [this.#filter.value, this.#when.value];
    const page = this.#page([outcome, text, at], () => this.#ask(0, PAGE, [at])).value;
    const places = this.#places([outcome, at], () => directory.ask("places", { query: outcome.query, at })).value;
    this.#filter.hidden = census.count <= FEW_NAMES && !text;
    const subject = [page, places, this.viewer.state.style];
    if (subject.every((each, i) => each === this.#shown[i])) return;
    this.#shown = subject;
    const palette = new R.Palette(new Map([...directory.colours, ...this.viewer.series.colours]), this.viewer.state.style);
    this.#colour = (set) => palette.colour(set);
    this.#tally.replaceChildren(...(places ? this.#lines(places, census.count) : []));
    this.#names.replaceChildren(...(page ? this.#items(page) : []));
    this.#said.textContent = text && page ? `${digits(page.total)} found` : "";
  }

  /** A new selection is told at the last timestamp that its last click or query named. */
  #begin() {
    const { outcome, directory } = this.selection;
    const { timestamps } = directory;
    this.#outcome = outcome;
    this.#filter.value = "";
    this.#when.replaceChildren(...timestamps.map((timestamp) => new Option(timestamp, timestamp)));
    this.#when.value = namedIn(outcome.query.slice(-1), timestamps).at(-1) ?? timestamps.at(-1) ?? "";
    this.#when.hidden = timestamps.length < 2;
    this.#heading.children[0].textContent = this.#when.hidden ? "Their sets" : "Where they are at";
  }

  /** @type {(offset: number, most: number, timestamps: string[]) => Listing | Promise<Listing>} */
  #ask(offset, most, timestamps) {
    const { directory, outcome } = this.selection;
    return directory.ask("names", { query: outcome.query, text: this.#filter.value, offset, most, timestamps });
  }

  /** @type {(places: Places, total: number) => HTMLElement[]} */
  #lines({ sets, none, absent }, total) {
    /** @type {(count: number, ...words: (Node | string)[]) => HTMLElement[]} */
    const line = (count, ...words) => {
      const looks = { class: "place", style: `--share:${(100 * count) / total}%` };
      return count ? [R.html("div", looks, R.html("span", {}, words), R.html("b", {}, digits(count)))] : [];
    };
    const ranked = sets.toSorted((a, b) => b[1] - a[1]);
    const lines = ranked.flatMap(([set, count]) => line(count, R.swatch(this.#colour(set)), set));
    const folded = lines.splice(lines.length > MOST_PLACES + 1 ? MOST_PLACES : lines.length);
    const more = R.html("summary", {}, counted(folded.length, "more set"));
    return [
      ...lines,
      ...line(none, "In none of these sets"),
      ...line(absent, "Absent"),
      ...(folded.length ? [R.html("details", {}, more, folded)] : []),
    ];
  }

  /** @param {Listing} listing */
  #items({ names, lives }) {
    return names.map((name, i) => {
      const [sets] = lives[i];
      const title = sets ? sets.join(", ") || "In none of these sets" : "Absent";
      const dots = (sets ?? []).slice(0, MOST_DOTS).map((set) => R.swatch(this.#colour(set)));
      const onclick = () => this.viewer.pin({ element: name, pinnedAt: sets && this.#when.value });
      const attributes = { type: "button", class: sets ? null : "absent", title, onclick };
      const rest = (sets?.length ?? 0) > MOST_DOTS && "…";
      const where = R.html("span", { class: "dots", "aria-hidden": true }, dots, rest);
      return R.html("li", {}, R.html("button", attributes, R.html("span", {}, name), where));
    });
  }

  async #more() {
    const [list, shown] = [this.#names, this.#shown];
    const left = /** @type {Listing | undefined} */ (shown[0])?.total !== list.childElementCount;
    if (!left || this.#fetching || list.scrollTop + 2 * list.clientHeight <= list.scrollHeight) return;
    this.#fetching = true;
    const append = async () => {
      const page = await this.#ask(list.childElementCount, PAGE, [this.#when.value]);
      if (shown === this.#shown) list.append(...this.#items(page));
    };
    await this.#try(append());
    this.#fetching = false;
  }

  /** @param {Promise<void>} work */
  async #try(work) {
    try {
      await work;
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      this.#said.textContent = error.message;
    }
  }

  /** Like the download, it takes the names that the filter lets through. */
  async #copy() {
    const { names, total } = await this.#ask(0, MOST_COPIED, []);
    const done = total <= MOST_COPIED && (await copy(names.join("\n")));
    const why = total > MOST_COPIED ? "Too many" : "Not allowed here";
    this.#said.textContent = done ? `${digits(total)} copied` : `${why}: download instead`;
  }

  /** The file tells of each timestamp that the selection names, and of the one that is shown. */
  async #save() {
    const { outcome, source, directory } = this.selection;
    const { query } = outcome;
    const timestamps = namedIn([...query, { all: [{ at: this.#when.value }] }], directory.timestamps);
    if (source.history?.remote) return source.download("elements/file", { query, text: this.#filter.value, timestamps });
    const { names, lives } = await this.#ask(0, Infinity, timestamps);
    const header = timestamps.flatMap((at) => ["Present", "Sets"].map((word) => (at ? `${word} at ${at}` : word)));
    const rows = names.map((name, i) => [name, ...lives[i].flatMap((sets) => [sets ? "yes" : "no", sets?.join("; ") ?? ""])]);
    saveCsv("selection.csv", [["Element", ...header], ...rows]);
  }
}
