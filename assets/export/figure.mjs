// The dialog's first tab: a figure for print or a slide, made to measure.

import { R } from "../viewer/host/classic.mjs";
import { Cards, capital, declared, field, folded, offer, pair, selectOf } from "./fields.mjs";
import { framesOf, timestampsInSight } from "./screen.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { Entry } from "./fields.mjs" */
/** @import { Words } from "./screen.mjs" */
/** @import { Choices, Pane, Preview, Wish } from "./types.js" */

const [DIAGRAMS, TIMELINE] = ["diagrams", "timeline"]; // any other subject is a chart
const [IN_SIGHT, ALL] = ["sight", "all"]; // other values are positions: a timestamp may be any text
const NO_PAPER = "fitted";
/** @type {Record<string, string>} */
const CHARTS = { next: "What comes next", overlaps: "Overlaps against chance" };
const JOURNAL_PAGE = "247mm"; // the most height that journals give a figure
const MOST_IN_COLUMN = 2; // diagrams
const SIZES = {
  one: { title: "One column", remark: "89 mm", width: "89mm", height: JOURNAL_PAGE, type: "", paper: NO_PAPER },
  two: { title: "Two columns", remark: "183 mm", width: "183mm", height: JOURNAL_PAGE, type: "", paper: NO_PAPER },
  slide: { title: "Slide", remark: "16:9", width: "320mm", height: "180mm", type: "10", paper: NO_PAPER },
  page: { title: "Page", remark: "A4", width: "", height: "", type: "", paper: "a4" },
};
const LEAST = /least (width|height) that would do is ([\d.]+[a-z]+)(?:, with a height of ([\d.]+[a-z]+))?/;

/** A bare number is millimetres. @param {string} text */
export function lengthOf(text) {
  const length = text.trim().replace(",", ".");
  return /^[\d.]+$/.test(length) ? `${length}mm` : length || null;
}

/** What is no number is sent as it is, to be refused in words. @param {string} text */
const numberOf = (text) => (text.trim() ? Number(text.replace(",", ".")) || text : null);

