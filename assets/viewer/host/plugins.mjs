// How a module adds to the viewer: tabs, layers of marks, panels and answers to clicks.

/** @import { Viewer } from "./types.js" */

/** @type {((viewer: Viewer) => void)[]} */
const plugins = [];

/**
 * Have a function called with the viewer as it is made, before it shows anything.
 * @param {(viewer: Viewer) => void} plugin
 */
export function plugIn(plugin) {
  plugins.push(plugin);
}

/** @param {Viewer} viewer */
export function installPlugins(viewer) {
  for (const plugin of plugins) plugin(viewer);
}
