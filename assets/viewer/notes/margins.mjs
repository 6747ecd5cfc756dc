// The lines round the diagrams: above them what is left out, and below them how to read them.

/** @import { Mark, Tab, Viewer } from "../host/types.js" */

import { R } from "../host/classic.mjs";
import { leftOut, openOmitted } from "./omitted.mjs";

const NARROW = "(max-width: 760px), (max-height: 480px)";

export class Margins {
  #line = R.html("span", {});
  #list = R.html("button", { type: "button", class: "text-button", onclick: () => this.#open() });
  #change = R.html("button", { type: "button", class: "change-focus" }, "Change");
  #keys = R.html("span", { class: "key-timestamps" });
  #reading = R.html("p", {});
  #level = 0;
  #marksSteps = false;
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
    const unfold = () => (this.legend.open = !narrow.matches || viewer.guest);
    narrow.addEventListener("change", unfold);
    queueMicrotask(unfold); // once the viewer is made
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
    const { focus = facts.focus, skipped = "", steps = false } = tab?.notes?.() ?? {};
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
    this.#marksSteps = steps;
    this.explain(this.#level);
    this.legend.hidden =
      !tab ||
      !this.viewer.parts.legend ||
      !(steps || this.viewer.series.legends.some(Boolean) || facts.keysOfColours.length);
  }

  /** @param {number} level Of detail. */
  explain(level) {
    this.#level = level;
    const { series, palette } = this.viewer;
    const { keysOfColours, moverColour } = series.facts;
    const levels = series.frames.flatMap((frame) => frame.levels[level] ?? []);
    /** @param {(mark: Mark) => boolean} test */
    const shows = (test) => this.#marksSteps && levels.some(({ marks }) => marks.some(test));
    const colours = keysOfColours.map(([title, entries]) => {
      const chips = entries.map(([text, paint]) =>
        R.html("span", { class: "kind" }, R.swatch(palette.css(paint)), text),
      );
      return R.html("span", { class: "colours" }, R.html("b", {}, title), chips);
    });
    const tag = R.html("span", { class: "mover", style: `background:${moverColour}` }, "Shaded");
    this.#reading.replaceChildren(
      ...colours,
      ...(shows((mark) => mark.role === "element") ? [tag, " names have changed. "] : []),
      shows((mark) => mark.key.startsWith("gain:"))
        ? "+ and − give a group’s gain or loss, where its card has room. "
        : "",
      series.legends[level] ?? "",
    );
  }
}
