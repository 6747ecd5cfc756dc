// The picture on the screen. Its names and timestamps stay in sight while the body scrolls.

import { R } from "../viewer/host/classic.mjs";
import { partOf, rowOf, shareNumbers } from "./chart.mjs";
import { bandPaths, labelTexts, outline, sideNode, stripes } from "./paint.mjs";

/** @import { Palette } from "../viewer/host/types.js" */
/** @import { Band, Chart, Shares, Spot } from "./types.js" */

const SCALE = 0.88; // pixels for a unit, which other lengths are in
const [LEAST_PITCH, ROOMY_PITCH, LEAST_WIDTH] = [2, 100, 590];
const [WIDEST_FIT, MOST_STRETCH, NARROWEST_PLOT] = [1.7, 16, 0.8]; // times the chart's own width
const [EDGE, TICKS_HEIGHT, REACH] = [8, 32, 40];
const PROBED = 0.8; // the opacity of ribbons that the pointer brings out
const MOST_MINORS = 150; // ribbons of a selection that come out of their stubs

/** @param {string} name */
const layer = (name) => R.svg("g", { class: name });

/** @type {(band: Band, row: number) => boolean} */
const meets = ({ source, target }, row) => source === row || target === row;

export class Board {
  /** @type {Chart | null} */
  chart = null;
  /** @type {Shares | null} */
  shares = null;
  stretch = 1;
  zoom = 1;
  corner = R.svg("svg", { class: "board-corner" });
  header = R.svg("svg", { class: "board-header" });
  side = R.svg("svg", { class: "board-side" });
  body = R.svg("svg", { class: "board-body" });
  grid = R.html("div", { class: "board-grid" }, this.body, this.header, this.side, this.corner);
  node = R.html("div", { class: "board", tabindex: 0, role: "application" }, this.grid);
  /** @type {Palette | null} */
  #palette = null;
  #layers = {
    ...{ stripes: layer("rows"), bands: layer("bands"), shares: layer("shares"), probe: layer("probe") },
    ...{ trace: layer("trace"), span: layer("span"), glow: layer("glow") },
    ...{ labels: layer("labels"), numbers: layer("numbers"), marked: layer("marked") },
    ...{ ticks: layer("ticks-text"), tickGlow: layer("glow"), rowGlow: layer("glow") },
  };
  #stretched = layer("stretched");

  constructor() {
    const { bands, shares, probe, trace, span, glow, ...own } = this.#layers;
    this.grid.ariaHidden = "true"; // the keyboard's cursor is read out instead
    this.#stretched.append(bands, shares, probe, trace, span, glow);
    this.body.append(own.stripes, this.#stretched, own.labels, own.numbers);
    this.header.append(own.tickGlow, own.ticks);
    new ResizeObserver(() => this.fit()).observe(this.node);
  }

  get height() {
    const [top, height] = this.chart?.rows.at(-1) ?? [0, 0];
    return top + height;
  }

  get canZoomIn() {
    const { chart, stretch } = this;
    if (!chart?.timestamps[1]) return false;
    return stretch < MOST_STRETCH && chart.pitch * stretch < ROOMY_PITCH;
  }

  /** How far the first column's labels reach into the names' margin. */
  get #bleed() {
    return (this.chart?.margin ?? 1) - 1;
  }

  /**
   * @param {Chart} chart
   * @param {Palette} palette
   * @param {Shares | null} shares
   * @param {number[]} asked The rows that the selection names. All their ribbons show.
   */
  show(chart, palette, shares, asked) {
    const redrawn = chart !== this.chart || palette !== this.#palette;
    if (!redrawn && shares === this.shares) return;
    [this.chart, this.#palette, this.shares] = [chart, palette, shares];
    if (redrawn) {
      const [above, beside] = [true, false].map((wanted) =>
        chart.marks
          .filter((mark) => (mark.at ?? mark.rings?.[0][0] ?? [0, 0])[1] < 0 === wanted)
          .map((mark) => sideNode(mark, palette)),
      );
      this.corner.replaceChildren(R.svg("g", {}, above));
      const ground = [stripes(chart, -chart.side, 0), this.#layers.marked, this.#layers.rowGlow];
      this.side.replaceChildren(...ground, R.svg("g", {}, beside));
      this.#layers.bands.replaceChildren(...bandPaths([...chart.bands, ...chart.trim], chart, palette));
      this.light(null);
    }
    const all = [...(shares ?? [])].map(([band, held]) => partOf(band, held));
    const few = all.filter(({ kind }) => kind === "minor").length <= MOST_MINORS;
    const parts = all.filter((part) => few || part.kind !== "minor" || asked.some((row) => meets(part, row)));
    this.#layers.shares.replaceChildren(...bandPaths(parts, chart, palette));
    this.node.classList.toggle("selecting", shares !== null);
    queueMicrotask(() => this.fit(true)); // by when a panel has taken its room
  }

  /** Stretch the body to fill the window, and write the labels that then have room. */
  fit(anyway = false) {
    const [{ chart }, palette, room] = [this, this.#palette, this.node.clientWidth / SCALE];
    if (!chart || !palette || !room) return;
    const overTime = chart.timestamps.length > 1;
    const least = overTime
      ? Math.max(LEAST_PITCH / chart.pitch, Math.min(1, LEAST_WIDTH / chart.width))
      : NARROWEST_PLOT;
    const filling = Math.min(WIDEST_FIT, Math.max(least, (room - chart.side - chart.margin - EDGE) / chart.width));
    const stretch = Math.min(MOST_STRETCH, filling * this.zoom);
    this.node.classList.toggle("cramped", chart.side > room / 2);
    if (stretch === this.stretch && !anyway) return;
    this.stretch = stretch;
    const width = Math.floor(Math.max(chart.width * stretch + chart.margin + EDGE - 1, chart.overhang));
    /** @type {(svg: SVGElement, ...box: number[]) => void} */
    const place = (svg, ...box) => {
      svg.setAttribute("viewBox", box.join(" "));
      Object.assign(svg.style, { width: `${box[2] * SCALE}px`, height: `${box[3] * SCALE}px` });
    };
    place(this.corner, -chart.side, -chart.header, chart.side - this.#bleed, chart.header);
    place(this.header, -this.#bleed, -chart.header, width + this.#bleed, chart.header);
    place(this.side, -chart.side, 0, chart.side - this.#bleed, this.height);
    place(this.body, -this.#bleed, 0, width + this.#bleed, this.height);
    this.#stretched.setAttribute("transform", `scale(${stretch} 1)`);
    const layers = this.#layers;
    const numbers = this.shares ? shareNumbers(chart, this.shares) : chart.numbers;
    /** @type {(node: Element, labels: Chart["labels"]) => void} */
    const write = (node, labels) =>
      node.replaceChildren(R.svg("g", {}, labelTexts(labels, stretch, palette)));
    const { ticks = [], inside = [] } = Object.groupBy(chart.labels, ([, , y]) =>
      y < 0 ? "ticks" : "inside",
    );
    layers.stripes.replaceChildren(stripes(chart, -this.#bleed, width));
    write(layers.ticks, ticks);
    write(layers.labels, inside);
    write(layers.numbers, numbers);
  }

  /** @param {number} factor The middle of the window stays where it is. */
  zoomBy(factor) {
    const half = (this.node.clientWidth - (this.chart?.side ?? 0) * SCALE) / 2;
    const middle = (this.node.scrollLeft + half) / this.stretch;
    this.zoom = Math.max(1, this.zoom * factor);
    this.fit();
    this.node.scrollLeft = middle * this.stretch - half;
  }

  /** @param {{clientX: number, clientY: number}} event In the chart's own units. */
  pointAt({ clientX, clientY }) {
    const { left, top } = this.body.getBoundingClientRect();
    return [((clientX - left) / SCALE - this.#bleed) / this.stretch, (clientY - top) / SCALE];
  }

  /** @param {Spot | null} spot */
  light(spot) {
    const { glow, tickGlow, rowGlow } = this.#layers;
    for (const each of [glow, tickGlow, rowGlow]) each.replaceChildren();
    for (const name of this.grid.querySelectorAll("[data-set]")) {
      name.classList.toggle("lit", spot?.kind === "set" && name.getAttribute("data-set") === spot.set);
    }
    const { chart } = this;
    this.#probe(spot);
    if (!chart || !spot) return;
    for (const row of this.#rowsOf(spot)) {
      const [y, height] = chart.rows[row];
      rowGlow.append(R.svg("rect", { x: -chart.side, y, width: chart.side, height }));
      if (spot.kind !== "band") glow.append(R.svg("rect", { y, width: chart.width, height }));
    }
    if (spot.kind === "band") glow.append(R.svg("path", { d: outline(spot.band) }));
    if (spot.kind !== "time") return;
    glow.append(this.#columns(spot.at, spot.at, 0, this.height));
    tickGlow.append(this.#columns(spot.at, spot.at, -TICKS_HEIGHT, TICKS_HEIGHT, this.stretch));
  }

  /** @param {Spot | null} spot In a busy chart, all ribbons of a row, or of a bar, come to the front. */
  #probe(spot) {
    const [{ chart }, palette] = [this, this.#palette];
    const band = spot?.kind === "band" && ["bar", "out", "in"].includes(spot.band.kind) ? spot.band : null;
    const row = spot?.kind === "row" ? spot.row : band ? rowOf(band) : -1;
    const time = band && band.at + Number(band.kind === "in");
    /** @param {Band} ribbon */
    const isOwn = ({ at, source, target }) =>
      (source === row && band?.kind !== "in" && (time ?? at) === at) ||
      (target === row && band?.kind !== "out" && (time ?? at + 1) === at + 1);
    const moves = chart?.minors.length ? [...chart.minors, ...chart.bands.filter(({ kind }) => kind === "move")] : [];
    const ribbons = moves.filter(isOwn).map((ribbon) => ({ ...ribbon, opacity: PROBED }));
    this.#layers.probe.replaceChildren(...(chart && palette ? bandPaths(ribbons, chart, palette) : []));
    this.node.classList.toggle("probing", ribbons.length > 0 && !band);
  }

  /** @param {[number, number] | null} span The indices of its ends. */
  showSpan(span) {
    this.#layers.span.replaceChildren(...(span ? [this.#columns(...span, 0, this.height)] : []));
  }

  /** @type {(bars: Band[], colour: string) => void} The way of one element through the rows. */
  trace(bars, colour) {
    const steps = bars.map((bar, i) => {
      const [y, before] = [bar.y0 + bar.thickness / 2, bars[i - 1]];
      if (before?.at !== bar.at - 1) return `M${bar.x0} ${y}H${bar.x1}`;
      const middle = (before.x1 + bar.x0) / 2;
      return `C${middle} ${before.y0 + before.thickness / 2} ${middle} ${y} ${bar.x0} ${y}H${bar.x1}`;
    });
    const d = steps.join("");
    const lines = d ? [R.svg("path", { d }), R.svg("path", { d, stroke: colour })] : [];
    this.#layers.trace.replaceChildren(...lines);
  }

  /** @param {(string | null)[]} colours For each row, that behind its name. */
  markRows(colours) {
    const { rows = [], side: width = 0 } = this.chart ?? {};
    const marks = rows.flatMap(([y, height], row) =>
      colours[row] ? [R.svg("rect", { x: -width, y, width, height, fill: colours[row] })] : [],
    );
    this.#layers.marked.replaceChildren(...marks);
  }

  /** @param {Spot} spot Scrolls to it, and returns where it is in the window. */
  reveal(spot) {
    const lit = this.grid.querySelector(
      { band: ".board-body .glow path", time: ".board-header .glow rect" }[String(spot.kind)] ??
        (spot.kind === "row" ? ".board-side .glow rect" : ".lit"),
    );
    if (!lit || !this.chart) return this.node.getBoundingClientRect();
    const [box, frame] = [lit.getBoundingClientRect(), this.node.getBoundingClientRect()];
    /** @type {(before: number, beyond: number) => number} */
    const shift = (before, beyond) => (before < 0 ? before : Math.max(0, Math.min(before, beyond)));
    const side = this.node.classList.contains("cramped") ? 0 : this.chart.side * SCALE;
    const across = shift(box.left - frame.left - side - REACH, box.right - frame.right + REACH);
    const down = shift(box.top - frame.top - this.chart.header * SCALE, box.bottom - frame.bottom + REACH);
    this.node.scrollBy(across, spot.kind === "band" || spot.kind === "row" ? down : 0);
    return lit.getBoundingClientRect();
  }

  /** @param {number[]} rows Scrolls to the first of them, unless one is in sight. */
  revealRows(rows) {
    const { chart, node } = this;
    if (!chart || !rows.length) return;
    const room = node.clientHeight - chart.header * SCALE;
    const places = rows.map((row) => chart.rows[row].map((length) => length * SCALE));
    if (places.some(([top, height]) => top >= node.scrollTop && top + height <= node.scrollTop + room)) return;
    node.scrollTop = places[0][0] - Math.max(0, room - places[0][1]) / 2;
  }

  /** @param {number} at Scrolls to a timestamp, unless it is in sight. */
  revealTime(at) {
    const { chart, node } = this;
    if (!chart) return;
    const [x, room] = [(at + 0.5) * chart.pitch * this.stretch * SCALE, node.clientWidth - chart.side * SCALE];
    if (x < node.scrollLeft || x > node.scrollLeft + room) node.scrollLeft = x - room / 2;
  }

  /** @param {Spot} spot */
  #rowsOf(spot) {
    if (spot.kind === "row") return [spot.row];
    if (spot.kind === "band") return new Set([rowOf(spot.band), spot.band.target ?? rowOf(spot.band)]);
    const subjects = spot.kind === "set" ? [...(this.chart?.subjects.entries() ?? [])] : [];
    return subjects.flatMap(([row, { sets }]) => ("set" in spot && sets?.includes(spot.set) ? [row] : []));
  }

  /** @type {(first: number, last: number, y: number, height: number, stretch?: number) => Element} */
  #columns(first, last, y, height, stretch = 1) {
    const pitch = (this.chart?.pitch ?? 0) * stretch;
    return R.svg("rect", { x: first * pitch, y, width: (last - first + 1) * pitch, height });
  }
}
