// Small controls that the selection's panel and the Timeline tab share.

import { R } from "../viewer/host/classic.mjs";

/**
 * A row of buttons, of which one is pressed.
 * @param {string} label
 * @param {Record<string, string>} choices Their texts, by value.
 * @param {(value: string) => void} choose
 */
export function segmented(label, choices, choose) {
  const buttons = Object.entries(choices).map(([value, text]) =>
    R.html("button", { type: "button", value, onclick: () => choose(value) }, text),
  );
  return {
    node: R.html("div", { class: "segmented", role: "group", "aria-label": label }, buttons),
    /** @type {(chosen: string, impossible?: string[]) => void} */
    show(chosen, impossible = []) {
      for (const button of buttons) {
        button.ariaPressed = String(button.value === chosen);
        button.disabled = impossible.includes(button.value);
      }
    },
  };
}

/** @type {(text: string, onclick: () => void) => HTMLButtonElement} */
export const textButton = (text, onclick) =>
  R.html("button", { type: "button", class: "text-button", onclick }, text);
