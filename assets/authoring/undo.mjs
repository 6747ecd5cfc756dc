// Undo, for wishes and words: a line that says what was done, its button, and Ctrl+Z.

import { R } from "../viewer/host/classic.mjs";

const SHOWN_MS = 12_000;

export class Undo {
  /** @type {{ told: string, revert: () => void }[]} */
  #steps = [];
  #timer = 0;
  #text = R.html("span", { role: "status" });
  #button = R.html("button", { class: "undo-button", onclick: () => this.undo() }, "Undo");
  #line = R.html("div", { class: "undo-line on-diagrams", hidden: true }, this.#text, this.#button);

  constructor() {
    R.whenPresent("viewer-place").then((/** @type {Element} */ place) =>
      place.closest("main")?.append(this.#line),
    );
    addEventListener("popstate", () => this.forget());
    document.addEventListener("keydown", (event) => {
      const { key, ctrlKey, metaKey, shiftKey } = event;
      if (key !== "z" || !(ctrlKey || metaKey) || shiftKey || R.isTyping(event)) return;
      event.preventDefault();
      this.undo();
    });
  }

  /** @type {(told: string, revert: () => void) => void} */
  did(told, revert) {
    this.#steps.push({ told, revert });
    this.#show(told);
  }

  undo() {
    const step = this.#steps.pop();
    if (!step) return;
    step.revert();
    this.#show(`Undone: ${step.told}`);
  }

  forget() {
    this.#steps = [];
    this.#line.hidden = true;
  }

  /** @param {string} text */
  #show(text) {
    this.#line.hidden = false;
    this.#text.textContent = text;
    this.#button.hidden = !this.#steps.length;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.#line.hidden = true), SHOWN_MS);
  }
}
