// The top bar's choice between counts and weights. It shows if the data has a column to weigh by.

import { R } from "../viewer/host/classic.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */
/**
 * @typedef {object} Attributes Of dashboard/panels/attributes.py.
 * @property {string} dataset
 * @property {string} weight
 * @property {string[]} weights
 * @property {string[]} columns
 */

const COUNT = ""; // no column has this name

/** @param {Viewer} viewer */
export function installSizes(viewer) {
  /** @type {Attributes | null} */
  let found = null;
  const select = R.html("select", { class: "form-select", "aria-label": "Size by", title: "What areas stand for" });

  select.addEventListener("change", () => {
    const column = select.value;
    if (column === COUNT) return R.layOut({ weighted: found?.weight ? false : null, weight_column: null });
    const known = column === (R.carriedOptions().weight_column ?? found?.weight);
    const own = column === found?.weight;
    R.layOut({ weighted: null, weight_column: own ? null : column, ...(!known && { unit: null }) });
  });

  async function refresh() {
    const place = await R.whenPresent("size-choice");
    const own = found?.dataset === viewer.run?.dataset ? found : null;
    const { weighted, weight_column: column } = R.carriedOptions();
    const value = weighted === false ? COUNT : (column ?? own?.weight ?? COUNT);
    if (!own?.weights.length) select.remove();
    else if (!select.isConnected) place.append(select);
    select.value = value;
    R.showControlsThatNeed("attributes", Boolean(own?.columns.length));
    R.showControlsThatNeed("weights", value !== COUNT);
  }

  /** @param {Attributes | undefined} attributes */
  R.callbacks.showSizes = (attributes) => {
    found = attributes ?? null;
    const weights = (found?.weights ?? []).map((column) => new Option(`By ${column}`, column));
    select.replaceChildren(new Option("By count", COUNT), ...weights);
    refresh();
  };
  viewer.listeners.push((changes) => Object.keys(changes).length || refresh());
}
