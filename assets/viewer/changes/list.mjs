// A step's changes, set by set, beside the diagrams of Compare and Playback. A pinned set filters them.

/** @import { Clause } from "../../cohorts/types.js" */
/** @import { Viewer } from "../host/types.js" */
/** @import { Kind, SetEvent } from "./events.mjs" */
/** @import { Step } from "./step.mjs" */

import { openMembers } from "../cards/members.mjs";
import { R } from "../host/classic.mjs";
import { differences, keyOf } from "./events.mjs";
import { signOf } from "./signs.mjs";
import { counted, digits, listed, signOfNumber, weighed } from "./wording.mjs";

const MOST_LETTERS = { all: 64, filtered: 400 }; // of the names in a line; a click lists them all
const NAMES_TRIED = [30, 12, 4, 2];

/** @type {Record<Kind, [before: string, after?: string]>} The words round the sets. */
const WORDS = {
  joined: ["joined "],
  left: ["left "],
  appeared: ["appeared in "],
  vanished: ["vanished from "],
  missing: ["had no value for "],
  known: ["turned out to be in ", ", after a missing value"],
};

/**
 * Events of the very same elements, which share a line.
 * @typedef {[SetEvent, ...SetEvent[]]} Line
 */

/** @type {(events: SetEvent[], filter: string | null) => Line[]} */
function linesOf(events, filter) {
  if (filter !== null) return events.filter(({ set }) => set === filter).map((event) => [event]);
  /** @param {SetEvent} event */
  const visits = ({ kind }) => kind === "appeared" || kind === "vanished";
  /** @type {(event: SetEvent, index: number) => string | number} */
  const who = (event, index) => (event.elements.length ? JSON.stringify(event.elements) : index);
  const lines = /** @type {Line[]} */ ([...Map.groupBy(events, who).values()]);
  // Those who come or go have one line, which names only the sets that they all share.
  return lines.filter((line) => !visits(line[0]) || line.some(({ set }) => set === null));
}

/** @type {(line: Line, step: Step) => Clause[]} */
function clausesOf([{ kind, set }], { before, after }) {
  const sets = set === null ? [] : [set];
  const arrives = ["joined", "appeared", "known"].includes(kind);
  const [inside, outside] = (arrives ? [after, before] : [before, after]).map((f) => f.timestamp);
  const absent = kind === "appeared" || kind === "vanished";
  return [
    { within: sets, at: inside },
    absent ? { at: outside, not: true } : { without: sets, at: outside },
  ];
}

/** @type {(elements: string[], step: Step) => string} Why they cannot be followed in the picture. */
function remark(elements, { after }) {
  const hidden = elements.filter((name) => after.groupOf(name)?.omitted).length;
  if (!hidden) return "";
  return `${hidden < elements.length ? `${digits(hidden)} ` : ""}now in a group that is not drawn`;
}

/**
 * A button that flows with the text round it, which a real one cannot.
 * @type {(text: string, attributes: Record<string, string>, act: () => void) => HTMLElement}
 */
function wordButton(text, attributes, act) {
  /** @param {KeyboardEvent} event */
  const onkeydown = (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    event.stopPropagation();
    act();
  };
  return R.html(
    "span",
    { role: "button", tabindex: 0, onclick: act, onkeydown, ...attributes },
    text,
  );
}

