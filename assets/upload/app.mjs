// The upload form's preview. The server draws it anew after each change, so its controls are
// known by their `data-change`, and what the user had open or in focus is put back.

const PREVIEW = "#upload-preview";

/** @type {{change: string, index: number, open: boolean, left: number} | null} */
let place = null;
const watcher = new MutationObserver(restore);

/** @param {Element} holder @param {string} value */
function send(holder, value) {
  const preview = /** @type {HTMLElement} */ (holder.closest(PREVIEW));
  const change = JSON.parse(holder.getAttribute("data-change") ?? "{}");
  place = {
    change: `${change.kind} ${change.name}`,
    index: alike(preview, `${change.kind} ${change.name}`).indexOf(holder),
    open: preview.querySelector(":scope > details[open]") !== null,
    left: preview.querySelector(".upload-table")?.scrollLeft ?? 0,
  };
  watcher.observe(preview, { childList: true, subtree: true });
  const dash = Reflect.get(window, "dash_clientside");
  dash.set_props("upload-change", { data: { ...change, value, turn: performance.now() } });
}

/** The controls that make this kind of change. @param {Element} preview @param {string} wanted */
function alike(preview, wanted) {
  return [...preview.querySelectorAll("[data-change]")].filter((holder) => {
    const { kind, name } = JSON.parse(holder.getAttribute("data-change") ?? "{}");
    return `${kind} ${name}` === wanted;
  });
}

function restore() {
  const preview = document.querySelector(PREVIEW);
  if (!place || !preview) return;
  preview.querySelector(":scope > details")?.toggleAttribute("open", place.open);
  preview.querySelector(".upload-table")?.scrollTo({ left: place.left });
  const active = document.activeElement;
  if (active && active !== document.body && !active.matches(".modal")) return;
  const holder = alike(preview, place.change)[place.index];
  const control = holder?.querySelector("select, input") ?? holder;
  if (control instanceof HTMLElement) control.focus({ preventScroll: true });
}

/** @param {Event} event @param {string} selector */
function holderOf(event, selector) {
  return event.target instanceof Element ? event.target.closest(`${PREVIEW} ${selector}`) : null;
}

// A drop is other data, and with any other gesture the user has moved on.
for (const gesture of ["pointerdown", "keydown", "drop"]) {
  document.addEventListener(gesture, () => watcher.disconnect(), true);
}

document.addEventListener("click", (event) => {
  const button = holderOf(event, "button[data-change]");
  if (button) send(button, "");
});

// Captured, since React may put a control's old value back before the event bubbles up to here.
document.addEventListener(
  "change",
  (event) => {
    const label = holderOf(event, "label[data-change]");
    if (label) send(label, /** @type {HTMLInputElement} */ (event.target).value);
  },
  true,
);

// While the slider is dragged, the histogram's colour follows it.
document.addEventListener(
  "input",
  (event) => {
    const histogram = holderOf(event, ".upload-histogram");
    if (!(histogram instanceof HTMLElement)) return;
    const { value, min, max } = /** @type {HTMLInputElement} */ (event.target);
    histogram.style.setProperty("--at", `${(100 * (+value - +min)) / (+max - +min)}%`);
    const box = histogram.parentElement?.querySelector(".upload-comparison input");
    if (box instanceof HTMLInputElement) box.value = value;
  },
  true,
);
