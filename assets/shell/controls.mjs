// The panels' controls follow the open run, but for those that the user has changed since asking.

import { R } from "../viewer/host/classic.mjs";

/** @typedef {string | Record<string, string>} Id */
/** @typedef {{ id: Id, property: string, value?: unknown }} Control As Dash tells of an input. */

/** @type {Map<string, string>} What each control holds. */
const now = new Map();
/** @type {Map<string, string>} What it held when a run was last asked for, or wrote it. */
let asked = new Map();

/** @param {Id} id */
const keyOf = (id) => (typeof id === "string" ? id : id.name);
/** @param {unknown} value */
const plain = (value) => JSON.stringify(value ?? null);

export function installControls() {
  R.callbacks.noteControls = () => {
    /** @type {Control[]} */
    const controls = Reflect.get(window, "dash_clientside").callback_context.inputs_list.flat();
    for (const { id, value } of controls) {
      now.set(keyOf(id), plain(value));
      if (!asked.has(keyOf(id))) asked.set(keyOf(id), plain(value));
    }
  };

  R.takeControls = () => (asked = new Map(now));
  addEventListener("popstate", R.takeControls);

  /** @param {{ run: string, controls: [Id, Record<string, unknown>][] }} followed */
  R.callbacks.setControls = ({ run, controls }) => {
    if (run !== R.linkedRunId()) return;
    for (const [id, props] of controls) {
      if (now.get(keyOf(id)) !== asked.get(keyOf(id))) continue;
      for (const held of [now, asked]) held.set(keyOf(id), plain(props.value ?? props.data));
      R.setProps(id, props);
    }
  };
}
