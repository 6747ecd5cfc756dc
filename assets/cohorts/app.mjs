// The selection in the Statistics tab's table of groups, which Dash draws and so must own alone.

import { plugIn } from "../viewer/host/plugins.mjs";
import { selectionOf } from "./selection.mjs";

/** @import { Viewer } from "../viewer/host/types.js" */

const SEPARATOR = ", ";

/**
 * Where the selected names stand in a cell that lists these elements, or the first of them.
 * @type {(cell: Element, elements: string[], names: Set<string>) => Range[]}
 */
function rangesIn(cell, elements, names) {
  const texts = [cell.firstChild, cell.querySelector("details")?.lastChild];
  const ranges = [];
  let next = 0;
  for (const node of texts.filter((text) => text instanceof Text)) {
    for (let at = 0; next < elements.length && node.data.startsWith(elements[next], at); next++) {
      const end = at + elements[next].length;
      if (names.has(elements[next])) {
        const range = new Range();
        range.setStart(node, at);
        range.setEnd(node, end);
        ranges.push(range);
      }
      at = end + SEPARATOR.length;
    }
  }
  return ranges;
}

/** @param {Viewer} viewer */
function markTable(viewer) {
  const selection = selectionOf(viewer);
  const names = selection.named;
  const ranges = [...document.querySelectorAll("tr[data-group]")].flatMap((row) => {
    const [timestamp, ...sets] = JSON.parse(row.getAttribute("data-group") ?? "[]");
    const { groups = [] } = viewer.series.frames[viewer.series.indexOf(timestamp, -1)] ?? {};
    const { elements = [] } = groups.find((g) => JSON.stringify(g.sets) === JSON.stringify(sets)) ?? {};
    const [length] = selection.heldIn(timestamp, sets);
    const [count, members] = [row.querySelector(".exclusive"), row.querySelector(".members")];
    if (length) count?.setAttribute("data-selected", `${length.toLocaleString("en")} selected`);
    else count?.removeAttribute("data-selected");
    return length && members ? rangesIn(members, elements, names) : [];
  });
  // Older browsers cannot highlight ranges, and show only the numbers.
  CSS.highlights?.set("selected", new Highlight(...ranges));
}

plugIn((viewer) => {
  const observer = new MutationObserver(() => markTable(viewer));
  viewer.listeners.push(() => {
    observer.disconnect();
    if (viewer.state.tab !== "statistics") return;
    markTable(viewer);
    const changes = { subtree: true, childList: true, characterData: true };
    if (viewer.state.selection) observer.observe(document.body, changes);
  });
});
