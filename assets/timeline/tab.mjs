// The Timeline tab: the choice of rows, the picture, and the notes under it.

import { segmented } from "../cohorts/controls.mjs";
import { selectionOf } from "../cohorts/selection.mjs";
import { R } from "../viewer/host/classic.mjs";
import { Board } from "./board.mjs";
import { SELECTED_STAY, isBar, rowOf, sharesOf, unpacked } from "./chart.mjs";
import { histories } from "./histories.mjs";
import { Pointer } from "./pointer.mjs";
import { sourceOf } from "./source.mjs";
import { canLayOut } from "./travel.mjs";

/** @import { History } from "../cohorts/history.mjs" */
/** @import { Palette, Series, Viewer } from "../viewer/host/types.js" */
/** @import { Chart, RowKind, TimelineData } from "./types.js" */

const KINDS = { groups: "Groups", sets: "Sets", elements: "Elements" };
const ROW_LIMITS = [10, 20, 30, 60, 120, 250];
const ALL_TIMES = { since: null, until: null, timestamp: null, timestamps: null };
const ZOOM_STEP = 2;
const MOST_KEYS = 60;
const KEYS = "Arrow keys move, Enter selects, and Shift with an arrow marks a span of timestamps.";

/**
 * A function that calls `make` again only when one of its reasons is another.
 * @template T
 * @returns {(reasons: unknown[], make: () => T) => T}
 */
function remembered() {
  /** @type {{reasons: unknown[], value: T} | undefined} */
  let last;
  return (reasons, make) => {
    if (!last?.reasons.every((reason, i) => reason === reasons[i])) {
      last = { reasons, value: make() };
    }
    return last.value;
  };
}

