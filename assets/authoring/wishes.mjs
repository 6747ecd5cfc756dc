// Wishes of where sets lie. They are an option of the run, so its link and its layout hold them.

import { R } from "../viewer/host/classic.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/** @import { Undo } from "./undo.mjs" */
/** @typedef {{ set: string, relation: string, other: string, text: string }} Wish */

const AXES = [
  ["left of", "right of"],
  ["above", "below"],
];

/** A new wish replaces those on the same two sets along the same axis. @type {(wishes: string[], wish: Wish) => string[]} */
export function withWish(wishes, { set, relation, other, text }) {
  const axis = AXES.find((relations) => relations.includes(relation)) ?? [];
  const replaced = axis.flatMap((word) => [`${set} ${word} ${other}`, `${other} ${word} ${set}`]);
  return [...wishes.filter((wish) => !replaced.includes(wish)), text];
}

/** @type {(viewer: Viewer, undo: Undo) => void} */
export function installWishes(viewer, undo) {
  const list = R.html("ul", { class: "wishes", "aria-label": "Wishes" });
  let listed = "";
  R.whenPresent("wishes").then((/** @type {Element} */ place) => place.append(list));

  /** @returns {string[]} */
  const current = () => R.carriedOptions().place ?? [];

  /** The new layout starts from the one on the screen. @param {string[]} wishes */
  function ask(wishes) {
    R.layOut({ place: wishes.length ? wishes : null, earlier: viewer.run?.id });
    refresh();
  }

  /** @type {(wishes: string[], told: string) => void} */
  function change(wishes, told) {
    const before = current();
    undo.did(told, () => ask(before));
    ask(wishes);
  }

  /** @param {string} wish */
  function remove(wish) {
    list.closest("aside")?.focus();
    const rest = current().filter((other) => other !== wish);
    change(rest, `Removed: ${wish}`);
  }

  function refresh() {
    if (listed === JSON.stringify(current())) return;
    listed = JSON.stringify(current());
    const line = (/** @type {string} */ wish) =>
      R.html(
        "li",
        {},
        R.html("span", {}, wish),
        R.iconButton("close", `Remove the wish ${wish}`, () => remove(wish)),
      );
    list.replaceChildren(...current().map(line));
  }

  Object.assign(viewer, {
    onWish: (/** @type {Wish} */ wish) => change(withWish(current(), wish), wish.text),
  });
  R.dropLastWish = () => remove(current().at(-1) ?? "");
  viewer.listeners.push(refresh);
}
