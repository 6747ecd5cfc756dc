// The upload form's preview. The server draws it anew after each change, so its controls are
// known by their `data-change`, and what the user had open, scrolled or pressed is put back.

import { setProps } from "./intake.mjs";

const PREVIEW = "#upload-preview";

/** @type {{button: string | null, open: (string | undefined)[], left: number} | null} */
let place = null;
const watcher = new MutationObserver(restore);

/** @param {Element} preview */
const foldsOf = (preview) => [...preview.querySelectorAll("details")].filter((fold) => fold.dataset.fold);

/** @param {Event} event */
function send(event) {
  const holder = holderOf(event, "[data-change]");
  const preview = holder?.closest(PREVIEW);
  if (!holder || !preview) return;
  place = {
    button: holder.matches("button") ? holder.getAttribute("data-field") : null,
    open: foldsOf(preview).flatMap((fold) => (fold.open ? [fold.dataset.fold] : [])),
    left: preview.querySelector(".upload-table")?.scrollLeft ?? 0,
  };
  watcher.observe(preview, { childList: true, subtree: true });
  const change = JSON.parse(holder.getAttribute("data-change") ?? "{}");
  const value = /** @type {CustomEvent<string>} */ (event).detail;
  setProps("upload-change", { data: { ...change, value, turn: performance.now() } });
}

function restore() {
  const preview = document.querySelector(PREVIEW);
  if (!place || !preview) return;
  for (const fold of foldsOf(preview)) fold.open = place.open.includes(fold.dataset.fold);
  preview.querySelector(".upload-table")?.scrollTo({ left: place.left });
  const button = place.button && preview.querySelector(`[data-field="${CSS.escape(place.button)}"]`);
  if (button instanceof HTMLElement) button.focus({ preventScroll: true });
}

/** @param {Event} event @param {string} selector */
function holderOf(event, selector) {
  return event.target instanceof Element ? event.target.closest(`${PREVIEW} ${selector}`) : null;
}

/** While the slider is dragged, the histogram's colour and the box follow it. @param {Event} event */
function slide(event) {
  const histogram = holderOf(event, ".upload-histogram");
  if (!(histogram instanceof HTMLElement)) return;
  const { value, min, max } = /** @type {HTMLInputElement} */ (event.target);
  histogram.style.setProperty("--at", `${(100 * (+value - +min)) / (+max - +min)}%`);
  const box = histogram.parentElement?.querySelector(".upload-comparison input");
  if (box instanceof HTMLInputElement) box.value = value;
}

export function installGestures() {
  // A drop is other data, and with any other gesture the user has moved on.
  for (const gesture of ["pointerdown", "keydown", "drop"]) {
    document.addEventListener(gesture, () => watcher.disconnect(), true);
  }
  document.addEventListener("entered", send);
  document.addEventListener("input", slide, true);
}
