// The Export dialog: its tabs, a preview that follows their fields, and the buttons for the file.

import { R } from "../viewer/host/classic.mjs";
import { Data } from "./data.mjs";
import { Desk } from "./desk.mjs";
import { Figure } from "./figure.mjs";
import { Movie } from "./movie.mjs";
import { Words } from "./screen.mjs";
import { Web } from "./web.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { Choices, Pane, Preview, Wish } from "./types.js" */

const { html } = R;
const TYPING_PAUSE_MS = 350;
const KEPT_PREVIEWS = 12;
const NO_SERVER = "The server does not answer. Try again when it is back.";
const PASSING = /does not answer|was stopped/; // errors that need no other wish

/** @type {(path: string, body?: string) => Promise<any>} */
async function ask(path, body) {
  const posted = { method: "POST", headers: { "Content-Type": "application/json" }, body };
  try {
    return await (await fetch(path, body ? posted : {})).json();
  } catch {
    return { error: NO_SERVER };
  }
}

export class Dialog {
  #viewer;
  #words;
  #figure;
  /** @type {Pane[]} */
  #panes;
  /** @type {Pane} */
  #pane;
  /** @type {Choices | null} */
  #choices = null;
  /** @type {Map<string, Preview>} By wish, the oldest first. */
  #previews = new Map();
  #asking = false;
  #timer = 0;
  #desk = new Desk();
  #tabs = html("div", { class: "tab-list", role: "tablist", "aria-label": "What to export" });
  #fields = html("div", { class: "export-fields" });
  #buttons = html("footer");
  #frame;

  /** @param {Viewer} viewer */
  constructor(viewer) {
    const words = new Words(viewer);
    this.#viewer = viewer;
    this.#words = words;
    this.#pane = this.#figure = new Figure(viewer, words);
    this.#panes = [this.#figure, ...[Web, Movie, Data].map((Kind) => new Kind(viewer, words))];
    const close = html("button", { class: "btn-close", "aria-label": "Close", onclick: () => this.close() });
    const box = html(
      "div",
      { class: "export-dialog" },
      html("header", {}, html("h2", { id: "export-title" }, "Export"), this.#tabs, close),
      this.#desk.node,
      this.#fields,
      this.#buttons,
    );
    // As a "modal", it is where the card of a task goes, and the viewer's keys leave it alone.
    const named = { role: "dialog", "aria-modal": true, "aria-labelledby": "export-title" };
    this.#frame = html("div", { class: "modal show export-frame", tabindex: -1, ...named }, box);
    this.#frame.addEventListener("pointerdown", ({ target }) => target === this.#frame && this.close());
    this.#frame.addEventListener("keydown", ({ key }) => key === "Escape" && this.close());
    this.#fields.addEventListener("input", (event) => this.#refresh(event instanceof InputEvent ? TYPING_PAUSE_MS : 0));
    addEventListener("popstate", () => this.close());
    viewer.listeners.push((changes) => this.#frame.isConnected && !Object.keys(changes).length && this.#follow());
  }

  /** @param {string | null} chart */
  async open(chart) {
    const id = this.#viewer.run?.id;
    document.body.append(this.#frame);
    document.querySelector(".shell")?.toggleAttribute("inert", true);
    this.#frame.focus();
    [this.#figure.chart, this.#choices] = [chart, null];
    if (chart) this.#pane = this.#figure;
    this.#desk.wait(true);
    this.#follow(true);
    const choices = await ask(`export/choices/${id}`);
    if (choices.error || id !== this.#viewer.run?.id) return;
    this.#choices = choices;
    this.#follow();
  }

  close() {
    if (!this.#frame.isConnected) return;
    this.#words.keep();
    this.#frame.remove();
    document.querySelector(".shell")?.toggleAttribute("inert", false);
    document.getElementById("export-open")?.focus();
  }

  #follow(opening = false) {
    this.#words.follow(this.#choices?.noun, opening);
    for (const pane of this.#panes) pane.follow(this.#choices, opening);
    if (!this.#tabs.childElementCount) {
      const tab = (/** @type {Pane} */ pane) => html("button", { role: "tab", onclick: () => this.#turnTo(pane) }, pane.title);
      this.#tabs.append(...this.#panes.map(tab));
    }
    this.#turnTo(this.#pane.offered() ? this.#pane : this.#figure);
  }

  /** @param {Pane} pane */
  #turnTo(pane) {
    if (pane !== this.#pane) this.#desk.wait(true);
    this.#pane = pane;
    this.#tabs.querySelectorAll("button").forEach((tab, i) => {
      tab.ariaSelected = String(this.#panes[i] === pane);
      tab.hidden = !this.#panes[i].offered();
    });
    if (!this.#fields.contains(pane.node)) this.#fields.replaceChildren(pane.node);
    const place = pane.node.querySelector(".export-words");
    if (place && !place.contains(this.#words.node)) place.append(this.#words.node);
    this.#refresh();
  }

  #refresh(pause = 0) {
    this.#offerDownloads();
    this.#desk.wait();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#preview(), pause);
  }

  #offerDownloads() {
    const downloads = this.#pane.downloads();
    const labels = downloads.map(([label]) => label).join();
    if (labels === this.#buttons.dataset.labels) return;
    this.#buttons.dataset.labels = labels;
    const buttons = downloads.map(([label, wish], i) => {
      const attributes = { class: `btn btn-${i ? "light" : "primary"}`, "aria-label": `Download ${label}` };
      const button = html("button", attributes, i ? label : `Download ${label}`);
      button.addEventListener("click", () => this.#download(wish(), button));
      return button;
    });
    this.#buttons.replaceChildren(...buttons);
  }

  /** One at a time: the wishes that come meanwhile are skipped for the newest. */
  async #preview() {
    if (this.#asking || !this.#frame.isConnected) return;
    const wish = JSON.stringify(this.#pane.preview());
    let preview = this.#previews.get(wish);
    if (!preview) {
      this.#asking = true;
      preview = /** @type {Preview} */ (await ask("export/preview", wish));
      this.#asking = false;
      if (!preview.error) this.#previews.set(wish, preview);
      for (const old of [...this.#previews.keys()].slice(0, -KEPT_PREVIEWS)) this.#previews.delete(old);
      if (wish !== JSON.stringify(this.#pane.preview())) return this.#refresh();
    }
    if (this.#pane.adapt?.(preview)) return this.#refresh();
    const remedy = (/** @type {[string, () => void]} */ [label, apply]) =>
      html("button", { class: "action-button", onclick: () => (apply(), this.#frame.focus(), this.#refresh()) }, label);
    const remedies = this.#pane.remedies?.(preview) ?? [];
    if (PASSING.test(preview.error ?? "")) remedies.push(["Try again", () => {}]);
    this.#desk.show(preview, this.#pane.shown?.(preview) ?? {}, remedies.map(remedy));
  }

  /** @param {Wish} wish @param {HTMLButtonElement} button */
  async #download(wish, button) {
    if (button.ariaBusy === "true") return;
    button.ariaBusy = "true";
    const { url, name, note, error } = await ask("export", JSON.stringify(wish));
    button.ariaBusy = null;
    if (url) html("a", { href: url, download: name }).click();
    if (this.#frame.isConnected) this.#desk.tell(error ?? `Saved as ${name}. ${note}`, Boolean(error));
    else if (error) R.setProps("runs-notice", { children: error, is_open: true });
  }
}
