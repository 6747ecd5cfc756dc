// The groups that a diagram leaves out, with their members.

/** @import { Frame, Group, Viewer } from "../host/types.js" */

import { setChips } from "../cards/amounts.mjs";
import { membersOfGroup, openMembers } from "../cards/members.mjs";
import { percent } from "../changes/wording.mjs";
import { R } from "../host/classic.mjs";

const MOST_SETS = 12; // that are named for one group

/**
 * Largest first. Those in none of the sets that are shown come last.
 * @param {Frame} frame
 */
export function leftOut({ groups, elsewhere }) {
  const omitted = groups.filter((group) => group.omitted).sort((a, b) => b.size - a.size);
  return [...omitted, ...groups.filter((group) => elsewhere && !group.sets.length && group.size)];
}

/**
 * @param {Viewer} viewer
 * @param {Frame} frame
 * @param {Group} group
 * @param {() => void} close
 */
function row(viewer, frame, { sets, elements, size }, close) {
  const title = [
    sets.length ? setChips(viewer, sets, MOST_SETS) : "In none of the sets shown",
    R.html("small", {}, `${size.toLocaleString("en")} (${percent(size, frame.total)})`),
  ];
  const remote = viewer.series.remote && membersOfGroup(viewer, frame, sets);
  if (remote) {
    const onclick = () => (close(), openMembers(viewer, remote));
    return R.html("button", { type: "button", class: "omitted-group", onclick }, title);
  }
  if (!elements.length) return R.html("div", { class: "omitted-group" }, title);
  const members = R.html("ul", { class: "name-list" });
  /** @param {string} element */
  const button = (element) => {
    const onclick = () => {
      viewer.pin({ element, pinnedAt: frame.timestamp });
      close();
    };
    return R.html("button", { type: "button", onclick }, element);
  };
  const ontoggle = () => R.fillList(members, elements, button);
  const summary = R.html("summary", { class: "omitted-group" }, title);
  return R.html("details", { ontoggle }, summary, members);
}

/**
 * @param {Viewer} viewer
 * @param {Frame} first The frame to tell of, until the user chooses another.
 */
export function openOmitted(viewer, first) {
  const { frames } = viewer.series;
  const line = R.html("p", { role: "status" });
  const list = R.html("ul", { class: "name-list", tabindex: 0, "aria-label": "Groups" });
  /** @param {Frame} frame */
  const show = (frame) => {
    line.textContent = frame.focus || "Everything is drawn at this timestamp.";
    R.fillList(list, leftOut(frame), (/** @type {Group} */ group) =>
      row(viewer, frame, group, () => dialog.close()),
    );
  };
  const select = R.html("select", { onchange: () => show(frames[select.selectedIndex]) });
  R.offerTimestamps(select, frames, frames.indexOf(first));
  const choice = frames.length > 1 && R.html("label", {}, "Timestamp", select);
  /** @type {HTMLDialogElement} */
  const dialog = R.openDialog("members omitted", "What is not drawn", choice, line, list);
  show(first);
}
