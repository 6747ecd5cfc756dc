// Mends what Dash's own sliders, menus and uploads lack for screen readers. They take no ARIA
// attributes from Python, so these are set as the elements appear.

import { R } from "../viewer/host/classic.mjs";

// Not the whole page: the diagram changes many times a second, and holds nothing of Dash's.
const DASH_PLACES = ".top-bar, .side-panel, .scrolling-tab, #overlap-page";
const WATCHED = { childList: true, subtree: true, attributeFilter: ["aria-selected"] };
let labelsNamed = 0;

/** The element that holds the words of a control's label. @param {Element} control */
const caption = (control) => control.closest("label")?.querySelector(":scope > span");

/** @param {Element} control */
const nameOf = (control) => control.closest("label")?.firstChild?.textContent ?? "";

/** @type {Record<string, (node: HTMLElement) => void>} Each selector skips what is mended. */
const REPAIRS = {
  ".dash-slider-thumb:not([aria-label]), .dash-range-slider-input:not([aria-label])"(node) {
    node.ariaLabel = nameOf(node);
  },
  // This input only passes the focus on to the button, which can take it itself.
  ".dash-dropdown-focus-target:not([hidden])"(input) {
    const [button, words] = [input.nextElementSibling, caption(input)];
    input.hidden = true;
    button?.setAttribute("tabindex", "0");
    if (!button || !words) return;
    words.id ||= `dropdown-label-${++labelsNamed}`;
    button.setAttribute("aria-labelledby", `${words.id} ${button.getAttribute("aria-labelledby")}`);
  },
  ".dash-dropdown-content:not([aria-label]), .dash-dropdown-options:not([aria-label])"(node) {
    const button = document.querySelector('.dash-dropdown[aria-expanded="true"]');
    node.ariaLabel = (button && nameOf(button)) || "Choices";
  },
  // The focus goes to the input inside an option, so that must be the option.
  "label.dash-dropdown-option[aria-selected]"(label) {
    const input = label.querySelector("input");
    if (!input) return;
    Object.assign(input, { role: "option", ariaSelected: label.ariaSelected });
    Object.assign(label, { role: null, ariaSelected: null });
  },
  ".dropdown-header[role=heading]:not([aria-level])"(heading) {
    heading.ariaLevel = "2";
  },
  "input[type=file]:not([aria-label], label *)"(input) {
    input.ariaLabel = (input.parentElement?.innerText || "Choose a file").replace(/\s+/g, " ");
  },
};

/** @param {Element} place */
function mend(place) {
  for (const [selector, repair] of Object.entries(REPAIRS)) {
    for (const node of place.querySelectorAll(selector)) {
      if (node instanceof HTMLElement) repair(node);
    }
  }
}

/** @param {Element} place */
function watch(place) {
  new MutationObserver(() => mend(place)).observe(place, WATCHED);
  mend(place);
}

export async function installAccess() {
  await R.whenPresent("viewer-place");
  document.querySelectorAll(DASH_PLACES).forEach(watch);
  // Dialogs and open lists are put at the end of the body.
  new MutationObserver((records) => {
    for (const node of records.flatMap((record) => [...record.addedNodes])) {
      if (node instanceof HTMLElement && node.id !== "viewer") watch(node);
    }
  }).observe(document.body, { childList: true });
}
