// The dialog's first tab: a figure for print or a slide, made to measure.

import { R } from "../viewer/host/classic.mjs";
import { Cards, capital, declared, field, folded, offer, pair, selectOf } from "./fields.mjs";
import { framesOf, timestampsInSight } from "./screen.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { Entry } from "./fields.mjs" */
/** @import { Words } from "./screen.mjs" */
/** @import { Choices, Pane, Preview, Wish } from "./types.js" */

const [DIAGRAMS, TIMELINE] = ["diagrams", "timeline"]; // any other subject is a chart
// The other choices of timestamps are positions, as a timestamp may be any text.
const [IN_SIGHT, ALL, SOME, ENDS] = ["sight", "all", "some", "ends"];
const SOME_COUNT = 4;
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
const LOSS = /(groups|sets) were left out/;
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
  #byHand = false; // whether the user has chosen the timestamps
  /** @type {string | null} The chart that a button of the Insights tab has asked for. */
  chart = null;

  /** @param {Viewer} viewer @param {Words} words */
  constructor(viewer, words) {
    this.#viewer = viewer;
    this.#words = words;
    this.#sizes.offer(Object.entries(SIZES).map(([key, { title, remark }]) => [key, title, remark]));
    this.#sizes.node.addEventListener("input", () => this.#take(this.#sizes.value));
    this.#times.addEventListener("input", () => (this.#byHand = true));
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
      ...(frames.length > SOME_COUNT ? [[SOME, `${SOME_COUNT} of ${frames.length}`]] : []),
      ...(frames.length > 2 ? [[ENDS, "First and last"]] : []),
      ...frames.map(({ timestamp }, position) => [String(position), timestamp]),
    ]));
    const fonts = (choices?.fonts ?? []).map((name) => /** @type {Entry} */ ([name, name]));
    offer(this.#font, [["", "Like Arial"], ...fonts]);
    if (opening) {
      this.#subject.value = this.chart ?? (viewer.tab === TIMELINE || !frames.length ? TIMELINE : DIAGRAMS);
      this.#byHand = false;
      this.#showAsScreen();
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

  /** Unless the user has chosen them, timestamps give way before any set or group does. @param {Preview} preview */
  adapt({ error = "", note = "" }) {
    const count = this.#chosen().length;
    const crowded = LOSS.test(note) || (LEAST.test(error) && this.#sizes.value !== "");
    if (!crowded || this.#byHand || this.#timesField.hidden || count < 2) return false;
    if (count > 2) this.#times.value = count > SOME_COUNT ? SOME : ENDS;
    else this.#showOne();
    return true;
  }

  /** @param {Preview} preview @returns {[string, () => void][]} */
  remedies({ error = "", note = "" }) {
    const [, side, least, height] = LEAST.exec(error) ?? [];
    const enlarge = () => {
      (side === "width" ? this.#width : this.#height).input.value = least;
      if (height) this.#height.input.value = height;
    };
    const crowded = (side || LOSS.test(note)) && !this.#timesField.hidden;
    const [count, paged] = [this.#chosen().length, this.#paper.value !== NO_PAPER];
    /** @type {[unknown, string, () => void][]} */
    const remedies = [
      [side, `Make it ${least?.replace(/[a-z]+/, " $&")} ${side === "width" ? "wide" : "high"}`, enlarge],
      [crowded && count > 2, "Show the first and the last", () => (this.#times.value = ENDS)],
      [crowded && count === 2, "Show one timestamp", () => this.#showOne()],
      [crowded && count > 1 && !paged, "Use several pages", () => this.#take("page")],
    ];
    return remedies.flatMap(([helps, label, apply]) => (helps ? [[label, () => (apply(), this.#tidy())]] : []));
  }

  /** @param {string} key */
  #take(key) {
    this.#sizes.value = key;
    const size = SIZES[/** @type {keyof typeof SIZES} */ (key)];
    this.#width.input.value = size.width;
    this.#height.input.value = size.height;
    this.#type.input.value = size.type;
    this.#paper.value = size.paper;
    if (!this.#byHand) this.#showAsScreen();
  }

  #showAsScreen() {
    const viewer = this.#viewer;
    const { timestamps = [] } = timestampsInSight(viewer) ?? {};
    const lone = String(viewer.series.indexOf(timestamps[0], 0));
    this.#times.value = [ALL, lone][timestamps.length] ?? IN_SIGHT;
    const count = timestamps.length || framesOf(viewer).length;
    if (this.#sizes.value === "one" && count > MOST_IN_COLUMN) this.#showOne();
  }

  /** The timestamps that are chosen. */
  #chosen() {
    const [times, all] = [this.#times.value, framesOf(this.#viewer).map(({ timestamp }) => timestamp)];
    if (this.#timesField.hidden || times === ALL) return all;
    if (times === IN_SIGHT) return timestampsInSight(this.#viewer)?.timestamps ?? all;
    if (times === SOME) {
      const keys = this.#viewer.series.facts.keys.map((index) => all[index]);
      const from = keys.length >= SOME_COUNT ? keys : all;
      return Array.from({ length: SOME_COUNT }, (_, i) => from[Math.round((i * (from.length - 1)) / (SOME_COUNT - 1))]);
    }
    return times === ENDS ? [all[0], all[all.length - 1]] : [all[Number(times)]];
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
    const [subject, chosen] = [this.#subject.value, this.#chosen()];
    const some = chosen.length < framesOf(viewer).length;
    const { rows, maxRows, order } = viewer.state;
    const of = (/** @type {{ input: HTMLInputElement }} */ { input }) => (input.disabled ? null : numberOf(input.value));
    return {
      ...this.#words.wish(),
      extension,
      ...(subject === TIMELINE && { part: TIMELINE, tab: { rows, maxRows, order } }),
      chart: [DIAGRAMS, TIMELINE].includes(subject) ? null : subject,
      timestamp: some && chosen.length === 1 ? chosen[0] : null,
      timestamps: some && chosen.length > 1 ? chosen : null,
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