export class ChangeList {
  #summary = R.html("div", { class: "change-summary" });
  #list = R.html("ul", { class: "name-list change-list", tabindex: 0, "aria-label": "Changes" });
  /** @type {unknown[]} */
  #shown = [];
  nodes = [this.#summary, this.#list];

  /** @param {Viewer} viewer */
  constructor(viewer) {
    this.viewer = viewer;
  }

  /**
   * @param {Step | undefined} step
   * @param {string} ifNone
   */
  async show(step, ifNone) {
    const { series, state, palette } = this.viewer;
    const filter = state.set !== null && series.colours.has(state.set) ? state.set : null;
    const shown = [step, filter, ifNone, palette.colour(filter ?? ""), state.style];
    if (shown.every((part, i) => part === this.#shown[i])) return;
    this.#shown = shown;
    const events = step ? await series.eventsOf(step) : [];
    if (this.#shown !== shown) return;
    const lines =
      step &&
      (events.length ? this.#eventLines(events, filter, step) : this.#countLines(filter, step));
    const none = filter === null || !step ? ifNone : "Nobody joined or left.";
    const focused = this.nodes.some((node) => node.contains(document.activeElement));
    this.#summary.replaceChildren(
      ...this.#filterLine(step ? filter : null),
      lines?.length ? "" : none,
    );
    R.fillList(this.#list, lines ?? [], (/** @type {() => Node} */ line) => line());
    // The list is always there, so the keyboard keeps its place from step to step.
    if (focused) this.#list.focus({ preventScroll: true });
  }

  /** @param {string | null} filter */
  #filterLine(filter) {
    if (filter === null) return [];
    const onclick = () => this.viewer.update({ set: null });
    const all = R.html(
      "button",
      { type: "button", class: "text-button", onclick },
      "Show all changes",
    );
    return [
      R.html(
        "p",
        {},
        R.html("span", {}, "Only ", R.html("b", {}, this.viewer.series.label(filter))),
        all,
      ),
    ];
  }

  /** @param {string[]} sets Each is a button that filters the list. */
  #setButtons(sets) {
    return sets.flatMap((set, i) => {
      const label = this.viewer.series.label(set);
      const attributes = { class: "set-name", title: `Only the changes of ${label}` };
      const button = wordButton(label, attributes, () => this.viewer.pin({ set }));
      return [i ? (i < sets.length - 1 ? ", " : " and ") : "", button];
    });
  }

  /** @param {Line} line */
  #predicate(line) {
    const byKind = Map.groupBy(line, (event) => event.kind);
    /** @param {Kind} kind */
    const sets = (kind) =>
      this.#setButtons((byKind.get(kind) ?? []).flatMap(({ set }) => set ?? []));
    const moved = byKind.has("left") && byKind.has("joined");
    const parts = [...byKind.keys()]
      .filter((kind) => !(moved && kind === "joined"))
      .map((kind) => {
        if (moved && kind === "left")
          return ["moved from ", ...sets("left"), " to ", ...sets("joined")];
        const [[lead, end = ""], own] = [WORDS[kind], sets(kind)];
        return own.length ? [lead, ...own, end] : [kind];
      });
    const words = R.html(
      "span",
      {},
      parts.flatMap((part, i) => (i ? [", and ", ...part] : part)),
    );
    return { kind: moved ? "moved" : line[0].kind, words };
  }

  /** @type {(events: SetEvent[], filter: string | null, step: Step) => (() => Node)[]} */
  #eventLines(events, filter, step) {
    const { viewer } = this;
    const { noun, unit } = viewer.series.facts;
    const most = MOST_LETTERS[filter === null ? "all" : "filtered"];
    return linesOf(events, filter).map((line) => () => {
      const [{ elements, count, weight, set }] = line;
      const { kind, words } = this.#predicate(line);
      const names = NAMES_TRIED.map((some) => listed(elements, some)).find(
        (text) => text.length <= most,
      );
      const who = names || (count === 1 && elements[0]) || counted(count, noun);
      const onclick = () => {
        if (elements.length === 1) return viewer.pin({ element: elements[0] });
        const title = `Those that ${words.textContent}`;
        openMembers(viewer, {
          title,
          timestamp: "",
          elements,
          size: count,
          clauses: clausesOf(line, step),
        });
      };
      const named = elements.length > 0 || viewer.series.remote;
      const title = count === 1 ? "Pin" : "List them all";
      const why = remark(elements, step);
      const text = R.html(
        "span",
        {},
        named ? wordButton(who, { title }, onclick) : who,
        weight == null ? " " : ` (${weighed(weight, unit)}) `,
        words,
        why && R.html("small", {}, why),
      );
      return R.html("div", {}, signOf(kind, set, viewer.palette), text);
    });
  }

  /** @type {(filter: string | null, step: Step) => (() => Node)[]} */
  #countLines(filter, { before, after }) {
    const omitted = [...before.groups, ...after.groups].filter((group) => group.omitted);
    return differences(before, after)
      .filter(({ sets }) => filter === null || sets.includes(filter))
      .map(({ sets, was, now }) => () => {
        const none = after.elsewhere ? "In none of these sets" : "In no set";
        const text = R.html(
          "span",
          {},
          sets.length ? [...this.#setButtons(sets), " only"] : none,
          `: ${digits(was)} → ${digits(now)} (${signOfNumber(now - was)}${digits(Math.abs(now - was))})`,
          omitted.some((group) => keyOf(group.sets) === keyOf(sets)) &&
            R.html("small", {}, "not drawn"),
        );
        return R.html(
          "div",
          {},
          signOf(now > was ? "grew" : "shrank", sets[0], this.viewer.palette),
          text,
        );
      });
  }
}
