// The dialog's tab for the web: an embed for an article, or the whole viewer as one file.

import { R } from "../viewer/host/classic.mjs";
import { Cards, field, selectOf } from "./fields.mjs";
import { framesOf } from "./screen.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { Words } from "./screen.mjs" */
/** @import { Pane, Preview, Wish } from "./types.js" */

const { html } = R;
const EMBED = "embed";
const FRAME_HEIGHT = 600; // pixels

/** The browser writes the attributes, so that any title stays text. @type {(file: string, title: string) => string} */
function iframeLine(file, title) {
  const attributes = { title, width: "100%", height: FRAME_HEIGHT, style: "border:0", loading: "lazy" };
  const inert = document.implementation.createHTMLDocument().createElement("iframe");
  for (const [name, value] of Object.entries({ src: file, ...attributes })) {
    inert.setAttribute(name, String(value));
  }
  return new XMLSerializer().serializeToString(inert).replace(/ xmlns="[^"]*"/, "");
}

/** @implements {Pane} */
export class Web {
  title = "Web";
  #viewer;
  #words;
  #kinds = new Cards("Kind of page", "export-list");
  #frame = selectOf([
    ["680", "An article, 680 px"],
    ["360", "A phone, 360 px"],
  ]);
  #line = html("textarea", { class: "form-control export-code", rows: 4, readonly: true, spellcheck: "false" });
  #copy = html("button", { class: "btn btn-light btn-sm", onclick: () => this.#copyLine() }, "Copy the line");
  #ofEmbed = html(
    "div",
    { class: "export-embed" },
    field("Preview in", this.#frame),
    field("Line for your article", this.#line, "Put the file on your site, and this line where it is to show."),
    this.#copy,
  );
  #wordsPlace = html("div", { class: "export-words" });

  /** @param {Viewer} viewer @param {Words} words */
  constructor(viewer, words) {
    this.#viewer = viewer;
    this.#words = words;
    this.#kinds.offer([
      [EMBED, "Embed", "The diagram, its caption and a play button, for an article"],
      ["page", "Whole page", "All tabs and the search, in one file that works offline"],
    ]);
    this.node = html("div", {}, this.#kinds.node, this.#wordsPlace, this.#ofEmbed);
  }

  offered() {
    return framesOf(this.#viewer).length > 0;
  }

  follow() {}

  preview() {
    this.#ofEmbed.hidden = this.#kinds.value !== EMBED;
    return this.#wish();
  }

  /** @returns {[string, () => Wish][]} */
  downloads() {
    return [["HTML", () => this.#wish()]];
  }

  /** @param {Preview} preview */
  shown({ name = "" }) {
    const line = iframeLine(name, String(this.#wish().title || "Diagram"));
    if (line !== this.#line.value) [this.#line.value, this.#copy.textContent] = [line, "Copy the line"];
    return this.#kinds.value === EMBED ? { frame: Number(this.#frame.value) } : {};
  }

  #wish() {
    return /** @type {Wish} */ ({ ...this.#words.wish(), extension: "html", embed: this.#kinds.value === EMBED });
  }

  /** The clipboard is closed to a page that came without HTTPS. */
  async #copyLine() {
    this.#line.select();
    try {
      await navigator.clipboard.writeText(this.#line.value);
      this.#copy.textContent = "Copied";
    } catch {
      this.#copy.textContent = "Selected: press Ctrl+C";
    }
  }
}
