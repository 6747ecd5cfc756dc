// The author's words on the picture: its title, subtitle and source, and the editor of a note.

/** @import { Note, Viewer } from "../host/types.js" */

import { R } from "../host/classic.mjs";

const LONGEST_NOTE = 400; // letters, as in layout_engine/draw/annotations.py
const PROMPTS = /** @type {const} */ ({ title: "Title", subtitle: "Subtitle", source: "Source" });

/** @typedef {keyof typeof PROMPTS} Field */

/**
 * A note with a text replaces itself; a new one has none yet.
 * @type {(viewer: Viewer, note: Note, near: { clientX: number, clientY: number }) => void}
 */
export function openNoteEditor(viewer, note, near) {
  /** @param {string} text */
  const keep = (text) => {
    const own = text ? [{ ...note, text }] : [];
    const { notes } = viewer;
    viewer.update({
      notes: note.text ? notes.flatMap((each) => (each === note ? own : each)) : [...notes, ...own],
    });
    dialog.close();
  };
  const save = () => keep(field.value.replace(/\s+/g, " ").trim());
  /** @param {KeyboardEvent} event */
  const onkeydown = (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    save();
  };
  const attributes = {
    "aria-label": "Note",
    rows: 3,
    maxlength: LONGEST_NOTE,
    autofocus: true,
    onkeydown,
  };
  const field = R.html("textarea", attributes, note.text);
  const footer = R.html(
    "footer",
    {},
    R.html("button", { class: "action-button", onclick: save }, "Save"),
    note.text && R.html("button", { class: "text-button", onclick: () => keep("") }, "Delete"),
  );
  const place = [note.about && `on ${note.about}`, note.at && `in ${note.at}`].filter(Boolean);
  /** @type {HTMLDialogElement} */
  const dialog = R.openDialog("note-editor", ["Note", ...place].join(" "), field, footer);
  R.placeDialog(dialog, near);
  field.select();
}

/** The lines above and below the picture. While the author is `writing`, empty ones show too. */
export class Words {
  writing = false;
  #tool = R.html(
    "button",
    { type: "button", class: "write-tool", onclick: () => this.#toggle() },
    R.icon("pen"),
    R.html("span", {}, "Annotate"),
  );
  #help = R.html(
    "p",
    { class: "writing-help" },
    "Click a name, a set or a diagram to write a note on it.",
  );

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
    this.fields = new Map(
      /** @type {Field[]} */ (Object.keys(PROMPTS)).map((key) => [key, this.#field(key)]),
    );
    this.above = R.html(
      "div",
      { class: "words words-above" },
      this.fields.get("title"),
      this.fields.get("subtitle"),
      this.#help,
    );
    this.below = R.html("div", { class: "words words-below" }, this.fields.get("source"));
    if (viewer.editable) viewer.tools.append(this.#tool);
    viewer.clicks.push(({ mark, frame, event }) => {
      if (!viewer.editable || !(mark.note || this.writing)) return false;
      const single = !frame.counted && mark.elements.length === 1;
      const about = R.namesSet(mark)
        ? mark.sets[0]
        : mark.role === "element" || single
          ? mark.elements[0]
          : undefined;
      openNoteEditor(
        viewer,
        mark.note ?? { at: frame.timestamp, ...(about !== undefined && { about }), text: "" },
        event,
      );
      return true;
    });
  }

  /** @param {Field} key */
  #field(key) {
    if (!this.viewer.editable) return R.html("p", { class: key });
    const onchange = () => this.viewer.update({ [key]: input.value.trim() });
    /** @param {KeyboardEvent} event */
    const onkeydown = (event) => event.key === "Enter" && onchange();
    const label = PROMPTS[key];
    const input = R.html("input", {
      class: key,
      placeholder: label,
      "aria-label": label,
      onchange,
      onkeydown,
    });
    return input;
  }

  #toggle() {
    this.writing = !this.writing;
    this.viewer.update({});
    if (this.writing) this.fields.get("title")?.focus();
  }

  /** @param {boolean} shown Whether a tab with diagrams is open. */
  refresh(shown) {
    const { state, series } = this.viewer;
    this.#tool.ariaPressed = String(this.writing);
    this.#tool.ariaLabel = "Annotate";
    this.#tool.hidden = !shown;
    this.#help.hidden = !this.writing;
    for (const [key, node] of this.fields) {
      const text = state[key] ?? series.facts.words[key] ?? "";
      node.hidden = !text && !this.writing;
      if (!(node instanceof HTMLInputElement)) node.textContent = text;
      else if (node !== document.activeElement) node.value = text;
    }
    for (const line of [this.above, this.below])
      line.hidden = !shown || !line.querySelector(":scope > :not([hidden])");
  }
}
