// The left side of the Export dialog, on which the file lies as it will be.

import { R } from "../viewer/host/classic.mjs";

/** @import { Preview } from "./types.js" */

const { html } = R;
const MM_PER_PIXEL = 25.4 / 96;
const MOST_ENLARGED = 2;
const LEAST_WHOLE = 0.6; // a sheet that would have to shrink further scrolls instead
const MARGIN = 48; // pixels round the sheet, on both sides together

/** @param {string[][]} rows */
function table([head = [], ...rows]) {
  const cell = (/** @type {string} */ text) => html("td", { class: Number.isNaN(Number(text)) ? null : "number" }, text);
  return html(
    "table",
    {},
    html("thead", {}, html("tr", {}, head.map((text) => html("th", { scope: "col" }, text)))),
    html("tbody", {}, rows.map((row) => html("tr", {}, row.map(cell)))),
  );
}

export class Desk {
  #top = html("div", { class: "export-desk", tabindex: 0, role: "region", "aria-label": "Preview" });
  #caption = html("p", { class: "export-caption" });
  #note = html("p", { class: "export-note", role: "status" });
  node = html("div", { class: "export-preview" }, this.#top, this.#caption, this.#note);
  /** @type {Preview | null} */
  #preview = null;
  #words = "";

  constructor() {
    new ResizeObserver(() => this.#fit()).observe(this.#top);
  }

  /** What lies there is about to be replaced. @param {boolean} [cleared] */
  wait(cleared = false) {
    this.node.ariaBusy = "true";
    if (!cleared) return;
    this.#preview = null;
    this.#top.replaceChildren();
    this.#caption.textContent = this.#note.textContent = "";
  }

  /**
   * @param {Preview} preview
   * @param {{ frame?: number, caption?: string }} how
   * @param {HTMLElement[]} remedies
   */
  show(preview, { frame, caption = "" }, remedies) {
    if (preview !== this.#preview) this.#top.replaceChildren(this.#sheet(preview, remedies));
    [this.#preview, this.#words] = [preview, preview.error ? "" : caption];
    this.#top.style.setProperty("--frame", frame ? `${frame}px` : null);
    this.#top.classList.toggle("framed", Boolean(frame));
    this.#caption.textContent = this.#words;
    this.tell(preview.note ?? "");
    if (preview.note) this.#note.append(...remedies);
    this.node.ariaBusy = "false";
    this.#fit();
  }

  /** @param {string} text */
  tell(text, fault = false) {
    this.#note.textContent = text;
    this.#note.classList.toggle("fault", fault);
  }

  /** @param {Preview} preview @param {HTMLElement[]} remedies */
  #sheet({ svg, html: page, rows, error }, remedies) {
    if (rows) return table(rows);
    if (page) return html("iframe", { srcdoc: page, sandbox: "allow-scripts", title: "The web page" });
    if (!svg) return html("div", { class: "export-refusal" }, html("p", { role: "alert" }, error), remedies);
    const src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    const onload = () => (this.#fit(), URL.revokeObjectURL(src));
    return html("img", { src, alt: "The figure, as it will be exported", onload });
  }

  
  #fit() {
    const sheet = this.#top.querySelector("img");
    if (!sheet?.naturalWidth) return;
    const { naturalWidth: width, naturalHeight: height } = sheet;
    const [across, down] = [this.#top.offsetWidth - MARGIN, this.#top.offsetHeight - MARGIN];
    const whole = down / height > LEAST_WHOLE ? down / height : 1;
    const scale = Math.min(across / width, whole, MOST_ENLARGED);
    sheet.style.width = `${width * scale}px`;
    const sides = [width, height].map((side) => Math.round(side * MM_PER_PIXEL)).join(" × ");
    const size = `${sides} mm, shown at ${Math.round(100 * scale)} %`;
    this.#caption.textContent = this.#words || size;
  }
}
