// The list of a group's, a set's or a change's elements. Large data's names come from the server.

/** @import { Clause } from "../../cohorts/types.js" */
/** @import { Frame, Viewer } from "../host/types.js" */

import { keyOf } from "../changes/events.mjs";
import { counted, digits } from "../changes/wording.mjs";
import { R } from "../host/classic.mjs";

const PAGE = 300; // names at a time

/**
 * @typedef {object} Members
 * @property {string} title
 * @property {string} timestamp
 * @property {string[]} elements Empty if the names are on the server.
 * @property {number} size
 * @property {Clause[]} clauses The query that finds them.
 */

/** @type {(viewer: Viewer, members: Members, filter: string, offset: number) => Promise<{ names: string[], total: number }>} */
async function pageOf({ directory }, { elements, clauses }, filter, offset) {
  if (!elements.length && directory)
    return directory.names(clauses, { filter, offset, most: PAGE });
  const wanted = R.folded(filter);
  const found = wanted ? elements.filter((name) => R.folded(name).includes(wanted)) : elements;
  return { names: found.slice(offset, offset + PAGE), total: found.length };
}

/** @type {(viewer: Viewer, members: Members) => void} */
export function openMembers(viewer, members) {
  const { title, timestamp, size, clauses } = members;
  const list = R.html("ul", { class: "name-list" });
  const count = R.html("p", { role: "status" });
  /** @param {string} element */
  const item = (element) => {
    const onclick = () => {
      viewer.pin({ element, pinnedAt: timestamp });
      dialog.close();
    };
    return R.html("li", {}, R.html("button", { onclick }, element));
  };
  let asked = "";
  /** @param {number} offset */
  async function show(offset) {
    const text = filter.value;
    const question = JSON.stringify([text, offset]);
    if (asked === question) return;
    asked = question;
    const page = await pageOf(viewer, members, text, offset).catch((error) =>
      String(error.message),
    );
    if (asked !== question) return;
    if (typeof page === "string") return void ([count.textContent, asked] = [page, ""]);
    const share = text.trim() ? `${digits(page.total)} of ` : "";
    count.textContent =
      share + counted(size, viewer.series.facts.noun) + (timestamp && ` in ${timestamp}`);
    if (!offset) list.replaceChildren();
    list.append(...page.names.map(item));
  }
  list.onscroll = () =>
    list.scrollTop + 2 * list.clientHeight > list.scrollHeight && show(list.childElementCount);
  const filter = R.html("input", {
    type: "search",
    placeholder: "Filter",
    "aria-label": "Filter the members",
    autofocus: true,
    oninput: () => show(0),
  });
  const select = () => {
    viewer.cohort?.ask([{ all: clauses }]);
    dialog.close();
  };
  const all =
    viewer.cohort && R.html("button", { class: "text-button", onclick: select }, "Select them all");
  /** @type {HTMLDialogElement} */
  const dialog = R.openDialog("members", title, count, filter, list, all);
  show(0);
}

/**
 * Those in exactly these of the sets that are shown, if their names can be had.
 * @type {(viewer: Viewer, frame: Frame, sets: string[]) => Members | undefined}
 */
export function membersOfGroup({ series }, { groups, timestamp, elsewhere }, sets) {
  const group = groups.find((each) => keyOf(each.sets) === keyOf(sets));
  if (!group?.size || !(group.elements.length || series.remote)) return undefined;
  const none = elsewhere ? "In none of the sets shown" : "In no set";
  const title = sets.length ? `In ${sets.map((set) => series.label(set)).join(", ")} only` : none;
  const without = [...series.colours.keys()].filter((set) => !sets.includes(set));
  const clauses = [{ within: sets, without, at: timestamp }];
  return { title, timestamp, elements: group.elements, size: group.size, clauses };
}
