// Working the picture with the pointer and the keyboard: tooltips, clicks and spans of time.

import { selectionOf } from "../cohorts/selection.mjs";
import { listed } from "../cohorts/words.mjs";
import { digits } from "../viewer/changes/wording.mjs";
import { R } from "../viewer/host/classic.mjs";
import { meaningOf } from "./meaning.mjs";
import { bandAt, next, rowAt, same, timeAt } from "./spots.mjs";
import { canTravel, openPlayback, spanActions } from "./travel.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { Board } from "./board.mjs" */
/** @import { Spot } from "./types.js" */

const LEAST_DRAG = 6; // pixels
const OFFSET = 14; // of a tooltip or a menu from its spot
const MOST_NAMES = 5;
const HINTS = {
  new: "Click to select. With Shift: add. With Alt: take away",
  add: "Click to add them",
  intersect: "Click to keep only these",
  subtract: "Click to take them away",
};

/** @type {(node: HTMLElement, x: number, y: number) => void} */
function float(node, x, y) {
  const left = Math.max(0, Math.min(x + OFFSET, innerWidth - node.offsetWidth - OFFSET));
  const above = y - OFFSET - node.offsetHeight;
  node.style.transform = `translate(${left}px, ${above < 0 ? y + OFFSET : above}px)`;
}

export class Pointer {
  tooltip = R.html("div", { class: "viewer-tooltip", "aria-hidden": true, hidden: true });
  menu = R.html("div", { class: "span-menu", role: "group", "aria-label": "Span", hidden: true });
  voice = R.html("div", { class: "unseen", role: "status" });
  /** @type {Spot | null} */
  #spot = null;
  /** @type {{x: number, at: number} | null} Where a press began. */
  #press = null;
  /** @type {[number, number] | null} The end where it began, and the other. */
  #span = null;

