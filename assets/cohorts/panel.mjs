// The selection's panel: what is selected, how the next click combines with it, and who it is.

import { digits } from "../viewer/changes/wording.mjs";
import { R } from "../viewer/host/classic.mjs";
import { Builder } from "./builder.mjs";
import { segmented } from "./controls.mjs";
import { Roster } from "./roster.mjs";
import { termWords } from "./words.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { Selection } from "./selection.mjs" */
/** @import { Operation } from "./types.js" */

const OPERATIONS = { new: "New", add: "Add", intersect: "Intersect", subtract: "Take away" };
const FUNNEL = "M2.5 3h11L9.5 8v4.5l-3 1.5V8z";
const ROOM_FOR_NAMES = 220; // pixels under the top of the panel
const INVITATION = "Click a group, a set, a bar or a ribbon, or build a query.";

export class Panel {
  #asked = false; // it is open although nothing is selected
  /** @type {unknown} The outcome that it tells of. */
  #shown = null;
  #title = R.html("h2", { "aria-live": "polite" });
  #terms = R.html("ul", { class: "terms" });
  #problem = R.html("p", { class: "problem", role: "alert" });
  #operations = segmented("The next click or query", OPERATIONS, (operation) => {
    this.selection.operation = /** @type {Operation} */ (operation);
    this.refresh();
  });
  #next = R.html("div", {}, R.html("h3", {}, "The next click or query"), this.#operations.node);

  /**
   * @param {Viewer} viewer
   * @param {Selection} selection
   */
  constructor(viewer, selection) {
    this.viewer = viewer;
    this.selection = selection;
    this.builder = new Builder(selection);
    this.roster = new Roster(viewer, selection);
    const close = R.iconButton("close", "Clear the selection", () => this.#close());
    this.node = R.html(
      "section",
      { class: "cohort", "aria-label": "Selection", hidden: true },
      R.html("header", {}, this.#title, close),
      [this.#terms, this.#problem, this.roster.node, this.#next, this.builder.node, this.roster.places],
    );
    const drawing = { class: "icon", viewBox: "0 0 16 16", "aria-hidden": true };
    const icon = R.svg("svg", drawing, R.svg("path", { d: FUNNEL }));
    const attributes = { type: "button", class: "cohort-opener", onclick: () => this.#open() };
    this.opener = R.html("button", attributes, icon, R.html("span", {}, "Select…"));
  }

  refresh() {
    const { viewer, selection } = this;
    const { history, error } = selection.source;
    if (viewer.state.selection) this.#asked = false;
    this.node.hidden = !viewer.state.selection && !this.#asked;
    this.opener.hidden = history?.population === 0;
    if (this.node.hidden) return;
    const { outcome, census } = selection;
    this.#problem.textContent = selection.error || error;
    this.#next.hidden = !selection.holds;
    this.#operations.show(selection.operation);
    this.builder.refresh();
    const counting = selection.holds && !selection.error ? "Counting…" : "Selection";
    this.#title.textContent = census ? `${digits(census.count)} selected` : counting;
    this.roster.refresh();
    if (outcome === this.#shown) return;
    this.#shown = outcome;
    this.#tell((history?.timestamps.length ?? 0) > 1);
    // The names follow the heading, and a pin's card above it may have pushed both out of sight.
    queueMicrotask(() => {
      const { dock } = viewer;
      dock.scrollTop += this.node.getBoundingClientRect().top - dock.getBoundingClientRect().top;
      if (dock.clientHeight - dock.scrollTop >= ROOM_FOR_NAMES) dock.scrollTop = 0;
    });
  }

  /** @param {boolean} timed */
  #tell(timed) {
    const { query, error } = this.selection.outcome;
    const lines = query.map((term, i) => {
      const words = termWords(term, i === 0, timed);
      const drop = () => this.selection.ask(query.toSpliced(i, 1));
      // Without the first, a term that takes away or intersects would come to mean another thing.
      const removable = query.length > 1 && (i > 0 || (query[1].op ?? "add") === "add");
      const button = removable && R.iconButton("close", `Remove: ${words}`, drop);
      return R.html("li", {}, R.html("span", {}, words), button);
    });
    this.#terms.replaceChildren(...(lines.length || error ? lines : [R.html("li", {}, INVITATION)]));
  }

  #open() {
    this.#asked = true;
    this.selection.source.load?.();
    // Statistics, or a run without a layout, has no place for the panel; the timeline always has.
    const { dock, root } = this.viewer;
    if (dock.hidden || !root.checkVisibility()) this.viewer.update({ tab: "timeline" });
    this.refresh();
    this.builder.open();
  }

  #close() {
    this.#asked = false;
    this.selection.ask([]);
    this.opener.focus();
  }
}
