// What the screen shows, as the part of a wish that every export shares, and the words' fields.

import { R } from "../viewer/host/classic.mjs";
import { declared, field, folded } from "./fields.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { Wish } from "./types.js" */

const LINES = /** @type {const} */ (["title", "subtitle", "source"]);
const PARTS = /** @type {const} */ (["letters", "captions", "legend"]);
const LONGEST_LINE = 1000;

/** @param {Viewer} viewer @returns {Wish} */
export const runOf = ({ run }) => ({ run: run?.id, revision: run?.revision });

/** @param {Viewer} viewer The frames of the layout, if the run has one yet. */
export const framesOf = ({ run, series }) => (run?.revision ? series.frames : []);

/**
 * The timestamps that the open tab shows, if these are not all.
 * @param {Viewer} viewer
 * @returns {{ text: string, timestamps: string[] } | null}
 */
export function timestampsInSight(viewer) {
  const { series, state, tab } = viewer;
  const all = framesOf(viewer).map(({ timestamp }) => timestamp);
  const at = (/** @type {string | null} */ time, /** @type {number} */ fallback) =>
    all[series.indexOf(time, fallback)];
  let timestamps = series.facts.keys.map((index) => all[index]);
  if (tab === "playback") timestamps = [at(state.timestamp, 0)];
  if (tab === "compare") timestamps = [at(state.before, all.length - 2), at(state.after, all.length - 1)];
  timestamps = all.filter((time) => timestamps.includes(time));
  if (!timestamps.length || timestamps.length === all.length) return null;
  const text = timestamps.length > 2 ? `The ${timestamps.length} key timestamps` : timestamps.join(" and ");
  return { text, timestamps };
}

/** One set of fields serves the figure, the web page and the movie. They move to the open tab. */
export class Words {
  #lines = LINES.map((name) => ({ name, ...declared(name, { maxlength: LONGEST_LINE }) }));
  #parts = PARTS.map((name) => ({ name, ...declared(name) }));
  #noun = R.html("input", { class: "form-control", maxlength: 60 });
  #viewer;

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.#viewer = viewer;
    const [title, subtitle, source] = this.#lines.map(({ node }) => node);
    const noun = field("What is counted", this.#noun, "Such as countries, or person/people.");
    const more = folded("More words", subtitle, noun, ...this.#parts.map(({ node }) => node));
    this.node = R.html("div", {}, title, source, more);
    for (const { input } of this.#lines) input.addEventListener("change", () => this.keep());
  }

  /** @param {string | undefined} noun @param {boolean} opening */
  follow(noun, opening) {
    this.#noun.placeholder = noun ?? "";
    if (opening) for (const { name, input } of this.#lines) input.value = this.#inForce(name);
  }

  /** What is written here is written on the picture too. */
  keep() {
    const edited = this.#lines.filter(({ name, input }) => input.value.trim() !== this.#inForce(name));
    if (!edited.length) return;
    this.#viewer.update(Object.fromEntries(edited.map(({ name, input }) => [name, input.value.trim()])));
  }

  /** @param {typeof LINES[number]} name */
  #inForce(name) {
    return this.#viewer.state[name] ?? this.#viewer.series.facts.words[name] ?? "";
  }

  /** @returns {Wish} */
  wish() {
    const { state } = this.#viewer;
    const pins = /** @type {const} */ (["element", "set"]).filter((kind) => state[kind] !== null);
    // An empty text removes the layout's own, and null leaves a chart its title.
    const cleared = (/** @type {typeof LINES[number]} */ name) => (this.#viewer.series.facts.words[name] ? "" : null);
    return {
      ...runOf(this.#viewer),
      style: state.style,
      show: Reflect.get(window, "dash_component_api").getLayout("show").props.data ?? {},
      highlight: pins.map((kind) => `${kind}:${state[kind]}`),
      selection: state.selection,
      notes: state.notes,
      noun: this.#noun.value.trim() || null,
      ...Object.fromEntries(this.#lines.map(({ name, input }) => [name, input.value.trim() || cleared(name)])),
      ...Object.fromEntries(this.#parts.map(({ name, input }) => [name, input.checked])),
    };
  }
}
