// The Export button, and the Insights tab's way to the dialog.

import { R } from "../viewer/host/classic.mjs";
import { plugIn } from "../viewer/host/plugins.mjs";
import { Dialog } from "./dialog.mjs";

plugIn(async (viewer) => {
  /** @type {Dialog | undefined} */
  let dialog;
  /** @param {string | null} chart */
  const open = (chart) => (dialog ??= new Dialog(viewer)).open(chart);
  Object.assign(viewer, { exportChart: open });

  /** @type {HTMLButtonElement} */
  const button = await R.whenPresent("export-open");
  button.addEventListener("click", () => open(null));
  const getReady = () => viewer.run && fetch(`export/choices/${viewer.run.id}`).catch(() => {});
  button.addEventListener("pointerenter", getReady, { once: true });
  const refresh = () => button.disabled === !viewer.run || R.setProps(button.id, { disabled: !viewer.run });
  viewer.listeners.push(refresh);
  refresh();
});
