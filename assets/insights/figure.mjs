// One chart with its words, its table, and the ways to take either.

import { textButton } from "../cohorts/controls.mjs";
import { digits } from "../viewer/changes/wording.mjs";
import { drawn } from "../viewer/drawing/svg.mjs";
import { R } from "../viewer/host/classic.mjs";

/** @import { Palette } from "../viewer/host/types.js" */
/** @import { Cell, Chart } from "./types.js" */

const [LEAST_SCALE, MOST_SCALE] = [0.8, 1.05]; // pixels for a unit

/** @param {Cell} cell */
const written = (cell) =>
  typeof cell !== "number"
    ? (cell ?? "")
    : cell && Math.abs(cell) < 0.001
      ? cell.toExponential(1)
      : cell.toLocaleString("en", { maximumFractionDigits: 4 });

/** @param {Chart} chart */
function tableOf({ title, table: { header, rows, total } }) {
  const numeric = header.map((_, column) => rows.some((row) => typeof row[column] === "number"));
  /** @type {(tag: "th" | "td", cells: Cell[]) => HTMLElement} */
  const line = (tag, cells) =>
    R.html("tr", {}, cells.map((cell, i) => R.html(tag, { class: numeric[i] ? "number" : null }, written(cell))));
  const caption = total > rows.length && R.html("caption", {}, `The first ${digits(rows.length)} of ${digits(total)} rows`);
  const body = R.html("tbody", {}, rows.map((row) => line("td", row)));
  const table = R.html("table", {}, caption, R.html("thead", {}, line("th", header)), body);
  return R.html("div", { class: "chart-table", tabindex: 0, role: "group", "aria-label": `Table: ${title}` }, table);
}

export class Figure {
  #canvas = R.html("div", { class: "chart-canvas" });
  #width = 0;

  /**
   * @param {Chart} chart
   * @param {Palette} palette
   * @param {[label: string, act: (figure: Figure) => void][]} actions
   */
  constructor(chart, palette, actions) {
    this.chart = chart;
    this.palette = palette;
    const toggle = textButton("Table", () => {
      const open = this.node.querySelector(".chart-table");
      if (open) open.remove();
      else this.node.append(tableOf(chart));
      toggle.ariaExpanded = String(!open);
    });
    toggle.ariaExpanded = "false";
    const buttons = [toggle, ...actions.map(([label, act]) => textButton(label, () => act(this)))];
    this.node = R.html(
      "section",
      { class: chart.scenes[2] ? "chart wide" : "chart", "aria-label": chart.title, "data-chart": chart.name },
      [R.html("h3", {}, chart.title), R.html("p", { class: "chart-subtitle" }, chart.subtitle), this.#canvas],
      [R.html("p", { class: "chart-note" }, chart.note), R.html("footer", {}, buttons)],
    );
  }

  get svg() {
    return this.#canvas.querySelector("svg");
  }

  /** Draw the widest of the scenes that stays readable in the room that there is. */
  fit() {
    const [{ chart, palette }, room] = [this, this.#canvas.clientWidth];
    if (!room || room === this.#width) return;
    this.#width = room;
    const { box, marks } = chart.scenes.findLast((scene) => scene.box[2] * LEAST_SCALE <= room) ?? chart.scenes[0];
    const scale = Math.max(LEAST_SCALE, Math.min(MOST_SCALE, room / box[2]));
    const nodes = marks.map((mark) => {
      const node = drawn(mark, { box, scale, palette });
      if (mark.hint) node.append(R.svg("title", {}, mark.hint));
      node.setAttribute("pointer-events", mark.hint ? "all" : "none");
      return node;
    });
    const [width, height] = R.sides(box).map((side) => Math.floor(side * scale));
    const looks = { width, height: height + 1, role: "img", "font-family": '"Liberation Sans", Arial, "DejaVu Sans", sans-serif' };
    this.#canvas.replaceChildren(R.svg("svg", { ...looks, "aria-label": `${chart.subtitle}. The table has the figures.` }, nodes));
  }
}