/** @implements {Pane} */
export class Figure {
  title = "Figure";
  #viewer;
  #words;
  #subject = selectOf();
  #times = selectOf();
  #timesField = field("Timestamps", this.#times);
  #sizes = new Cards("Size", "export-sizes");
  #width = declared("width", { placeholder: "As needed" });
  #height = declared("height", { placeholder: "As needed" });
  #columns = declared("columns", { inputmode: "numeric", placeholder: "Automatic" });
  #type = declared("min_type", { inputmode: "decimal" });
  #perPage = declared("per_page", { inputmode: "numeric", placeholder: "Automatic" });
  #font = selectOf();
  #paper = selectOf([
    [NO_PAPER, "None"],
    ["a4", "A4"],
    ["letter", "Letter"],
  ]);
  #wordsPlace = R.html("div", { class: "export-words" });
  /** @type {string | null} The chart that a button of the Insights tab has asked for. */
  chart = null;

  /** @param {Viewer} viewer @param {Words} words */
  constructor(viewer, words) {
    this.#viewer = viewer;
    this.#words = words;
    this.#sizes.offer(Object.entries(SIZES).map(([key, { title, remark }]) => [key, title, remark]));
    this.#sizes.node.addEventListener("input", () => this.#take(this.#sizes.value));
    this.#take("two");
    const measure = folded(
      "Measure and type",
      pair(this.#width.node, this.#height.node),
      pair(this.#columns.node, this.#type.node),
      field("Font", this.#font),
      pair(field("Paper", this.#paper), this.#perPage.node),
    );
    const what = pair(field("Show", this.#subject), this.#timesField);
    this.node = R.html("div", {}, this.#sizes.node, what, this.#wordsPlace, measure);
    this.node.addEventListener("input", () => this.#tidy());
  }

  offered() {
    return true;
  }

  /** @param {Choices | null} choices @param {boolean} opening */
  follow(choices, opening) {
    const viewer = this.#viewer;
    const frames = viewer.series.plays ? framesOf(viewer) : [];
    const charts = new Set([...(choices?.charts ?? []), ...(this.chart ? [this.chart] : [])]);
    offer(this.#subject, /** @type {Entry[]} */ ([
      ...(frames.length ? [[DIAGRAMS, frames.length > 1 ? "Diagrams" : "Diagram"]] : []),
      [TIMELINE, "Timeline"],
      ...[...charts].map((name) => [name, CHARTS[name] ?? capital(name)]),
    ]));
    const sight = timestampsInSight(viewer);
    offer(this.#times, /** @type {Entry[]} */ ([
      ...(sight && sight.timestamps.length > 1 ? [[IN_SIGHT, sight.text]] : []),
      [ALL, `All ${frames.length}`],
      ...frames.map(({ timestamp }, position) => [String(position), timestamp]),
    ]));
    const fonts = (choices?.fonts ?? []).map((name) => /** @type {Entry} */ ([name, name]));
    offer(this.#font, [["", "Like Arial"], ...fonts]);
    if (opening) {
      this.#subject.value = this.chart ?? (viewer.tab === TIMELINE || !frames.length ? TIMELINE : DIAGRAMS);
      const lone = sight?.timestamps.length === 1 && viewer.series.indexOf(sight.timestamps[0], 0);
      this.#times.value = lone === false ? (sight ? IN_SIGHT : ALL) : String(lone);
    }
    this.#tidy();
  }

  preview() {
    return this.#wish("pdf");
  }

  /** @returns {[string, () => Wish][]} */
  downloads() {
    const formats = this.#paper.value === NO_PAPER ? ["pdf", "svg", "png"] : ["pdf"];
    return formats.map((format) => [format.toUpperCase(), () => this.#wish(format)]);
  }

  /** @param {Preview} preview */
  shown({ pages = 1 }) {
    return { caption: pages > 1 ? `The first of ${pages} pages` : "" };
  }

  /** @param {string} error @returns {[string, () => void][]} */
  remedies(error) {
    const [, side, least, height] = LEAST.exec(error) ?? [];
    if (!side) return [];
    const widen = () => {
      (side === "width" ? this.#width : this.#height).input.value = least;
      if (height) this.#height.input.value = height;
      this.#tidy();
    };
    /** @type {[string, () => void][]} */
    const remedies = [[`Make it ${least.replace(/[a-z]+/, " $&")} ${side === "width" ? "wide" : "high"}`, widen]];
    if (!this.#timesField.hidden && this.#count() > 1) {
      remedies.push(["Show one timestamp", () => this.#showOne()]);
      if (this.#paper.value === NO_PAPER) remedies.push(["Use several pages", () => (this.#take("page"), this.#tidy())]);
    }
    return remedies;
  }

  /** @param {string} key */
  #take(key) {
    const size = SIZES[/** @type {keyof typeof SIZES} */ (key)];
    this.#width.input.value = size.width;
    this.#height.input.value = size.height;
    this.#type.input.value = size.type;
    this.#paper.value = size.paper;
    if (key === "one" && this.#count() > MOST_IN_COLUMN) this.#showOne();
  }

  /** How many timestamps are chosen. */
  #count() {
    const times = this.#times.value;
    if (times === IN_SIGHT) return timestampsInSight(this.#viewer)?.timestamps.length ?? 0;
    return times === ALL ? framesOf(this.#viewer).length : 1;
  }

  #showOne() {
    const { series, state } = this.#viewer;
    this.#times.value = String(series.indexOf(state.timestamp, series.frames.length - 1));
  }

  /** A card is chosen for as long as the fields hold its sides. */
  #tidy() {
    const holds = (/** @type {typeof SIZES.one} */ { width, height, paper }) =>
      (lengthOf(this.#width.input.value) ?? "") === width &&
      (height === JOURNAL_PAGE || (lengthOf(this.#height.input.value) ?? "") === height) &&
      (this.#paper.value === NO_PAPER) === (paper === NO_PAPER);
    this.#sizes.value = Object.entries(SIZES).find(([, size]) => holds(size))?.[0] ?? "";
    const several = this.#subject.value === DIAGRAMS && framesOf(this.#viewer).length > 1;
    this.#timesField.hidden = !several;
    this.#columns.input.disabled = !several;
    this.#perPage.input.disabled = !several || this.#paper.value === NO_PAPER;
  }

  /** @param {string} extension @returns {Wish} */
  #wish(extension) {
    const viewer = this.#viewer;
    const [subject, times] = [this.#subject.value, this.#timesField.hidden ? ALL : this.#times.value];
    const { rows, maxRows, order } = viewer.state;
    const of = (/** @type {{ input: HTMLInputElement }} */ { input }) => (input.disabled ? null : numberOf(input.value));
    return {
      ...this.#words.wish(),
      extension,
      ...(subject === TIMELINE && { part: TIMELINE, tab: { rows, maxRows, order } }),
      chart: [DIAGRAMS, TIMELINE].includes(subject) ? null : subject,
      timestamp: framesOf(viewer)[Number(times)]?.timestamp ?? null,
      timestamps: times === IN_SIGHT ? timestampsInSight(viewer)?.timestamps : null,
      width: lengthOf(this.#width.input.value),
      height: lengthOf(this.#height.input.value),
      columns: of(this.#columns),
      min_type: of(this.#type),
      font: this.#font.value || null,
      paper: this.#paper.value,
      per_page: of(this.#perPage),
    };
  }
}
