// The cards that tell of the pinned element and the pinned set.

/** @import { Frame, Mark, Viewer } from "../host/types.js" */

import { counted } from "../changes/wording.mjs";
import { R } from "../host/classic.mjs";
import { moveControl } from "../story/wishes.mjs";
import { openNoteEditor } from "../story/writing.mjs";
import { amountLines, setChips, totalOf } from "./amounts.mjs";
import { openMembers } from "./members.mjs";

const MOST_SETS = 40;

/** @typedef {HTMLElement | false | "" | 0 | undefined | HTMLElement[]} Part */

/** @type {(marks: Mark[], name: string) => HTMLElement[]} What the marks' hints say beyond the name. */
function properties(marks, name) {
  const lines = marks.find((mark) => mark.hint && mark.hint !== name)?.hint?.split("\n") ?? [];
  return lines.filter((line) => line !== name).map((line) => R.html("p", {}, line));
}

/** @type {(text: string, onclick: (event: MouseEvent) => void) => HTMLElement} */
const action = (text, onclick) =>
  R.html("button", { type: "button", class: "text-button", onclick }, text);

/** @type {(viewer: Viewer, pin: "element" | "set", ...body: Part[]) => HTMLElement} */
function card(viewer, pin, ...body) {
  const { state } = viewer;
  const unpin = R.iconButton("close", `Unpin the ${pin}`, () => viewer.update({ [pin]: null }));
  /** @type {HTMLElement} */
  const fold = R.iconButton("fold", "Fold or unfold", () =>
    fold.closest(".pins")?.classList.toggle("folded"),
  );
  return R.html(
    "section",
    {
      class: `pin-card pin-${pin}`,
      style: `--pin:${state.style[`${pin}_highlight`]}`,
      "aria-label": `Pinned ${pin}`,
    },
    R.html("header", {}, R.html("h2", {}, state[pin]), fold, unpin),
    R.html("div", { class: "pin-body" }, ...body),
  );
}

/** @param {string} timestamp */
const when = (timestamp) => timestamp && ` in ${timestamp}`;

/** @type {(viewer: Viewer, at: string, about: string) => Part} */
const noteAction = (viewer, at, about) =>
  viewer.editable &&
  action("Add a note", (event) => openNoteEditor(viewer, { at, about, text: "" }, event));

/** @type {(viewer: Viewer, sets: string[] | undefined, timestamp: string, none: string) => Part[]} */
function whereabouts(viewer, sets, timestamp, none) {
  const summary = sets ? `In ${sets.length ? counted(sets.length, "set") : none}` : "Absent";
  return [R.html("p", {}, summary + when(timestamp)), sets && setChips(viewer, sets, MOST_SETS)];
}

/** @type {(viewer: Viewer, element: string) => HTMLElement} */
function elementCard(viewer, element) {
  const frame = viewer.frameInFocus((each) => each.groupOf(element));
  const { sets, omitted } = frame.groupOf(element) ?? {};
  const own = frame.marksOf(element).filter((mark) => mark.role === "element");
  const none =
    frame.elsewhere || viewer.series.facts.otherSets ? "none of the sets shown" : "no set";
  const [summary, ...rest] = whereabouts(viewer, sets, frame.timestamp, none);
  if (sets?.length && viewer.series.facts.otherSets && summary instanceof HTMLElement) {
    summary.textContent = `In ${sets.length} of the sets shown${when(frame.timestamp)}`;
  }
  return card(
    viewer,
    "element",
    properties(own, element),
    summary,
    ...rest,
    omitted && R.html("p", {}, "It is in a group that is not drawn."),
    sets && noteAction(viewer, frame.timestamp, element),
  );
}

/** @type {(viewer: Viewer, set: string) => Part} */
const colourAction = (viewer, set) =>
  action("Change colour", ({ currentTarget }) => {
    const { right, top } = /** @type {HTMLElement} */ (currentTarget).getBoundingClientRect();
    R.openColourPicker(viewer, set, { clientX: right, clientY: top });
  });

/** @type {(viewer: Viewer, set: string, timestamp: string, size: number, elements: string[]) => Part} */
const listAction = (viewer, set, timestamp, size, elements) =>
  action("List members", () =>
    openMembers(viewer, {
      title: set,
      timestamp,
      elements,
      size,
      clauses: [{ within: [set], at: timestamp }],
    }),
  );

/** @type {(viewer: Viewer, set: string) => HTMLElement} */
function setCard(viewer, set) {
  /** @type {Frame} */
  const frame = viewer.frameInFocus((each) => each.groups.some((g) => g.sets.includes(set)));
  const [members, total] = [frame.members(set), totalOf(frame, set)];
  const named = members.length > 0 || (viewer.series.remote && total.size > 0);
  return card(
    viewer,
    "set",
    properties(R.bodiesOf(frame, set), set),
    R.html("p", {}, counted(total.size, "member") + when(frame.timestamp)),
    amountLines(viewer, total),
    named && listAction(viewer, set, frame.timestamp, total.size, members),
    colourAction(viewer, set),
    noteAction(viewer, frame.timestamp, set),
    moveControl(viewer, frame, set),
  );
}

/**
 * A tab that stands alone shows the whole data, with the sets that a layout leaves out.
 * @type {(viewer: Viewer) => Part[]}
 */
function wholeDataCards(viewer) {
  const { state, directory } = viewer;
  const { element, set, pinnedAt } = state;
  const life = element === null ? undefined : viewer.lives.of(element);
  /** @param {string[]} timestamps */
  const chosen = (timestamps) =>
    timestamps.find((at) => at === pinnedAt) ?? timestamps.at(-1) ?? "";
  /** @type {Part[]} */
  const cards = [];
  if (life) {
    const at = chosen([...life.keys()]);
    cards.push(card(viewer, "element", ...whereabouts(viewer, life.get(at), at, "no set")));
  }
  if (set !== null && viewer.lives.ready() && directory?.sets.includes(set)) {
    const at = chosen(directory.timestamps.filter((each) => directory.sizeOf(set, each)));
    const size = directory.sizeOf(set, at);
    const summary = R.html("p", {}, counted(size, "member") + when(at));
    cards.push(
      card(
        viewer,
        "set",
        summary,
        size && listAction(viewer, set, at, size, []),
        colourAction(viewer, set),
      ),
    );
  }
  return cards;
}

/**
 * The keyboard's focus stays on the same button, although the cards are made anew.
 * @type {(viewer: Viewer, place: HTMLElement, shown: boolean) => void}
 */
export function showPinCards(viewer, place, shown) {
  const { element, set } = viewer.state;
  const { series } = viewer;
  const controls = () => [...place.querySelectorAll("button, select")];
  /** @param {Element | null} control */
  const nameOf = (control) =>
    `${control?.closest("section")?.className}:${control?.ariaLabel ?? control?.textContent}`;
  const focused = place.contains(document.activeElement) && nameOf(document.activeElement);
  /** @type {Part[]} */
  let cards = [];
  if (shown && viewer.mode?.standsAlone && viewer.directory) cards = wholeDataCards(viewer);
  else if (shown && series.frames.length) {
    const known = element !== null && series.frames.some((frame) => frame.groupOf(element));
    cards = [
      known && elementCard(viewer, element),
      set !== null && series.colours.has(set) && setCard(viewer, set),
    ];
  }
  place.replaceChildren(...cards.filter((each) => each instanceof HTMLElement));
  place.hidden = !place.childElementCount;
  if (!focused) return;
  const heir =
    controls().find((control) => nameOf(control) === focused) ?? viewer.mode?.stage?.surface;
  if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
}
