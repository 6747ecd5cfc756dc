// The Timeline tab: the choice of rows, the picture, and the notes under it.

import { keyOf, rowFinder } from "../cohorts/answers.mjs";
import { segmented } from "../cohorts/controls.mjs";
import { latest } from "../cohorts/latest.mjs";
import { selectionOf } from "../cohorts/selection.mjs";
import { R } from "../viewer/host/classic.mjs";
import { Board } from "./board.mjs";
import { SELECTED_STAY, isBar, rowOf, sharesOf, unpacked } from "./chart.mjs";
import { histories } from "./histories.mjs";
import { Pointer } from "./pointer.mjs";
import { sourceOf } from "./source.mjs";
import { canLayOut } from "./travel.mjs";

/** @import { History } from "../cohorts/history.mjs" */
/** @import { Life } from "../cohorts/types.js" */
/** @import { Palette, Series, State, Viewer } from "../viewer/host/types.js" */
/** @import { Band, Chart, RowKind, Shares, TimelineData } from "./types.js" */

const KINDS = { groups: "Groups", intersections: "Intersections", sets: "Sets", elements: "Elements" };
const ORDERS = { flow: "Short ribbons", size: "By size", degree: "By number of sets", name: "By name" };
const ROW_LIMITS = [10, 20, 30, 60, 120, 250];
const ALL_TIMES = { since: null, until: null, timestamp: null, timestamps: null };
const ZOOM_STEP = 2;
const MOST_KEYS = 60;
const MARKED_SET = "2e"; // the opacity behind a pinned set's rows, in hexadecimal
const KEYS = "Arrow keys move, Enter selects, and Shift with an arrow marks a span of timestamps.";

/** @type {<A, B>(answer: A | Promise<A>, use: (value: A) => B) => B | Promise<B>} */
const once = (answer, use) => (answer instanceof Promise ? answer.then(use) : use(answer));

/**
 * Replacing a select's options would undo an arrow key that has just been pressed in it.
 * @type {(select: HTMLSelectElement, options: [value: string, text: string][], chosen: string) => void}
 */
function offer(select, options, chosen) {
  if (`${options.map(([value]) => value)}` !== `${[...select.options].map(({ value }) => value)}`) {
    select.replaceChildren(...options.map(([value, text]) => new Option(text, value)));
  }
  select.value = chosen;
}

/** @type {(chart: Chart, history: History, life: Life) => Band[]} Those that count an element, as a line joins them. */
function barsOf(chart, history, life) {
  const rowsOf = rowFinder(chart.of, chart.subjects);
  const rows = chart.timestamps.map((timestamp) => life[history.timestamps.indexOf(timestamp)]).map((sets) => (sets ? rowsOf(sets) : []));
  const bars = chart.bands.filter((band) => isBar(band) && rows[band.at].includes(rowOf(band)));
  return chart.of === "groups" ? bars : bars.sort((a, b) => rowOf(a) - rowOf(b));
}

