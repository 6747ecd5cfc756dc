// A field for some sets. Typing and the arrows only look; Enter or a click takes one.

import { R } from "../viewer/host/classic.mjs";

const MOST_OFFERED = 200;
let pickers = 0;

/** The sets that are taken stand under the field until they are clicked away. */
export class SetPicker {
  /** @type {string[]} */
  chosen = [];
  /** @type {string[]} */
  #sets = [];
  /** @type {string[]} */
  #offered = [];
  #active = -1;
  #chips = R.html("div", { class: "picked" });

  /**
   * @param {string} label
   * @param {() => void} changed
   */
  constructor(label, changed) {
    const id = `offered-sets-${pickers++}`;
    this.changed = changed;
    this.list = R.html("ul", {
      ...{ id, class: "offered", role: "listbox", "aria-label": "Sets", hidden: true, tabindex: -1 },
      onmousedown: (/** @type {Event} */ event) => event.preventDefault(), // the field keeps the focus
    });
    this.input = R.html("input", {
      ...{ role: "combobox", placeholder: "Choose a set…", autocomplete: "off", "aria-label": label },
      ...{ "aria-controls": id, "aria-expanded": "false", "aria-autocomplete": "list" },
      oninput: () => this.#open(),
      onclick: () => this.#open(),
      // Closing moves what is below, so that must wait for the end of a click there.
      onblur: () => (document.querySelector(":active") ? this.#closeAfterClick() : this.settle()),
      onkeydown: (/** @type {KeyboardEvent} */ event) => this.#key(event),
    });
    this.nodes = [R.html("label", {}, label, this.input), this.list, this.#chips];
  }

  /** @param {string[]} sets */
  offer(sets) {
    this.#sets = sets;
    this.#take(this.chosen.filter((name) => sets.includes(name)));
  }

  /** On leaving, what was typed counts if it can mean only one set. */
  settle() {
    const wanted = R.folded(this.input.value);
    const [first, second] = wanted ? this.#matches(wanted) : [];
    if (first !== undefined && (second === undefined || R.folded(first) === wanted)) this.#add(first);
    else this.#close();
  }

  #closeAfterClick() {
    addEventListener("pointerup", () => setTimeout(() => this.settle()), { once: true });
  }

  /** @param {string} wanted A whole name comes first, then those that begin so. */
  #matches(wanted) {
    /** @param {string} name */
    const rank = (name) => Number(R.folded(name) !== wanted) + Number(!R.folded(name).startsWith(wanted));
    const free = this.#sets.filter((name) => !this.chosen.includes(name) && R.folded(name).includes(wanted));
    return free.sort((a, b) => rank(a) - rank(b));
  }

  #open() {
    const wanted = R.folded(this.input.value);
    this.#offered = this.#matches(wanted).slice(0, MOST_OFFERED);
    const options = this.#offered.map((name, i) =>
      R.html("li", { role: "option", id: `${this.list.id}-${i}`, onclick: () => this.#add(name) }, name),
    );
    const none = R.html("li", { role: "option", "aria-disabled": true }, "No such set");
    this.list.replaceChildren(...(options.length ? options : [none]));
    [this.list.hidden, this.input.ariaExpanded] = [false, "true"];
    this.#point(wanted && options.length ? 0 : -1);
  }

  #close() {
    [this.list.hidden, this.input.ariaExpanded, this.input.value] = [true, "false", ""];
    this.#point(-1);
  }

  /** @param {number} index */
  #point(index) {
    this.#active = index;
    [...this.list.children].forEach((option, i) => (option.ariaSelected = String(i === index)));
    const option = this.list.children[index];
    option?.scrollIntoView({ block: "nearest" });
    if (option) this.input.setAttribute("aria-activedescendant", option.id);
    else this.input.removeAttribute("aria-activedescendant");
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      if (this.list.hidden) this.#open();
      const { length } = this.#offered;
      if (length) this.#point((Math.max(this.#active, -Math.max(0, step)) + step + length) % length);
    } else if (event.key === "Enter" && this.#active >= 0) this.#add(this.#offered[this.#active]);
    else if (event.key === "Escape" && !this.list.hidden) this.#close();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** @param {string} name */
  #add(name) {
    this.#close();
    this.#take([...this.chosen, name]);
  }

  /** @param {string[]} chosen */
  #take(chosen) {
    this.chosen = chosen;
    const chips = chosen.map((name) => {
      const onclick = () => {
        this.#take(chosen.filter((other) => other !== name));
        this.input.focus();
      };
      const attributes = { type: "button", "aria-label": `Remove ${name}`, onclick };
      return R.html("button", attributes, name, R.icon("close"));
    });
    this.#chips.replaceChildren(...chips);
    this.changed();
  }
}
