// How much a group or a set holds, for tooltips and cards: its weight, and its parts by an attribute.

/** @import { Frame, Group, Viewer } from "../host/types.js" */

import { digits, percent, weighed } from "../changes/wording.mjs";
import { R } from "../host/classic.mjs";

/** @typedef {Pick<Group, "size" | "weight" | "by">} Amount */

/** @type {(viewer: Viewer, set: string) => string} Also of a set that the layout leaves out. */
export const colourOf = ({ palette, directory }, set) =>
  (palette.base.has(set) ? undefined : directory?.colours.get(set)) ?? palette.colour(set);

/** @type {(viewer: Viewer, sets: string[], most: number) => HTMLElement} Those beyond `most` unfold. */
export function setChips(viewer, sets, most) {
  /** @param {string} set */
  const chip = (set) =>
    R.html("span", {}, R.swatch(colourOf(viewer, set)), viewer.series.label(set));
  const onclick = () => chips.replaceChildren(...sets.map(chip));
  const more = R.html(
    "button",
    { type: "button", class: "text-button", onclick },
    `+ ${sets.length - most} more`,
  );
  const chips = R.html(
    "div",
    { class: "set-chips" },
    sets.slice(0, most).map(chip),
    sets.length > most && more,
  );
  return chips;
}

/** @type {(frame: Frame, set: string) => Amount} */
export function totalOf({ groups }, set) {
  const own = groups.filter((group) => group.sets.includes(set));
  /** @param {(group: Group) => number | null | undefined} part */
  const sum = (part) => own.reduce((total, group) => total + (part(group) ?? 0), 0);
  return {
    size: sum((group) => group.size),
    weight: own[0]?.weight == null ? null : sum((group) => group.weight),
    by: own[0]?.by.map((_, i) => sum((group) => group.by[i])) ?? [],
  };
}

/** @type {(viewer: Viewer, amount: Amount) => HTMLElement[]} */
export function amountLines({ series }, { weight, by }) {
  const { unit, weightColumn, values } = series.facts;
  const whole = by.reduce((sum, part) => sum + part, 0);
  const parts = values.flatMap(([value, colour], i) => {
    if (!by[i]) return [];
    const amount = weight == null ? digits(by[i]) : weighed(by[i], unit, true);
    const share = R.html("span", {}, `${amount} (${percent(by[i], whole)})`);
    return R.html("div", { class: "part" }, R.html("span", {}, R.swatch(colour), value), share);
  });
  return weight == null
    ? parts
    : [R.html("p", {}, `${weightColumn || "Weight"}: ${weighed(weight, unit)}`), ...parts];
}
