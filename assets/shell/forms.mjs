// Two promises of every form: its button takes what the fields show, and no answer of the server
// overwrites what the user has entered since. dashboard/widgets/forms.py writes the attributes.
//
// A control with a Dash id reports each keystroke, so Dash knows what it shows. A control that the
// server draws anew is known by its `data-field`: what is entered there is held here until the
// server has heard of it, and is told by an `entered` event, once the earlier answers have come.
// controls.mjs keeps the second promise for controls with an id.

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */
/** @typedef {{ form: string, key: string, value: string, told: boolean }} Entry */

const POLL_MS = 25;
const CONTROLS = "input, select, textarea";
const LINES = "input:not([type=checkbox], [type=radio], [type=range], [type=search], [type=file])";
const STAGES = ["requested", "prioritized", "blocked", "executing", "watched", "executed"];

/** @type {Map<string, Entry>} What the server has not yet answered, by field. */
const entries = new Map();
/** @type {Map<string, Promise<void>>} The last step in each form's queue, while there is one. */
const queues = new Map();
/** @type {WeakSet<Control>} */
const guarded = new WeakSet();
/** @type {{ key: string, control: Control, start: number | null, end: number | null } | null} */
let caret = null;
/** @type {Element | null} The button whose click has waited, and now goes through. */
let released = null;

/** @param {Element} node */
const keyOf = (node) => node.closest("[data-field]")?.getAttribute("data-field") ?? null;
/** @param {Element} node */
const formOf = (node) => node.closest("[data-form]")?.getAttribute("data-form") ?? "";
/** @param {string} key */
const holderOf = (key) => document.querySelector(`[data-field="${CSS.escape(key)}"]`);
/** @param {string} key @returns {Control | null | undefined} */
const controlOf = (key) => holderOf(key)?.querySelector(CONTROLS);

/** Whether Dash has a callback under way that reads or writes an id of the form. @param {string} form */
function answering(form) {
  if (!form) return false;
  const { callbacks } = Reflect.get(window, "dash_stores")[0].getState();
  return STAGES.flatMap((stage) => callbacks[stage]).some(({ callback: { inputs, outputs } }) =>
    JSON.stringify([inputs, outputs]).includes(`"${form}-`),
  );
}

/** @param {string} form */
async function answered(form) {
  do {
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    restore();
  } while (answering(form));
}

/** Take a step once the form's earlier ones have been answered. @type {(form: string, step: () => void) => void} */
function inTurn(form, step) {
  const queued = (queues.get(form) ?? Promise.resolve()).then(() => answered(form)).then(step);
  const ended = queued.catch(reportError).then(() => {
    if (queues.get(form) === ended) queues.delete(form);
  });
  queues.set(form, ended);
}

/** React writes a redrawn field's value at a time that no observer hears of. @param {Control} control */
function guard(control) {
  if (guarded.has(control)) return;
  guarded.add(control);
  const own = Object.getOwnPropertyDescriptor(control, "value");
  const plain = own ?? Object.getOwnPropertyDescriptor(Object.getPrototypeOf(control), "value");
  Object.defineProperty(control, "value", {
    ...plain,
    set(value) {
      const entry = entries.get(keyOf(control) ?? "");
      if (!entry || entry.value === value) plain?.set?.call(control, value);
    },
  });
}

/** Put the entries, and the caret, into fields that have been drawn anew. */
function restore() {
  for (const { key, value } of entries.values()) {
    const control = controlOf(key);
    if (!control) continue;
    guard(control);
    if (control.value !== value) control.value = value;
  }
  const control = caret && !caret.control.isConnected && controlOf(caret.key);
  if (!caret || !control) return;
  const { start, end } = caret;
  control.focus({ preventScroll: true });
  if (start !== null && "setSelectionRange" in control) control.setSelectionRange(start, end);
}

/** @type {(key: string, value: string) => void} */
function announce(key, value) {
  holderOf(key)?.dispatchEvent(new CustomEvent("entered", { bubbles: true, detail: value }));
}

/** @param {Entry | undefined} entry */
function tell(entry) {
  if (!entry || entry.told) return;
  entry.told = true;
  inTurn(entry.form, () => announce(entry.key, entry.value));
  inTurn(entry.form, () => entries.get(entry.key) === entry && entries.delete(entry.key));
}