  /**
   * @param {Viewer} viewer
   * @param {Board} board
   */
  constructor(viewer, board) {
    this.viewer = viewer;
    this.board = board;
    const { grid, node } = board;
    grid.addEventListener("pointerdown", (event) => this.#down(event));
    grid.addEventListener("pointermove", (event) => this.#move(event));
    grid.addEventListener("pointerup", (event) => this.#offerSpan(event.clientX, event.clientY));
    grid.addEventListener("pointerleave", () => this.#visit(null));
    grid.addEventListener("pointercancel", () => this.reset());
    grid.addEventListener("click", (event) => this.#click(event));
    node.addEventListener("keydown", (event) => this.#key(event));
    node.addEventListener("blur", () => (this.tooltip.hidden = true));
    this.menu.addEventListener("keydown", (event) => event.key === "Escape" && this.#key(event));
  }

  reset() {
    this.#press = null;
    this.#setSpan(null);
    this.#visit(null);
  }

  /** @param {MouseEvent} event @returns {Spot | null} */
  #spotAt(event) {
    const { board } = this;
    const { chart } = board;
    if (!chart || !(event.target instanceof Element)) return null;
    const [[x, y], part] = [board.pointAt(event), event.target.closest("svg")];
    const set = event.target.getAttribute("data-set");
    if (set !== null) return { kind: "set", set };
    if (part === board.header && chart.timestamps[1]) return { kind: "time", at: timeAt(chart, x) };
    const row = rowAt(chart, y);
    if (part === board.side && row >= 0) return { kind: "row", row };
    const band = part === board.body && bandAt(chart, [x, y], board.stretch);
    return band ? { kind: "band", band } : null;
  }

  /** @param {PointerEvent} event */
  #down(event) {
    const { chart, header, body } = this.board;
    this.#setSpan(null);
    const part = event.target instanceof Element && event.target.closest("svg");
    const spans = chart?.timestamps[1] && !event.button && (part === header || part === body);
    const [x] = this.board.pointAt(event);
    this.#press = spans && canTravel(this.viewer) ? { x: event.clientX, at: timeAt(chart, x) } : null;
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const [{ chart }, press] = [this.board, event.buttons ? this.#press : null];
    if (chart && press && (this.#span || Math.abs(event.clientX - press.x) > LEAST_DRAG)) {
      this.board.grid.setPointerCapture(event.pointerId);
      this.#visit(null);
      this.#setSpan([press.at, timeAt(chart, this.board.pointAt(event)[0])]);
    } else if (this.menu.hidden) this.#visit(this.#spotAt(event));
    if (!this.tooltip.hidden) float(this.tooltip, event.clientX, event.clientY);
  }

  /** @param {MouseEvent} event */
  #click(event) {
    const spot = this.#span ? null : this.#spotAt(event);
    if (spot) this.#activate(spot, event);
    this.#visit(null);
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const [{ chart, node }, from] = [this.board, this.#spot];
    const spot = chart && next(chart, from, event.key);
    if (spot) {
      const widens = event.shiftKey && from?.kind === "time" && spot.kind === "time";
      this.#setSpan(widens ? [this.#span?.[0] ?? from.at, spot.at] : null);
      if (!widens) this.#visit(spot);
      else this.board.light((this.#spot = spot));
      const { right, top } = this.board.reveal(spot);
      float(this.tooltip, right, top);
      this.voice.textContent = [...this.tooltip.children].map((c) => c.textContent).join(". ");
    } else if (from && (event.key === "Enter" || event.key === " ")) {
      const { right, bottom } = this.board.reveal(from);
      if (this.#span) this.#offerSpan(right, bottom);
      else this.#activate(from, event);
      this.tooltip.hidden = true;
    } else if (event.key === "Escape" && this.#span) {
      this.#setSpan(null);
      node.focus();
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** @type {(spot: Spot, event: MouseEvent | KeyboardEvent) => void} */
  #activate(spot, event) {
    const { viewer, board } = this;
    if (!board.chart) return;
    const { title, term, element } = meaningOf(board.chart, spot);
    if (spot.kind === "time") {
      if (canTravel(viewer)) openPlayback(viewer, title);
    } else if (element !== undefined) {
      viewer.update({ element: viewer.state.element === element ? null : element, pinnedAt: null });
    } else if (term) selectionOf(viewer).combine(term, event);
  }

  /** @param {Spot | null} spot */
  #visit(spot) {
    if (!same(spot, this.#spot) || this.tooltip.hidden) {
      this.board.light((this.#spot = spot));
      this.tooltip.replaceChildren(...(spot ? this.#told(spot) : []));
    }
    this.tooltip.hidden = !spot;
  }

  /** @param {Spot} spot */
  #told(spot) {
    const { chart, shares } = this.board;
    if (!chart) return [];
    const { title, lines, term, element } = meaningOf(chart, spot);
    const names = term ? selectionOf(this.viewer).preview(term) : [];
    const share = spot.kind === "band" && term && shares?.get(spot.band)?.[0];
    const travels = spot.kind === "time" && canTravel(this.viewer);
    const hint = term && selectionOf(this.viewer).source.history?.population
      ? HINTS[selectionOf(this.viewer).operation]
      : (element !== undefined && "Click to pin") || (travels && "Click to open. Drag for a span");
    return [
      R.html("strong", {}, title),
      ...lines.map((line) => R.html("div", {}, line)),
      ...(share ? [R.html("div", {}, `${digits(share)} of them selected`)] : []),
      ...(names.length ? [R.html("div", { class: "names" }, listed(names, MOST_NAMES))] : []),
      ...(hint ? [R.html("small", {}, hint)] : []),
    ];
  }

  /** @param {[number, number] | null} span */
  #setSpan(span) {
    this.#span = span;
    this.menu.hidden = true;
    this.board.showSpan(span && [Math.min(...span), Math.max(...span)]);
    if (!span) return;
    const ends = this.#ends().join(" to ");
    this.tooltip.replaceChildren(R.html("strong", {}, ends));
    this.tooltip.hidden = false;
  }

  #ends() {
    const timestamps = this.board.chart?.timestamps ?? [];
    return (this.#span ?? []).toSorted((a, b) => a - b).map((at) => timestamps[at]);
  }

  /** @type {(x: number, y: number) => void} */
  #offerSpan(x, y) {
    const [since, until] = this.#ends();
    const actions = since === until ? [] : spanActions(this.viewer, since, until);
    this.#press = null;
    if (!actions.length) return this.#setSpan(null);
    const buttons = actions.map(([label, act]) => {
      const onclick = () => (this.reset(), act());
      return R.html("button", { type: "button", class: "action-button", onclick }, label);
    });
    this.menu.replaceChildren(...buttons, R.iconButton("close", "Close", () => this.reset()));
    [this.tooltip.hidden, this.menu.hidden] = [true, false];
    float(this.menu, x, y);
    buttons[0].focus();
  }
}