export class TimelineTab {
  standsAlone = true;
  #board = new Board();
  #fetched = -1;
  #kinds = segmented("Rows", KINDS, (rows) => this.viewer.update({ rows }));
  #limit = R.html("select", {
    "aria-label": "Most rows",
    onchange: () => this.viewer.update({ maxRows: this.#limit.value }),
  });
  #allTimes = R.html(
    "button",
    { class: "text-button", onclick: () => R.layOut({ ...ALL_TIMES, max_timestamps: null }) },
    "Show all timestamps",
  );
  #zoomOut = R.iconButton("minus", "Zoom out", () => this.#zoom(1 / ZOOM_STEP));
  #zoomIn = R.iconButton("plus", "Zoom in", () => this.#zoom(ZOOM_STEP));
  #focus = R.html("span", { class: "timeline-focus" });
  #notes = R.html("footer", { class: "timeline-notes", tabindex: 0 });
  #message = R.html("div", { class: "viewer-message", role: "status" });
  /** @type {ReturnType<typeof remembered<Chart>>} */
  #chart = remembered();
  /** @type {ReturnType<typeof remembered<Palette>>} */
  #palette = remembered();
  /** @type {ReturnType<typeof remembered<Board["shares"]>>} */
  #shares = remembered();

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    this.source = sourceOf(viewer);
    this.pointer = new Pointer(viewer, this.#board);
    const controls = [this.#kinds.node, this.#limit, this.#focus, this.#allTimes];
    const bar = R.html("div", { class: "timeline-bar" }, controls, this.#zoomOut, this.#zoomIn);
    const { tooltip, menu, voice } = this.pointer;
    const parts = [bar, this.#board.node, this.#notes, this.#message, tooltip, menu, voice];
    this.node = R.html("div", { class: "mode mode-timeline" }, parts);
    this.source.listeners.push(() => {
      this.#fetched = -1;
      if (!this.node.hidden) this.refresh();
    });
    new ResizeObserver(() => this.#offerZoom()).observe(this.#board.grid);
  }

  /** @param {Series} series */
  draws(series) {
    return !series.plays;
  }

  suspend() {
    this.pointer.reset();
  }

  refresh() {
    const { data, history } = this.source;
    this.#message.hidden = Boolean(data);
    this.node.ariaBusy = String(!data && !this.source.error);
    if (!data || !history) return this.#explain();
    const { state, series } = this.viewer;
    const { chosen } = selectionOf(this.viewer);
    const pinned = history.indexOf(state.element);
    const of = this.#kind(data, history);
    // A pinned element is fetched to the top only if it has no row, so that a click moves nothing.
    const hasRow = this.#board.chart?.subjects.some(({ element }) => element === state.element);
    if (of === "elements" && pinned >= 0 && !hasRow) this.#fetched = pinned;
    const chart = this.#chart([data, of, of === "elements" && chosen, this.#fetched], () =>
      of === "elements"
        ? histories(data, history, (e) => (chosen?.[e] ?? 0) + (e === this.#fetched ? 2 : 0))
        : unpacked(data, of),
    );
    // A saved layout may have colours of its own.
    const colours = new Map([...Object.entries(data.colours), ...series.colours]);
    const palette = this.#palette(
      [state.style, JSON.stringify([...colours])],
      () => new R.Palette(colours, state.style),
    );
    const shares = this.#shares([chart, chosen], () =>
      chosen && of !== "elements" ? sharesOf(chart, history, chosen) : null,
    );
    if (chart !== this.#board.chart) this.pointer.reset();
    this.#describe(data, history, chart, palette);
    this.#board.show(chart, palette, shares);
    this.#markElements(chart, history, pinned);
    queueMicrotask(() => this.#offerZoom());
  }

  /** @type {(data: TimelineData, history: History) => RowKind} */
  #kind(data, history) {
    const asked = String(this.viewer.state.rows);
    const kind = Object.hasOwn(KINDS, asked) ? /** @type {RowKind} */ (asked) : data.rows;
    return kind === "elements" && !history.elements.length ? "groups" : kind;
  }

  /** @param {number} factor */
  #zoom(factor) {
    this.#board.zoomBy(factor);
    this.#offerZoom();
  }

  #offerZoom() {
    const { canZoomIn, zoom } = this.#board;
    [this.#zoomIn.disabled, this.#zoomOut.disabled] = [!canZoomIn, zoom === 1];
    this.#zoomIn.hidden = this.#zoomOut.hidden = !canZoomIn && zoom === 1;
  }

  /** @type {(data: TimelineData, history: History, chart: Chart, palette: Palette) => void} */
  #describe(data, history, chart, palette) {
    this.#kinds.show(chart.of, history.elements.length ? [] : ["elements"]);
    const limits = [...new Set([...ROW_LIMITS, data.maxRows])].sort((a, b) => a - b);
    this.#limit.replaceChildren(...limits.map((n) => new Option(`At most ${n} rows`, String(n))));
    this.#limit.value = String(data.maxRows);
    const gathers = chart.subjects.at(-1)?.other || this.viewer.state.maxRows;
    this.#limit.hidden = !this.source.load || !gathers;
    this.#focus.textContent = data.focus;
    const narrowed = data.timestamps.length < history.timestamps.length;
    this.#allTimes.hidden = !narrowed || !canLayOut(this.viewer);
    const spelled = new Set(chart.bands.flatMap((b) => (b.kind === "spell" ? [b.paint[0]] : [])));
    const keys = history.sets.filter((set) => spelled.has(set));
    const counted = selectionOf(this.viewer).chosen && chart.of !== "elements";
    const notes = [...chart.notes, counted ? "The numbers count the selection." : ""].join(" ");
    const chips = keys.length ? R.setChips(palette, keys, MOST_KEYS) : "";
    this.#notes.replaceChildren(chips, notes.replaceAll(" %", "\u00a0%"));
    const times = data.timestamps[1] ? ` at ${data.timestamps.length} timestamps` : "";
    const rows = `${R.counted(chart.rows.length, "row")} of ${chart.of}`;
    this.#board.node.ariaLabel = `Timeline with ${rows}${times}. ${KEYS}`;
  }

  /** @type {(chart: Chart, history: History, pinned: number) => void} */
  #markElements(chart, history, pinned) {
    const { element, style } = this.viewer.state;
    const { names } = selectionOf(this.viewer).outcome;
    /** @param {string | undefined} name */
    const colourOf = (name) =>
      name === element ? style.element_highlight : name && names.has(name) ? SELECTED_STAY : null;
    this.#board.markRows(chart.subjects.map((subject) => colourOf(subject.element)));
    const only = new Uint8Array(history.elements.length);
    only[pinned] = 1;
    const traced = pinned >= 0 && chart.of !== "elements";
    const bars = traced ? [...sharesOf(chart, history, only).keys()].filter(isBar) : [];
    if (chart.of === "sets") bars.sort((a, b) => rowOf(a) - rowOf(b));
    this.#board.trace(bars, style.element_highlight);
  }

  #explain() {
    const { error, load } = this.source;
    const onclick = () => {
      if (this.viewer.state.maxRows) this.viewer.update({ maxRows: null }); // a link's may be bad
      else load?.(true);
    };
    const retry = R.html("button", { class: "action-button", onclick }, "Try again");
    const waiting = this.viewer.run ? "Counting…" : "The timeline shows as soon as there is data.";
    this.#message.classList.toggle("busy", !error);
    this.#message.replaceChildren(
      R.html("div", { class: "emblem", "aria-hidden": true }),
      R.html("p", {}, error || waiting),
      R.html("div", {}, error && retry),
    );
  }
}
