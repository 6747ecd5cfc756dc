// The Export dialog's controls. Those of keywords take their words from the declared options.

import { R } from "../viewer/host/classic.mjs";

/** @typedef {{ label: string, help: string, unset: string, switch: boolean | null }} Declaration */
/** @typedef {[value: string, text: string]} Entry */

const { html } = R;
/** @type {Record<string, Declaration>} */
const DECLARED = JSON.parse(
  document.querySelector("meta[name=export-options]")?.getAttribute("content") ?? "{}",
);
let groupsNamed = 0;

/** @param {string} text */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @type {(label: string, control: HTMLElement, help?: string) => HTMLElement} */
export const field = (label, control, help = "") =>
  html(
    "div",
    { class: "field" },
    html("label", {}, html("span", { class: "field-name" }, label), control),
    help && html("p", { class: "field-help" }, help),
  );

/** @param {HTMLElement[]} fields */
export const pair = (...fields) => html("div", { class: "field-pair" }, fields);

/** @type {(summary: string, ...fields: HTMLElement[]) => HTMLDetailsElement} */
export const folded = (summary, ...fields) =>
  html("details", { class: "export-fold" }, html("summary", {}, summary), fields);

/** The choice stays if it is still offered. @type {(select: HTMLSelectElement, entries: Entry[]) => void} */
export function offer(select, entries) {
  const held = [...select.options].map(({ value, text }) => [value, text]);
  if (JSON.stringify(held) === JSON.stringify(entries)) return;
  const chosen = select.value;
  select.replaceChildren(...entries.map(([value, text]) => new Option(text, value)));
  if (entries.some(([value]) => value === chosen)) select.value = chosen;
}

/** @param {Entry[]} entries */
export function selectOf(entries = []) {
  const select = html("select", { class: "form-select" });
  offer(select, entries);
  return select;
}

/** The field of a keyword. @param {string} name @param {Record<string, unknown>} [attributes] */
export function declared(name, attributes = {}) {
  const { label, help, unset, switch: on } = DECLARED[name];
  if (on === null) {
    const input = html("input", { class: "form-control", placeholder: capital(unset), ...attributes });
    return { input, node: field(label, input) };
  }
  const input = html("input", { type: "checkbox", role: "switch", class: "form-check-input", checked: on });
  const words = html("span", {}, label, html("small", {}, help));
  return { input, node: html("label", { class: "form-check form-switch export-switch" }, input, words) };
}

/** Radio buttons that look like cards. */
export class Cards {
  #name = `export-cards-${++groupsNamed}`;

  /** @param {string} label @param {string} kind A class for their looks. */
  constructor(label, kind) {
    this.node = html("div", { class: `export-cards ${kind}`, role: "radiogroup", "aria-label": label });
  }

  /** @param {[value: string, title: string, remark: string][]} entries */
  offer(entries) {
    const chosen = this.value;
    const card = (/** @type {string[]} */ [value, title, remark]) =>
      html(
        "label",
        { "data-card": value },
        html("input", { type: "radio", name: this.#name, value }),
        html("b", {}, title),
        html("small", {}, remark),
      );
    this.node.replaceChildren(...entries.map(card));
    this.value = entries.some(([value]) => value === chosen) ? chosen : (entries[0]?.[0] ?? "");
  }

  /** Empty if none is chosen. */
  get value() {
    return [...this.node.querySelectorAll("input")].find((input) => input.checked)?.value ?? "";
  }

  set value(value) {
    for (const input of this.node.querySelectorAll("input")) input.checked = input.value === value;
  }
}