export class TimelineTab {
  standsAlone = true;
  #board = new Board();
  /** @type {string | null} The pinned element, if it had no row of its own. */
  #fetched = null;
  /** @type {Partial<State> | null} What was pinned from outside, until it has been scrolled to. */
  #sought = null;
  #kinds = segmented("Rows", KINDS, (rows) => this.viewer.update({ rows }));
  #limit = R.html("select", {
    "aria-label": "Most rows",
    onchange: () => this.viewer.update({ maxRows: this.#limit.value }),
  });
  #order = R.html("select", {
    "aria-label": "Order of rows",
    onchange: () => this.viewer.update({ order: this.#order.value || null }),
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
  #again = () => !this.node.hidden && this.refresh();
  /** @type {ReturnType<typeof latest<Chart>>} */
  #chart = latest(this.#again);
  /** @type {ReturnType<typeof latest<Palette>>} */
  #palette = latest();
  /** @type {ReturnType<typeof latest<Shares | null>>} */
  #shares = latest(this.#again);
  /** @type {ReturnType<typeof latest<Life | null>>} */
  #life = latest(this.#again);

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    this.source = sourceOf(viewer);
    this.pointer = new Pointer(viewer, this.#board);
    const controls = [this.#kinds.node, this.#order, this.#limit, this.#focus, this.#allTimes];
    const bar = R.html("div", { class: "timeline-bar" }, controls, this.#zoomOut, this.#zoomIn);
    const { tooltip, menu, voice } = this.pointer;
    const parts = [bar, this.#board.node, this.#notes, this.#message, tooltip, menu, voice];
    this.node = R.html("div", { class: "mode mode-timeline" }, parts);
    this.source.listeners.push(() => {
      this.#fetched = null;
      this.#again();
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

  /** @param {Partial<State>} changes */
  reveal(changes) {
    this.#sought = changes;
    this.refresh();
  }

  refresh() {
    const { data, history } = this.source;
    const { value: chart, error = this.source.error } = data && history ? this.#chartOf(data, history) : {};
    // While the server finds other rows of elements, those before stay.
    this.#message.hidden = Boolean(chart ?? (data && !error && this.#board.chart));
    this.node.ariaBusy = String(!chart && !error);
    if (!data || !history || !chart) return this.#explain(error);
    const [{ state, series }, { outcome, holds, directory }] = [this.viewer, selectionOf(this.viewer)];
    // A saved layout may have colours of its own.
    const colours = new Map([...directory.colours, ...series.colours]);
    const recoloured = this.#palette([state.style, JSON.stringify([...colours])], () => new R.Palette(colours, state.style));
    const palette = /** @type {Palette} */ (recoloured.value);
    const { of, subjects, timestamps } = chart;
    const { value: shares = null } = this.#shares([chart, outcome], () =>
      holds && of !== "elements"
        ? once(directory.ask("shares", { query: outcome.query, of, rows: subjects, timestamps }), (tally) => sharesOf(chart, tally))
        : null,
    );
    const named = new Set(outcome.query.flatMap(({ all }) => all).map(({ within = [], only }) => only && keyOf(within)));
    const asked = subjects.flatMap(({ sets }, row) => (sets && named.has(keyOf(sets)) ? [row] : []));
    if (chart !== this.#board.chart) this.pointer.reset();
    this.#describe(data, history, chart, palette, Boolean(shares));
    this.#board.show(chart, palette, shares, asked);
    this.#mark(chart, history);
    queueMicrotask(() => this.#offerZoom());
  }

  /** @type {(data: TimelineData, history: History) => {value?: Chart, error?: string}} */
  #chartOf(data, history) {
    const { rows, element } = this.viewer.state;
    const asked = Object.hasOwn(KINDS, String(rows)) ? /** @type {RowKind} */ (rows) : data.rows;
    const of = asked === "elements" && !history.population ? "groups" : asked;
    if (of !== "elements") return this.#chart([data, of], () => unpacked(data, of));
    // A pinned element is fetched to the top only if it has no row, so that a click moves nothing.
    if (element !== null && !this.#board.chart?.subjects.some((row) => row.element === element)) this.#fetched = element;
    const { outcome, holds, directory } = selectionOf(this.viewer);
    const wanted = { query: holds ? outcome.query : [], pinned: this.#fetched, most: data.maxRows, timestamps: data.timestamps };
    return this.#chart([data, of, outcome, this.#fetched], () =>
      once(directory.ask("histories", wanted), (listing) => histories(data, listing)),
    );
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

  /** @type {(data: TimelineData, history: History, chart: Chart, palette: Palette, shared: boolean) => void} */
  #describe(data, history, chart, palette, shared) {
    const { maxRows, order } = this.viewer.state;
    this.#kinds.show(chart.of, history.population ? [] : ["elements"]);
    const limits = [...new Set([...ROW_LIMITS, data.maxRows])].sort((a, b) => a - b);
    offer(this.#limit, limits.map((n) => [String(n), `At most ${n} rows`]), String(maxRows ?? data.maxRows));
    const full = chart.subjects.at(-1)?.other || chart.subjects.length === data.maxRows;
    this.#limit.hidden = !this.source.load || !(full || maxRows);
    const flows = chart.bands.some(({ kind }) => kind === "move") || data.order !== "flow";
    const orders = Object.entries({ ...(!data.order && { "": "As listed" }), ...ORDERS, ...(!flows && { flow: "Usual order" }) });
    offer(this.#order, orders, String(order ?? data.order));
    this.#order.hidden = !this.source.load || chart.of === "elements";
    this.#focus.textContent = data.focus;
    const narrowed = data.timestamps.length < history.timestamps.length;
    this.#allTimes.hidden = !narrowed || !canLayOut(this.viewer);
    const notes = [
      ...chart.notes,
      chart.minors.length ? "Point at a row or a bar to see all its ribbons." : "",
      shared ? "The numbers count the selection." : "",
    ];
    const keys = chart.keys.slice(0, MOST_KEYS).map(([name, paint]) => R.html("span", {}, R.swatch(palette.css(paint)), name));
    const more = chart.keys.length > MOST_KEYS && R.html("span", {}, `+ ${chart.keys.length - MOST_KEYS} more`);
    const chips = keys.length ? R.html("div", { class: "set-chips" }, keys, more) : "";
    this.#notes.replaceChildren(chips, notes.join(" ").replaceAll(" %", "\u00a0%"));
    const times = data.timestamps[1] ? ` at ${data.timestamps.length} timestamps` : "";
    const rows = `${R.counted(chart.rows.length, "row")} of ${chart.of}`;
    this.#board.node.ariaLabel = `Timeline with ${rows}${times}. ${KEYS}`;
  }

  /** @type {(chart: Chart, history: History) => void} Show the pins, and the selected rows of elements. */
  #mark(chart, history) {
    const [{ element, set, style }, selection] = [this.viewer.state, selectionOf(this.viewer)];
    const { value: life } = this.#life([history, element], () =>
      element !== null && history.population ? selection.directory.ask("life", { name: element }) : null,
    );
    const colours = chart.subjects.map(({ element: name, sets }, row) => {
      if (name === undefined) return set !== null && sets?.includes(set) ? style.set_highlight + MARKED_SET : null;
      return name === element ? style.element_highlight : chart.chosen?.[row] ? SELECTED_STAY : null;
    });
    this.#board.markRows(colours);
    const bars = life && chart.of !== "elements" ? barsOf(chart, history, life) : [];
    this.#board.trace(bars, style.element_highlight);
    if (life !== undefined) this.#seek(chart, bars);
  }

  /** @type {(chart: Chart, bars: Band[]) => void} The bars are those of the pinned element. */
  #seek(chart, bars) {
    const { element, set } = this.#sought ?? {};
    this.#sought = null;
    const last = bars.filter(({ at }) => at === Math.max(...bars.map((bar) => bar.at)));
    /** @type {(subject: Chart["subjects"][0], row: number) => boolean} */
    const isFound = (subject, row) =>
      element
        ? subject.element === element || last.some((bar) => rowOf(bar) === row)
        : Boolean(set && (subject.sets?.includes(set) || chart.bands.some((b) => b.kind === "spell" && b.paint[0] === set && rowOf(b) === row)));
    if (!element && !set) return;
    queueMicrotask(() => {
      this.#board.revealRows([...chart.subjects.keys()].filter((row) => isFound(chart.subjects[row], row)));
      if (element && last[0]) this.#board.revealTime(last[0].at);
    });
  }

  /** @param {string} error */
  #explain(error) {
    const onclick = () => {
      const { maxRows, order } = this.viewer.state;
      if (maxRows || order) this.viewer.update({ maxRows: null, order: null }); // a link's may be bad
      else this.source.load?.(true);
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
