// The Export menu: which of its parts suit the layout on the screen, and asking for a file.

import { R } from "../viewer/host/classic.mjs";
import { plugIn } from "../viewer/host/plugins.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */

const ALL = "all"; // the other values of the select are positions: a timestamp may be any text
const MOST_NAMED = 3;
const dash = Reflect.get(window, "dash_clientside");
let offered = "";

/** @param {string} text */
const tell = (text) => R.setProps("export-message", { children: text, is_open: Boolean(text) });

/**
 * @param {Viewer} viewer
 * @param {HTMLElement} menu
 */
function refresh({ run, series }, menu) {
  const frames = run?.revision ? (series?.frames ?? []) : [];
  const layout = frames.length > 0;
  const movement = frames.length > 1 && series.plays;
  const names = frames.some(({ groups }) => groups.some(({ elements }) => elements.length));
  const tab = Boolean(run?.dataset) && (!layout || series.plays); // or the diagram is the timeline
  const needs = Object.entries({ layout, movement, names, tab });
  const has = needs.flatMap(([need, met]) => (met ? [need] : [])).join(" ");
  if (has !== menu.dataset.has) R.setProps("export-menu", { disabled: !has });
  menu.dataset.has = has;

  const timestamps = movement ? frames.map(({ timestamp }) => timestamp) : [];
  if (JSON.stringify(timestamps) === offered) return;
  offered = JSON.stringify(timestamps);
  const each = timestamps.map((label, position) => ({ value: String(position), label }));
  const options = [{ value: ALL, label: "All timestamps" }, ...each];
  R.setProps("export-timestamp", { options, value: ALL });
}

/** Say what pictures will highlight, and keep an earlier message from covering the menu. */
function opening() {
  const names = R.viewer.highlighted();
  const line = /** @type {HTMLElement} */ (document.getElementById("export-highlight"));
  const which = names.length > MOST_NAMED ? R.counted(names.length, "name") : names.join(", ");
  line.textContent = `Pictures and movies highlight ${which}.`;
  line.hidden = !names.length;
  tell("");
}

/** @param {object} wish */
async function download(wish) {
  const headers = { "Content-Type": "application/json" };
  try {
    const response = await fetch("export", { method: "POST", headers, body: JSON.stringify(wish) });
    const { url, name, note, error } = await response.json();
    if (url) R.html("a", { href: url, download: name }).click();
    tell(error ?? note);
  } catch {
    tell("The server does not answer. Try again when it is back.");
  }
}

dash.exporting = {
  /**
   * @param {unknown} _clicks
   * @param {object | null} show
   * @param {string[]} settings
   */
  save(_clicks, show, ...settings) {
    const [position, paper, perPage, size, pace] = settings;
    const { run, series, state } = R.viewer;
    const item = dash.callback_context.triggered_id;
    if (!run || !item) return;
    download({
      run: run.id,
      revision: run.revision,
      extension: item.extension,
      part: item.part,
      timestamp: series?.frames[Number(position ?? ALL)]?.timestamp ?? null,
      tab: { rows: state.rows, maxRows: state.maxRows },
      style: state.style,
      show: show ?? {},
      highlight: R.viewer.highlighted(),
      paper,
      per_page: Number(perPage) || null,
      width: Number(size),
      pace,
    });
  },
};

plugIn(async (viewer) => {
  const menu = await R.whenPresent("export");
  viewer.listeners.push(() => refresh(viewer, menu));
  refresh(viewer, menu);
  menu.addEventListener("click", (/** @type {MouseEvent} */ { target }) => {
    if (target instanceof Element && target.closest(".dropdown-toggle")) opening();
  });
});