const tellAll = () => entries.forEach(tell);

/** @param {Event} event The field that the event is in, if the server draws it. */
function fieldOf({ target }) {
  const control = target instanceof Element && target.matches(CONTROLS) ? target : null;
  const key = control && keyOf(control);
  return key ? { key, control: /** @type {Control} */ (control) } : null;
}

/** @param {Event} event */
function noteCaret(event) {
  const field = fieldOf(event);
  const line = field && "selectionStart" in field.control ? field.control : null;
  caret = field && { ...field, start: line?.selectionStart ?? null, end: line?.selectionEnd ?? null };
}

/** @param {Event} event */
function noteEntry(event) {
  const field = fieldOf(event);
  if (!field) return;
  const { key, control } = field;
  if (entries.get(key)?.value !== control.value) {
    entries.set(key, { form: formOf(control), key, value: control.value, told: false });
  }
  guard(control);
  if (event.type === "change" && !control.matches(LINES)) tell(entries.get(key));
}

/** A field that is only drawn anew has not been left. @param {Event} event */
function leave(event) {
  const field = fieldOf(event);
  if (!field) return;
  setTimeout(() => {
    if (document.activeElement === controlOf(field.key)) return;
    if (caret?.key === field.key) caret = null;
    tell(entries.get(field.key));
  });
}

/** Whether the form's button may act now. If not, it is pressed again when it may. @param {HTMLElement} button */
function submit(button) {
  const [place, form] = [button.closest("[data-form]"), formOf(button)];
  const active = document.activeElement;
  if (active instanceof HTMLElement && active.matches(LINES)) {
    active.blur(); // a slider's box reports only then
    active.focus({ preventScroll: true });
  }
  const faulty = /** @type {Control[]} */ ([...(place?.querySelectorAll(":invalid") ?? [])]);
  if (faulty.some((control) => control.validity?.badInput && !control.reportValidity())) return false;
  if (!place?.dispatchEvent(new Event("submitting", { bubbles: true, cancelable: true }))) return false;
  tellAll();
  if (!queues.has(form) && !answering(form)) return true;
  if (button.ariaBusy !== "true") pressWhenAnswered(button, form);
  return false;
}

/** @type {(button: HTMLElement, form: string) => Promise<void>} */
async function pressWhenAnswered(button, form) {
  button.ariaBusy = "true";
  do {
    await (queues.get(form) ?? answered(form));
    tellAll(); // more may have been entered meanwhile
  } while (queues.has(form));
  button.ariaBusy = null;
  released = button;
  button.click();
  released = null;
}

/** @param {MouseEvent} event */
function click(event) {
  const button = event.target instanceof Element ? event.target.closest("button") : null;
  const key = button?.getAttribute("data-field");
  if (button && key) {
    tellAll();
    inTurn(formOf(button), () => announce(key, ""));
  } else if (button?.matches(".submits") && button !== released && !submit(button)) {
    event.stopImmediatePropagation();
  }
}

/** Enter ends a drawn field's entry, and elsewhere presses the form's button. @param {KeyboardEvent} event */
function enter(event) {
  const { key, target, isComposing } = event;
  if (key !== "Enter" || isComposing || !(target instanceof Element) || !target.matches(LINES)) return;
  const field = fieldOf(event);
  if (field) return tell(entries.get(field.key));
  if (target.closest("form, .dash-dropdown-wrapper, .dash-dropdown-content")) return;
  const place = target.closest("[data-form]"); // which may hold further forms
  const button = [...(place?.querySelectorAll(".submits") ?? [])].find((each) => each.closest("[data-form]") === place);
  if (button instanceof HTMLElement) button.click();
}

export function installForms() {
  // Captured, since React may put a control's old value back before an event bubbles up to here.
  for (const type of ["input", "change"]) document.addEventListener(type, noteEntry, true);
  for (const type of ["focusin", "input", "keyup", "pointerup"]) {
    document.addEventListener(type, noteCaret, true);
  }
  document.addEventListener("focusout", leave, true);
  document.addEventListener("click", click, true);
  document.addEventListener("keydown", enter, true);
  const redraws = new MutationObserver(restore);
  document.addEventListener("focusin", ({ target }) => {
    const place = target instanceof Element && keyOf(target) && target.closest("[data-form]");
    if (place) redraws.observe(place, { childList: true, subtree: true });
  });
}
