// The lines round the diagrams: above them what is left out, and below them how to read them.

/** @import { Tab, Viewer } from "../host/types.js" */

import { signOf } from "../changes/signs.mjs";
import { R } from "../host/classic.mjs";
import { leftOut, openOmitted } from "./omitted.mjs";

const NARROW = "(max-width: 760px)";

export class Margins {
  #line = R.html("span", {});
  #list = R.html("button", { type: "button", class: "text-button", onclick: () => this.#open() });
  #change = R.html("button", { type: "button", class: "change-focus" }, "Change");
  #keys = R.html("span", { class: "key-timestamps" });
  #kinds = R.html("span", {});
  #key = R.html("span", {});
  #reading = R.html("p", {}, this.#kinds, this.#key);
  above = R.html(
    "div",
    { class: "focus-line", hidden: true },
    R.html("p", {}, this.#line, this.#list, this.#keys),
    this.#change,
  );
  legend = R.html(
    "details",
    { class: "legend", hidden: true },
    R.html("summary", {}, "How to read this"),
    this.#reading,
  );

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    this.#change.onclick = () => (R.changeFocus ? R.changeFocus() : R.openPanel("layout"));
    const narrow = matchMedia(NARROW);
    const unfold = () => (this.legend.open = !narrow.matches);
    narrow.addEventListener("change", unfold);
    unfold();
  }

  #open() {
    openOmitted(
      this.viewer,
      this.viewer.frameInFocus((frame) => leftOut(frame).length),
    );
  }

  /** @param {Tab | null} tab The one that shows diagrams. */
  refresh(tab) {
    const { frames, facts } = this.viewer.series;
    const { focus = facts.focus, skipped = "", kinds = [] } = tab?.notes?.() ?? {};
    const opens = frames.some((frame) => leftOut(frame).length);
    const line = focus || (facts.focus && "Everything is drawn at this timestamp");
    this.#line.textContent = opens ? "" : line;
    Object.assign(this.#list, {
      textContent: line,
      hidden: !opens,
      title: "List what is not drawn",
    });
    this.#keys.textContent = skipped;
    this.#change.hidden = !R.openPanel; // a saved page cannot lay out again
    this.above.hidden = !tab || !(line || skipped);
    this.#kinds.replaceChildren(
      ...kinds.map((kind) => R.html("span", { class: "kind" }, signOf(kind), kind)),
    );
    this.legend.hidden = !tab || !(facts.legends.some(Boolean) || kinds.length);
  }

  /** @param {number} level Of detail. */
  explain(level) {
    this.#key.textContent = this.viewer.series.facts.legends[level] ?? "";
  }
}
